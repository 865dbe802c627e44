package curves

import (
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Self returns the places where a curve meets itself, each once and with s < t.
//
// Every point is near its neighbours, so a pair does not count if the arc between its points advances: in
// some direction it gains 1/32 of the way it goes, and falls short of that by at most the tolerance in all.
// So corners wider than 4 degrees are no hits, nor are repeated control points or a seam.
func Self(q *hit.Query, a *nurbs.Spline) []hit.Hit { return self(q, a, false) }

// SelfStrictly is Self, but leaves out only arcs that are proved one-to-one. So its hits cover every root with s < t.
// Where the curve stands still there is a contact whose bounds touch the diagonal.
func SelfStrictly(q *hit.Query, a *nurbs.Spline) []hit.Hit { return self(q, a, true) }

func self(q *hit.Query, a *nurbs.Spline, isStrict bool) []hit.Hit {
	s := newSearch(q, a, a)
	s.isSelf, s.isStrict = true, isStrict
	rest := q.Pairs(a, a, s.far, func(i, j int) {
		if i < j {
			s.spanPair(i, j)
		} else if i == j {
			s.indices, s.spans = [2]int{i, i}, [2]nurbs.Net{a.Spans[i], a.Spans[i]}
			s.within(&piece{Net: a.Spans[i], box: a.Spans[i].Bounds()})
		}
	})
	hits := s.finish(rest)
	for k := range hits {
		h := &hits[k]
		if h.At[0] > h.At[1] {
			h.At[0], h.At[1], h.Bounds[0], h.Bounds[1] = h.At[1], h.At[0], h.Bounds[1], h.Bounds[0]
			for end := range h.Ends {
				h.Ends[end][0], h.Ends[end][1] = h.Ends[end][1], h.Ends[end][0]
			}
		}
	}
	return hits
}

// within accounts for the pairs that have both points in one piece.
func (s *search) within(p *piece) {
	if !s.q.Spend(2 * hit.Steps(&p.Net)) {
		s.giveUp(p, p)
		return
	}
	if s.advances([]nurbs.Net{p.Net}, 1) {
		return
	}
	if size := outward.Up(p.box.Size().Norm()); size <= s.tolerance || !canCut(p) {
		s.measure(p)
		r := p.Range[0]
		s.addCell(p, p, [2]nurbs.Vec{p.along, p.along}, &closeness{throughout: size, witness: [2]float64{r.Lo, r.Hi}})
		return
	}
	mark := s.q.Mark()
	var lower, upper piece
	s.cut(p, &lower, &upper)
	s.within(&lower)
	s.within(&upper)
	lower.side, upper.side = 0, 1
	s.pair(&lower, &upper)
	s.q.Release(mark)
}

// leastGain is the share of its way that an advancing arc gains.
const leastGain = 1.0 / 32

// advances tests a chain of arcs, with some tolerances to spare. The legs of a control polygon go further, and
// turn back more, than their curve does. The tiny legs of a sloppy joint mislead the heading, but not the chord.
func (s *search) advances(arcs []nurbs.Net, tolerances float64) bool {
	chord := arcs[len(arcs)-1].Corner(1, 0).Sub(arcs[0].Corner(0, 0))
	return s.advancesAlong(arcs, s.heading(arcs, chord), tolerances) || !s.isStrict && s.advancesAlong(arcs, chord.Unit(), tolerances)
}

func (s *search) advancesAlong(arcs []nurbs.Net, d nurbs.Vec, tolerances float64) bool {
	if d == (nurbs.Vec{}) { // legs or ends that cancel; without a direction, no leg would turn back
		d.X = 1
	}
	shortfall := 0.0
	for k := range arcs {
		n := &arcs[k]
		for i, p := range n.Points[1:] {
			leg := p.Vec().Sub(n.Points[i].Vec())
			if s.isStrict && !(d.Dot(leg) > 2*n.Slack(d)) {
				return false
			}
			shortfall += max(0, leastGain*leg.Norm()-d.Dot(leg))
		}
	}
	return s.isStrict || shortfall <= tolerances*s.tolerance
}

// heading returns the direction halfway between about the two legs that differ most.
func (s *search) heading(arcs []nurbs.Net, chord nurbs.Vec) nurbs.Vec {
	mostUnlike := func(d nurbs.Vec) nurbs.Vec {
		worst, least := d, math.Inf(1)
		for k := range arcs {
			n := &arcs[k]
			short := s.shortLeg(n)
			for i, p := range n.Points[1:] {
				leg := p.Vec().Sub(n.Points[i].Vec())
				if length := leg.Norm(); length > short && leg.Dot(d) < least*length {
					worst, least = leg.Scale(1/length), leg.Dot(d)/length
				}
			}
		}
		return worst
	}
	first := mostUnlike(chord)
	return first.Add(mostUnlike(first)).Unit()
}

// isShortArc reports whether the arc between two near points advances. If from > to, it runs through the seam.
func (s *search) isShortArc(from, to, tolerances float64) bool {
	c := s.curves[0]
	if from > to && (!c.IsClosed(0, s.tolerance) || s.isStrict && c.Seam[0] != 0) {
		return false
	}
	if !s.afford(1) {
		return false
	}
	r := stretch{from, to}
	// An advancing arc whose ends are near is short, so most are refused without a look at all their spans.
	if s.distance(0, from, s.moved(0, from, cutShare*s.width(0, r))) > s.distance(0, from, to)/leastGain+4*s.tolerance/leastGain {
		return false
	}
	mark := s.q.Mark()
	defer s.q.Release(mark)
	leastShare := 0.0
	if s.isStrict {
		leastShare = 0x1p-20 // so that no leg is lost in rounding
	}
	var memory [4]nurbs.Net
	arcs := s.arcs(memory[:0], 0, r, leastShare)
	// Control polygons may zigzag where the curve only halts. Those of smaller parts do not.
	for round := 0; s.afford(len(arcs)); round++ {
		if s.advances(arcs, tolerances) {
			return true
		}
		if s.isStrict || round == 3 {
			break
		}
		var halves []nurbs.Net
		for k := range arcs {
			if !arcs[k].CanHalve(0) {
				halves = append(halves, arcs[k])
				continue
			}
			lower, upper := arcs[k].Halve(&s.q.Arena, 0)
			halves = append(halves, lower, upper)
		}
		arcs = halves
	}
	return false
}

// ordered returns the ranges of a cell, the earlier first.
func (c *cell) ordered() (early, late outward.Interval) {
	if c.bounds[0].Lo > c.bounds[1].Lo {
		return c.bounds[1], c.bounds[0]
	}
	return c.bounds[0], c.bounds[1]
}

// isDiagonal reports whether no pair of a place counts. Otherwise it finds the turns of the place.
func (s *search) isDiagonal(p *place) bool {
	counts := func(c *cell) bool {
		early, late := c.ordered()
		return !s.isShortArc(early.Lo, late.Hi, 1) && (early.Hi >= late.Lo || !s.isShortArc(late.Lo, early.Hi, 1))
	}
	if !slices.ContainsFunc(p.cells, counts) {
		return true
	}
	if s.isStrict {
		return false
	}
	for _, c := range p.cells {
		if s.wasRefused {
			break
		}
		// The arc inside the cell was left out, so the cell borders on the diagonal.
		early, late := c.ordered()
		if (early.Hi >= late.Lo || s.isShortArc(early.Hi, late.Lo, 4)) && counts(c) {
			p.turns = append(p.turns, s.turn(0, early.Lo, late.Hi))
		}
	}
	return false
}

// mirrorAtSeam joins the two halves of a place where a closed curve passes through its own seam. One has
// the pairs (s, end) and the other (start, s), so the first is mirrored, and then touches the second across the seam.
func (s *search) mirrorAtSeam() {
	c := s.curves[0]
	domain := c.Axes[0].Domain()
	if !c.IsClosed(0, s.tolerance) {
		return
	}
	var starts []outward.Interval
	for k := range s.cells {
		if b := &s.cells[k].bounds; b[0].Lo == domain.Lo && b[1].Lo > domain.Lo && b[1].Hi < domain.Hi {
			starts = append(starts, b[1])
		}
	}
	if starts == nil {
		return
	}
	open := hit.NewSpace(-1, c, c)
	for _, members := range open.Clusters(s.q, len(s.cells), func(k int) *hit.Bounds { return &s.cells[k].bounds }) {
		isAtStart, continues := false, false
		for _, k := range members {
			b := &s.cells[k].bounds
			isAtStart = isAtStart || b[0].Lo == domain.Lo
			continues = continues || b[1].Hi == domain.Hi && slices.ContainsFunc(starts, func(r outward.Interval) bool { return !r.Intersection(b[0]).IsEmpty() })
		}
		if continues && !isAtStart {
			for _, k := range members {
				s.cells[k].mirror()
			}
		}
	}
}

func (c *cell) mirror() {
	slices.Reverse(c.bounds[:2])
	slices.Reverse(c.spans[:])
	slices.Reverse(c.along[:])
	slices.Reverse(c.witness[:])
}
