package clipping

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// coarse stands for the error of the control coefficients, so that a test can spend it.
const coarse = 0x1p-10

func exactly(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func isWithin(a, b *big.Rat, bound float64) bool {
	d := new(big.Rat).Sub(a, b)
	return d.Abs(d).Cmp(exactly(bound)) <= 0
}

func cube(n int) []boxset.Interval { return fixture.Box(slices.Repeat([]string{"-1:1"}, n)...) }

// prepared returns a solver whose frame changes nothing.
func prepared(t *testing.T, system mpoly.System) *solver {
	t.Helper()
	s := &solver{job: run.Background(), n: len(system.Vars)}
	for k := range s.n {
		s.frame[k] = side{radius: 1}
	}
	if !s.group(system.Polys) || !s.plan(1e12) || !s.shift(system.Polys) {
		t.Fatal("refused")
	}
	return s
}

// normalValue is the exact value at x of poly, divided as round divides the equation.
func normalValue(poly, equation mpoly.Poly, x vector) *big.Rat {
	point := make([]*big.Rat, len(x))
	for k := range x {
		point[k] = exactly(x[k])
	}
	value := fixture.Value(poly, point)
	return value.Mul(value, exactly(floats.Pow2(-equation.Bits())))
}

// controlValue is the exact value at x of the tensors of the first equation.
func (s *solver) controlValue(tensors []float64, c *cell, x vector) *big.Rat {
	sum := new(big.Rat)
	for _, b := range s.blocks {
		var degrees []int
		var shares []*big.Rat
		for _, k := range b.variables() {
			degrees, shares = append(degrees, b.axes[k].Degree), append(shares, new(big.Rat).Quo(exactly(x[k]-c.lo[k]), exactly(c.hi[k]-c.lo[k])))
		}
		if b.members&1 != 0 {
			sum.Add(sum, fixture.ControlValue(tensors[b.offset:][:b.size], degrees, shares))
		}
	}
	return sum
}

func TestSeparateTermsGetSeparateTensors(t *testing.T) {
	s := prepared(t, fixture.Parsed(t, "x^3*y^3+z^3*w^3", "x^3*y^2+x-w*z^3", "x*y^3+w^3*z", "x^5*y^4*z^3*w^5"))
	if len(s.blocks) != 3 || s.entries != 6*5*4*6+2*3*16 {
		t.Errorf("%d blocks have %d entries", len(s.blocks), s.entries)
	}
}

func TestConversionStaysWithinItsError(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for degree := 1; degree <= 9; degree++ {
		system := fixture.Dense(random, 2, degree, 60)
		s := prepared(t, system)
		c, x := s.wholeCube(), vector{float64(random.IntN(9)-4) / 4, float64(random.IntN(9)-4) / 4}
		if !isWithin(s.controlValue(s.stack[0], &c, x), normalValue(system.Polys[0], system.Polys[0], x), c.errors[0]) {
			t.Errorf("degree %d: the error exceeds %g", degree, c.errors[0])
		}
	}
}

func TestCutsStayWithinTheirErrors(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 36 {
		s := prepared(t, fixture.Dense(random, 2, 1+round/4, 60))
		whole, tensors := s.wholeCube(), slices.Clone(s.stack[0])
		whole.errors = vector{}
		c, e := whole, enclosure{lo: vector{-0.3, -0.7}, hi: vector{0.6, 0.1}}
		for _, x := range tensors {
			e.sizes[0] = max(e.sizes[0], 2*math.Abs(x)) // there are two tensors at most
		}
		if round%2 == 0 {
			s.halve(tensors, make([]float64, s.entries), &c, &e, round/2%2)
		} else {
			s.clip(tensors, &c, &e, 2)
		}
		for _, x := range []vector{c.lo, c.hi, {c.lo[0], c.hi[1]}} {
			if c.lo == whole.lo || !isWithin(s.controlValue(tensors, &c, x), s.controlValue(s.stack[0], &whole, x), c.errors[0]) {
				t.Errorf("round %d: the error exceeds %g on %v", round, c.errors[0], c)
			}
		}
	}
}

func TestAClipKeepsWhatItIsGiven(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 500 {
		// The ends are on the grid but for less than a rounding.
		lo, hi := 0.75, 0.75+0x1p-10
		a, b := -float64(random.IntN(8))/8-0x1p-50*random.Float64(), float64(1+random.IntN(7))/8+0x1p-50*random.Float64()
		from, to := clipped(lo, hi, a, b, leastWidth)
		if (from-lo)*0x1p11-1 > a || (to-lo)*0x1p11-1 < b || from < lo || to > hi {
			t.Fatalf("[%v, %v] misses [%v, %v]", from, to, a, b)
		}
	}
}

func TestNarrowingAllowsForRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 500 {
		// The only point lies on the face v_0 = 1 and at the middle of the other side, or on the opposite face.
		slopes, v := vector{random.NormFloat64(), random.NormFloat64()}, vector{float64(2*random.IntN(2) - 1), 0.5}
		e := enclosure{lo: vector{-1, 0.5}, hi: vector{1, 0.5}}
		sum := double.Sum(-slopes[0]*v[0], -slopes[1]*v[1])
		deviation := span{sum.Hi, sum.Hi}
		if !e.narrow(2, &slopes, deviation, math.Abs(sum.Lo)) || e.lo[0] > v[0] || e.hi[0] < v[0] {
			t.Fatalf("the slopes %v lose %v", slopes, v)
		}
	}
}

// The corner (-1, -1) is a root of tensors that are exact and nearly dependent.
func TestPlanesAllowForRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	s := prepared(t, fixture.Parsed(t, "x^3*y^3", "x^3*y^3"))
	for range 300 {
		c, tensors, a, b := s.wholeCube(), s.stack[0], random.NormFloat64(), random.NormFloat64()
		c.errors = vector{}
		for at := range 16 {
			tensors[at] = a*float64(at/4) + b*float64(at%4) + random.Float64()*float64(min(at, 1))
			tensors[16+at] = 3*tensors[at] + 0x1p-30*float64(at/4)
		}
		var e enclosure
		if !s.enclose(tensors, &c, &e) || e.lo[0] > -1 || e.lo[1] > -1 {
			t.Fatalf("%v lose their root", tensors)
		}
	}
}

// The corner (-1, -1) is a root, but errors move it outside.
func TestErrorsDoNotExcludeARoot(t *testing.T) {
	for _, equations := range [][]string{{"x+y+2", "x-y"}, {"-x-y-2", "x-y"}, {"x-y", "2*x-3*y-1"}, {"x^2*y+1", "x*y-1"}} {
		for _, shift := range []float64{coarse, -coarse} {
			s := prepared(t, fixture.Parsed(t, equations...))
			c := s.wholeCube()
			c.errors[0] += coarse
			for at := range s.blocks[0].size {
				s.stack[0][at] += shift
			}
			var e enclosure
			if !s.enclose(s.stack[0], &c, &e) || e.lo[0] > -1 || e.lo[1] > -1 {
				t.Errorf("%v, shifted by %g, lose their root", equations, shift)
			}
		}
	}
}

// withIdentity is isInjective on the whole cube, for the equations as they are.
func (s *solver) withIdentity(errors vector) bool {
	s.wholeCube()
	return s.isInjective(s.stack[0], &enclosure{errors: errors, inverse: matrix{{1}, {0, 1}, {0, 0, 1}}})
}

func TestCellsWithTwoRootsAreNotInjective(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		want      bool
	}{
		"one root":                {[]string{"3*x-y-z", "3*y-x-z", "3*z-x-y"}, true},
		"two roots":               {[]string{"(2*x-1)*(2*x+1)"}, false},
		"two roots in the margin": {[]string{"(2^16*(x+1)+1)*(2^16*(x+1)+2)"}, false},
		"a line of roots":         {[]string{"2*x-y-z", "2*y-x-z", "2*z-x-y"}, false},
		"tensors of two degrees":  {[]string{"x-y+y^20/2^40", "y-x"}, false},
	} {
		if prepared(t, fixture.Parsed(t, c.equations...)).withIdentity(vector{0x1p-50, 0x1p-50, 0x1p-50}) != c.want {
			t.Errorf("%s: got %v", name, !c.want)
		}
	}
	// The planes fit well, but the slope vanishes near an end.
	result, ok := Search(run.Background(), fixture.Parsed(t, "x-x^40/16-121/128").Polys, cube(1), 1e9, 1e9)
	if !ok || len(result.Roots) != 2 {
		t.Errorf("%d roots are found", len(result.Roots))
	}
}

func TestErrorsDoNotMakeACellInjective(t *testing.T) {
	// The control coefficients of x are -1/2 and 1/2.
	if prepared(t, fixture.Parsed(t, "x")).withIdentity(vector{0.5}) {
		t.Error("the equation may be 0 = 0")
	}
	if prepared(t, fixture.Parsed(t, "x+3/4*y", "x+y+x*y/2^30")).withIdentity(vector{3.0 / 64}) {
		t.Error("the two equations may be the same")
	}
}

func TestSidesCoverTheirIntervals(t *testing.T) {
	for _, c := range []span{{0, 1}, {0.1, 0.9}, {-1e-320, 1e60}, {-1e60, 1e-320}, {0, 0}, {1e6 + 0.1, 1e6 + 0.1}, {-1e80, -0.999e80}} {
		s := solver{n: 1, frame: [MaxVariables]side{covering(c.lo, c.hi, 0)}}
		part, _ := s.partOfBox(&cell{lo: vector{-1}, hi: vector{1}}, []boxset.Interval{{}})
		if part[0].Lo.Cmp(exactly(c.lo)) > 0 || part[0].Hi.Cmp(exactly(c.hi)) < 0 || max(s.frame[0].centre, -s.frame[0].centre) >= 1<<53 {
			t.Errorf("%v does not cover %v", s.frame[0], c)
		}
	}
}

func TestRootsAreMappedBackWithTheirErrors(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	for round := range 100 {
		s := solver{n: 1, frame: [MaxVariables]side{{random.Int64N(1 << 50), 2049 + random.Int64N(2000), 0}}}
		r := root{at: [MaxVariables]double.Real{double.Sum(random.Float64(), random.Float64()*unit)}, radius: []float64{tiny, 0x1p-40}[round%2]}
		x, truth := s.inBox(&r).Enclosures[0], new(big.Rat).Add(r.at[0].Float().Rat(), exactly(r.radius))
		truth.Add(truth.Mul(truth, big.NewRat(s.frame[0].radius, 1)), big.NewRat(s.frame[0].centre, 1))
		if !isWithin(truth, double.Real{Hi: x.Hi, Lo: x.Lo}.Float().Shift(x.Exp).Rat(), math.Ldexp(x.Radius, x.Exp)) {
			t.Fatalf("%v misses %v", x, truth)
		}
	}
}

func TestUndecidedCellsAreKept(t *testing.T) {
	s := solver{n: 1}
	for _, c := range []span{{0.25, 0.5}, {-1, -0.875}, {0, 0.125}, {0.5, 0.625}} {
		s.leave(cell{lo: vector{c.lo}, hi: vector{c.hi}})
	}
	if want := []cell{{lo: vector{-1}, hi: vector{-0.875}}, {hi: vector{0.625}}}; !slices.Equal(s.undecided, want) {
		t.Errorf("got %v", s.undecided)
	}
}

func TestASearchWithoutMeansClaimsNothing(t *testing.T) {
	polys, refused := fixture.Parsed(t, "x*(4*x^2-1)*(9*x^2-8)+y/99", "y*(4*y^2-1)*(9*y^2-8)+x/99").Polys, 0
	for nanos := 1e3; nanos < 1e7; nanos *= 1.5 {
		if result, ok := Search(run.Background(), polys, cube(2), nanos, nanos); !ok {
			refused++
		} else if len(result.Roots) != 25 {
			t.Errorf("%g ns give %d roots", nanos, len(result.Roots))
		}
	}
	if refused < 5 || refused > 18 {
		t.Errorf("%d budgets were too small", refused)
	}
}

func TestTheShiftAgreesWithTheGeneralOne(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for round := range 300 {
		// Coefficients of one sign and of the largest size fill the width.
		degree, length := 1+random.IntN(6), uint(1+random.IntN(130))
		coefs, terms := make([]big.Int, degree+1), make([]mpoly.Term, degree+1)
		for j := range coefs {
			coefs[j].Sub(coefs[j].Lsh(big.NewInt(1), length), big.NewInt(1))
			if round%2 == 0 && random.IntN(2) == 0 {
				coefs[j].Neg(&coefs[j])
			}
			terms[j] = mpoly.Term{Coef: new(big.Int).Set(&coefs[j]), Exp: mpoly.Monomial{uint32(j)}}
		}
		system := mpoly.System{Vars: fixture.Names[:1], Polys: []mpoly.Poly{mpoly.New(terms)}}
		s, size := prepared(t, system), int64(1)<<random.IntN(30)
		f := side{(size - 1) * int64(1-2*(round/2%2)), 1 + random.Int64N(2), random.IntN(41) - 20}
		s.frame[0] = f
		s.shift(system.Polys)
		above, below := uint(max(f.exp, 0)), uint(max(-f.exp, 0))
		upoly.Affine(s.job, coefs, upoly.Whole(coefs), big.NewInt(f.radius<<above), big.NewInt(f.centre<<above), big.NewInt(1<<below))
		longest := 0
		for j := range coefs {
			longest = max(longest, coefs[j].BitLen())
		}
		for j := range coefs {
			want := new(big.Rat).SetFrac(&coefs[j], new(big.Int).Lsh(big.NewInt(1), uint(longest)))
			if !isWithin(s.precise[j].Float().Rat(), want, 2*unit*unit*math.Abs(s.powers[j])*up+tiny) {
				t.Fatalf("%v in %v: coefficient %d is %v", terms, f, j, s.precise[j])
			}
		}
	}
}
