package simplex

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// band is a row with its bounds.
type band struct {
	entries []float64
	lo, hi  float64
}

// randomBands have round numbers if they are to be degenerate. Unless they are moved, they hold a common point.
func randomBands(random *rand.Rand, variables int, isDegenerate, areMoved bool) []band {
	draw := func() float64 {
		if isDegenerate {
			return float64(random.IntN(5)-2) / 2
		}
		return 2*random.Float64() - 1
	}
	point := make([]float64, variables)
	for j := range point {
		point[j] = draw()
	}
	bands := make([]band, 1+random.IntN(2*variables))
	for i := range bands {
		b, value := &bands[i], 0.0
		for _, x := range point {
			entry := draw() / 4
			b.entries, value = append(b.entries, entry), value+entry*x
		}
		if areMoved {
			value += draw()
		}
		b.lo, b.hi = value-math.Abs(draw())/8, value+math.Abs(draw())/8
	}
	return bands
}

func load(p *Program, bands []band) (multipliers []float64) {
	p.Reset(len(bands[0].entries), len(bands))
	for _, b := range bands {
		copy(p.AddRow(b.lo, b.hi), b.entries)
	}
	return make([]float64, len(bands))
}

// dualBound is the bound on objective · x that multipliers prove, in exact arithmetic.
func dualBound(bands []band, multipliers []float64, sign float64, objective []float64) float64 {
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	times := func(x, y float64) *big.Rat { return new(big.Rat).Mul(exact(x), exact(y)) }
	bound := new(big.Rat)
	for i, b := range bands {
		if y := sign * multipliers[i]; y > 0 {
			bound.Add(bound, times(y, b.hi))
		} else {
			bound.Add(bound, times(y, b.lo))
		}
	}
	for j, c := range objective {
		rest := exact(c)
		for i, b := range bands {
			rest.Sub(rest, times(sign*multipliers[i], b.entries[j]))
		}
		bound.Add(bound, rest.Abs(rest))
	}
	nearest, _ := bound.Float64()
	return nearest
}

func requireFeasible(t *testing.T, bands []band, point []float64) {
	t.Helper()
	const tolerance = 1e-8
	for _, b := range bands {
		value := 0.0
		for j, x := range point {
			if value += b.entries[j] * x; !(math.Abs(x) <= 1+tolerance) {
				t.Fatalf("%v is outside the cube", point)
			}
		}
		if value < b.lo-tolerance || value > b.hi+tolerance {
			t.Fatalf("%v is outside %v", point, b)
		}
	}
}

// A feasible point that meets a dual bound is an optimum.
func TestOptimaAreCertified(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var p Program
	for trial := range 200 {
		n := 1 + random.IntN(6)
		bands := randomBands(random, n, trial%2 == 0, false)
		multipliers := load(&p, bands)
		if outcome := p.Start(multipliers); outcome != Reached {
			t.Fatalf("trial %d starts with outcome %d", trial, outcome)
		}
		for k := range 2 * n {
			const enough = 0.999
			j, sign := k/2, float64(1-k%2*2)
			outcome := p.Push(j, sign, enough, 1e-9, multipliers)
			requireFeasible(t, bands, p.value[:n])
			objective, reached := make([]float64, n), sign*p.value[j]
			objective[j] = sign
			switch {
			case outcome == GivenUp || (outcome == Reached) != (reached >= enough):
				t.Fatalf("trial %d has outcome %d at %v", trial, outcome, reached)
			case p.value[j] < p.Least[j] || p.value[j] > p.Most[j]:
				t.Fatalf("trial %d has not noted its point", trial)
			case outcome == Bounded:
				if bound := dualBound(bands, multipliers, sign, objective); math.Abs(bound-reached) > 1e-7 {
					t.Fatalf("trial %d reaches %v, and proves %v", trial, reached, bound)
				}
			}
		}
	}
}

func TestInfeasibilityIsCertified(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var p Program
	counts := map[Outcome]int{}
	for trial := range 400 {
		n := 1 + random.IntN(6)
		bands := randomBands(random, n, trial%2 == 0, true)
		multipliers := load(&p, bands)
		outcome := p.Start(multipliers)
		if counts[outcome]++; outcome == Reached {
			requireFeasible(t, bands, p.value[:n])
		} else if bound := dualBound(bands, multipliers, 1, make([]float64, n)); bound >= 0 {
			t.Fatalf("trial %d has outcome %d, and proves only 0 <= %v", trial, outcome, bound)
		}
	}
	if counts[Reached] < 40 || counts[Bounded] < 40 {
		t.Errorf("the outcomes are %v", counts)
	}
}

func TestAnyNumbersComeToAnEnd(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	special := []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e300, -1e300, 5e-324}
	for range 300 {
		var p Program
		bands := randomBands(random, 3, false, true)
		b := &bands[random.IntN(len(bands))]
		*[]*float64{&b.lo, &b.hi, &b.entries[0]}[random.IntN(3)] = special[random.IntN(len(special))]
		multipliers := load(&p, bands)
		p.Start(multipliers)
		if p.Push(0, 1, 2, 0, multipliers) == Reached && p.value[0] < 2 || p.Work > 1e5 {
			t.Fatalf("%v ends at %v, after the work %d", bands, p.value[0], p.Work)
		}
	}
}
