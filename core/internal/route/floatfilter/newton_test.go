package floatfilter

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// prepared returns a solver in the affine chart, with the variables unscaled.
func prepared(system mpoly.System, extent float64) *solver {
	s := &solver{job: run.Background(), n: len(system.Vars), extent: vector{extent, extent, extent, extent}}
	s.read(system.Polys)
	s.normalize()
	s.shapeChart(0)
	return s
}

// normalValue is the exact value at x of poly, divided as normalize divides the equation.
func normalValue(poly, equation mpoly.Poly, x vector) *big.Rat {
	value := fixture.Value(poly, []*big.Rat{exactly(x[0]), exactly(x[1]), exactly(x[2]), exactly(x[3])})
	return value.Mul(value, exactly(floats.Pow2(-equation.Bits())))
}

func TestResidualsStayWithinTheirErrors(t *testing.T) {
	// Each of thousands of small terms is lost beside the first.
	lossy := fixture.Dense(rand.New(rand.NewPCG(1, 1)), 3, 24, 0)
	for _, term := range lossy.Polys[0] {
		term.Coef.SetInt64(7)
	}
	lossy.Polys[0][0].Coef.SetString("0x4000000000000180000000000000", 0)
	for name, c := range map[string]struct {
		system mpoly.System
		x      vector
	}{
		"a rounded value":       {fixture.Parsed(t, "x^3+1"), vector{0.7}},
		"a rounded power":       {fixture.Parsed(t, "x^9"), vector{0.7}},
		"another rounded power": {fixture.Parsed(t, "x^9"), vector{0.9}},
		"a dropped coefficient": {fixture.Parsed(t, "2^500*x-1"), vector{}},
		"a long sum":            {lossy, vector{1, 1, 1}},
	} {
		var values, errors vector
		prepared(c.system, 1).residuals(&c.x, &values, &errors)
		poly := c.system.Polys[0]
		if err := normalValue(poly, poly, c.x); err.Abs(err.Sub(err, exactly(values[0]))).Cmp(exactly(errors[0])) > 0 {
			t.Errorf("%s: the error exceeds %g", name, errors[0])
		}
	}
}

// parallel are two lines that never meet, though their rounded slopes differ.
var parallel = []string{"2^60*x+(2^60+127)*y", "2^144*(2^56+1)*(2^60*x+(2^60+127)*y)+1"}

// nearlyRankOne has the root (1/3, 1/5, 1/7). Its determinant is lost to cancellation.
func nearlyRankOne(bits int) []string {
	row := fmt.Sprintf("2^%d*(1+1/3^20)*(5*(x-1/3)+7*(y-1/5)+11*(z-1/7))", bits)
	return []string{"13*" + row + "+x-1/3", "17*" + row + "+y-1/5", "19*" + row + "+z-1/7"}
}

func TestLinearizationKeepsItsBounds(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		extent    float64
		x         vector
	}{
		"the end of the reach":  {[]string{"x^128"}, 1, vector{reach}},
		"beyond the reach":      {[]string{"x^128"}, 1, vector{1.125}},
		"a small extent":        {[]string{"2^20*x^8+1"}, 0.5, vector{0.5}},
		"a rounded step":        {[]string{"3*x+5*y-1", "7*x-y"}, 1, vector{0.75, 0.5}},
		"a rounded coefficient": {[]string{"2^200*x-2^199-1"}, 1, vector{0.5}},
		"a rounded Jacobian":    {parallel, 1, vector{}},
		"a poor inverse":        {nearlyRankOne(16), 1, vector{}},
	} {
		system := fixture.Parsed(t, c.equations...)
		var l linearization
		if !prepared(system, c.extent).linearize(&c.x, &l) {
			if name != "beyond the reach" {
				t.Errorf("%s: refused", name)
			}
			continue
		}
		// combined is row i of Y times the equations, or their derivatives by variable k.
		combined := func(i, k int, x vector) *big.Rat {
			sum := new(big.Rat)
			for j, equation := range system.Polys {
				poly := equation
				if k >= 0 {
					poly = poly.Derivative(k)
				}
				value := normalValue(poly, equation, x)
				sum.Add(sum, value.Mul(value, exactly(l.inverse[i][j])))
			}
			return sum
		}
		for i := range system.Polys {
			if step := combined(i, -1, c.x); distance(step, exactly(l.step[i])) > l.stepError || distance(step, new(big.Rat)) > l.length {
				t.Errorf("%s: the step is beyond its bounds", name)
			}
			for _, r := range []float64{0, widest} {
				norm := 0.0
				for k := range system.Polys {
					norm += distance(combined(i, k, vector{c.x[0] + r, c.x[1] + r, c.x[2] + r}), exactly(identity[i][k]))
				}
				if bound := l.defect + l.curvature*r; norm > bound {
					t.Errorf("%s: |I - Y J| is %g at a distance of %g, above %g", name, norm, r, bound)
				}
			}
		}
	}
}

// Whatever the start, the enclosure must hold a root, and no other may be within r.alone.
func TestProveClaimsOnlyWhatIsTrue(t *testing.T) {
	third := fixture.Point("1/3")
	for name, c := range map[string]struct {
		equations []string
		near      vector
		roots     [][]*big.Rat
		provable  bool
	}{
		"no real root":          {[]string{"(3*x-1)^2+1/2^60"}, vector{1.0 / 3}, nil, false},
		"a double root":         {[]string{"(3*x-1)^2"}, vector{1.0 / 3}, nil, false},
		"parallel lines":        {parallel, vector{}, nil, false},
		"a parabola":            {[]string{"9*x^2-1"}, vector{1.0 / 3}, [][]*big.Rat{third}, true},
		"a close pair":          {[]string{"x*(2^25*x-1)"}, vector{}, [][]*big.Rat{fixture.Point("0"), fixture.Point("0x1p-25")}, true},
		"a rounded coefficient": {[]string{"2^120*x-2^119-1"}, vector{0.5}, [][]*big.Rat{{double.Real{Hi: 0.5, Lo: 0x1p-120}.Float().Rat()}}, true},
		"a poor inverse":        {nearlyRankOne(12), vector{1.0 / 3, 1.0 / 5, 1.0 / 7}, [][]*big.Rat{fixture.Point("1/3", "1/5", "1/7")}, true},
	} {
		s, proved := prepared(fixture.Parsed(t, c.equations...), 1), false
		for bits := 2; bits < 70; bits++ {
			x := c.near
			x[0] += floats.Pow2(-bits)
			var r root
			if !s.prove(&x, &r) {
				continue
			}
			proved = true
			enclosed, nearby := 0, 0
			for _, truth := range c.roots {
				gap := 0.0
				for k, z := range truth {
					gap = max(gap, distance(z, r.at[k+1].Float().Rat()))
				}
				if gap <= r.radius {
					enclosed++
				}
				if gap <= r.alone {
					nearby++
				}
			}
			if enclosed != 1 || nearby != 1 {
				t.Errorf("%s, from 2^-%d away: %d roots are enclosed, and %d near", name, bits, enclosed, nearby)
			}
		}
		if proved != c.provable {
			t.Errorf("%s: proved = %v", name, proved)
		}
	}
}

// quotients returns the extremes of a coordinate of a root over another.
func quotients(r *root, top, bottom int) (extremes []*big.Rat) {
	ends := func(k int) []*big.Rat {
		if k == r.chart {
			return fixture.Point("1")
		}
		return []*big.Rat{new(big.Rat).Sub(r.at[k].Float().Rat(), exactly(r.radius)), new(big.Rat).Add(r.at[k].Float().Rat(), exactly(r.radius))}
	}
	for _, a := range ends(top) {
		for _, b := range ends(bottom) {
			extremes = append(extremes, new(big.Rat).Quo(a, b))
		}
	}
	return extremes
}

func TestPlaceInCellAllowsForErrors(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 10))
	s := prepared(fixture.Parsed(t, "x"), 1)
	seen := map[place]bool{}
	for range 1000 {
		c := cell{lo: vector{0.5 + float64(random.IntN(512))/1024}, width: vector{0x1p-10}}
		edge := c.lo[0] + c.width[0]*(1+margin)
		r := root{chart: 1, radius: []float64{tiny, 0x1p-30}[random.IntN(2)]}
		r.at[1] = double.Real{Hi: 1}
		r.at[0] = r.at[1].Div(double.Sum(edge, random.NormFloat64()*(r.radius+unit)*floats.Pow2(random.IntN(9)-2)))
		where := s.placeInCell(&r, &c)
		seen[where] = true
		for _, x := range quotients(&r, 1, 0) {
			if where != unsure && (where == inside) != (x.Cmp(exactly(edge)) <= 0) {
				t.Fatalf("%v is misplaced", r)
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("the verdicts were %v", seen)
	}
}

func TestFindRootNeedsARootInTheCell(t *testing.T) {
	for name, c := range map[string]struct {
		equation string
		known    []root
		want     bool
	}{
		"inside":                 {"3*x-1", nil, true},
		"inside, and known":      {"2*x-1", []root{{at: [5]double.Real{{Hi: 1}, {Hi: 0.5}}}}, true},
		"just outside":           {"64*x-65", nil, false},
		"known, perhaps outside": {"2^50*x-2^50-2^36-1", []root{{at: [5]double.Real{{Hi: 1}, {Hi: 1 + margin}}, radius: 0x1p-40}}, false},
	} {
		s := prepared(fixture.Parsed(t, c.equation), 2)
		s.roots = c.known
		if got := s.findRoot(&cell{width: vector{1}}, &vector{}); got != c.want || got && len(s.roots) != 1 {
			t.Errorf("%s: got %v and %d roots", name, got, len(s.roots))
		}
	}
}

func TestAffineEnclosuresHoldTheQuotient(t *testing.T) {
	random, s, divided := rand.New(rand.NewPCG(11, 11)), solver{n: 2}, 0
	for range 300 {
		r := root{chart: 1, radius: []float64{tiny, 0x1p-60}[random.IntN(2)], alone: widest / 2}
		r.at = [5]double.Real{double.Sum(random.Float64()*floats.Pow2(-random.IntN(70)), 0x1p-130), {Hi: 1}, double.Sum(random.Float64()*floats.Pow2(-random.IntN(70)), 0x1p-130)}
		p := point{enclosures: make([]boxset.Enclosure, 2)}
		if !s.toAffine(&r, &p) {
			continue
		}
		divided++
		for k, x := range p.Enclosures() {
			for _, truth := range quotients(&r, k+1, 0) {
				if distance(truth, double.Real{Hi: x.Hi, Lo: x.Lo}.Float().Rat()) > x.Radius || x.Radius > math.Ldexp(1, -p.accuracy()) {
					t.Fatalf("%v does not enclose %v to %d bits", x, r, p.accuracy())
				}
			}
		}
	}
	if divided < 150 {
		t.Errorf("only %d roots were finite", divided)
	}
}

func TestAPointIsNotAloneWithAnotherRoot(t *testing.T) {
	result, _ := solve(run.Background(), fixture.Parsed(t, "(3*x-1)*(x-5)*(x-6)"), nil)
	if len(result.Inside) != 3 {
		t.Fatalf("%d roots", len(result.Inside))
	}
	for i, a := range result.Inside {
		for j, b := range result.Inside {
			x, y := a.Point.Balls()[0].Re, b.Point.Balls()[0].Re
			hull := ball.Real{Mid: x.Mid, Rad: y.Sub(x, 128).Upper()}
			if got := a.Point.(*point).isAloneIn([]ball.Complex{{Re: hull}}); got != (i == j) {
				t.Errorf("roots %d and %d: alone = %v", i, j, got)
			}
		}
	}
}
