package floatfilter

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// separable returns sums over groups of one or two variables. The first equations have the given degree, and the rest are linear.
func separable(random *rand.Rand, n, curved, degree, bits int) mpoly.System {
	polys := make([]mpoly.Poly, n)
	for i := range polys {
		if i == curved {
			degree = 1
		}
		for k := 0; k < n; {
			size := min(n-k, 1+random.IntN(2))
			polys[i], k = mpoly.Add(polys[i], mpoly.Placed(fixture.Dense(random, size, 1+random.IntN(degree), bits).Polys[0], k, n)), k+size
		}
	}
	return systemOf(polys...)
}

// through changes the constants so that a point is a root.
func through(system mpoly.System, root []*big.Rat) mpoly.System {
	var polys []mpoly.Poly
	for _, poly := range system.Polys {
		value := fixture.Value(poly, root)
		polys = append(polys, mpoly.Sub(poly.Scale(value.Denom()), mpoly.Constant(value.Num(), len(root))))
	}
	return systemOf(polys...)
}

func TestSeparableSystemsAreDecided(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 21))
	// The roots lie on edges and cuts, and just beside them.
	places := fixture.Point("0", "1", "1/2", "1/4", "1/3", "5/7", "1e-14", "-1e-14", "0.50000000000001", "0.99999999999999999999")
	decided := 0
	const count = 80
	for i := range count {
		n := 1 + i%8
		root := make([]*big.Rat, n)
		for k := range root {
			root[k] = places[random.IntN(len(places))]
		}
		system := through(separable(random, n, 2, 3, 20), root)
		system, box := moved(system, []int64{0, 0, 1e6, -3, 0}[i/8%5], []uint{0, 0, 0, 30, 70}[i/8%5])
		p := problem.New(system)
		if found, onEdge, ok := clip(run.Background(), p, box, 1e8); holds(t, p, box, found, onEdge, ok) {
			decided++
		}
	}
	wantShare(t, decided, count, 0.9)
}

func TestClippingAgreesOnDegenerateSystems(t *testing.T) {
	random := rand.New(rand.NewPCG(22, 22))
	decided, partly := 0, 0
	const count = 600
	for i := range count {
		n := 1 + i%3
		box := make([]boxset.Interval, n)
		for k := range box {
			lo := big.NewRat(random.Int64N(7)-6, 1+random.Int64N(3))
			box[k] = boxset.Interval{Lo: lo, Hi: new(big.Rat).Add(lo, big.NewRat(random.Int64N(7), 1))}
		}
		switch ok, progress := clipAgrees(t, fixture.Dense(random, n, 4-n+random.IntN(2), random.IntN(2)), box); {
		case ok:
			decided++
		case progress != nil:
			partly++
		}
	}
	wantShare(t, decided, count, 0.8)
	wantShare(t, partly, count-decided, 0.3)
}

func TestThinBoxesAreDecided(t *testing.T) {
	system := fixture.Parsed(t, "x^2+y^2+z-2", "x*y-z^2+x-2*y+1/2*z", "3*x+y*z+z^3-3+x*z")
	for _, root := range [][]*big.Rat{fixture.Point("1/3", "0", "1"), fixture.Point("0", "0", "0")} {
		for thin := range 8 {
			box := fixture.Box("-1/8:1/2", "-1/8:1/8", "-1/8:9/8")
			for k := range box {
				if thin>>k&1 != 0 {
					box[k] = boxset.Interval{Lo: root[k], Hi: root[k]}
				}
			}
			if ok, _ := clipAgrees(t, through(system, root), box); !ok {
				t.Errorf("undecided: %s", fixture.Describe(through(system, root), box))
			}
		}
	}
}

func TestATangencyIsLeftAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(23, 23))
	for round := range 60 {
		// The curves cross twice, and touch or nearly touch where u is zero.
		u := fmt.Sprintf("(x+(%d)*y/64-(%d)/16)", random.IntN(5)-2, 6+random.IntN(5))
		gap := []string{"0", "1/2^40", "-1/2^40", "1/2^70", "-1/2^70", "-1/2^20"}[round%6]
		curve := "y-x^2/3-1/5"
		system := fixture.Parsed(t, curve, fmt.Sprintf("%s+(%s^%d+%s)*(9*x-1)*(8*x-7)", curve, u, 2+round/48, gap))
		ok, progress := clipAgrees(t, system, unitCube(2))
		if ok && gap == "0" || !ok && (gap == "-1/2^20" || progress == nil || len(progress.Found) < 2 || len(progress.Cells) > 2) {
			t.Fatalf("decided = %v, with the progress %v: %s", ok, progress, fixture.Describe(system, nil))
		}
		if !ok && distance(progress.Cells[0][0].Lo, progress.Cells[0][0].Hi) > 1.0/64 {
			t.Errorf("the cell %v is wide", progress.Cells[0])
		}
	}
}

func TestClippingGivesUp(t *testing.T) {
	for name, c := range map[string]struct {
		equations []string
		box       []boxset.Interval
	}{
		"a curve":            {[]string{"(x^2+y^2-1/2)*(x+2)", "(x^2+y^2-1/2)*(y+3)"}, unitCube(2)},
		"a constant":         {[]string{"x-y", "0"}, unitCube(2)},
		"a missing variable": {[]string{"x-1", "x^2-1"}, unitCube(2)},
		"large tensors":      {[]string{"(x*y*z)^40-1/2", "x-y", "y-z"}, unitCube(3)},
		"a far end":          {[]string{"x-1"}, fixture.Box("0:1e400")},
	} {
		p := problem.New(fixture.Parsed(t, c.equations...))
		if _, _, ok := clip(run.Background(), p, c.box, 1e8); ok || p.Progress != nil {
			t.Errorf("%s: decided = %v, with the progress %v", name, ok, p.Progress)
		}
	}
}

func TestSmallPatchesAgreeWithTheExactRoute(t *testing.T) {
	random := rand.New(rand.NewPCG(24, 24))
	for i, f := range []family{projection(1, 2), piercing(1, 2), piercing(2, 1), turningPoint(1), vertex(1)} {
		for round := range 4 {
			system := f(random, 0.5, float64(round%2)*1e6)
			if !agrees(t, system, unitCube(len(system.Vars))) {
				t.Errorf("family %d, round %d: undecided", i, round)
			}
		}
	}
}

// These are beyond the exact route. A root is planted, and the halves of the cube must share out the roots of the whole.
func TestPatchesAreDecidedWithQuickPoints(t *testing.T) {
	random, job := rand.New(rand.NewPCG(25, 25)), run.Background()
	for _, f := range families {
		for round := range 3 {
			system := f.make(random, 0.3, float64(round%2)*1e6)
			n := len(system.Vars)
			planted := make([]*big.Rat, n)
			for k := range planted {
				planted[k] = exactly(random.Float64())
			}
			system = through(system, planted)
			rootsIn := func(first string) []boxset.Found {
				result, ok := solve(job, system, append(fixture.Box(first), unitCube(n-1)...))
				if !ok || len(result.OnEdge) > 0 {
					t.Fatalf("%s, round %d: undecided", f.name, round)
				}
				return result.Inside
			}
			all := rootsIn("0:1")
			if len(rootsIn("0:3/7"))+len(rootsIn("3/7:1")) != len(all) {
				t.Errorf("%s, round %d: the halves disagree with the whole", f.name, round)
			}
			if !slices.ContainsFunc(all, func(root boxset.Found) bool { return root.Point.Has(job, planted, true) }) {
				t.Errorf("%s, round %d: the planted root is missing", f.name, round)
			}
			for _, root := range all {
				if bits := root.Point.(*point).accuracy(); bits < 72 {
					t.Errorf("%s, round %d: a root has only %d bits", f.name, round, bits)
				}
			}
		}
	}
}

func TestARayNeedsNoFarEnd(t *testing.T) {
	random, job := rand.New(rand.NewPCG(26, 26)), run.Background()
	for round := range 12 {
		system := piercing(1, 2)(random, 0.5, 0)
		if !agrees(t, system, fixture.Box("0:1", "0:1", []string{"0:", ":", ":1/2", "1e9:"}[round%4])) {
			t.Errorf("round %d: undecided", round)
		}
	}
	// Each bound is nearly reached, or there is none.
	for _, last := range []string{"4*z-255*x-255*y-255*64-7*x*y-7*x^2-7*y^2", "4*z-255*x-255*y-16383", "z-x^9*y^9", "z-x*z/64-y", "z^3-z-2^40*x", "x-y+x^2*z-2^40*x*y"} {
		system := fixture.Parsed(t, "x^3+x-63^3-63", "y^3+y-63^3-63", last)
		if box, ok := closed(system, fixture.Box("0:63", "0:63", ":")); ok {
			roots, _ := rur.Compute(job, system)
			found, _ := roots.Roots(job, false)
			if slices.ContainsFunc(found, func(root boxset.Found) bool { return !isIn(root, box) }) {
				t.Errorf("%s: a root lies outside %v", last, box)
			}
		}
	}
}

func TestTinySystemsAreDecidedInFarAndSmallBoxes(t *testing.T) {
	random := rand.New(rand.NewPCG(27, 27))
	for round := range 60 {
		system := through(fixture.Dense(random, 2+round%2, 2+round%3/2*(1-round%2), 20), fixture.Point("1/3", "1/7", "1")[:2+round%2])
		system, box := moved(system, []int64{1e6, -1e9, 1}[round%3], []uint{0, 0, 30}[round%3])
		if !agrees(t, system, box) {
			t.Errorf("undecided: %s", fixture.Describe(system, box))
		}
	}
}
