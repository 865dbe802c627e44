package section

import (
	"slices"

	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// tip is an end of a branch.
type tip struct {
	stretch *stretch
	side    int
}

func (t tip) end() *end { return t.stretch.ends[t.side] }

// leastSine is that of the smallest angle at a junction.
const leastSine = 0x1p-10

// junction is a ball in which a branch passes a pole, or in which tracing has failed although the surfaces
// are not tangent, as where creases meet. All pairs within the tolerance in it count as the branch's,
// unless they are on another sheet of a surface.
type junction struct {
	stretch *stretch
	place   nurbs.Vec
	radius  float64
	at      point // of the branch, in the ball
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
	s.bridge(branches)
	s.passPoles(branches)
	space := hit.NewSpace(s.fine, s.surfaces[:]...)
	rows := s.rows(branches)
	hits := make([]hit.Hit, len(rows))
	for i := range rows {
		hits[i] = s.curve(&space, &rows[i])
	}
	if slices.ContainsFunc(branches, (*stretch).stopsShort) {
		// Touch gives a branch the places from which the distance falls into its tube. That would hide the tangency.
		hits = append(hits, s.contacts.Hits(nil)...)
	} else {
		hits = s.contacts.Hits(hits)
	}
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

// stopsShort reports whether a branch has an end beyond which there may be more roots.
func (st *stretch) stopsShort() bool { return st.ends[0].isShort() || st.ends[1].isShort() }

func (e *end) isShort() bool { return (e.stop == shallow || e.stop == stalled) && e.joint == 0 }

// blurAt returns how far the pairs within the tolerance reach around the place where a step ends at a junction.
// It stays small beside the surfaces, so that a junction takes in no other place.
func (p *pair) blurAt(s *step) float64 {
	return min(max(16*p.grain, 16*p.fine, 2*fray*p.gapIn(&s.box))/s.sine, max(min(p.surfaces[0].Reach, p.surfaces[1].Reach)/64, 8*p.fine))
}

// bridge makes a junction where two branches stop short, or one at a pole, and gives the two a joint.
// Where more do, they stay apart, and the place is a hit of its own.
func (s *search) bridge(branches []*stretch) {
	type gap struct {
		tip
		radius, blur float64 // the first is that of what is not traced
		isAtPole     bool
		partners     []int
	}
	var gaps []gap
	for _, st := range branches {
		for side, e := range st.ends {
			last := st.endLeg(side).step
			if !e.isShort() || last.sine < leastSine || s.q.Budget < 0 {
				continue
			}
			g := gap{tip: tip{st, side}, radius: 16 * s.grain, blur: s.blurAt(last)}
			for _, pole := range s.poles {
				g.radius += 2 * pole.width
			}
			if g.isAtPole = s.isNearPole(&e.sample, g.blur); e.stop == shallow || g.isAtPole && s.isFrayed(&e.sample) {
				if !g.isAtPole {
					continue
				}
				g.radius = 2 * g.blur
			}
			for i := range gaps {
				if other := &gaps[i]; e.place.Sub(other.end().place).Norm() <= max(g.radius, other.radius) {
					g.partners, other.partners = append(g.partners, i), append(other.partners, len(gaps))
				}
			}
			gaps = append(gaps, g)
			s.q.Spend(len(gaps) / 16)
		}
	}
	for i, g := range gaps {
		if len(g.partners) > 1 || len(g.partners) == 0 && !g.isAtPole {
			continue
		}
		s.junctions = append(s.junctions, junction{g.stretch, g.end().place, max(g.radius, g.blur), g.end().at})
		if len(g.partners) == 1 && g.partners[0] < i && len(gaps[g.partners[0]].partners) == 1 {
			s.joints++
			g.end().joint, gaps[g.partners[0]].end().joint = s.joints, s.joints
		}
	}
}

// passPoles makes a junction of each pole that just one branch is traced past, within the tolerance.
func (s *search) passPoles(branches []*stretch) {
	for _, pole := range s.poles {
		var passes []junction
		for _, st := range branches {
			if i := slices.IndexFunc(st.legs, func(l leg) bool {
				return l.step.sine >= leastSine && l.step.place.Sub(pole.place).Norm() <= s.blurAt(l.step)/2
			}); i >= 0 {
				passes = append(passes, junction{st, pole.place, s.blurAt(st.legs[i].step), st.legs[i].step.to})
			}
		}
		if len(passes) == 1 {
			s.junctions = append(s.junctions, passes[0])
		}
	}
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
