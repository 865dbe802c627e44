package touch

import (
	"slices"

	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Hits appends the places that were found to the branches of the same surfaces.
func (f *Finder) Hits(branches []hit.Hit) []hit.Hit {
	if len(f.cells) == 0 && len(f.undecided) == 0 {
		return branches
	}
	space := hit.NewSpace(f.tolerance, f.splines[:]...)
	tubes := make([][]hit.Bounds, len(branches))
	for i, b := range branches {
		if b.Path != nil {
			tubes[i] = b.Path.Tube()
		}
	}
	var hits []hit.Hit
	for _, cells := range f.places(&space) {
		if f.joinBranches(&space, cells, branches, tubes) {
			continue
		}
		h := f.describe(&space, cells)
		if h.Kind != hit.Undecided && (h.Gap <= 2*f.q.Tolerance || f.q.Tolerance == 0 && f.exactly(cells, &h)) {
			hits = append(hits, h)
		} else {
			f.undecided = append(f.undecided, hit.Hit{Kind: hit.Undecided, At: h.At, Bounds: h.Bounds})
		}
	}
	return append(branches, f.withUndecided(&space, hits)...)
}

// withUndecided adds one hit for each cluster of undecided boxes. A contact that touches it is only a crumb of the same place.
func (f *Finder) withUndecided(space *hit.Space, hits []hit.Hit) []hit.Hit {
	if len(f.undecided) == 0 {
		return hits
	}
	all := append(hits, f.undecided...)
	isCrumb := make([]bool, len(all))
	space.Touching(f.q, len(all), func(i int) *hit.Bounds { return &all[i].Bounds }, func(i, j int) {
		if i, j = min(i, j), max(i, j); all[i].Kind == hit.Contact && all[j].Kind == hit.Undecided {
			isCrumb[i] = true
		}
	})
	var proved, rest []hit.Hit
	for i, h := range all {
		if isCrumb[i] || h.Kind == hit.Undecided {
			rest = append(rest, h)
		} else {
			proved = append(proved, h)
		}
	}
	return append(proved, space.MergeUndecided(f.q, rest)...)
}

// boundsOf lists the cells' boxes in the way that hit.Space asks for them.
func boundsOf(cells []cell) func(int) *hit.Bounds {
	bounds := make([]hit.Bounds, len(cells))
	for i := range cells {
		bounds[i] = cells[i].bounds()
	}
	return func(i int) *hit.Bounds { return &bounds[i] }
}

func hull(space *hit.Space, count int, bounds func(int) *hit.Bounds) hit.Bounds {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return space.Hull(all, bounds)
}

// places groups the cells that touch. At the rim of a place, clipping may have cut off a few
// cells whose pairs are beyond the tolerance. They join the place to which their distance falls.
func (f *Finder) places(space *hit.Space) (places [][]cell) {
	for _, indices := range space.Clusters(f.q, len(f.cells), boundsOf(f.cells)) {
		cells := make([]cell, len(indices))
		for k, i := range indices {
			cells[k] = f.cells[i]
		}
		places = append(places, cells)
	}
	for i := 0; i < len(places) && len(places) > 1; i++ {
		c := closest(places[i])
		if c.distance <= f.tolerance {
			continue
		}
		low := f.slide(c, c.at).at
		for j, cells := range places {
			if j != i && slices.ContainsFunc(cells, func(other cell) bool { return other.holds(low) }) {
				places[i], places[j] = nil, append(cells, places[i]...)
				break
			}
		}
	}
	return slices.DeleteFunc(places, func(cells []cell) bool { return cells == nil })
}

func closest(cells []cell) *cell {
	best := &cells[0]
	for i := range cells {
		if cells[i].distance < best.distance {
			best = &cells[i]
		}
	}
	return best
}

// slide descends from a pair of a cell, also over a few knots and seams. The probe's distance is proved.
func (f *Finder) slide(c *cell, from pair) (best probe) {
	defer f.q.Release(f.q.Mark())
	inner := c.middle()
	for hops := range 4 {
		s := f.spansAt(inner)
		whole := s.whole()
		p := s.descend(&whole, whole.inside(from), f.loose(), f.tolerance/(1<<24), 48)
		if p.distance = s.gap(p.at); hops > 0 && p.distance >= best.distance {
			break
		}
		best = p
		from, inner = f.hop(&whole, p.at)
		if whole.holds(inner) || p.distance <= f.tolerance/1024 {
			break
		}
	}
	return best
}

// hop takes a pair that lies on knots or seams of two spans over to the other side. It also returns a pair inside the spans there.
func (f *Finder) hop(whole *box, from pair) (_, inner pair) {
	inner = whole.middle()
	for k := range 4 {
		side, axis := k/2, k%2
		if r, t := whole[side][axis], from[side][axis]; t == r.Lo || t == r.Hi {
			inner[side][axis] = t + (t-inner[side][axis])*0x1p-16
		}
	}
	for side := range inner {
		beyond := inner[side]
		inner[side], _ = f.wrap(side, beyond)
		for axis, t := range inner[side] {
			if t != beyond[axis] {
				from[side][axis] = t
			}
		}
	}
	return from, inner
}

// describe tells what kind of place some cells are.
func (f *Finder) describe(space *hit.Space, cells []cell) hit.Hit {
	best := closest(cells)
	h := hit.Hit{Kind: hit.Overlap, At: best.at.parameters(), Bounds: hull(space, len(cells), boundsOf(cells))}
	var length, crossed float64
	for i := range cells {
		if h.Gap, length = max(h.Gap, cells[i].gap), length+cells[i].length; cells[i].isCrossed {
			crossed += cells[i].length
		}
	}
	if i := slices.IndexFunc(cells, func(c cell) bool { return c.shape == area }); i >= 0 {
		h.At = cells[i].at.parameters()
		return h
	}
	if 2*crossed > length { // a branch that could not be traced
		return hit.Hit{Kind: hit.Undecided, At: h.At, Bounds: h.Bounds}
	}
	route := f.routeThrough(space, cells)
	if f.isContact(&route, best.distance) {
		h.Kind, h.Gap = hit.Contact, best.distance
		if p := f.slide(best, best.at); p.distance < h.Gap && space.Contains(&h.Bounds, new(p.at.parameters())) {
			h.At, h.Gap = p.at.parameters(), p.distance
		}
		return h
	}
	path := f.pathOf(cells, &route)
	h.Path, h.IsClosed, h.HasEnds = path, route.isClosed, !route.isClosed
	if h.HasEnds {
		h.Ends = [2]hit.Parameters{path.points[0].parameters(), path.points[len(path.points)-1].parameters()}
		if slices.Compare(h.Ends[0][:], h.Ends[1][:]) > 0 {
			h.Ends[0], h.Ends[1] = h.Ends[1], h.Ends[0]
			slices.Reverse(path.points)
		}
	}
	return h
}

// isContact tells a point from a stretch. A stretch ends where a surface does, or parts at a knot. Around a
// point the distance grows little by little from its least, so that it falls again from both ends towards the middle.
func (f *Finder) isContact(r *route, least float64) bool {
	if r.length <= 4*thin*f.tolerance {
		return true
	}
	if !slices.ContainsFunc(r.stops, func(s stop) bool { return s.distance > min(f.tolerance, least+f.tolerance/4) || s.cell.shape == band }) {
		return false
	}
	if r.length < f.contactSize() {
		return true
	}
	if max(r.extremes[0].distance, r.extremes[1].distance) <= f.tolerance {
		return false
	}
	var before, after [2]nurbs.Vec
	isGradual, middle := !r.isClosed, f.distanceAlong(r, 0.5)
	for end, s := range r.extremes {
		before[end], after[end] = s.point, f.slide(s.cell, s.at).points[0]
		isGradual = isGradual && s.distance > max(f.tolerance, middle+f.tolerance/4) &&
			f.distanceAlong(r, [2]float64{0.125, 0.875}[end])-middle > (s.distance-middle)/8
	}
	return isGradual || after[0].Sub(after[1]).Norm() < 0.75*before[0].Sub(before[1]).Norm()
}

// joinBranches gives a place to the branches if it is only their flank or end: from each of its cells, the distance falls into a tube.
func (f *Finder) joinBranches(space *hit.Space, cells []cell, branches []hit.Hit, tubes [][]hit.Bounds) bool {
	if len(branches) == 0 || f.tolerance > f.q.Tolerance { // at a finer tolerance the place may hold more
		return false
	}
	owners := make([]int, len(cells))
	for i := range cells {
		low := f.slide(&cells[i], cells[i].at).at
		at, room := low.parameters(), f.room(low)
		owners[i] = slices.IndexFunc(tubes, func(tube []hit.Bounds) bool {
			f.q.Spend(len(tube) / 16)
			return slices.ContainsFunc(tube, func(b hit.Bounds) bool {
				for k, r := range room { // the tube of a straight branch is thinner than a descent is exact
					b[k].Lo, b[k].Hi = b[k].Lo-r, b[k].Hi+r
				}
				return space.Contains(&b, &at)
			})
		})
		if owners[i] < 0 || cells[i].shape == area {
			return false
		}
	}
	for i, owner := range owners {
		both := [2]hit.Bounds{branches[owner].Bounds, cells[i].bounds()}
		branches[owner].Bounds = hull(space, len(both), func(k int) *hit.Bounds { return &both[k] })
	}
	return true
}

// room returns about the change of each parameter that moves a pair by the tolerance.
func (f *Finder) room(at pair) (room [4]float64) {
	defer f.q.Release(f.q.Mark())
	s := f.spansAt(at)
	for k := range room {
		room[k] = f.tolerance * s.pace[k/2][k%2]
	}
	return room
}
