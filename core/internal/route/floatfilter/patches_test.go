package floatfilter

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

var letters = []string{"a", "b", "c", "d", "e", "f", "g", "h"}

func systemOf(polys ...mpoly.Poly) mpoly.System {
	for i := range polys {
		polys[i] = polys[i].Primitive()
	}
	return mpoly.System{Vars: letters[:len(polys)], Polys: polys}
}

func unitCube(n int) []boxset.Interval { return fixture.Box(slices.Repeat([]string{"0:1"}, n)...) }

// family makes systems of solid modelling, whose roots are wanted in the unit cube.
type family func(random *rand.Rand, roughness, offset float64) mpoly.System

func projection(p, q int) family {
	return func(random *rand.Rand, roughness, offset float64) mpoly.System {
		patch := randomPatch(random, []int{p, q}, roughness, offset)
		gap := patch.minus(randomPatch(random, []int{0, 0}, 0.5, offset))
		return systemOf(gap.dot(patch.tangent(0)), gap.dot(patch.tangent(1)))
	}
}

func piercing(curve, patch int) family {
	return func(random *rand.Rand, roughness, offset float64) mpoly.System {
		gap := randomPatch(random, []int{patch, patch, 0}, roughness, offset).minus(randomPatch(random, []int{0, 0, curve}, roughness, offset))
		return systemOf(gap[:]...)
	}
}

func turningPoint(degree int) family {
	return func(random *rand.Rand, roughness, offset float64) mpoly.System {
		s, t := randomPatch(random, []int{degree, degree, 0, 0}, roughness, offset), randomPatch(random, []int{0, 0, degree, degree}, roughness, offset)
		gap := s.minus(t)
		return systemOf(gap[0], gap[1], gap[2], s.tangent(1).dot(t.tangent(2).cross(t.tangent(3))))
	}
}

func vertex(degree int) family {
	return func(random *rand.Rand, roughness, offset float64) mpoly.System {
		patch := func(k int) shape {
			degrees := make([]int, 6)
			degrees[2*k], degrees[2*k+1] = degree, degree
			return randomPatch(random, degrees, roughness, offset)
		}
		first := patch(0)
		a, b := first.minus(patch(1)), first.minus(patch(2))
		return systemOf(append(a[:], b[:]...)...)
	}
}

var families = []struct {
	name string
	make family
}{
	{"projection3x3", projection(3, 3)}, {"projection5x6", projection(5, 6)}, {"ray", piercing(1, 3)},
	{"curveAndPatch", piercing(3, 3)}, {"turningPoint", turningPoint(3)}, {"vertex", vertex(3)},
}

// moved returns the system in the variables offset + x/2^bits, and the image of the unit cube.
func moved(system mpoly.System, offset int64, bits uint) (mpoly.System, []boxset.Interval) {
	if offset == 0 && bits == 0 {
		return system, unitCube(len(system.Vars))
	}
	n, scale := len(system.Vars), new(big.Int).Lsh(big.NewInt(1), bits)
	var polys []mpoly.Poly
	var box []boxset.Interval
	for _, poly := range system.Polys {
		for k := range n {
			x, powers := mpoly.VariableMinus(k, big.NewRat(offset, 1), n).Scale(scale), poly.ByPower(k)
			poly = nil
			for _, coef := range slices.Backward(powers) {
				coef = coef.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial { return slices.Replace(slices.Clone(m), k, k+1, 0) })
				poly = mpoly.AddProduct(run.Background(), coef, x, poly)
			}
		}
		lo := big.NewRat(offset, 1)
		polys, box = append(polys, poly), append(box, boxset.Interval{Lo: lo, Hi: new(big.Rat).Add(lo, new(big.Rat).SetFrac(big.NewInt(1), scale))})
	}
	return systemOf(polys...), box
}

func BenchmarkPatches(b *testing.B) {
	for _, f := range families {
		for _, c := range []struct {
			name      string
			roughness float64
		}{{"smooth", 0.1}, {"rough", 1}} {
			b.Run(f.name+"/"+c.name, func(b *testing.B) {
				random, systems := rand.New(rand.NewPCG(6, 6)), make([]mpoly.System, 16)
				var box []boxset.Interval
				for i := range systems {
					systems[i], box = moved(f.make(random, c.roughness, 0), 0, 0)
				}
				job, refused, roots := run.Background(), 0, 0
				for i := 0; b.Loop(); i++ {
					found, _, ok := isolateIn(job, problem.New(systems[i%len(systems)]), box)
					if roots += len(found); !ok {
						refused++
					}
				}
				b.ReportMetric(float64(refused)/float64(b.N), "refused/op")
				b.ReportMetric(float64(roots)/float64(b.N), "roots/op")
			})
		}
	}
}
