package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

var coordinates = [2]nurbs.Vec{{X: 1}, {Y: 1}}

// compare measures a piece A against the other, B, through a guess m of its feet. With D(p) = A(p) - B(m(p)),
// a near pair (p, q) has D(p) within the tolerance of the chord from B(m(p)) to B(q).
func (w *walk) compare(n *node, f *feet) move {
	arena, side := &w.q.Arena, f.side
	m, ok := w.guess(n, f)
	if !ok {
		return n.halveLongest()
	}
	ranges := n.box[1-side]
	for _, p := range m.Points {
		ranges[0], ranges[1] = ranges[0].Hull(outward.Exactly(p.X)), ranges[1].Hull(outward.Exactly(p.Y))
	}
	target, ok := w.nets[1-side].Extended(arena, ranges[0], ranges[1])
	if !ok {
		return n.halveLongest()
	}
	_, du, dv := w.nets[1-side].Tangents(arena, target.Middle(0), target.Middle(1))
	c, isRegular := coneOf(&target, [2]nurbs.Vec{du, dv}, w.tolerance/32)
	f.isRegular = isRegular && max(c.rise[0], c.rise[1]) < 1
	isCovered := f.inside == len(f.samples) && f.farthest <= 2*w.tolerance
	if !f.isRegular && !isCovered {
		return w.halveBent(n)
	}
	difference, ok := w.difference(&n.pieces[side], &target, &m, f)
	if !ok {
		return n.halveLongest()
	}
	gap := min(difference.Magnitude(), w.radial)
	if !f.isRegular {
		if gap <= 2*w.tolerance && w.liesWithin(n, side, &m) && w.addBand(n, f, gap) {
			return move{verdict: settled}
		}
		return w.halveBent(n)
	}
	share, isLeft := w.clip(n, f, &c, &target, &m, &difference)
	if !isLeft {
		return move{verdict: settled}
	}
	gap = min(gap, c.height(&difference))
	if gap <= 2*w.tolerance && f.inside > 0 && w.isInOnePart(n, side, &m) && w.addBand(n, f, gap) {
		return move{verdict: settled}
	}
	valley, isValley := w.valleyOf(&c, &difference)
	if isValley && f.inside > 0 && w.isInOnePart(n, side, &m) && w.addValley(n, side, &c, &difference, valley) {
		return move{verdict: settled}
	}
	if share < 0.6 {
		return move{verdict: clipped}
	}
	if n.longest(1-side) > 8*n.longest(side) {
		return n.halveLongest()
	}
	if isValley && !f.isBeyond && n.lengths[side][1-valley.across] > n.lengths[side][valley.across]/8 {
		return move{halved, side, 1 - valley.across} // clipping will follow its course
	}
	// Halve where the most changes. If nothing does, it is the turning that keeps the bounds wide.
	change := lengths(&difference)
	for axis := range change {
		change[axis] += f.variation[axis] + w.tolerance/4*n.lengths[side][axis]/n.longest(side)
	}
	return move{halved, side, larger(change)}
}

// halveBent halves where the pieces are longest and their tangents turn most, so that they get cones.
func (w *walk) halveBent(n *node) (best move) {
	most := -1.0
	for k := range 4 {
		side, axis := k/2, k%2
		var tangents [2][2]nurbs.Vec
		for end, share := range [2]float64{0.125, 0.875} {
			at := n.middle()[side]
			at[axis] = nurbs.Along(n.box[side][axis], share)
			_, tangents[end][0], tangents[end][1] = w.nets[side].Tangents(&w.q.Arena, at[0], at[1])
		}
		turn := 1.0 / 16
		for i := range 2 {
			turn += tangents[1][i].Unit().Sub(tangents[0][i].Unit()).Norm()
		}
		if score := turn * n.lengths[side][axis]; score > most {
			best, most = move{halved, side, axis}, score
		}
	}
	return best
}

// difference returns the net of D.
func (w *walk) difference(piece, target, m *nurbs.Net, f *feet) (nurbs.Net, bool) {
	arena := &w.q.Arena
	if f.isBeyond { // a curve has a lower degree
		edge, along := target.Edge(arena, f.axis, f.end), *m
		along.Points = arena.Points(len(m.Points))
		for k, p := range m.Points {
			along.Points[k] = nurbs.Point{X: p.Vec().Array()[1-f.axis], W: p.W}
		}
		target, m = &edge, &along
	}
	image, ok := target.Compose(arena, m)
	if !ok {
		return image, false
	}
	w.q.Spend(12 * hit.Steps(&image))
	return nurbs.Difference(arena, piece, &image)
}

// clip narrows both pieces to where near pairs can be, and returns the least share that is left of a side.
func (w *walk) clip(n *node, f *feet, c *cone, target, m, difference *nurbs.Net) (share float64, isLeft bool) {
	arena, reach := &w.q.Arena, level*w.tolerance
	own, other := n.box[f.side], n.box[1-f.side]
	faces := []face{c.roof(1), c.roof(-1), c.wall(f.axis, f.end)}
	if !f.isBeyond {
		faces = faces[:2]
	}
	for i := range faces {
		for axis, r := range c.clip(arena, &faces[i], difference, reach) {
			own[axis] = own[axis].Intersection(r)
		}
	}
	for k, radius := range c.radii(target, difference, reach) {
		if math.IsInf(radius, 1) {
			continue
		}
		around := outward.Interval{Lo: -radius, Hi: radius}
		for axis := range own {
			own[axis] = own[axis].Intersection(m.Clip(arena, axis, coordinates[k], other[k].Add(around)))
		}
		other[k] = other[k].Intersection(m.Extent(coordinates[k]).Add(around))
	}
	if own[0].IsEmpty() || own[1].IsEmpty() || other[0].IsEmpty() || other[1].IsEmpty() {
		return 0, false
	}
	return min(w.narrow(n, f.side, own), w.narrow(n, 1-f.side, other)), true
}

// margins returns about how far inside one edge of the other piece each control point of a map is, in tolerances.
func (w *walk) margins(n *node, side int, m *nurbs.Net, axis, end int) []float64 {
	margins, r := w.q.Floats(len(m.Points)), n.pieces[1-side].Range[axis]
	for k, p := range m.Points {
		t := p.Vec().Array()[axis]
		margins[k] = [2]float64{t - r.Lo, r.Hi - t}[end] * n.speed(1-side, axis) / w.tolerance
	}
	return margins
}

// liesWithin reports whether a map stays on the other piece, but for a rim.
func (w *walk) liesWithin(n *node, side int, m *nurbs.Net) bool {
	for k := range 4 {
		for _, margin := range w.margins(n, side, m, k/2, k%2) {
			if margin < -thin {
				return false
			}
		}
	}
	return true
}

// isInOnePart guesses whether the points that a map takes onto the other piece are connected. For each of that
// piece's edges, going inward along one axis must lead to a row that is wholly inside, or is ordered itself.
func (w *walk) isInOnePart(n *node, side int, m *nurbs.Net) bool {
	for k := range 4 {
		margins := w.margins(n, side, m, k/2, k%2)
		var falls, isCut [2][2]bool // towards, and at, each end of each axis
		isActive := false
		for at, margin := range margins {
			index, stride := [2]int{at / (m.Degree[1] + 1), at % (m.Degree[1] + 1)}, [2]int{m.Degree[1] + 1, 1}
			isOut := margin < -slit
			isActive = isActive || isOut
			for axis, i := range index {
				if i == 0 || i == m.Degree[axis] {
					isCut[axis][min(i, 1)] = isCut[axis][min(i, 1)] || isOut
				}
				if i > 0 {
					step := min(margin, thin) - min(margins[at-stride[axis]], thin)
					falls[axis][0], falls[axis][1] = falls[axis][0] || step > slit/2, falls[axis][1] || step < -slit/2
				}
			}
		}
		isSimple := !isActive
		for e := range 4 {
			axis, end := e/2, e%2
			isOrdered := !falls[1-axis][0] || !falls[1-axis][1]
			isSimple = isSimple || !falls[axis][end] && (!isCut[axis][end] || isOrdered)
		}
		if !isSimple {
			return false
		}
	}
	return true
}

// addBand makes a cell of a piece that is within a gap of the other wherever it lies over it.
func (w *walk) addBand(n *node, f *feet, gap float64) bool {
	side := f.side
	width := min(n.lengths[0][0], n.lengths[0][1], n.lengths[1][0], n.lengths[1][1])
	if min(n.lengths[side][0], n.lengths[side][1]) <= thin*w.tolerance && n.longest(side) > thin*w.tolerance && w.addStrip(n, side) {
		return true
	}
	climb, run := f.climb(), n.lengths[side]
	c := cell{box: n.box, shape: band, side: side, at: n.nearest.at, gap: gap}
	c.axis = larger([2]float64{run[0] / (climb[0] + w.tolerance/64), run[1] / (climb[1] + w.tolerance/64)})
	for i := 0; !(w.gap(c.at) <= 2*w.tolerance && n.holds(c.at)); i++ {
		if i == len(f.samples) {
			return false
		}
		s := &f.samples[(i+grid+1)%len(f.samples)]
		c.at[side], c.at[1-side] = s.at, n.pieces[1-side].Inside(s.foot)
	}
	// Around a tangent, the height climbs by a tolerance over about its root.
	slope := max(climb[0]/run[0], climb[1]/run[1])
	isLevel := slope*w.size <= 4*w.tolerance && width > min(4*thin*w.tolerance, w.size/8)
	if isLevel || slope*longest(&w.nets[side]) <= 8*w.tolerance && width > w.contactSize() {
		c.shape, w.hasArea = area, true
	}
	w.cells = append(w.cells, c)
	return true
}

func (b *box) holds(p pair) bool { return b.inside(p) == p }

// inside returns the nearest pair in the box.
func (b *box) inside(p pair) pair {
	for side, ranges := range b {
		for axis, r := range ranges {
			p[side][axis] = r.Clamp(p[side][axis])
		}
	}
	return p
}

// contactSize is well above the size of a tangent contact between surfaces whose curvatures differ by 1 / size.
func (f *Finder) contactSize() float64 { return min(16*math.Sqrt(f.tolerance*f.size), f.size/4) }
