package section

import (
	"slices"

	"lur/core/internal/spline/hit"
)

// tip is an end of a branch.
type tip struct {
	stretch *stretch
	side    int
}

func (t tip) end() *end { return t.stretch.ends[t.side] }

// junction is a place where tracing has failed although the surfaces are not tangent: a pole, or where creases meet.
type junction struct {
	tip
	radius float64 // of the ball that holds what is not traced
	blur   float64 // and of that which holds the pairs within the tolerance around it
}

// hits joins the branches into curves, and adds what touch has found.
func (s *search) hits() []hit.Hit {
	var branches []*stretch
	for _, c := range s.chains {
		for _, st := range c.stretches {
			if st.isBranch {
				branches = append(branches, st)
			}
		}
	}
	s.junctions = s.bridge(branches)
	space := hit.NewSpace(s.fine, s.surfaces[:]...)
	rows := s.rows(branches)
	hits := make([]hit.Hit, len(rows))
	for i := range rows {
		hits[i] = s.curve(&space, &rows[i])
	}
	hits = s.contacts.Hits(hits)
	if curves, places := hits[:len(rows):len(rows)], hits[len(rows):]; len(curves) > 0 && len(places) > 0 {
		places = s.mergeCrumbs(&space, slices.DeleteFunc(places, s.absorb), branches)
		for i := range curves {
			curves[i].Bounds = s.hull(&space, &rows[i], curves[i].Bounds)
		}
		hits = append(curves, places...)
	}
	if len(s.undecided) > 0 {
		hits = append(hits, space.MergeUndecided(s.q, s.undecided)...)
	}
	return hits
}

// bridge gives a joint to two branches that end at a junction, unless a third does. It returns the junctions of one or two.
func (s *search) bridge(branches []*stretch) (simple []junction) {
	var all []junction
	for _, st := range branches {
		for side := range st.ends {
			e, sine := st.ends[side], st.legs[side*(len(st.legs)-1)].step.sine
			j := junction{tip{st, side}, 16 * s.grain, 16 * max(s.grain, s.fine) / max(sine, 0x1p-10)}
			if e.stop == shallow && s.isNearPole(&e.sample, j.blur) {
				j.radius = j.blur
				all = append(all, j)
			} else if e.stop == stalled && s.q.Budget >= 0 {
				for _, pole := range s.poles {
					j.radius += 2 * pole.width
				}
				all = append(all, j)
			}
		}
	}
	for i, j := range all {
		s.q.Spend(len(all) / 16)
		var partners []int
		for n, other := range all {
			if n != i && j.end().place.Sub(other.end().place).Norm() <= max(j.radius, other.radius) {
				partners = append(partners, n)
			}
		}
		if len(partners) > 1 {
			continue
		}
		simple = append(simple, j)
		if len(partners) == 1 && partners[0] < i && slices.Contains(simple, all[partners[0]]) {
			s.joints++
			j.end().joint, all[partners[0]].end().joint = s.joints, s.joints
		}
	}
	return simple
}

// row is branches that follow each other, each given by the end at which it is entered.
type row struct {
	entries  []tip
	isClosed bool
}

// rows joins branches at their joints, and trims the ends that are left.
func (s *search) rows(branches []*stretch) (rows []row) {
	if len(branches) == 0 {
		return nil
	}
	tips := make([][]tip, s.joints+1)
	for _, st := range branches {
		for side, e := range st.ends {
			if e.joint != 0 {
				tips[e.joint] = append(tips[e.joint], tip{st, side})
			}
		}
	}
	across := func(t tip) (tip, bool) {
		if both := tips[t.end().joint]; len(both) == 2 {
			return both[1-slices.Index(both, t)], true
		}
		return tip{}, false
	}
	for _, st := range branches {
		for side := range st.ends {
			if _, goesOn := across(tip{st, side}); !goesOn {
				s.trim(st, side)
			}
		}
		st.tidy()
	}
	for _, st := range branches {
		if st.isJoined {
			continue
		}
		first := tip{st, 0}
		for before, ok := across(first); ok && before.stretch != st; before, ok = across(first) {
			first = tip{before.stretch, 1 - before.side}
		}
		var entries []tip
		next, ok := first, true
		for ; ok && (entries == nil || next != first); next, ok = across(tip{next.stretch, 1 - next.side}) {
			entries, next.stretch.isJoined = append(entries, next), true
		}
		rows = append(rows, row{entries, ok})
	}
	return rows
}

// curve returns the hit of a row.
func (s *search) curve(space *hit.Space, r *row) hit.Hit {
	p := &path{pair: s.pair, isClosed: r.isClosed}
	for _, entry := range r.entries {
		legs := entry.stretch.legs
		if entry.side == 1 {
			legs = slices.Clone(legs)
			slices.Reverse(legs)
			for n := range legs {
				legs[n].reverse()
			}
		}
		p.runs = append(p.runs, legs)
	}
	h := hit.Hit{Kind: hit.Curve, IsClosed: r.isClosed, HasEnds: !r.isClosed, Path: p}
	h.At, h.Bounds = s.inDomain(r.entries[0].stretch.inner), s.hull(space, r)
	if h.HasEnds {
		h.Ends = p.ends(&s.probe)
	}
	return h
}

// hull returns bounds that hold all that a row answers for, and some more bounds.
func (s *search) hull(space *hit.Space, r *row, bounds ...hit.Bounds) hit.Bounds {
	for _, entry := range r.entries {
		bounds = append(bounds, s.bounds(entry.stretch.near))
		for _, cell := range entry.stretch.further {
			bounds = append(bounds, s.bounds(cell))
		}
	}
	if len(bounds) == 1 {
		return bounds[0]
	}
	all := make([]int, len(bounds))
	for i := range all {
		all[i] = i
	}
	return space.Hull(all, func(i int) *hit.Bounds { return &bounds[i] })
}
