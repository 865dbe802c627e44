package touch

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// A joint is an edge that two surfaces have in common exactly, with the same control points, weights and knots.
// The knots may differ by an affine map, so span i of one is span i of the other, counted from either end.
type joint struct {
	rims       [2]rim
	isReversed bool
}

// isSharedEdge proves that an overlap is a joint. Cells in which it cannot prove that the surfaces meet nowhere else are undecided too.
func (f *Finder) isSharedEdge(cells []cell, h *hit.Hit) bool {
	p := h.Path.(*path)
	for _, rims := range f.rimsIn(&h.Bounds) {
		j := joint{rims: rims}
		if !j.isWithin(&h.Bounds) || !j.holds(p.points, f) {
			continue
		}
		if j.isReversed = !j.exists(); j.isReversed && !j.exists() {
			continue
		}
		mirror := f.mirrorOf(rims)
		var rest []hit.Hit
		for i := range cells {
			if !f.isMirrored(mirror, &cells[i].box) && !f.meetsOnlyOn(&j, cells[i].box, 0) {
				rest = append(rest, hit.UndecidedIn(cells[i].bounds()))
			}
		}
		if len(rest) == len(cells) {
			return false
		}
		f.undecided, p.points = append(f.undecided, rest...), j.breaks()
		if h.At = between(p.points[0], p.points[1], 0.5).parameters(); h.HasEnds {
			h.Ends = [2]hit.Parameters{p.points[0].parameters(), p.points[len(p.points)-1].parameters()}
		}
		return true
	}
	return false
}

func (j *joint) isWithin(b *hit.Bounds) bool {
	return b[1-j.rims[0].axis].Width() >= j.along(0).Domain().Width() && b[3-j.rims[1].axis].Width() >= j.along(1).Domain().Width()
}

// holds reports whether a path keeps to the joint, and so does not go on along another edge.
func (j *joint) holds(points []pair, f *Finder) bool {
	return !slices.ContainsFunc(points, func(p pair) bool {
		r, on := j.rims[0], p[0]
		on[r.axis] = r.value()
		point, _ := f.tangentsAt(0, p[0])
		beside, _ := f.tangentsAt(0, on)
		return point.Sub(beside).Norm() > thin*thin*f.tolerance
	})
}

func (j *joint) along(side int) *nurbs.Axis { return &j.rims[side].Axes[1-j.rims[side].axis] }

// twin returns the second surface's index for one of so many of the first.
func (j *joint) twin(i, count int) int {
	if j.isReversed {
		return count - 1 - i
	}
	return i
}

func (j *joint) exists() bool {
	a, hasFirst := j.rims[0].curve()
	b, hasSecond := j.rims[1].curve()
	knots, others := a.Knots[0], b.Knots[0]
	if !hasFirst || !hasSecond || a.Periodic[0] != b.Periodic[0] || a.Periodic[0] && j.isReversed ||
		a.Degrees[0] != b.Degrees[0] || len(a.Weights) != len(b.Weights) || len(knots) != len(others) {
		return false
	}
	for i, weight := range a.Weights {
		if k := j.twin(i, len(a.Weights)); weight != b.Weights[k] || !slices.Equal(a.Points[3*i:][:3], b.Points[3*k:][:3]) {
			return false
		}
	}
	for i := range knots {
		share := shareOf(others, j.twin(i, len(others)))
		if j.isReversed {
			share.Sub(big.NewRat(1, 1), share)
		}
		if share.Cmp(shareOf(knots, i)) != 0 {
			return false
		}
	}
	return true
}

// shareOf returns how far a knot is on the way from the first to the last.
func shareOf(knots []float64, i int) *big.Rat {
	from := func(i int) *big.Rat {
		x := new(big.Rat).SetFloat64(knots[i])
		return x.Sub(x, new(big.Rat).SetFloat64(knots[0]))
	}
	return new(big.Rat).Quo(from(i), from(len(knots)-1))
}

// breaks returns the pairs at the knots.
func (j *joint) breaks() (points []pair) {
	for i, t := range j.along(0).Breaks {
		var p pair
		for side, r := range j.rims {
			p[side][r.axis], p[side][1-r.axis] = r.value(), t
			t = j.along(1).Breaks[j.twin(i, len(j.along(1).Breaks))]
		}
		points = append(points, p)
	}
	return points
}

// meetsOnlyOn proves that all the common points of a box are on the joint.
func (f *Finder) meetsOnlyOn(j *joint, b box, depth int) bool {
	mark := f.q.Mark()
	s := f.spansOf(b)
	pieces := [2]nurbs.Net{s.part(&b, 0), s.part(&b, 1)}
	var long [2]float64
	for side, r := range j.rims {
		long[side] = pieces[side].Length(1 - r.axis)
	}
	isDone := pieces[0].Bounds().IsBeyond(pieces[1].Bounds(), 0) || s.isWedge(j, &b)
	f.q.Release(mark)
	if isDone || depth == 16 || !f.q.Spend(64) {
		return isDone
	}
	side := larger(long)
	r := &b[side][1-j.rims[side].axis]
	middle, high := nurbs.Along(*r, 0.5), r.Hi
	if r.Hi = middle; !f.meetsOnlyOn(j, b, depth+1) {
		return false
	}
	r.Lo, r.Hi = middle, high
	return f.meetsOnlyOn(j, b, depth+1)
}

// isWedge proves that two pieces leave the joint E in different directions. A common point is E(u) + X = E(s) + Y,
// where X and Y are sums of legs that lead inward. So W = X - Y is a chord of E, and has |d.W| <= slope |e.W|, for
// e along E and d across. But each of the legs has d.W > slope |e.W|, and so would any sum of them that is not empty.
func (s *spans) isWedge(j *joint, b *box) bool {
	chords, ok := s.chords(j, b)
	if !ok {
		return false
	}
	var legs []spoke
	for side, r := range j.rims {
		ranges, span := b[side], s.nets[side].Range[r.axis]
		if !r.isEndOf(span) {
			return false
		}
		// A wider piece has longer legs, which stand out from their errors.
		ranges[r.axis] = ranges[r.axis].Hull(besideEnd(span, r.end, 0x1p-16))
		piece := s.nets[side].Part(&s.q.Arena, ranges[0], ranges[1])
		sign, err := float64((1-2*side)*(1-2*r.end)), legError(&piece)
		eachLeg(&piece, r.axis, func(leg nurbs.Vec) { legs = append(legs, spoke{leg.Scale(sign), err}) })
	}
	e := commonDirection(chords)
	across := slices.Clone(legs)
	for i, leg := range legs {
		across[i].Vec = leg.Sub(e.Scale(e.Dot(leg.Vec)))
	}
	d, slope := commonDirection(across), 0.0
	for _, c := range chords {
		run := e.Dot(c.Vec) - c.err
		if !(run > 0) {
			return false
		}
		slope = max(slope, outward.Up((math.Abs(d.Dot(c.Vec))+c.err)/run))
	}
	return !slices.ContainsFunc(legs, func(leg spoke) bool {
		return !(d.Dot(leg.Vec)-leg.err > outward.Up(slope*(math.Abs(e.Dot(leg.Vec))+leg.err)))
	})
}

// chords returns the legs of a stretch of the joint that holds both sides of a box. It may pass one knot, or a seam.
func (s *spans) chords(j *joint, b *box) (legs []spoke, ok bool) {
	r, count := j.rims[0], j.along(0).Spans()
	var spans [2]int
	var shares [2]outward.Interval // of these spans of the first surface
	for side, rim := range j.rims {
		own, span := b[side][1-rim.axis], s.nets[side].Range[1-rim.axis]
		spans[side] = j.along(side).Find(span.Lo)
		// The margin outweighs rounding, and makes the legs long enough to have directions.
		margin := 0x1p-24 + outward.Slack*span.Magnitude()/span.Width()
		shares[side] = outward.Interval{Lo: (own.Lo-span.Lo)/span.Width() - margin, Hi: (own.Hi-span.Lo)/span.Width() + margin}
	}
	if spans[1] = j.twin(spans[1], count); j.isReversed {
		shares[1] = outward.Interval{Lo: 1 - shares[1].Hi, Hi: 1 - shares[1].Lo}
	}
	// Any way along the joint from one side to the other will do; this takes the short one.
	follows := func(before, after int) bool {
		isNext := spans[after] == spans[before]+1 || r.IsClosed(1-r.axis, 0) && spans[after] == 0 && spans[before] == count-1
		return isNext && (count > 2 || shares[before].Lo-shares[after].Hi > 0.5)
	}
	switch {
	case follows(0, 1):
		shares[0].Hi, shares[1].Lo = 1, 0
	case follows(1, 0):
		shares[1].Hi, shares[0].Lo = 1, 0
	case spans[0] == spans[1]:
		shares[0] = shares[0].Hull(shares[1])
		shares[1] = shares[0]
	default:
		return nil, false
	}
	for side, span := range spans {
		edge := r.Edge(&s.q.Arena, r.axis, r.end, span)
		margin := outward.Slack * edge.Range[0].Magnitude() / edge.Range[0].Width()
		part := outward.Interval{Lo: nurbs.Along(edge.Range[0], shares[side].Lo-margin), Hi: nurbs.Along(edge.Range[0], shares[side].Hi+margin)}
		piece := edge.Part(&s.q.Arena, part, edge.Range[1])
		err := legError(&piece)
		eachLeg(&piece, 0, func(leg nurbs.Vec) { legs = append(legs, spoke{leg, err}) })
	}
	return legs, true
}
