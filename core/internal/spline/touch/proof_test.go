package touch

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

type vec = nurbs.Vec

func anywhere(r *rand.Rand, ranges [2]outward.Interval) (at [2]float64) {
	for axis := range at {
		at[axis] = nurbs.Along(ranges[axis], 1.4*r.Float64()-0.2) // often on an edge
	}
	return at
}

func value(n *nurbs.Net, at [2]float64) vec {
	p, _ := n.Value(&nurbs.Arena{}, at[0], at[1])
	return p
}

// skewed returns a surface of one span whose parameters are far from orthogonal.
func skewed(r *rand.Rand, degree int, height float64) shapes.Model {
	m := shapes.RandomSurface(r, [2]int{degree, degree}, [2]int{1, 1}, height)
	m = m.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 2).Scale(0.4 / float64(degree))) })
	if r.IntN(2) == 0 {
		return m.Rational(r)
	}
	return m
}

func pointNet(p vec) *nurbs.Net {
	unit := outward.Interval{Hi: 1}
	n := &nurbs.Net{Degree: [2]int{1, 1}, Range: [2]outward.Interval{unit, unit}, Points: slices.Repeat([]nurbs.Point{p.Weighted(1)}, 4)}
	n.SetErrors(0, 0)
	return n
}

// The net that the cone sees is off by its stated error, and some of its legs count as noise.
func TestConesHoldTheChords(t *testing.T) {
	r, cones := rand.New(rand.NewPCG(1, 1)), 0
	var arena nurbs.Arena
	for trial := range 3000 {
		arena.Release(nurbs.Mark{})
		truth := skewed(r, 1+trial%3, r.Float64()*float64(trial%5)/2).Spline().Spans[0]
		seen, err, negligible := truth, 0.02*float64(trial%7/6), 6*r.Float64()*float64(trial%11/10)
		seen.Points = slices.Clone(truth.Points)
		for k, p := range seen.Points {
			seen.Points[k] = p.Vec().Add(shapes.RandomVec(r, 3).Scale(err)).Weighted(p.W)
		}
		seen.SetErrors(truth.Err+err, truth.WeightErr)
		_, du, dv := seen.Tangents(&arena, 0.5, 0.5)
		c, ok := coneOf(&seen, [2]vec{du, dv}, negligible)
		if !ok {
			continue
		}
		cones++
		for k := range 40 {
			from, to := anywhere(r, truth.Range), anywhere(r, truth.Range)
			f := c.roof(float64(k%2*2 - 1))
			if k%4 >= 2 {
				axis, end := r.IntN(2), r.IntN(2)
				f, from[axis] = c.wall(axis, end), float64(end)
			}
			distance := float64(k % 3 / 2)
			chord := value(&truth, to).Sub(value(&truth, from))
			near := pointNet(chord.Add(shapes.RandomVec(r, 3).Unit().Scale(distance)))
			if c.clip(&arena, &f, near, distance)[0].IsEmpty() {
				t.Fatalf("trial %d: a chord is outside a face", trial)
			}
			if radius := c.radii(&seen, near, distance); math.Abs(to[0]-from[0]) > radius[0] || math.Abs(to[1]-from[1]) > radius[1] {
				t.Fatalf("trial %d: from %v to %v is more than %v", trial, from, to, radius)
			}
			if height := r.Float64(); c.height(pointNet(chord.Add(c.normal.Scale(height)))) < height {
				t.Fatalf("trial %d: a point is higher than its bound", trial)
			}
		}
	}
	if cones < 1000 {
		t.Errorf("only %d pieces have cones", cones)
	}
}

func TestWeightsSkewTheIsoCurvesOfASquare(t *testing.T) {
	m := shapes.Plane(vec{}, vec{X: 1}, vec{Y: 1})
	m.Weights = []float64{1, 1, 1, 2}
	n := &m.Spline().Spans[0]
	c, ok := coneOf(n, [2]vec{{X: 1}, {Y: 1}}, 0)
	if step := value(n, [2]float64{1, 0.5}).Sub(value(n, [2]float64{0, 0.5})); !ok || step.Y > c.skew[0]*step.X {
		t.Errorf("the step %v is outside %+v", step, c)
	}
}

func finderOf(a, b shapes.Model, tol float64) *Finder {
	first := a.Spline()
	return New(hit.NewQuery(tol), first, b.Spline(), first.Origin)
}

// cover walks over two surfaces of one span, also where they cross.
func cover(t *testing.T, a, b shapes.Model, tol float64) *walk {
	w := &walk{spans: finderOf(a, b, tol).spansAt(pair{}), nodes: 1 << 16, isForced: true}
	if !w.run(w.whole()) {
		t.Fatal("the walk has failed")
	}
	return w
}

// scenes are surfaces that cross, all but coincide, or all but share an edge, at tolerances so large that samples find the near pairs.
func scenes(t *testing.T, visit func(r *rand.Rand, w *walk)) {
	for trial := range 120 {
		r := rand.New(rand.NewPCG(2, uint64(trial)))
		tol, a := math.Pow(10, -2-r.Float64()), skewed(r, 2+trial%2, 0.4)
		b := a.Map(func(p vec) vec { return p.Add(shapes.RandomVec(r, 3).Scale(6 * tol)) })
		switch trial % 3 {
		case 0:
			b = skewed(r, 2, 0.4).Map(shapes.RandomMotion(r, 3, 0.5))
		case 1:
			row := 3 * b.Counts[1]
			for k := row; k < len(b.Points); k++ { // the other rows lead away from the first
				b.Points[k] = b.Points[k%row] + []float64{-0.5, 0.1, float64(trial%5-2) / 4}[k%3]*float64(k/row)
			}
		}
		visit(r, cover(t, a, b, tol))
	}
}

func TestCellsHoldAllNearPairs(t *testing.T) {
	found := 0
	scenes(t, func(r *rand.Rand, w *walk) {
		for range 1000 {
			p := pair{anywhere(r, w.nets[0].Range), anywhere(r, w.nets[1].Range)}
			if len(w.cells) > 0 && r.IntN(2) == 0 {
				p[0] = anywhere(r, w.cells[r.IntN(len(w.cells))].box[0])
			}
			for k := range 2 + r.IntN(3) {
				from := value(&w.nets[k%2], p[k%2]).Add(shapes.RandomVec(r, 3).Scale(w.tolerance))
				p[1-k%2] = w.nets[1-k%2].Project(&w.q.Arena, from, p[1-k%2]).At
			}
			if w.gap(p) > level*w.tolerance {
				continue
			}
			if found++; !slices.ContainsFunc(w.cells, func(c cell) bool { return c.holds(p) }) {
				t.Fatalf("no cell holds %v, at %.3g tolerances", p, w.gap(p)/w.tolerance)
			}
		}
	})
	if found < 10000 {
		t.Errorf("only %d near pairs", found)
	}
}

func TestCellsAreAsCloseAsTheyClaim(t *testing.T) {
	scenes(t, func(r *rand.Rand, w *walk) {
		for _, c := range w.cells {
			if c.gap > 2*w.tolerance || w.gap(c.at) > 2*w.tolerance {
				t.Fatalf("a cell claims %.3g tolerances, and has a pair at %.3g", c.gap/w.tolerance, w.gap(c.at)/w.tolerance)
			}
			hasEnds, other := c.ends != [2]pair{}, w.part(&c.box, 1-c.side)
			for range 8 {
				p := between(c.ends[0], c.ends[1], r.Float64())
				if !hasEnds {
					p[c.side], p[1-c.side] = anywhere(r, c.box[c.side]), c.middle()[1-c.side]
				}
				foot := w.nets[1-c.side].Project(&w.q.Arena, value(&w.nets[c.side], p[c.side]), p[1-c.side])
				p[1-c.side] = foot.At
				if isOver := other.Inside(foot.Free) == foot.Free; (hasEnds || isOver) && w.gap(p) > 1.01*c.gap+1e-12 {
					t.Fatalf("a cell of the shape %d claims %g, and has a point at %g", c.shape, c.gap, w.gap(p))
				}
			}
		}
	})
}

func TestRadiiEncloseThoseOfThePoints(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 200 {
		n, centre := skewed(r, 2, 1).Spline().Spans[0], shapes.RandomVec(r, 3).Scale(3)
		seen := n.Moved(&nurbs.Arena{}, shapes.RandomVec(r, 3).Scale(0.1))
		seen.SetErrors(0.1, n.WeightErr)
		all := radii(&nurbs.Arena{}, &seen, centre)
		for range 50 {
			if radius := value(&n, anywhere(r, n.Range)).Sub(centre).Norm(); radius < all.Lo || radius > all.Hi {
				t.Fatalf("%v is outside %v", radius, all)
			}
		}
	}
}

// trough is the net of a difference whose height is a quartic across it, in tolerances, and the same all along.
func trough(heights ...float64) *nurbs.Net {
	n := pointNet(vec{})
	n.Degree[0], n.Points = len(heights)-1, nil
	for _, z := range heights {
		n.Points = append(n.Points, vec{Z: z}.Weighted(1), vec{Z: z}.Weighted(1))
	}
	n.SetErrors(0, 0)
	return n
}

func TestAValleyHasNoRidgeAndNoBranches(t *testing.T) {
	w, c := &walk{spans: spans{Finder: &Finder{q: hit.NewQuery(1), tolerance: 1}}}, &cone{normal: vec{Z: 1}}
	if _, exists := w.valleyOf(c, trough(40, -60, 80, -60, 40)); exists {
		t.Error("a ridge is taken for a valley")
	}
	shallow, deep := trough(40, -41, 40), trough(40, -45, 40)
	v, exists := w.valleyOf(c, shallow)
	if !exists || v.across != 0 || !w.staysAbove(shallow, v, 0) || w.staysAbove(deep, v, 0) {
		t.Errorf("%v, %v", v, exists)
	}
}
