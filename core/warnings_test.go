package core_test

import (
	"errors"
	"strings"
	"testing"

	"lur/core"
)

func TestSurplusPolynomialsAreRefusedUnlessReported(t *testing.T) {
	const text = "1\n2*x - 1;\ny - x;\n"
	_, err := core.Parse(t.Context(), text)
	if refusal, ok := errors.AsType[*core.InputError](err); !ok || refusal.Line != 3 {
		t.Errorf("without a report: %v", err)
	}
	var lines []int
	report := core.WithWarnings(func(warning *core.InputError) { lines = append(lines, warning.Line) })
	problem, err := core.Read(t.Context(), strings.NewReader(text), report)
	if err != nil || problem.System().String() != "2*x - 1 = 0" || len(lines) != 1 || lines[0] != 3 {
		t.Errorf("%v, with warnings at %v: %v", problem, lines, err)
	}
}
