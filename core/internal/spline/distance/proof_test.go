package distance

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Newton's method nearly always finds the true minimum, which would hide a false proof.
// So these tests ask each proof for a level that is known to be too high.

func TestProverRefusesADip(t *testing.T) {
	r, q := rand.New(rand.NewPCG(1, 1)), hit.NewQuery(0)
	for trial := range 3000 {
		// A paraboloid that lies askew, in degrees 4 and 2 to 4, whose least value is the height.
		degree, centre := [2]int{4, 2 + r.IntN(3)}, place{r.Float64(), r.Float64()}
		skew, ratio, height := between(r, -0.99, 0.99), between(r, 0.2, 5), math.Sqrt(small(r))/10
		isPositive := trial%2 == 0
		if !isPositive {
			height = -height
		}
		f := form{degree: degree}
		moments := func(i, n int, c float64) (first, second float64) {
			mean := float64(i) / float64(n)
			return mean - c, mean*float64(i-1)/float64(n-1) - 2*c*mean + c*c
		}
		for i := range degree[0] + 1 {
			for j := range degree[1] + 1 {
				u, uu := moments(i, degree[0], centre[0])
				v, vv := moments(j, degree[1], centre[1])
				f.coefs = append(f.coefs, height+ratio*uu+2*skew*u*v+vv/ratio)
			}
		}
		anchor, cells := centre, 0 // the right anchor needs no halving
		if !isPositive {
			anchor, cells = []place{centre, {r.Float64(), r.Float64()}, {0, 1}, nowhere}[r.IntN(4)], r.IntN(100)
		}
		proof := prover{q: q, cells: cells}
		if got := proof.isPositive(f, anchor); got != isPositive {
			t.Fatalf("trial %d: height %v, positive %v", trial, height, got)
		}
	}
}

func TestSquareIsExceededOnlyByPositiveForms(t *testing.T) {
	for _, c := range []struct {
		mixed float64
		want  bool
	}{{-0.45, true}, {-0.51, false}} {
		// u^2 + v^2 + 4 mixed u v, with 1e-3 at the corner
		f := form{[2]int{2, 2}, []float64{0, 0, 1, 0, c.mixed, 1 + 2*c.mixed, 1, 1 + 2*c.mixed, 2 + 4*c.mixed}}
		for k := range f.coefs {
			f.coefs[k] += 1e-3
		}
		if got := f.exceedsSquare(false, false); got != c.want {
			t.Errorf("mixed term %v: got %v", c.mixed, got)
		}
	}
}

// started returns the search of a scene, whose level is a distance.
func started(c scene, level float64) *search {
	s := &search{q: hit.NewQuery(0), splines: [2]*nurbs.Spline{c.a, c.b}}
	if c.b == nil {
		s.start(c.point, nurbs.Box{Lo: c.point, Hi: c.point}, hit.Resolution(c.a))
	} else {
		s.start(c.b.Origin, c.b.Bounds(), hit.Resolution(c.a, c.b))
	}
	s.level = level
	return s
}

// tooHigh returns the nearest pair of a scene of single spans, and a level just above its exact distance.
func tooHigh(c scene) (p pair, level float64) {
	n := c.run(hit.NewQuery(0))
	copy(p.at[:], n.At[:])
	return p, c.exact(n.At[:]) * (1 + 0x1p-51)
}

// blurred moves the stored points of a spline, and owns up to it.
func blurred(r *rand.Rand, s *nurbs.Spline) *nurbs.Spline {
	s = shapes.Model{Data: s.Given}.Spline()
	for i := range s.Spans {
		n, by := &s.Spans[i], shapes.RandomVec(r, 3).Scale(1e-12)
		for k, p := range n.Points {
			n.Points[k] = p.Vec().Add(by).Weighted(p.W)
		}
		n.SetErrors(n.Err+1.1e-12, n.WeightErr)
	}
	return s
}

func oneSpan(r *rand.Rand) shapes.Model {
	if r.IntN(2) == 0 {
		return maybeRational(r, shapes.RandomGraph(r, 3, 1+r.IntN(3), 1, 0.3))
	}
	return maybeRational(r, shapes.RandomSurface(r, [2]int{1 + r.IntN(2), 2}, [2]int{1, 1}, 0.3))
}

func TestNoSpanClearsABallThatItEnters(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 600 {
		m := oneSpan(r)
		foot, _, _ := on(r, m)
		c := scene{a: m.Spline(), point: foot.Add(shapes.RandomVec(r, 3).Scale(math.Sqrt(small(r))))}
		p, level := tooHigh(c)
		if trial%2 == 0 {
			c.a = blurred(r, c.a)
		}
		s := started(c, level)
		if trial%4 == 1 {
			s.width = 1 // so that a small ball is tested as it is
		}
		cell := s.whole(&p)
		s.descend(&p, &cell)
		s.best = p
		s.best.distance = level // as if nothing better could be found
		s.q.Budget = 300
		s.visit(0, 0, c.point)
		if s.level >= level {
			t.Fatalf("trial %d: proved %v", trial, level)
		}
	}
}

func TestNoCellIsPartedAboveItsDistance(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	parted := 0
	for trial := range 600 {
		a, b := oneSpan(r), moved(turned(r, oneSpan(r)), vec{Z: 2})
		c := scene{a: a.Spline(), b: b.Spline()}
		if n := c.run(hit.NewQuery(0)); trial%3 == 0 && n.Lo > 0 { // nearly into contact
			at, other := c.split(n.At[:])
			offset := shapes.Offset(shapes.Exact(c.a, at[0], at[1]), shapes.Exact(c.b, other[0], other[1]))
			c.b = moved(b, offset.Scale(1-math.Pow(10, between(r, -9, -4)))).Spline()
		}
		p, level := tooHigh(c)
		if trial%2 == 0 {
			c.a, c.b = []*nurbs.Spline{c.a, blurred(r, c.a)}[trial/2%2], []*nurbs.Spline{blurred(r, c.b), c.b}[trial/2%2]
		}
		s := started(c, level)
		cell := task{pair: p, cell: s.whole(&p)}
		s.descend(&cell.pair, &cell.cell)
		pieces := [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}
		if s.areParted(&cell, &pieces) || s.gap(&pieces[0], &pieces[1], cell.pair.offset) >= level {
			t.Fatalf("trial %d: proved %v", trial, level)
		}
		if s.level -= 1e-10; s.areParted(&cell, &pieces) {
			parted++
		}
	}
	if parted < 200 {
		t.Errorf("only %d were parted at a true level", parted)
	}
}

func TestAnyDividerIsSound(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	proofs := 0
	for trial := range 100 {
		c := scene{a: scaled(oneSpan(r), 0.3).Spline(), b: moved(scaled(oneSpan(r), 0.3), vec{Z: 1}).Spline()}
		_, level := tooHigh(c)
		pieces := [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}
		for range 200 {
			d := divider{axes: frame(shapes.RandomVec(r, 3), shapes.RandomVec(r, 3))}
			for k := range d.axes {
				d.axes[k] = d.axes[k].Scale(1 + 0.2*float64(r.IntN(2)))
				d.stretches[k] = math.Exp(between(r, -1, 1)) - float64(r.IntN(8)/7*2)
			}
			s := started(c, level)
			d.anchors = [2]vec{shapes.RandomVec(r, 3).Scale(0.3), shapes.RandomVec(r, 3).Scale(0.3)}
			d.offset = d.anchors[0].Add(s.shift).Sub(d.anchors[1]).Scale(1 + 0.5*float64(r.IntN(2)))
			if s.divides(&d, &pieces, [2]place{nowhere, nowhere}, 10) {
				t.Fatalf("trial %d: %+v proved %v", trial, d, level)
			}
			if s.level /= 2; s.divides(&d, &pieces, [2]place{nowhere, nowhere}, 10) {
				proofs++
			}
		}
	}
	if proofs < 100 {
		t.Errorf("only %d proofs at half the level", proofs)
	}
}

// The search is given a pair that is not the nearest, so its dividers are fitted and handed on to the proof.
func TestNoMendedDividerHidesANearerPair(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 12))
	parted := 0
	for trial := range 100 {
		c := scene{a: oneSpan(r).Spline(), b: moved(turned(r, oneSpan(r)), vec{Z: 2}).Spline()}
		nearest, high := tooHigh(c)
		pieces := [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}
		for _, level := range []float64{high, 0.99 * high} {
			s := started(c, level)
			for range 10 {
				cell, by := task{pair: nearest, cell: s.whole(&nearest)}, math.Pow(10, between(r, -5, 0))
				for k, at := range nearest.at {
					cell.pair.at[k] = cell.cell[k].Clamp(at + between(r, -by, by))
				}
				if !s.areParted(&cell, &pieces) {
					continue
				}
				if parted++; level == high {
					t.Fatalf("trial %d: proved %v", trial, level)
				}
			}
		}
	}
	if parted < 300 {
		t.Errorf("only %d were parted at a true level", parted)
	}
}

// A fit may overflow, or end with a matrix that is singular.
func TestNoBrokenDividerProvesAnything(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 13))
	extremes := []float64{math.NaN(), math.Inf(1), 0, 1e-320, 1e-160, 0x1p-53, 1e16, 1e153, 1e160, math.MaxFloat64}
	for trial := range 100 {
		c := scene{a: scaled(oneSpan(r), 0.3).Spline(), b: moved(scaled(oneSpan(r), 0.3), vec{Z: 1}).Spline()}
		_, level := tooHigh(c)
		pieces, s := [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}, started(c, level)
		for range 500 {
			d := divider{axes: frame(s.shift, shapes.RandomVec(r, 3)), stretches: [3]float64{1, 1, 1}}
			numbers := []*float64{&d.stretches[0], &d.stretches[1], &d.stretches[2], &d.axes[r.IntN(3)].Z, &d.anchors[0].Z, &d.anchors[1].Z}
			for range 1 + r.IntN(3) {
				*numbers[r.IntN(len(numbers))] = math.Copysign(extremes[r.IntN(len(extremes))], r.Float64()-0.25)
			}
			if d.offset = d.anchors[0].Add(s.shift).Sub(d.anchors[1]); s.divides(&d, &pieces, [2]place{nowhere, nowhere}, 10) {
				t.Fatalf("trial %d: %+v proved %v", trial, d, level)
			}
		}
	}
}

func TestDividerIsExactOnConcentricSpheres(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 8))
	for trial := range 100 {
		p, anchor, stretch := shapes.RandomVec(r, 3).Unit(), shapes.RandomVec(r, 3).Unit(), between(r, 1.5, 3)
		for _, radius := range []float64{stretch, stretch - 2e-9} {
			q := p.Scale(radius)
			c := scene{a: segment(p, p).Spline(), b: segment(q, q).Spline()}
			d := divider{offset: anchor.Scale(1 - stretch), axes: standardBasis, stretches: [3]float64{stretch, stretch, stretch}}
			d.anchors = [2]vec{anchor.Sub(c.a.Origin), anchor.Scale(stretch).Sub(c.b.Origin)}
			pieces := [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}
			if got := started(c, stretch-1-1e-9).divides(&d, &pieces, [2]place{nowhere, nowhere}, 0); got != (radius == stretch) {
				t.Fatalf("trial %d: %v at the radius %v of %v", trial, got, radius, stretch)
			}
		}
	}
}

func TestRoundingOfADividerIsCounted(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 5))
	for trial := range 300 { // the squared distance is below the rounding of the quadric
		c := scene{a: segment(vec{X: -r.Float64()}, vec{X: r.Float64()}).Spline(), point: vec{Y: 1e-9}}
		s := started(c, 2e-9)
		p := pair{at: vector{0.5}}
		cell := task{pair: p, cell: s.whole(&p)}
		pieces := [2]nurbs.Net{c.a.Spans[0], s.piece(&cell, 1)}
		s.descend(&cell.pair, &cell.cell)
		anchor := vec{X: -c.a.Origin.X, Y: -2e-9}
		d := divider{anchors: [2]vec{anchor}, offset: anchor.Add(s.shift), axes: standardBasis, stretches: [3]float64{0.3, 0.3, 0.3}}
		if s.divides(&d, &pieces, [2]place{s.placeIn(&cell.pair, 0, &cell.cell)}, 10) {
			t.Fatalf("trial %d: proved twice the distance", trial)
		}
	}
}

func TestPlanesAndBoxesRoundDown(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 6))
	for trial := range 500 {
		p, q := shapes.RandomVec(r, 3), shapes.RandomVec(r, 3)
		c := scene{a: segment(p, p).Spline(), b: segment(q, q).Spline()}
		s := started(c, 0)
		for _, bound := range []float64{s.gap(&c.a.Spans[0], &c.b.Spans[0], p.Sub(q)), boxDistance(&nurbs.Box{Lo: p, Hi: p}, q)} {
			if exact := shapes.Distance(shapes.Rats(p), shapes.Rats(q)); bound >= exact || bound < exact-1e-13 {
				t.Fatalf("trial %d: %v bounds %v", trial, bound, exact)
			}
		}
	}
}

func TestHullsHoldTheirSpans(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 9))
	for trial := range 300 {
		m := []shapes.Model{anyModel(r), anyRound(r), arcs(1, 7), scaled(anyModel(r), 0)}[trial%4]
		s := hulledOf(m.Spline())
		for i, node := range s.Tree {
			d := shapes.RandomVec(r, 3)
			extent := s.extent(int32(i), d)
			for row := node.From[0]; row < node.To[0]; row++ {
				for column := node.From[1]; column < node.To[1]; column++ {
					for _, p := range s.Spans[s.Index(int(row), int(column))].Points {
						if x := d.Dot(p.Vec()); x < extent.Lo || x > extent.Hi {
							t.Fatalf("trial %d: node %d has %v, outside %v", trial, i, x, extent)
						}
					}
				}
			}
		}
	}
}

// Along its own axes a hull is tight, so there it has only its slack to cover the roundings.
func TestHullsHoldTheirChildrenAlongTheirAxes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 14))
	for trial := range 100 {
		s := hulledOf(turned(r, anyRound(r)).Spline())
		for i, node := range s.Tree {
			if node.IsLeaf() {
				continue
			}
			for _, axis := range s.hulls[i].axes {
				own, children := s.extent(int32(i), axis), s.extent(int32(i+1), axis).Hull(s.extent(node.Second, axis))
				if own.Hull(children) != own {
					t.Fatalf("trial %d: node %d has %v, its children %v", trial, i, own, children)
				}
			}
		}
	}
}

func TestACellThatCannotBeCutKeepsItsBound(t *testing.T) {
	c := scene{a: segment(vec{}, vec{}).Spline(), b: segment(vec{X: 1}, vec{X: 1}).Spline()}
	s, pieces := started(c, 2), [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}
	if s.splitCell(newQueue(task{}), &task{bound: 0.5, cell: s.whole(&pair{})}, &pieces); s.level > 0.5 {
		t.Errorf("proved %v", s.level)
	}
}

func TestProfilesCountEachDeviation(t *testing.T) {
	const dent = 1e-5
	// Each dents the first arc of a cone, and so brings its narrow rim nearer to a circle beyond it.
	for name, spoil := range map[string]func(m shapes.Model){
		"point":  func(m shapes.Model) { m.Points[3*2+2] -= dent },
		"weight": func(m shapes.Model) { m.Weights[2] *= 1 + dent },
		"circle": func(m shapes.Model) { m.Weights[2], m.Weights[3] = m.Weights[2]*(1+dent), m.Weights[3]*(1+dent) },
	} {
		dented := cone(0.9, 1)
		spoil(dented)
		c := scene{a: dented.Spline(), b: moved(shapes.Circle(3, 3), vec{Z: -3}).Spline()}
		exact := c.exact([]float64{0.5, 0, 0.5})
		if bound := started(c, 0).profileBound(); bound > exact || bound < exact-100*dent {
			t.Errorf("%s: the profiles give %v, the dent %v", name, bound, exact)
		}
	}
}

func TestQueueGoesDepthFirstOnceFull(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 7))
	q := newQueue(task{})
	for range maxTasks + 9 {
		q.push(&task{bound: r.Float64()})
	}
	var bounds []float64
	for next := new(task); q.pop(next); {
		bounds = append(bounds, next.bound)
	}
	if len(bounds) != maxTasks+10 || !slices.IsSorted(bounds[10:]) || len(q.tasks) > maxTasks {
		t.Errorf("%d tasks came back, from %d places", len(bounds), len(q.tasks))
	}
}

func TestBothPartsOfACellAreKept(t *testing.T) {
	c := scene{a: shapes.Bezier(3, vec{X: -1}, vec{Y: 1}, vec{X: 1}).Spline(), b: segment(vec{Z: 1}, vec{Z: 1}).Spline()}
	s, pieces, tasks := started(c, 5), [2]nurbs.Net{c.a.Spans[0], c.b.Spans[0]}, newQueue(task{})
	s.splitCell(tasks, &task{cell: s.whole(&pair{})}, &pieces)
	covered := 0.0
	for next := new(task); tasks.pop(next); {
		covered += next.cell[0].Width()
	}
	if covered != 1 {
		t.Errorf("the parts cover %v of the curve", covered)
	}
}
