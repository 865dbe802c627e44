package perturb

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run"
)

var job = run.Background()

// familyOf works in the unit box. On its boundary, some equation must be above 2^limit.
func familyOf(t *testing.T, limit int, equations ...string) *Family {
	t.Helper()
	n := len(equations)
	box := slices.Repeat([]ball.Complex{taylor.Square{Half: 1}.Ball()}, n)
	return NewFamily(fixture.Parsed(t, equations...).Polys, box, slices.Repeat([]int{limit}, n), func(count int) int { return count - 1 })
}

// groupOf finds the roots at Start from guesses around the true ones.
func groupOf(t *testing.T, f *Family, truth [][]ball.Complex) Group {
	t.Helper()
	var roots []*krawczyk.Root
	prove := f.Prover(Start)
	for k := 0; len(roots) < len(truth); k++ {
		if k == 200 {
			t.Fatalf("only %d roots of %d were found", len(roots), len(truth))
		}
		guess := ball.Centers(truth[k%len(truth)])
		for j := range guess {
			sin, cos := math.Sincos(float64(k * (j + 1)))
			guess[j] = guess[j].Add(ball.FromComplex128(complex(cos, sin)).Shift(f.limits[j]/2-4), 64).Center()
		}
		root, ok := prove(job, guess)
		if ok && Within(job, root, f.box) && !slices.ContainsFunc(roots, func(other *krawczyk.Root) bool { return root.Equal(job, other) }) {
			roots = append(roots, root)
		}
	}
	return f.NewGroup(roots)
}

func point(coordinates ...string) (z []ball.Complex) {
	for _, x := range fixture.Point(coordinates...) {
		z = append(z, ball.Complex{Re: ball.FromRat(x, 2000)})
	}
	return z
}

// follow checks all that a group and its parts say for some steps, and returns the counts of the last parts.
func follow(t *testing.T, g Group, truth [][]ball.Complex, steps int) (counts []int) {
	t.Helper()
	own := slices.DeleteFunc(slices.Clone(truth), func(z []ball.Complex) bool { return !ball.BoxContains(g.Region, z) })
	if len(own) != g.Count() {
		t.Fatalf("a region holds %d roots, not %d", len(own), g.Count())
	}
	var work int64
	if g.Accuracy() > 0 {
		box, mean := g.Enclose(job, &work), g.Mean(job, &work)
		for j := range mean {
			rest := mean[j].Mul(ball.Complex{Re: ball.FromInt(big.NewInt(int64(len(own))))}, 3000)
			for _, z := range own {
				if rest = rest.Sub(z[j], 3000); !box[j].Contains(z[j]) {
					t.Fatalf("at %d bits, a root is not enclosed", g.Accuracy())
				}
			}
			if !rest.ContainsZero() || mean[j].Radius().Log2() > g.RadiusLog2()-g.Accuracy()+2 {
				t.Fatalf("at %d bits, the mean is wrong or wide", g.Accuracy())
			}
		}
	}
	if parts := g.Split(job); parts != nil {
		for _, part := range parts {
			counts = append(counts, follow(t, part, truth, steps)...)
		}
		return counts
	}
	if steps == 0 {
		return []int{g.Count()}
	}
	g, ok := g.Step(job, &work, math.MaxInt64)
	if !ok {
		t.Fatal("a step failed")
	}
	return follow(t, g, truth, steps-1)
}

func TestGroupsEncloseAndSplitTheirRoots(t *testing.T) {
	third, origin := point("1/3"), point("0", "0")
	for name, c := range map[string]struct {
		equations       []string
		limit           int
		inside, outside [][]ball.Complex
		counts          []int
	}{
		"a double root":        {[]string{"(3*x-1)^2*(x-2)"}, 1, [][]ball.Complex{third, third}, nil, []int{2}},
		"double and simple":    {[]string{"(3*x-1)^2*(2*x+1)"}, 1, [][]ball.Complex{third, third, point("-1/2")}, nil, []int{1, 2}},
		"two simple roots":     {[]string{"(2*x-1)*(2*x+1)"}, 0, [][]ball.Complex{point("1/2"), point("-1/2")}, nil, []int{1, 1}},
		"a fat point":          {[]string{"x^2", "y^2"}, -1, [][]ball.Complex{origin, origin, origin, origin}, nil, []int{4}},
		"a neighbour just out": {[]string{"x*(64*x-63)*(64*x-65)"}, -1, [][]ball.Complex{point("0"), point("63/64")}, [][]ball.Complex{point("65/64")}, []int{1, 1}},
	} {
		t.Run(name, func(t *testing.T) {
			counts := follow(t, groupOf(t, familyOf(t, c.limit, c.equations...), c.inside), slices.Concat(c.inside, c.outside), 7)
			if slices.Sort(counts); !slices.Equal(counts, c.counts) {
				t.Errorf("the parts have %v roots, want %v", counts, c.counts)
			}
		})
	}
}

func TestThePerturbationStaysBelowItsLimit(t *testing.T) {
	if v := familyOf(t, 7, "x").Shift(ball.FloatFromInt64(1))[0]; v.Upper().Cmp(ball.Pow2(7)) >= 0 || v.Im.IsZero() {
		t.Errorf("v = %g + %g i", v.Re.Mid.Float64(), v.Im.Mid.Float64())
	}
}

func TestHasRootNeedsASmallValueInTheBox(t *testing.T) {
	for equation, want := range map[string]bool{"3*x-1": true, "(3*x-1)^2": true, "x-3": false} {
		if got := familyOf(t, 0, equation).HasRoot(job, point("0"), new(int64), math.MaxInt64); got != want {
			t.Errorf("%s: got %v", equation, got)
		}
	}
}

func TestAStepNeedsDistinctRootsInTheRegion(t *testing.T) {
	g := groupOf(t, familyOf(t, 0, "4*x^2-1"), [][]ball.Complex{point("1/2"), point("-1/2")})
	repeated, moved := g, g
	repeated.last.roots = []*krawczyk.Root{g.last.roots[0], g.last.roots[0]}
	moved.Region = []ball.Complex{taylor.Square{Centre: 1, Half: 1}.Ball()}
	for name, bad := range map[string]Group{"one root twice": repeated, "a root outside": moved} {
		if _, ok := bad.Step(job, new(int64), math.MaxInt64); ok {
			t.Errorf("a step took %s", name)
		}
	}
}

func TestWithinRefinesNearTheBoundary(t *testing.T) {
	for equation, want := range map[string]bool{"x-1+1/3^200": true, "x-1-1/3^200": false} {
		f := familyOf(t, 0, equation)
		if root, ok := krawczyk.Compile(f.polys, 1).Root(job, []ball.Complex{ball.FromComplex128(1.001)}, 64); !ok || Within(job, root, f.box) != want {
			t.Errorf("%s: want %v", equation, want)
		}
	}
}
