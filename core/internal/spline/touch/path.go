package touch

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// path is the course of an overlap along a curve.
type path struct {
	finder Finder // without a query or cells
	points []pair
	tube   []hit.Bounds
}

func (f *Finder) pathOf(cells []cell, r *route) *path {
	p := &path{finder: Finder{splines: f.splines, origin: f.origin, tolerance: f.tolerance, size: f.size}}
	var last *stop
	for k, i := range r.order {
		s := &r.stops[i]
		// Cells that meet have a stop each. One is enough, unless a seam or a pole lies between.
		isRepeated := last != nil && s.point.Sub(last.point).Norm() <= 4*thin*f.tolerance && !f.isJump(last.at, s.at, 0x1p-10)
		switch {
		case !isRepeated:
			if last != nil && r.stops[r.order[k-1]].cell != s.cell {
				p.points = f.overSeams(p.points, s.at)
			}
			p.points, last = append(p.points, s.at), s
		case k == len(r.order)-1 && len(p.points) > 1:
			p.points[len(p.points)-1] = s.at
		}
	}
	indices := make([]int, len(cells))
	for i := range indices {
		indices[i] = i
	}
	slices.SortStableFunc(indices, func(i, j int) int { return cmp.Compare(r.stops[2*i].way, r.stops[2*j].way) })
	for _, i := range indices {
		p.tube = append(p.tube, cells[i].bounds())
	}
	return p
}

// overSeams appends a pair on each side of every seam that lies on the short way from the last pair to another.
func (f *Finder) overSeams(points []pair, to pair) []pair {
	for k := range 4 {
		side, axis := k/2, k%2
		from, domain := points[len(points)-1], f.splines[side].Axes[axis].Domain()
		near := f.nearestTurn(from, to)
		if near[side][axis] == to[side][axis] {
			continue
		}
		sides := [2]float64{domain.Hi, domain.Lo}
		if near[side][axis] < to[side][axis] {
			sides = [2]float64{domain.Lo, domain.Hi}
		}
		at := between(from, near, min(1, (sides[0]-from[side][axis])/cmp.Or(near[side][axis]-from[side][axis], 1)))
		for i := range at {
			at[i], _ = f.wrap(i, at[i])
		}
		at[side][axis] = sides[0]
		mark := f.q.Mark()
		s := f.spansAt(at)
		held := s.whole()
		held[side][axis] = outward.Interval{Lo: sides[0], Hi: sides[0]}
		at = s.descend(&held, at, f.loose(), negligible*f.tolerance, 24).at
		isNear := s.gap(at) <= 2*f.tolerance
		f.q.Release(mark)
		for _, t := range sides {
			if at[side][axis] = t; isNear && at != from && at != to {
				points = append(points, at)
			}
		}
	}
	return points
}

// nearestTurn moves a pair by periods, to where it is nearest to another.
func (f *Finder) nearestTurn(other, p pair) pair {
	for side, s := range f.splines {
		for axis, domain := range s.Domain() {
			if s.IsClosed(axis, f.tolerance) {
				p[side][axis] += domain.Width() * math.Round((other[side][axis]-p[side][axis])/domain.Width())
			}
		}
	}
	return p
}

// isJump reports whether some parameter changes by more than a share of its domain.
func (f *Finder) isJump(from, to pair, share float64) bool {
	for side, s := range f.splines {
		for axis, domain := range s.Domain() {
			if math.Abs(to[side][axis]-from[side][axis]) > share*domain.Width() {
				return true
			}
		}
	}
	return false
}

// Tube returns the cells, in the order of their distance from one end.
func (p *path) Tube() []hit.Bounds { return slices.Clone(p.tube) }

var errTooFine = errors.New("the budget does not reach a polyline of that deviation; allow a larger one, or more work")

// Polyline measures the deviation at samples. An overlap is as wide as the tolerance, so it goes no finer than that.
func (p *path) Polyline(q *hit.Query, deviation float64) ([]hit.Parameters, error) {
	f := p.finder
	f.q = q
	line := []hit.Parameters{p.points[0].parameters()}
	for k, to := range p.points[1:] {
		if line = f.refine(line, p.points[k], to, deviation); !q.Spend(1) {
			return nil, errTooFine
		}
	}
	return line, nil
}

// refine appends the points after one pair up to another.
func (f *Finder) refine(line []hit.Parameters, from, to pair, deviation float64) []hit.Parameters {
	middle, isStraight := f.bend(from, to, deviation)
	if isStraight || !f.q.Spend(16) {
		return append(line, to.parameters())
	}
	return f.refine(f.refine(line, from, middle, deviation), middle, to, deviation)
}

// bend returns a pair of the path between two others, and whether the chord is well within a deviation of the path.
func (f *Finder) bend(from, to pair, deviation float64) (middle pair, isStraight bool) {
	defer f.q.Release(f.q.Mark())
	start, _ := f.tangentsAt(0, from[0])
	end, _ := f.tangentsAt(0, to[0])
	chord := end.Sub(start)
	isStraight = true
	for _, share := range [3]float64{0.25, 0.75, 0.5} {
		guess := between(from, to, share)
		s := f.spansAt(guess)
		whole := s.whole()
		p := s.descend(&whole, whole.inside(guess), f.loose(), f.tolerance/1024, 24)
		offset := p.points[0].Sub(start)
		// Over a seam or a pole the parameters jump while the point stays, and what lies between them is no part of the path.
		if chord.Norm() <= 4*thin*f.tolerance || !(p.distance <= 2*f.tolerance) || max(offset.Norm(), offset.Sub(chord).Norm()) > 0.95*chord.Norm() {
			return guess, true
		}
		middle, isStraight = p.at, isStraight && offChord(offset, chord) <= max(deviation/2, f.tolerance)
		for side := range from {
			first := nurbs.VecOf(from[side][:])
			off := offChord(nurbs.VecOf(p.at[side][:]).Sub(first), nurbs.VecOf(to[side][:]).Sub(first))
			isStraight = isStraight && off <= max(deviation/2, f.tolerance*max(s.pace[side][0], s.pace[side][1]))
		}
	}
	return middle, isStraight
}

// offChord returns the distance of a point from the line through 0 and a chord.
func offChord(point, chord nurbs.Vec) float64 {
	along := chord.Unit()
	return point.Sub(along.Scale(point.Dot(along))).Norm()
}
