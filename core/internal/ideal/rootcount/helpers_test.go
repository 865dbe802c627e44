package rootcount

import (
	"testing"

	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func parsed(t *testing.T, equations ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), equations, nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}
