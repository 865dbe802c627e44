package spline

import (
	"math"
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func line(x, y, dx, dy float64) *nurbs.Line {
	return &nurbs.Line{Origin: nurbs.Vec{X: x, Y: y}, Direction: nurbs.Vec{X: dx, Y: dy}, Dimension: 2}
}

func ray(x, y, dx, dy float64) *nurbs.Line {
	l := line(x, y, dx, dy)
	l.IsRay = true
	return l
}

func TestLinesAndRaysMeetInTheRightKind(t *testing.T) {
	far := math.Inf(1)
	for name, c := range map[string]struct {
		a, b *nurbs.Line
		kind string
		ends [2]hit.Parameters
	}{
		"lines cross":           {a: line(0, 0, 1, 0), b: line(-5, 1, 0, 2), kind: "crossing"},
		"a ray looks away":      {a: line(0, 0, 1, 0), b: ray(-5, 1, 0, 2)},
		"a ray starts nearly":   {a: line(0, 0, 1, 0), b: ray(-5, 1e-9, 0, 2), kind: "contact"},
		"a ray starts just off": {a: line(0, 0, 1, 0), b: ray(-5, -1e-9, 0, 2), kind: "contact"},
		"beyond all floats":     {a: line(0, 0, 1, 1e-320), b: line(0, 1, 1, 0), kind: "undecided"},
		"parallels":             {a: line(0, 0, 1, 0), b: line(0, 2e-7, 1, 0)},
		"one line twice":        {line(0, 0, 1, 0), line(3, 1e-8, -2, 0), "overlap", [2]hit.Parameters{{-far, far}, {far, -far}}},
		"a ray on a line":       {line(0, 0, 1, 0), ray(3, 0, -2, 0), "overlap", [2]hit.Parameters{{-far, far}, {3, 0}}},
		"a line under a ray":    {ray(0, 0, 1, 0), line(3, 0, 2, 0), "overlap", [2]hit.Parameters{{0, -1.5}, {far, far}}},
		"a ray ahead":           {ray(0, 0, 1, 0), ray(3, 0, 2, 0), "overlap", [2]hit.Parameters{{3, 0}, {far, far}}},
		"a ray behind":          {ray(0, 0, 1, 0), ray(-3, 0, 2, 0), "overlap", [2]hit.Parameters{{0, 1.5}, {far, far}}},
		"facing rays":           {ray(0, 0, 1, 0), ray(3, 0, -2, 0), "overlap", [2]hit.Parameters{{0, 1.5}, {3, 0}}},
		"back to back":          {a: ray(0, 0, 1, 0), b: ray(0, 0, -2, 0), kind: "contact"},
		"apart":                 {a: ray(0, 0, 1, 0), b: ray(-1, 0, -2, 0)},
	} {
		hits := meetLines(c.a, c.b, 1e-7)
		if (len(hits) == 0) != (c.kind == "") || len(hits) > 0 && (hits[0].Kind.String() != c.kind || hits[0].Ends != c.ends) {
			t.Errorf("%s: %+v", name, hits)
		}
	}
}

func TestTheHitOfTwoLinesHoldsAllNearPairs(t *testing.T) {
	r, near := rand.New(rand.NewPCG(1, 1)), 0
	small := func() nurbs.Vec {
		return nurbs.Vec{X: float64(r.IntN(5) - 2), Y: float64(r.IntN(3) - 1), Z: float64(r.IntN(3)-1) / 4}
	}
	for range 1000 {
		a, b := &nurbs.Line{Origin: small(), Direction: small(), IsRay: r.IntN(2) == 0}, &nurbs.Line{Origin: small(), Direction: small(), IsRay: r.IntN(2) == 0}
		if a.Direction.Norm() == 0 || b.Direction.Norm() == 0 {
			continue
		}
		const tolerance = 0.8
		hits, nearest := meetLines(a, b, tolerance), betweenLines(a, b, 0)
		if at := a.At(nearest.At[0]).Sub(b.At(nearest.At[1])).Norm(); math.Abs(at-nearest.Hi) > 1e-13 || nearest.Hi-nearest.Lo > 1e-14 {
			t.Fatalf("%v and %v: %v is at %v", a, b, nearest, at)
		}
		for range 300 {
			p := shapes.RandomVec(r, 2).Scale(3)
			if a.IsRay && p.X < 0 || b.IsRay && p.Y < 0 {
				continue
			}
			gap := a.At(p.X).Sub(b.At(p.Y)).Norm()
			if gap < nearest.Lo-1e-14 {
				t.Fatalf("%v and %v: %v beats %v", a, b, gap, nearest)
			}
			if gap < tolerance {
				if near++; len(hits) != 1 || p.X < hits[0].Bounds[0].Lo || p.X > hits[0].Bounds[0].Hi || p.Y < hits[0].Bounds[1].Lo || p.Y > hits[0].Bounds[1].Hi {
					t.Fatalf("%v and %v: %v is not in %+v", a, b, p, hits)
				}
			}
		}
	}
	if near < 1000 {
		t.Fatalf("only %d pairs were near", near)
	}
}

func TestTheDistanceOfLinesIsRoundedOutward(t *testing.T) {
	nearest := betweenLines(ray(1, 1, 1, 1), line(0, 0, 1, -1), 0)
	if p := exactly(nearest.Lo); mul(p, p).Cmp(exactly(2)) > 0 || nearest.Hi < math.Sqrt2 {
		t.Error(nearest)
	}
}

func TestTheUpperBoundOfLinesHoldsAtTheRoundedParameters(t *testing.T) {
	// Three times the float nearest to 1/3 is 1 - 2^-54.
	if n := betweenLines(line(0, 0, 3, 0), line(1, 0, 0, 1), 0); n.Lo != 0 || n.Hi < 0x1p-54 || n.Hi > 0x1p-53 || n.IsUndecided {
		t.Error(n)
	}
	if n := betweenLines(line(0, 0, 3, 0), line(1, 0, 0, 1), 1e-20); !n.IsUndecided {
		t.Error(n)
	}
	if n := betweenLines(line(0, 0, 1, 1e-320), line(0, 1, 1, 0), 0); n.Lo != 0 || n.Hi < 1 || !isFinite(n.At) || !n.IsUndecided {
		t.Error(n)
	}
}

func TestSkewLinesDoNotCross(t *testing.T) {
	a := &nurbs.Line{Direction: nurbs.Vec{X: 1}}
	b := &nurbs.Line{Origin: nurbs.Vec{Z: 1e-300}, Direction: nurbs.Vec{Y: 1}}
	if hits := meetLines(a, b, 1e-7); len(hits) != 1 || hits[0].Kind != hit.Contact {
		t.Error(hits)
	}
	if hits := meetLines(a, b, 0); len(hits) != 0 {
		t.Error(hits)
	}
}
