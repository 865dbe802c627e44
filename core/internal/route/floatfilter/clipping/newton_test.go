package clipping

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/dev/fixture"
)

func TestResidualsStayWithinTheirErrors(t *testing.T) {
	for name, c := range map[string]struct {
		equation string
		x        float64
	}{
		"a rounded value":       {"x^3+1", 0.7},
		"a rounded power":       {"x^9", 0.7},
		"another rounded power": {"x^9", 0.9},
	} {
		var values, errors, sizes vector
		system := fixture.Parsed(t, c.equation)
		prepared(t, system).residuals(&vector{c.x}, &values, &errors, &sizes)
		if !isWithin(normalValue(system.Polys[0], system.Polys[0], vector{c.x}), exactly(values[0]), errors[0]) {
			t.Errorf("%s: the error exceeds %g", name, errors[0])
		}
	}
}

func TestLinearizationKeepsItsBounds(t *testing.T) {
	row := fmt.Sprintf("2^%d*(1+1/3^20)*(5*(x-1/3)+7*(y-1/5)+11*(z-1/7))", 16)
	for name, c := range map[string]struct {
		equations []string
		x         vector
	}{
		"the end of the reach":  {[]string{"x^128"}, vector{reach}},
		"a steep power":         {[]string{"2^20*x^8+1"}, vector{0.5}},
		"near the centre":       {[]string{"x^2+x/2^10"}, vector{}},
		"several tensors":       {[]string{"x^9+y/2^20", "y+x/2^20"}, vector{0.5, 0.5}},
		"a rounded step":        {[]string{"3*x+5*y-1", "7*x-y"}, vector{0.75, 0.5}},
		"a rounded coefficient": {[]string{"2^200*x-2^199-1"}, vector{0.5}},
		"a rounded Jacobian":    {[]string{"(2^60+1)*x"}, vector{}},
		"a poor inverse":        {[]string{"13*" + row + "+x-1/3", "17*" + row + "+y-1/5", "19*" + row + "+z-1/7"}, vector{}},
	} {
		system := fixture.Parsed(t, c.equations...)
		if name == "a rounded Jacobian" {
			system.Polys[0][0].Coef.SetInt64(1<<60 + 1)
		}
		var l linearization
		if !prepared(t, system).linearize(&c.x, &l) {
			t.Fatalf("%s: refused", name)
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
			if step := combined(i, -1, c.x); !isWithin(step, exactly(l.step[i]), l.stepError) || !isWithin(step, new(big.Rat), l.length) {
				t.Errorf("%s: the step is beyond its bounds", name)
			}
			for _, r := range []float64{0, widest} {
				norm := new(big.Rat)
				for k := range system.Polys {
					entry := combined(i, k, vector{c.x[0] + r, c.x[1] + r, c.x[2] + r})
					if k == i {
						entry.Sub(entry, big.NewRat(1, 1))
					}
					norm.Add(norm, entry.Abs(entry))
				}
				if bound := l.defect + l.curvature*r; norm.Cmp(exactly(bound)) > 0 {
					t.Errorf("%s: |I - Y J| is above %g at a distance of %g", name, bound, r)
				}
			}
		}
	}
}

func TestPolishNeedsARoot(t *testing.T) {
	for equation, want := range map[string]bool{"(3*x-1)^2+1/2^60": false, "(3*x-1)^2": false, "9*x^2-1": true} {
		var r root
		if got := prepared(t, fixture.Parsed(t, equation)).polish(&vector{1.0/3 + 0x1p-35}, &r); got != want ||
			got && (r.radius > sharp || !isWithin(r.at[0].Float().Rat(), big.NewRat(1, 3), r.radius)) {
			t.Errorf("%s: got %v and %v", equation, got, r)
		}
	}
}

func TestPlaceInCellAllowsForErrors(t *testing.T) {
	random, s, seen := rand.New(rand.NewPCG(10, 10)), solver{n: 1}, map[place]bool{}
	for range 1000 {
		lo := 0.5 + float64(random.IntN(512))/1024
		c, edge := cell{lo: vector{lo}, hi: vector{lo + 0x1p-10}}, lo+0x1p-10*(1+margin)
		r := root{radius: []float64{tiny, 0.75 * unit, 0x1p-30}[random.IntN(3)]}
		r.at[0] = double.Sum(edge, random.NormFloat64()*(r.radius+unit)*floats.Pow2(random.IntN(9)-3))
		where := s.placeInCell(&r, &c)
		seen[where] = true
		for _, err := range []float64{r.radius, -r.radius} {
			if x := new(big.Rat).Add(r.at[0].Float().Rat(), exactly(err)); where != unsure && (where == inside) != (x.Cmp(exactly(edge)) <= 0) {
				t.Fatalf("%v is misplaced", r)
			}
		}
	}
	if len(seen) != 3 {
		t.Errorf("the verdicts were %v", seen)
	}
}

func TestFindRootNeedsARootInTheCell(t *testing.T) {
	known := func(x, radius float64) []root {
		return []root{{at: [MaxVariables]double.Real{{Hi: x}}, radius: radius}}
	}
	for name, c := range map[string]struct {
		equation string
		known    []root
		want     bool
	}{
		"inside":                 {"3*x-1", nil, true},
		"inside, and known":      {"4*x-1", known(0.25, 0), true},
		"just outside":           {"64*x-33", nil, false},
		"known, perhaps outside": {"2^50*x-2^49-2^35-1", known(0.5+margin/2, 0x1p-40), false},
	} {
		s := prepared(t, fixture.Parsed(t, c.equation))
		s.roots = c.known
		if got := s.findRoot(&cell{hi: vector{0.5}}, &enclosure{}); got != c.want || got && len(s.roots) != 1 {
			t.Errorf("%s: got %v and %d roots", name, got, len(s.roots))
		}
	}
}
