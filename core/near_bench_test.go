package core_test

import (
	"strings"
	"testing"

	"lur/core"
)

func BenchmarkNear(b *testing.B) {
	equations, guess := strip(500)
	for name, more := range map[string]string{"sketch": "", "conflict": "\nx300 - x200 = 2001"} {
		system := mustParse(b, strings.Join(equations, "\n")+more)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := core.Solve(b.Context(), system, guess, core.WithThreads(1)); (err == nil) != (more == "") {
					b.Fatal(err)
				}
			}
		})
	}
}
