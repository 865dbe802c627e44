package perturb

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestEvaluateAgreesWithEnclose(t *testing.T) {
	const n, exactPrec = 2, 4096
	job, random := run.Background(), rand.New(rand.NewPCG(1, 2))
	for range 100 {
		polys, x := fixture.Dense(random, n, 1+random.IntN(4), 30).Polys, make([]ball.Complex, n)
		for j := range x {
			x[j] = ball.FromComplex128(complex(random.NormFloat64(), random.NormFloat64()))
		}
		f := &Family{program: krawczyk.NewProgram(polys, n)}
		values, _ := f.evaluate(job, x, 64)
		_, jacobian := f.evaluate(job, x, exactPrec)
		for i, p := range polys {
			if !values[i].Contains(mpoly.Enclose(job, p, x, exactPrec)) {
				t.Fatalf("%v misses the value of %v", values[i], p)
			}
			for j := range x {
				if !jacobian[i*n+j].Overlaps(mpoly.Enclose(job, p.Derivative(j), x, exactPrec)) {
					t.Fatalf("wrong derivative of %v", p)
				}
			}
		}
	}
}
