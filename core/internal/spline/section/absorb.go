package section

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Touch sees one cell at a time. So it also reports places that are only the fringe of a branch, or a corner or pole
// through which a branch passes. Once all chains are known, those are told from places of their own.

// absorb reports whether branches answer for all pairs within the tolerance in the bounds of a hit.
func (s *search) absorb(h hit.Hit) bool {
	const maxCells = 1 << 12
	var portions [4][]portion
	count := 1
	for j := range portions {
		portions[j] = s.axes[j].portions(nil, h.Bounds[j])
		count *= len(portions[j])
	}
	s.patience = maxCells - count - 1
	for n := 0; n < count && s.patience > 0; n++ {
		t, rest := task{depth: 1}, n
		var spans [4]int
		for j, list := range portions {
			part, breaks := list[rest%len(list)], s.axes[j].Breaks
			rest /= len(list)
			// Some width, so that the piece has slopes.
			pad := 0x1p-24*(breaks[part.span+1]-breaks[part.span]) + s.axes[j].slip(0)
			spans[j], t.cell[j].Lo, t.cell[j].Hi = part.span, max(part.Lo-pad, breaks[part.span]), min(part.Hi+pad, breaks[part.span+1])
		}
		t.spans = [2]int{s.surfaces[0].Index(spans[0], spans[1]), s.surfaces[1].Index(spans[2], spans[3])}
		mark := s.q.Mark()
		pieces := s.pieces(&t)
		s.turnTo(t.spans)
		s.revisit(&pieces[0], &pieces[1], 0)
		s.q.Release(mark)
	}
	return s.patience > 0
}

func (s *search) revisit(x, y *piece, depth int) {
	if s.patience < 0 || areApart(x, y, s.tolerance) {
		return
	}
	if s.patience--; s.patience == 0 || !s.q.Spend(2*s.cost+len(s.junctions)/16) {
		s.patience = -1
		return
	}
	cell := cellOf(x, y)
	for _, j := range s.junctions {
		if isWithin(x.box, j.place, j.radius) || isWithin(y.box, j.place, j.radius) {
			near, ok := s.narrowed(x, y, cell)
			if !ok {
				return
			}
			if s.isOnSheet(&j, near.middle()) {
				j.stretch.further = append(j.stretch.further, near)
				return
			}
		}
	}
	found := s.settle(x, y, cell)
	if found == answered || areBesideEachOther(x, y, s.tolerance) {
		return
	}
	if found == grazing || !s.halve(x, y, found, depth, (*search).revisit) {
		s.patience = -1
	}
}

// isOnSheet guesses whether a point is on the same sheets as a junction: halfway there, both surfaces are still near it.
func (s *search) isOnSheet(j *junction, x point) bool {
	half, gap := s.evaluate(j.at.towards(s.shifted(x, s.turnsBetween(x, j.at)), 0.5))
	offset := half.place.Sub(j.place)
	return max(offset.Norm(), offset.Sub(gap).Norm()) <= 4*j.radius
}

// narrowed cuts each piece of a cell down to where it may be within the tolerance of the other. It fails if that is nowhere.
func (s *search) narrowed(x, y *piece, cell box) (box, bool) {
	pieces := [2]*piece{x, y}
	for j := range cell {
		own, other := pieces[j/2], pieces[1-j/2]
		across, room := own.sides[1-j%2].Cross(own.normal).Unit(), s.tolerance*(1+0x1p-40)
		allowed := other.net.Extent(across).Add(outward.Interval{Lo: -room, Hi: room})
		if cell[j] = own.net.Clip(&s.q.Arena, j%2, across, allowed); cell[j].IsEmpty() {
			return cell, false
		}
	}
	return cell, true
}

func isWithin(b nurbs.Box, centre nurbs.Vec, radius float64) bool {
	return nurbs.Box{Lo: b.Lo.Sub(centre), Hi: b.Hi.Sub(centre)}.Magnitude() <= radius
}

// mergeCrumbs makes one hit of the places around the end of a branch that fades into a tangency. The pairs within
// the tolerance are connected there, but the branch has answered for some of those between.
func (s *search) mergeCrumbs(space *hit.Space, places []hit.Hit, branches []*stretch) []hit.Hit {
	for _, st := range branches {
		for side, e := range st.ends {
			if !e.isShort() || !s.q.Spend(len(places)) {
				continue
			}
			// The angle falls to 0 within some steps. That gives the curvature, and so the size of the tangency.
			last := st.endLeg(side).step
			size := 8 * (last.length + math.Sqrt(last.length*s.fine/last.sine))
			var radii point
			for j, length := range e.columns.lengths() {
				radii[j] = min(size/length, s.axes[j].width/8)
			}
			near := s.bounds(around(e.at, e.at, radii))
			var group []int
			for i := range places {
				if h := &places[i]; (h.Kind == hit.Contact || h.Kind == hit.Undecided) && s.doMeet(&near, &h.Bounds) {
					s.witness(h, radii)
					group = append(group, i)
				}
			}
			// Where the tangency is a stretch, or an area, the contacts are its rim.
			if i := slices.IndexFunc(places, func(h hit.Hit) bool { return h.Kind == hit.Overlap && s.doMeet(&near, &h.Bounds) }); i >= 0 {
				group = append(slices.DeleteFunc(group, func(i int) bool { return places[i].Kind != hit.Contact }), i)
				slices.Sort(group)
			}
			if len(group) > 1 {
				places = mergePlaces(space, places, group)
			}
		}
	}
	return places
}

// witness makes a contact of an undecided place that is no larger than the tangency at the end of a branch.
func (s *search) witness(h *hit.Hit, radii point) {
	for j, radius := range radii {
		if h.Kind != hit.Undecided || h.Bounds[j].Width() > 4*radius {
			return
		}
	}
	if r := s.residual(point(h.At[:4])); r.length() <= 2*s.tolerance {
		h.Kind, h.Gap = hit.Contact, r.length()
	}
}

// mergePlaces replaces some hits by one. That is an undecided one or an overlap if there is any, or else the closest contact.
func mergePlaces(space *hit.Space, places []hit.Hit, group []int) []hit.Hit {
	merged := places[group[0]]
	for _, i := range group[1:] {
		if h := &places[i]; h.Kind > merged.Kind || h.Kind == merged.Kind && h.Gap < merged.Gap {
			merged = *h
		}
	}
	merged.Bounds = space.Hull(group, func(i int) *hit.Bounds { return &places[i].Bounds })
	places[group[0]] = merged
	for _, i := range slices.Backward(group[1:]) {
		places = slices.Delete(places, i, i+1)
	}
	return places
}

// doMeet reports whether two bounds, which may wrap, have about a point in common.
func (p *pair) doMeet(a, b *hit.Bounds) bool {
	for j := range p.axes {
		apart := math.Abs(a[j].Lo+a[j].Hi-b[j].Lo-b[j].Hi) / 2
		if width := p.axes[j].width; p.axes[j].isClosed {
			apart = math.Abs(math.Remainder(apart, width))
		}
		if apart > (a[j].Width()+b[j].Width())/2 {
			return false
		}
	}
	return true
}
