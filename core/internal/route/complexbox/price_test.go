package complexbox

import (
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/run/cost"
)

func BenchmarkSearchPrice(b *testing.B) {
	for _, text := range []string{"x^2+y^2-4, x*y-1", "x^5+3*x*y^2-y+2, y^5-2*x^2*y+x-1", "y-x^2, y*(y-4)"} {
		system := read(b, text)
		calibrate.Run(b, text, func() float64 {
			s := newTestSolver(system, cost.ComplexBoxBudget)
			if err := s.everywhere(make([]int, len(system.Vars))); err != nil {
				b.Fatal(err)
			}
			return float64(s.work)
		})
	}
}
