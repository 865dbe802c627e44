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
// A seam that comes later than another has no close pair on this side of that, and waits for the next round.
func (f *Finder) overSeams(points []pair, to pair) []pair {
	for k := range 4 * 4 {
		side, axis := k/2%2, k%2
		from, domain := points[len(points)-1], f.splines[side].Axes[axis].Domain()
		near := f.nearestTurn(from, to)
		if near[side][axis] == to[side][axis] {
			continue
		}
		sides := [2]float64{domain.Hi, domain.Lo}
		if near[side][axis] < to[side][axis] {
			sides = [2]float64{domain.Lo, domain.Hi}
		}
		domains := box{f.splines[0].Domain(), f.splines[1].Domain()}
		at := domains.inside(between(from, near, min(1, (sides[0]-from[side][axis])/cmp.Or(near[side][axis]-from[side][axis], 1))))
		at[side][axis] = sides[0]
		mark := f.q.Mark()
		s := f.spansAt(at)
		held := s.whole()
		held[side][axis] = outward.Exactly(sides[0])
		at = s.descend(&held, at, f.loose(), negligible*f.tolerance, 24).at
		isNear := s.gap(at) <= 2*f.tolerance
		f.q.Release(mark)
		for _, t := range sides {
			if at[side][axis] = t; isNear && at != from {
				if at == to {
					return points
				}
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

var (
	errTooFine = errors.New("the budget does not reach a polyline of that deviation; allow a larger one, or more work")
	errNoLine  = errors.New("no polyline of that deviation was found along this overlap; allow a larger one")
)

// Polyline measures the deviation at samples. An overlap is as wide as the tolerance, so it goes no finer than that.
func (p *path) Polyline(q *hit.Query, deviation float64) (line []hit.Parameters, err error) {
	f := p.finder
	f.q = q
	line = []hit.Parameters{p.points[0].parameters()}
	for k, to := range p.points[1:] {
		from := p.points[k]
		for _, next := range slices.Compact([]pair{from, f.facing(from, to), f.facing(to, from), to})[1:] {
			if line, err = f.refine(line, from, next, deviation); err != nil {
				return nil, err
			}
			from = next
		}
	}
	return line, nil
}

// facing gives a pair that lies on a pole the angle of another pair, so that the way there does not wind.
func (f *Finder) facing(p, other pair) pair {
	defer f.q.Release(f.q.Mark())
	for k := range 8 {
		side, axis, end := k/4, k/2%2, k%2
		r, turned := rim{f.splines[side], axis, end}, p
		if math.Abs(p[side][axis]-r.value()) >= math.Abs(other[side][axis]-r.value())/1024 {
			continue
		}
		turned[side][1-axis] = other[side][1-axis]
		if s := f.spansAt(turned); f.isJump(p, turned, 0x1p-10) && s.gap(turned) <= 2*f.tolerance {
			p = turned
		}
	}
	return p
}

// refine appends the points after one pair up to another.
func (f *Finder) refine(line []hit.Parameters, from, to pair, deviation float64) ([]hit.Parameters, error) {
	middle, isStraight, err := f.bend(from, to, deviation)
	switch {
	case !f.q.Spend(16):
		return nil, errTooFine
	case err != nil:
		return nil, err
	case isStraight:
		return append(line, to.parameters()), nil
	}
	if line, err = f.refine(line, from, middle, deviation); err != nil {
		return nil, err
	}
	return f.refine(line, middle, to, deviation)
}

// bend returns a pair of the path between two others, and whether the chord is well within a deviation of the path.
func (f *Finder) bend(from, to pair, deviation float64) (middle pair, isStraight bool, err error) {
	defer f.q.Release(f.q.Mark())
	start, _ := f.tangentsAt(0, from[0])
	end, _ := f.tangentsAt(0, to[0])
	chord := end.Sub(start)
	if chord.Norm() <= thin*f.tolerance || chord.Norm() <= 4*thin*f.tolerance && f.isJump(from, to, 0.25) {
		return middle, true, nil // over a seam or a pole the parameters jump, and what lies between them is no part of the path
	}
	isFound := false
	isStraight = true
	for _, share := range [3]float64{0.25, 0.75, 0.5} {
		p, ok := f.pairBetween(between(from, to, share), start, end)
		if !ok {
			isStraight = false
			continue
		}
		s := f.spansAt(p.at)
		middle, isFound, isStraight = p.at, true, isStraight && offChord(p.points[0].Sub(start), chord) <= max(deviation/2, f.tolerance)
		for side := range from {
			first := nurbs.VecOf(from[side][:])
			off := offChord(nurbs.VecOf(p.at[side][:]).Sub(first), nurbs.VecOf(to[side][:]).Sub(first))
			isStraight = isStraight && off <= max(deviation/2, f.tolerance*max(s.pace[side][0], s.pace[side][1]))
		}
		// A straight course in each plane is not enough, if the two surfaces run along it at different paces.
		guess := f.spansAt(between(from, to, share))
		isStraight = isStraight && guess.probe(between(from, to, share)).distance <= deviation+2*f.tolerance
	}
	if !isFound && chord.Norm() > max(deviation, 4*thin*f.tolerance) {
		return middle, false, errNoLine
	}
	return middle, isStraight || !isFound, nil
}

// pairBetween looks near a guess for a close pair that is nearer to each of two points than they are to each other.
// Where an overlap is wide, the closest pair may be far aside. Then a firmer descent finds one that is close enough.
func (f *Finder) pairBetween(guess pair, start, end nurbs.Vec) (probe, bool) {
	enough := f.tolerance / 1024
	for _, damping := range [...]float64{f.loose(), firmDamping, firmDamping / 1024} {
		at, inner := guess, guess
		for range 4 {
			s := f.spansAt(inner)
			whole := s.whole()
			p := s.descend(&whole, whole.inside(at), damping, enough, 24)
			if p.distance <= 2*f.tolerance {
				if max(p.points[0].Sub(start).Norm(), p.points[0].Sub(end).Norm()) <= 0.95*end.Sub(start).Norm() {
					return p, true
				}
				break
			}
			if at, inner = f.hop(&whole, p.at); whole.holds(inner) {
				break
			}
		}
		enough = 2 * f.tolerance
	}
	return probe{}, false
}

// offChord returns the distance of a point from the line through 0 and a chord.
func offChord(point, chord nurbs.Vec) float64 {
	along := chord.Unit()
	return point.Sub(along.Scale(point.Dot(along))).Norm()
}
