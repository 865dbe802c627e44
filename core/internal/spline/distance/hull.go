package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// hull is an oriented bounding box of the spans of a node, relative to the spline's origin. An axis-aligned box is loose
// by the size of the node and this one by its square, so that far fewer pairs of nodes seem to be near.
type hull struct {
	axes   basis
	middle nurbs.Vec // along the axes
	radius nurbs.Vec // with room for the roundings of extent, and for the axes' skew
}

// maxSkew bounds the entries of the axes' inner products, less those of the identity.
const maxSkew = 0x1p-49

// hulled is a spline with the hulls of its inner nodes.
type hulled struct {
	*nurbs.Spline
	hulls []hull
}

func newHulls(spline *nurbs.Spline) []hull {
	s := hulled{spline, make([]hull, len(spline.Tree))}
	for i := int32(len(s.Tree)) - 1; i >= 0; i-- { // children come after their parent
		node := &s.Tree[i]
		if node.IsLeaf() {
			continue
		}
		corner := func(u, v int) nurbs.Vec {
			rows, columns := [2]int32{node.From[0], node.To[0] - 1}, [2]int32{node.From[1], node.To[1] - 1}
			return s.Spans[s.Index(int(rows[u]), int(columns[v]))].Corner(u, v)
		}
		diagonal, other := corner(1, 1).Sub(corner(0, 0)), corner(1, 0).Sub(corner(0, 1))
		h := &s.hulls[i]
		if h.axes = frame(diagonal.Add(other), diagonal.Sub(other)); !h.axes.isWithin(maxSkew) {
			h.axes = standardBasis
		}
		var middle, radius [3]float64
		for k, axis := range h.axes {
			middle[k], radius[k] = s.extent(i+1, axis).Hull(s.extent(node.Second, axis)).Ball()
		}
		h.middle, h.radius = nurbs.VecOf(middle[:]), nurbs.VecOf(radius[:])
		// For axes E, a point x is E^T E x but for 3 maxSkew |x|. The rest covers the roundings.
		slack := 8 * maxSkew * (h.middle.Taxicab() + h.radius.Taxicab())
		h.radius = h.radius.Add(nurbs.Vec{X: slack, Y: slack, Z: slack})
	}
	return s.hulls
}

// extent encloses d.S over the spans of a node.
func (s hulled) extent(node int32, d nurbs.Vec) outward.Interval {
	if n := &s.Tree[node]; n.IsLeaf() {
		return s.Spans[n.Span].Extent(d)
	}
	h := &s.hulls[node]
	d = h.axes.turn(d)
	middle, radius := d.Dot(h.middle), math.Abs(d.X)*h.radius.X+math.Abs(d.Y)*h.radius.Y+math.Abs(d.Z)*h.radius.Z
	return outward.Interval{Lo: middle - radius, Hi: middle + radius}
}

// centre returns about the middle of a node's spans.
func (s hulled) centre(node int32) nurbs.Vec {
	if n := &s.Tree[node]; n.IsLeaf() {
		return middle(&s.Spans[n.Span])
	}
	h := &s.hulls[node]
	return h.axes.turnBack(h.middle)
}
