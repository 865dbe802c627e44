package track

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/machine"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/run"
)

func BenchmarkStepPrice(b *testing.B) {
	const n, degree = 4, 3
	job := run.Background()
	var target, start []Equation
	for _, poly := range fixture.Dense(rand.New(rand.NewPCG(5, 5)), n, degree, 16).Polys {
		target = append(target, Equation{Poly: poly, Shift: -16})
	}
	for _, poly := range fixture.Parsed(b, "x^3-1", "y^3-1", "z^3-1", "w^3-1").Polys {
		start = append(start, Equation{Poly: poly})
	}
	pencil, paths := NewPencil(job, target, start), make([]Path, 81)
	for k := range paths {
		paths[k] = Path{From: Member{0, cmplx.Rect(1, 1.234)}, To: Member{1, 0}}
		for digits := k; len(paths[k].Start) < n; digits /= degree {
			paths[k].Start = append(paths[k].Start, cmplx.Rect(1, 2*math.Pi*float64(digits%degree)/degree))
		}
	}
	for prec, count := range map[int]int{machine.FloatPrec: 81, machine.DoublePrec: 81, 256: machine.Lanes} {
		settings := Settings{Prec: prec}
		calibrate.Run(b, fmt.Sprint("bits=", prec), func() (price float64) {
			for _, end := range pencil.Track(job, paths[:count], settings) {
				price += float64(end.Steps) * pencil.StepWork(settings)
			}
			return price
		})
	}
}
