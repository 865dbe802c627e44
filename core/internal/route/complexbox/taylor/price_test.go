package taylor

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
)

func BenchmarkModelPrice(b *testing.B) {
	for _, degree := range []int{3, 12} {
		s, _ := Compile(job, fixture.Dense(rand.New(rand.NewPCG(5, 5)), 2, degree, 16).Polys)
		m, box := s.NewModel(), Box{Sides: []Square{{Centre: 0.5, Half: 0.25}, {Centre: 0.25i, Half: 0.25}}}
		m.Expand(job, &box)
		m.combine()
		for name, step := range map[string]func(){
			"Frame":        func() { _, m.Work = m.newFrame(job, box.Sides) },
			"Expand":       func() { m.expand(box) },
			"Precondition": m.combine,
			"Newton":       func() { m.Newton() },
			"Uniqueness":   func() { m.HoldsOnly(1) },
		} {
			calibrate.Run(b, fmt.Sprint(name, "/degree=", degree), func() float64 {
				m.Work = 0
				step()
				return float64(m.Work)
			})
		}
	}
}
