package touch

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/exact"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// A mirror is a plane that holds an edge of each surface exactly, as a plane of symmetry does.
// Where the surfaces leave it on opposite sides, they can meet only on those edges.
type mirror struct {
	rims   [2]rim
	curves [2]nurbs.Data
	normal nurbs.Vec // within a few roundings of a true unit normal
}

// mirrorOf returns nil if the edges span no one plane.
func (f *Finder) mirrorOf(rims [2]rim) *mirror {
	m := &mirror{rims: rims}
	for side, r := range rims {
		var exists bool
		if m.curves[side], exists = r.curve(); !exists {
			return nil
		}
	}
	var isPlane bool
	if m.normal, isPlane = f.plane(m.curves[0].Points, m.curves[1].Points); !isPlane {
		return nil
	}
	return m
}

// plane decides whether lists of coordinates span exactly one plane, and returns about its unit normal.
func (f *Finder) plane(lists ...[]float64) (nurbs.Vec, bool) {
	var first, step, normal ratVec
	for _, list := range lists {
		for p := range slices.Chunk(list, 3) {
			point := ratVec{new(big.Rat).SetFloat64(p[0]), new(big.Rat).SetFloat64(p[1]), new(big.Rat).SetFloat64(p[2])}
			switch {
			case !f.q.Spend(32):
				return nurbs.Vec{}, false
			case first[0] == nil:
				first = point
			case step.isZero():
				step = point.sub(first)
			case normal.isZero():
				normal = step.cross(point.sub(first))
			case normal.dot(point.sub(first)).Sign() != 0:
				return nurbs.Vec{}, false
			}
		}
	}
	if normal.isZero() {
		return nurbs.Vec{}, false
	}
	largest := slices.MaxFunc(normal[:], func(x, y *big.Rat) int { return new(big.Rat).Abs(x).Cmp(new(big.Rat).Abs(y)) })
	var rounded [3]float64
	for k, x := range normal {
		rounded[k], _ = new(big.Rat).Quo(x, largest).Float64()
	}
	return nurbs.VecOf(rounded[:]).Unit(), true
}

// ratVec is an exact vector. Its zero value counts as 0.
type ratVec [3]*big.Rat

func (a ratVec) isZero() bool { return a[0] == nil || a.dot(a).Sign() == 0 }

func (a ratVec) sub(b ratVec) (c ratVec) {
	for k := range c {
		c[k] = new(big.Rat).Sub(a[k], b[k])
	}
	return c
}

func (a ratVec) dot(b ratVec) *big.Rat {
	sum := new(big.Rat)
	for k := range a {
		sum.Add(sum, new(big.Rat).Mul(a[k], b[k]))
	}
	return sum
}

func (a ratVec) cross(b ratVec) (c ratVec) {
	for k := range c {
		i, j := (k+1)%3, (k+2)%3
		c[k] = new(big.Rat).Mul(a[i], b[j])
		c[k].Sub(c[k], new(big.Rat).Mul(a[j], b[i]))
	}
	return c
}

// isMirrored proves that the common points of a box are on both edges of a mirror.
func (f *Finder) isMirrored(m *mirror, b *box) bool {
	if m == nil {
		return false
	}
	defer f.q.Release(f.q.Mark())
	s := f.spansOf(*b)
	return slices.ContainsFunc([]float64{0x1p-6, 0x1p-16}, func(share float64) bool {
		return s.sideOf(m, b, 0, share)*s.sideOf(m, b, 1, share) < 0
	})
}

// sideOf returns the side of a mirror on which a piece lies, but for its edge and a pole on that. It returns 0 if it cannot tell.
func (s *spans) sideOf(m *mirror, b *box, side int, share float64) int {
	r, span, ranges := m.rims[side], &s.nets[side], b[side]
	along := 1 - r.axis
	if !r.isEndOf(span.Range[r.axis]) {
		return 0
	}
	ranges[r.axis] = ranges[r.axis].Hull(besideEnd(span.Range[r.axis], r.end, share))
	var hasPole [2]bool
	for end := range hasPole {
		beside := besideEnd(span.Range[along], end, share)
		isLast := rim{r.Spline, along, end}.isEndOf(beside)
		if hasPole[end] = isLast && r.IsPole(along, end, 0) && !beside.Intersection(ranges[along]).IsEmpty(); hasPole[end] {
			ranges[along] = ranges[along].Hull(beside)
		}
	}
	piece := span.Part(&s.q.Arena, ranges[0], ranges[1])
	base, heights := piece.Corner(r.end, r.end), outward.Interval{Lo: math.Inf(1), Hi: math.Inf(-1)}
	for k, p := range piece.Points {
		index := [2]int{k / (piece.Degree[1] + 1), k % (piece.Degree[1] + 1)}
		if index[r.axis] == r.end*piece.Degree[r.axis] || index[along] == 0 && hasPole[0] || index[along] == piece.Degree[along] && hasPole[1] {
			continue
		}
		heights = heights.Hull(outward.Exactly(m.normal.Dot(p.Vec().Sub(base))))
	}
	switch err := legError(&piece); {
	case heights.IsEmpty():
	case heights.Lo > err:
		return 1
	case heights.Hi < -err:
		return -1
	}
	return 0
}

// doEdgesMeet proves that a contact is the one point there in which the two edges of a mirror meet.
func (f *Finder) doEdgesMeet(cells []cell, h *hit.Hit) bool {
	for _, rims := range f.rimsIn(&h.Bounds) {
		m := f.mirrorOf(rims)
		if slices.ContainsFunc(cells, func(c cell) bool { return !f.isMirrored(m, &c.box) }) {
			continue
		}
		a, errA := nurbs.New(m.curves[0])
		b, errB := nurbs.New(m.curves[1])
		if errA != nil || errB != nil {
			continue
		}
		space, along := hit.NewSpace(0, a, b), [2]int{1 - rims[0].axis, 3 - rims[1].axis}
		found := append(exact.Intersect(f.q, a, b), hit.Hit{Bounds: hit.Bounds{h.Bounds[along[0]], h.Bounds[along[1]]}})
		own := len(found) - 1
		for _, cluster := range space.Clusters(f.q, len(found), func(i int) *hit.Bounds { return &found[i].Bounds }) {
			if root := &found[cluster[0]]; len(cluster) == 2 && cluster[1] == own && root.Kind <= hit.Contact && space.Contains(&found[own].Bounds, &root.At) {
				for side, r := range rims {
					h.At[2*side+r.axis], h.At[along[side]] = r.value(), root.At[side]
				}
				return true
			}
		}
	}
	return false
}
