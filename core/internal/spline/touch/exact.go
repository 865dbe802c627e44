package touch

import (
	"math"
	"math/big"
	"reflect"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Same returns the one overlap of surfaces that were given by the same numbers.
func (f *Finder) Same() (hit.Hit, bool) {
	a, b := f.splines[0], f.splines[1]
	if a != b && (a.Origin != b.Origin || !reflect.DeepEqual(&a.Given, &b.Given)) {
		return hit.Hit{}, false
	}
	h := hit.Unknown(a, b)
	h.Kind = hit.Overlap
	return h, true
}

// exactly keeps a hit for the tolerance 0 if the given numbers show that it is exact. What they do not show is left undecided.
func (f *Finder) exactly(cells []cell, h *hit.Hit) bool {
	h.Gap = 0
	switch {
	case h.Kind == hit.Contact:
		return f.isSharedCorner(h)
	case h.Path != nil:
		return f.isSharedEdge(cells, h)
	default:
		return f.areCoplanar() && f.isInsideBoth(cells, h)
	}
}

// A rim is the edge of a surface at the low (0) or high (1) end of an axis.
type rim struct {
	*nurbs.Spline
	axis, end int
}

func (r rim) value() float64 { return nurbs.Along(r.Axes[r.axis].Domain(), float64(r.end)) }

// corner returns the point at a corner of the domain, if it is a given one.
func corner(s *nurbs.Spline, ends [2]int) (nurbs.Vec, bool) {
	i, hasRow := s.EdgeRow(0, ends[0])
	j, hasColumn := s.EdgeRow(1, ends[1])
	for axis, end := range ends {
		if s.IsPole(axis, end, 0) {
			hasRow, hasColumn = hasRow || axis == 1, hasColumn || axis == 0
		}
	}
	return s.Given.Point(i, j).Vec(), hasRow && hasColumn
}

// isSharedCorner proves that the one common point within a hit's bounds is a corner or a pole of both surfaces.
// A plane through it has all other control points of one piece strictly on one side, and those of the other on the other.
func (f *Finder) isSharedCorner(h *hit.Hit) bool {
	defer f.q.Release(f.q.Mark())
	for _, share := range [3]float64{0x1p-4, 0x1p-10, 0x1p-20} {
		var points [2]nurbs.Vec
		var spokes []spoke
		at := h.At
		for side, s := range f.splines {
			var ends [2]int
			ranges := [2]outward.Interval(h.Bounds[2*side:])
			for axis, domain := range s.Domain() {
				if h.At[2*side+axis] > nurbs.Along(domain, 0.5) {
					ends[axis] = 1
				}
				at[2*side+axis] = rim{s, axis, ends[axis]}.value()
			}
			var ok bool
			if points[side], ok = corner(s, ends); !ok {
				return false
			}
			if spokes, ok = f.appendSpokes(spokes, side, ends, ranges, share); !ok {
				return false
			}
		}
		if points[0] != points[1] {
			return false
		}
		if d := commonDirection(spokes); !slices.ContainsFunc(spokes, func(s spoke) bool { return !(d.Dot(s.Vec) > s.err) }) {
			h.At = at
			for k, t := range at[:4] {
				h.Bounds[k] = h.Bounds[k].Hull(outward.Interval{Lo: t, Hi: t})
			}
			return true
		}
	}
	return false
}

// A spoke is a vector with a bound on the length of its error, and on the rounding of its product with a unit vector.
type spoke struct {
	nurbs.Vec
	err float64
}

// appendSpokes appends the steps from a corner to the control points of pieces that hold it and the ranges, negated for the second surface.
func (f *Finder) appendSpokes(spokes []spoke, side int, ends [2]int, ranges [2]outward.Interval, share float64) ([]spoke, bool) {
	s := f.splines[side]
	var index [2]int
	for axis, end := range ends {
		index[axis] = end * (s.Axes[axis].Spans() - 1)
	}
	poles := [2]bool{s.IsPole(0, ends[0], 0), s.IsPole(1, ends[1], 0)}
	for k := range s.Spans {
		if at := [2]int{k / s.Axes[1].Spans(), k % s.Axes[1].Spans()}; at[0] != index[0] && !poles[1] || at[1] != index[1] && !poles[0] {
			continue
		}
		span := &s.Spans[k]
		part := span.Range
		for axis, end := range ends {
			if !poles[1-axis] {
				if part[axis] = besideEnd(span.Range[axis], end, share); ranges[axis].Hull(part[axis]) != part[axis] {
					return nil, false
				}
			}
		}
		piece := span.Part(&f.q.Arena, part[0], part[1])
		for i, p := range piece.Points {
			isEnd := [2]bool{i/(piece.Degree[1]+1) == ends[0]*piece.Degree[0], i%(piece.Degree[1]+1) == ends[1]*piece.Degree[1]}
			if !(isEnd[0] && isEnd[1] || isEnd[0] && poles[0] || isEnd[1] && poles[1]) {
				spokes = append(spokes, spoke{p.Vec().Sub(piece.Corner(ends[0], ends[1])).Scale(float64(1 - 2*side)), legError(&piece)})
			}
		}
	}
	return spokes, true
}

// besideEnd returns a share of a range, at its low (0) or high (1) end.
func besideEnd(r outward.Interval, end int, share float64) outward.Interval {
	if end == 0 {
		return outward.Interval{Lo: r.Lo, Hi: nurbs.Along(r, share)}
	}
	return outward.Interval{Lo: nurbs.Along(r, 1-share), Hi: r.Hi}
}

// commonDirection looks for a unit vector with a positive product with each spoke, by Gilbert's walk to the point of their hull that is nearest to 0.
func commonDirection(spokes []spoke) nurbs.Vec {
	nearest := spokes[0].Unit()
	for range 64 {
		worst := nearest
		for _, s := range spokes {
			if unit := s.Unit(); unit.Dot(nearest) < worst.Dot(nearest) {
				worst = unit
			}
		}
		if worst.Dot(nearest) >= 0.9*nearest.Dot(nearest) {
			break
		}
		step := worst.Sub(nearest)
		nearest = nearest.Add(step.Scale(min(1, -nearest.Dot(step)/step.Dot(step))))
	}
	return nearest.Unit()
}

// areCoplanar decides whether one plane holds the control points of both surfaces.
func (f *Finder) areCoplanar() bool {
	var first *[3]*big.Rat
	var rows [][3]*big.Rat // in echelon form
	for _, s := range f.splines {
		for p := range slices.Chunk(s.Given.Points, 3) {
			if !f.q.Spend(64) {
				return false
			}
			point := [3]*big.Rat{new(big.Rat).SetFloat64(p[0]), new(big.Rat).SetFloat64(p[1]), new(big.Rat).SetFloat64(p[2])}
			if first == nil {
				first = &point
				continue
			}
			rest := minusMultiple(point, big.NewRat(1, 1), *first)
			for _, row := range rows {
				k := leading(row)
				rest = minusMultiple(rest, new(big.Rat).Quo(rest[k], row[k]), row)
			}
			if leading(rest) >= 0 {
				if rows = append(rows, rest); len(rows) == 3 {
					return false
				}
			}
		}
	}
	return true
}

func leading(row [3]*big.Rat) int {
	return slices.IndexFunc(row[:], func(x *big.Rat) bool { return x.Sign() != 0 })
}

func minusMultiple(a [3]*big.Rat, factor *big.Rat, b [3]*big.Rat) (rest [3]*big.Rat) {
	for k := range rest {
		rest[k] = new(big.Rat).Mul(factor, b[k])
		rest[k].Sub(a[k], rest[k])
	}
	return rest
}

// isInsideBoth proves that coplanar surfaces share an area, and moves the hit's pair into it. A piece that is
// one-to-one covers a disc around one of its points, if all points of its edge are farther than the disc's radius.
func (f *Finder) isInsideBoth(cells []cell, h *hit.Hit) bool {
	return slices.ContainsFunc(cells, func(c cell) bool {
		defer f.q.Release(f.q.Mark())
		s := f.spansAt(c.middle())
		radius := 2 * max(c.distance, f.tolerance)
		for side := range c.at {
			var ranges [2]outward.Interval
			var room [2]float64
			for axis, t := range c.at[side] {
				more := 0x1p10 * radius * s.pace[side][axis]
				ranges[axis] = outward.Interval{Lo: t - more, Hi: t + more}.Intersection(s.nets[side].Range[axis])
				room[axis] = outward.Down(math.Min(t-ranges[axis].Lo, ranges[axis].Hi-t))
			}
			if !(room[0] > 0 && room[1] > 0) {
				return false
			}
			piece := s.nets[side].Part(&f.q.Arena, ranges[0], ranges[1])
			u, v := piece.Sides()
			chart := piece.Chart(u.Cross(v))
			if needed := chart.Radii([2]float64{radius, radius}); !(needed[0] < room[0] && needed[1] < room[1]) {
				return false
			}
		}
		h.At = c.at.parameters()
		return true
	})
}
