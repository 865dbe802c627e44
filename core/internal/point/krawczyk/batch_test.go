package krawczyk

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/poly/mpoly"
)

// nearRoot returns a random system that nearly vanishes at a point, so that its terms cancel there.
func nearRoot(random *rand.Rand) (*System, []complex128) {
	n, degree, isReal := 1+random.IntN(3), []uint32{1, 2, 7}[random.IntN(3)], random.IntN(2) == 0
	r, x, exact := ring(n), make([]complex128, n), make([]ball.Complex, n)
	for j := range x {
		if x[j] = complex(random.NormFloat64(), random.NormFloat64()); isReal {
			x[j] = complex(real(x[j]), 0)
		}
		exact[j] = ball.FromComplex128(x[j])
	}
	polys := make([]mpoly.Poly, n)
	for i := range polys {
		for range 2 + random.IntN(8) {
			term := r.constant(randomInt(random, 150))
			for range degree {
				term = times(term, r.variable(random.IntN(n)))
			}
			polys[i] = plus(polys[i], term)
		}
		if !isReal {
			multiple := exactValue(polys[i], exact).Im.Mid.Float64() / imag(x[i])
			polys[i] = plus(polys[i], times(r.variable(i), r.constant(ball.FloatFromFloat64(-multiple).Floor(new(big.Int), 0))))
		}
		polys[i] = plus(polys[i], r.constant(exactValue(polys[i], exact).Re.Mid.Neg().Floor(new(big.Int), 0)))
	}
	return Compile(polys, n), x
}

// exactBatch does the sums of a batch without scales exactly, with the Y that it has found in lane 0.
type exactBatch struct{ *prover }

func newExactBatch(s *System, x []complex128) (exactBatch, []Proof) {
	p, proofs := s.NewBatch(job, make([]int, len(x))).provers.Get().(*prover), make([]Proof, 1)
	p.prove(job, [][]complex128{x}, proofs)
	return exactBatch{p}, proofs
}

// times returns row i of Y times a vector with an entry for each equation.
func (e exactBatch) times(i int, entry func(equation int) ball.Complex) (sum ball.Complex) {
	for k, height := range e.system.heights {
		y := e.floats.Exact(e.inverse.At(i*len(e.scales)+k), 0)
		sum = sum.Add(y.Mul(entry(k).Shift(-height), noRounding), noRounding)
	}
	return sum
}

func (e exactBatch) stepAt(i int, x []ball.Complex) ball.Complex {
	return e.times(i, func(k int) ball.Complex { return exactValue(e.system.dense(k), x) })
}

func modulus(z ball.Complex) float64 { return cmplx.Abs(z.Complex128()) }

func TestTheBoundsOfABatchHold(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 1))
	for trial := range 400 {
		s, x := nearRoot(random)
		switch r := ring(1); trial {
		case 0: // f underflows, and J does not
			s, x = Compile([]mpoly.Poly{r.power(0, 3)}, 1), []complex128{0x1p-400}
		case 1: // J bends only away from x
			s, x = Compile([]mpoly.Poly{plus(times(plus(r.power(0, 3), r.variable(0)), r.number(1000)), r.number(1))}, 1), []complex128{0}
		}
		if s.program.Degree < 1 {
			continue
		}
		e, _ := newExactBatch(s, x)
		exact, edge := make([]ball.Complex, len(x)), make([]ball.Complex, len(x))
		for j, z := range x {
			exact[j] = ball.FromComplex128(z)
			edge[j] = exact[j].Add(ball.FromComplex128(cmplx.Rect(0.999*min(e.read(e.radii, j, 0), 1), cmplx.Phase(z))), noRounding)
		}
		for i := range x {
			if got, bound := modulus(e.stepAt(i, exact)), e.read(e.bound, i, 0); got > afterMany(bound) {
				t.Fatalf("trial %d: a step of %g has the bound %g", trial, got, bound)
			}
			spread := 0.0
			for j := range x {
				entry := e.times(i, func(k int) ball.Complex { return exactValue(s.dense(k).Derivative(j), edge) })
				if i == j {
					entry = entry.Sub(ball.FromComplex128(1), noRounding)
				}
				spread += modulus(entry) * e.read(e.radii, j, 0)
			}
			if bound := e.read(e.spread, i, 0); spread > afterMany(bound) {
				t.Fatalf("trial %d: a spread of %g has the bound %g", trial, spread, bound)
			}
		}
	}
}

// Random systems lose far less than the bound allows. A high power, or a long sum that always rounds down, comes near it.
func TestTheStepOfABatchCountsEachRounding(t *testing.T) {
	check := func(name string, polys []mpoly.Poly, x []complex128) {
		e, _ := newExactBatch(Compile(polys, len(x)), x)
		if got, bound := modulus(e.stepAt(0, ball.Map(x, ball.FromComplex128))), e.read(e.bound, 0, 0); !(got <= afterMany(bound)) {
			t.Errorf("%s: a step of %g has the bound %g", name, got, bound)
		}
	}
	random, large := rand.New(rand.NewPCG(17, 4)), new(big.Int).Lsh(big.NewInt(1), 60)
	for range 10 {
		const squarings = 12
		r, x := ring(1), 1+random.Float64()/1e4
		rounded := x
		for range squarings {
			rounded *= rounded
		}
		check("a power", []mpoly.Poly{r.vanishing(r.power(0, 1<<squarings), new(big.Rat).SetFloat64(rounded))}, []complex128{complex(x, 0)})
	}
	const n = 30
	r := ring(n)
	polys := []mpoly.Poly{times(plus(r.power(0, 2), times(r.power(n-1, 2), r.number(-2)), r.number(1)), r.constant(large))}
	for i := 1; i < n; i++ {
		polys = append(polys, plus(r.variable(i), r.number(-1)))
		for j := range i {
			polys[0] = plus(polys[0], times(r.variable(i), r.variable(j), r.number(127)))
		}
	}
	check("a sum", polys, slices.Repeat([]complex128{1}, n))
}

// In a real run the errors of the step hide the other terms, so this one sets what the machine would have found.
func TestTheDistanceAfterAStepHasEachTerm(t *testing.T) {
	centre := double.Complex{Re: double.Real{Hi: 1, Lo: 0x1p-54}}
	for name, c := range map[string]struct{ step, errors, spread, least float64 }{
		"the step":           {step: 0x1p-10, spread: 0.25, least: 0x1p-10 / 3},
		"its error":          {errors: 0x1p-10, spread: 0.25, least: 0x1p-10 * 4 / 3},
		"the rounding of it": {step: 0x1p-109, least: 0x1p-109},
	} {
		e, _ := newExactBatch(Compile([]mpoly.Poly{ring(1).variable(0)}, 1), []complex128{0})
		e.floats.Set(e.steps, 0, complex(c.step, 0))
		e.floats.Set(e.errors, 0, complex(c.errors, 0))
		e.floats.Set(e.spread, 0, complex(c.spread, 0))
		sides := []compactSide{{guess: 1, radius: 1, centre: centre, distance: 1.0 / 16}}
		if e.advance(0, sides, true); sides[0].distance < c.least || sides[0].distance == 1.0/16 {
			t.Errorf("%s: the distance is %g, and may be %g", name, sides[0].distance, c.least)
		}
	}
}

// The first step of makeRoots is large, and the second as small as the errors of double-double.
func TestTheStepsOfABatchHaveTheirErrors(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 2))
	for trial := range 300 {
		s, x := nearRoot(random)
		x[0] += 1e-9
		e, proofs := newExactBatch(s, x)
		if !proofs[0].Holds {
			continue
		}
		doubles, centre := e.residual.NewDoubles(), make([]double.Complex, len(x))
		for j, z := range x {
			centre[j] = double.FromComplex(z)
		}
		for range 3 {
			exact := make([]ball.Complex, len(x))
			for j, z := range centre {
				doubles.SetDouble(e.point.At(j), 0, z)
				exact[j] = z.Ball()
			}
			doubles.Run(job)
			for i := range x {
				e.floats.Set(e.values.At(i), 0, doubles.Get(e.residualsAt.At(i), 0))
			}
			e.floats.RunPart(job, e.step)
			for i := range x {
				off := modulus(e.stepAt(i, exact).Sub(e.floats.Exact(e.steps.At(i), 0), noRounding))
				if bound := e.read(e.errors, i, 0); off > afterMany(bound) {
					t.Fatalf("trial %d: a step is off by %g, with the bound %g", trial, off, bound)
				}
				centre[i] = centre[i].AddMultiple(double.Real{Hi: -1}, double.FromComplex(e.floats.Get(e.steps.At(i), 0)))
			}
		}
	}
}

func scaledGuess(root []point, scales []int) []complex128 {
	guess := make([]complex128, len(root))
	for j, z := range approximate(root, 60) {
		guess[j] = z.Shift(-scales[j]).Complex128()
	}
	return guess
}

func TestABatchEnclosesPlantedRoots(t *testing.T) {
	random, proved, narrow := rand.New(rand.NewPCG(17, 3)), 0, 0
	const trials = 600
	for trial := range trials {
		c := planted{1 + random.IntN(4), random.IntN(2) == 0, tenTo(-random.IntN(4) * random.IntN(4)), []int{0, 0, -200, 3, 400}}
		s, root, neighbour, scales := c.build(random)
		guess := scaledGuess(root, scales)
		isRough := trial%2 == 1
		if isRough {
			guess[random.IntN(len(guess))] += complex(math.Exp2(-50*random.Float64()), 0)
		}
		batch := s.NewBatch(job, scales)
		proof := batch.Prove(job, [][]complex128{guess}, true)[0]
		crowd := slices.Repeat([][]complex128{slices.Repeat([]complex128{cmplx.NaN()}, len(guess))}, 11)
		crowd[trial%11] = guess
		if other := batch.Prove(job, crowd, false)[trial%11]; other.Holds != proof.Holds || other.Distance != proof.Distance {
			t.Fatalf("trial %d: the proof depends on its lane", trial)
		}
		if !proof.Holds {
			continue
		}
		distance := 0.0
		for j, z := range approximate(root, 200) {
			distance += modulus(z.Shift(-scales[j]).Sub(ball.FromComplex128(guess[j]), 200))
		}
		r := proof.Root
		if isRough && distance > 0x1p-24 && inBox(r.Box(), neighbour) {
			continue
		}
		if distance > proof.Distance || proof.IsReal == c.nonReal || r.IsReal() == c.nonReal {
			t.Fatalf("trial %d: the root %v is %g from %+v", trial, root, distance, proof)
		}
		inner := ball.Map(r.Box(), func(z ball.Complex) ball.Complex { return square(z, z.Radius().Shift(-1), r.real) })
		if !inBox(inner, root) || inBox(r.Region(), neighbour) || !ball.BoxContains(r.Region(), r.Box()) || !inBox(r.Refine(job, 300).Box(), root) {
			t.Fatalf("trial %d: the root %v is not alone in the middle of its box", trial, root)
		}
		for j, side := range r.compact.sides {
			if inner[j].Re.Rad.Cmp(ball.NewMag(side.distance, scales[j])) < 0 {
				t.Fatalf("trial %d: the middle of the box is narrower than the proved distance", trial)
			}
		}
		for k, e := range r.Enclosures() {
			x := root[k*len(root)/len(r.Enclosures())].re
			if !r.real && k%2 == 1 {
				x = root[k/2].im
			}
			if mid := (double.Real{Hi: e.Hi, Lo: e.Lo}).Float(); !holds(ball.Complex{Re: ball.Real{Mid: mid, Rad: ball.NewMag(e.Radius, 0)}}.Shift(e.Exp), x) {
				t.Fatalf("trial %d: %+v misses %v", trial, e, x)
			}
		}
		if proved++; !isRough && r.compact.sides[0].distance < 0x1p-80 {
			narrow++
		}
	}
	if proved < trials/3 || narrow < trials/8 {
		t.Errorf("of %d roots, %d were proved and %d are narrow", trials, proved, narrow)
	}
}

func TestABatchRefusesWhatItCannotShow(t *testing.T) {
	one, two := ring(1), ring(2)
	power := func(e uint) *big.Int { return new(big.Int).Lsh(big.NewInt(1), e) }
	for name, c := range map[string]struct {
		polys []mpoly.Poly
		guess []complex128
	}{
		"a double root":                {[]mpoly.Poly{one.power(0, 2)}, []complex128{0}},
		"no real root":                 {[]mpoly.Poly{plus(times(one.power(0, 2), one.constant(power(60))), one.number(1))}, []complex128{0x1p-29}},
		"a real root, off the axis":    {[]mpoly.Poly{plus(one.variable(0), one.number(-1))}, []complex128{1 + 0x1p-60i}},
		"an infinite guess":            {[]mpoly.Poly{one.variable(0)}, []complex128{cmplx.Inf()}},
		"more unknowns than it says":   {[]mpoly.Poly{two.variable(0)}, []complex128{0, 0}},
		"an extra equation that fails": {[]mpoly.Poly{one.variable(0), one.number(1)}, []complex128{0}},
		"a coefficient that underflows, times a large power": {[]mpoly.Poly{
			plus(times(two.variable(0), two.constant(power(1080))), two.power(1, 2)),
			plus(two.variable(1), times(two.number(-1), two.constant(power(511)))),
		}, []complex128{0, 0x1p511}},
	} {
		n := len(c.guess)
		if Compile(c.polys, n).NewBatch(job, make([]int, n)).Prove(job, [][]complex128{c.guess}, true)[0].Holds {
			t.Errorf("%s: the proof holds", name)
		}
	}
}

func TestABatchProvesRootsWithZeros(t *testing.T) {
	r := ring(3)
	x, y, z := r.variable(0), r.variable(1), r.variable(2)
	s := Compile([]mpoly.Poly{plus(times(x, x), y, r.number(-4)), plus(times(x, y), z), plus(times(z, x), times(y, y), y)}, 3)
	for _, guess := range [][]complex128{{2, 0, 0}, {2, 1e-17, 0}, {2, 1e-17, -1e-40}} {
		proof := s.NewBatch(job, make([]int, 3)).Prove(job, [][]complex128{guess}, true)[0]
		if !proof.Holds || !proof.Root.HasCoordinates(job, []*big.Rat{big.NewRat(2, 1), new(big.Rat), new(big.Rat)}) {
			t.Errorf("no root was proved at %v", guess)
		}
	}
}

// BenchmarkBatch shows after how many roots a batch has paid for its program.
func BenchmarkBatch(b *testing.B) {
	for _, n := range []int{3, 9} {
		s, scales := Compile(katsura(n-1), n), make([]int, n)
		root, _ := s.Root(job, someRoots(newRandom(), s, 20)[0], ample)
		var guess []complex128
		for _, z := range root.Box() {
			guess = append(guess, z.Complex128())
		}
		guesses, batch := slices.Repeat([][]complex128{guess}, 8), s.NewBatch(job, scales)
		for name, work := range map[string]func(){
			"one with balls":  func() { s.Root(job, ball.Map(guess, ball.FromComplex128), ample) },
			"the first eight": func() { s.NewBatch(job, scales).Prove(job, guesses, true) },
			"eight counted":   func() { batch.Prove(job, guesses, false) },
			"eight kept":      func() { batch.Prove(job, guesses, true) },
		} {
			b.Run(fmt.Sprintf("%d variables, %s", n, name), func(b *testing.B) {
				for b.Loop() {
					work()
				}
			})
		}
	}
}
