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
	var hits []hit.Hit
	for _, cells := range f.places(&space) {
		h := f.describe(&space, cells)
		switch {
		case f.endsBranch(&space, cells, &h, branches):
		case h.Kind != hit.Undecided && (h.Gap <= 2*f.q.Tolerance || f.q.Tolerance == 0 && f.exactly(cells, &h)):
			hits = append(hits, h)
		default:
			f.undecided = append(f.undecided, h)
		}
	}
	return slices.Concat(branches, hits, space.MergeUndecided(f.q, f.undecided))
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

// slide descends from a pair within the spans of a cell. The probe's distance is proved.
func (f *Finder) slide(c *cell, from pair) probe {
	defer f.q.Release(f.q.Mark())
	s := f.spansAt(c.middle())
	whole := s.whole()
	p := s.descend(&whole, from, f.loose(), 0, 48)
	p.distance = s.gap(p.at)
	return p
}

// describe tells what kind of place some cells are.
func (f *Finder) describe(space *hit.Space, cells []cell) hit.Hit {
	best := closest(cells)
	h := hit.Hit{Kind: hit.Overlap, At: best.at.parameters(), Bounds: hull(space, len(cells), boundsOf(cells))}
	crossed := 0
	for i := range cells {
		if h.Gap = max(h.Gap, cells[i].gap); cells[i].isCrossed {
			crossed++
		}
	}
	if i := slices.IndexFunc(cells, func(c cell) bool { return c.shape == area }); i >= 0 {
		h.At = cells[i].at.parameters()
		return h
	}
	route := f.routeThrough(space, cells)
	if f.isContact(&route) {
		h.Kind, h.Gap = hit.Contact, best.distance
		if p := f.slide(best, best.at); p.distance < h.Gap && space.Contains(&h.Bounds, new(p.at.parameters())) {
			h.At, h.Gap = p.at.parameters(), p.distance
		}
		return h
	}
	if 2*crossed > len(cells) { // a branch that could not be traced
		return hit.Hit{Kind: hit.Undecided, At: h.At, Bounds: h.Bounds}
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

// isContact tells a point from a stretch. A stretch ends where a surface does, or parts at a knot.
// Around a point the distance grows little by little, so that it falls again from both ends towards the middle.
func (f *Finder) isContact(r *route) bool {
	if r.length <= 4*thin*f.tolerance {
		return true
	}
	fades := slices.ContainsFunc(r.stops, func(s stop) bool { return s.distance > f.tolerance || s.cell.shape == band })
	if fades && r.length < f.contactSize() {
		return true
	}
	var before, after [2]nurbs.Vec
	for end, s := range r.extremes {
		before[end], after[end] = s.point, f.slide(s.cell, s.at).points[0]
	}
	return fades && after[0].Sub(after[1]).Norm() < 0.75*before[0].Sub(before[1]).Norm()
}

// endsBranch gives a contact to the branch that ends in it, unless the surfaces are tangent there.
func (f *Finder) endsBranch(space *hit.Space, cells []cell, h *hit.Hit, branches []hit.Hit) bool {
	if h.Kind != hit.Contact {
		return false
	}
	if best := closest(cells); slices.ContainsFunc(cells, func(c cell) bool { return c.shape == band }) {
		if p := f.slide(best, best.at); p.normal(0).Cross(p.normal(1)).Norm()*f.size < f.contactSize() {
			return false
		}
	}
	for i := range branches {
		if b := &branches[i]; b.HasEnds && (space.Contains(&h.Bounds, &b.Ends[0]) || space.Contains(&h.Bounds, &b.Ends[1])) {
			both := [2]hit.Bounds{b.Bounds, h.Bounds}
			b.Bounds = hull(space, len(both), func(k int) *hit.Bounds { return &both[k] })
			return true
		}
	}
	return false
}
