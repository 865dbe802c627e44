package section

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// piece is a part of one span, with what the search asks of it more than once.
type piece struct {
	net    nurbs.Net
	box    nurbs.Box
	sides  [2]nurbs.Vec     // about the way from one end of an axis to the other
	normal nurbs.Vec        // about a unit normal, or zero
	extent outward.Interval // along the normal

	// About the length along each axis, and how far the piece is from an affine map there. They are set by shape.
	length, bend [2]float64
	swell        [2]float64 // the largest share by which a weight differs from the next
	hasShape     bool
}

func (p *piece) measure() {
	n := &p.net
	p.sides[0], p.sides[1] = n.Sides()
	p.box, p.normal = n.Bounds(), p.sides[0].Cross(p.sides[1]).Unit()
	p.extent, p.hasShape = n.Extent(p.normal), false
}

// isApart proves that two extents along a direction of at most about unit length are more than a tolerance apart.
func isApart(a, b outward.Interval, tolerance float64) bool {
	return max(a.Lo-b.Hi, b.Lo-a.Hi) > tolerance*(1+0x1p-40)
}

// areApart proves that pieces are more than a tolerance apart, along an axis or a normal.
func areApart(x, y *piece, tolerance float64) bool {
	return x.box.IsBeyond(y.box, tolerance) ||
		isApart(x.extent, y.net.Extent(x.normal), tolerance) || isApart(y.extent, x.net.Extent(y.normal), tolerance)
}

// areOblique reports whether the mean normals are clearly not parallel.
func areOblique(x, y *piece) bool { return x.normal.Cross(y.normal).Norm() > smallSine }

func isApartAlong(x, y *piece, d nurbs.Vec, tolerance float64) bool {
	d = d.Unit()
	return isApart(x.net.Extent(d), y.net.Extent(d), tolerance)
}

// areBesideEachOther proves that pieces are more than a tolerance apart, across an edge of one.
func areBesideEachOther(x, y *piece, tolerance float64) bool {
	for _, p := range [2]*piece{x, y} {
		for _, side := range p.sides {
			if isApartAlong(x, y, side.Cross(p.normal), tolerance) {
				return true
			}
		}
	}
	return false
}

func (p *piece) shape() {
	if p.hasShape {
		return
	}
	var length, bend, swell [2]float64
	n := &p.net
	twist := n.Corner(1, 1).Sub(n.Corner(1, 0)).Sub(n.Corner(0, 1).Sub(n.Corner(0, 0))).Taxicab() / 8
	for axis, degree := range n.Degree {
		step, stride := 1, n.Degree[1]+1
		if axis == 1 {
			step, stride = stride, step
		}
		for line := range n.Degree[1-axis] + 1 {
			at := line * step
			sum, turn, ratio := 0.0, 0.0, 1.0
			var before nurbs.Vec
			for i := range degree {
				p, q := &n.Points[at], &n.Points[at+stride]
				move := q.Vec().Sub(p.Vec())
				if sum += move.Taxicab(); i > 0 {
					turn += move.Sub(before).Taxicab()
				}
				if n.IsRational {
					ratio = max(ratio, p.W/q.W, q.W/p.W)
				}
				before, at = move, at+stride
			}
			swell[axis] = max(swell[axis], ratio-1)
			if sum > length[axis] {
				length[axis] = sum
			}
			if turn = turn*float64(degree)/8 + sum*math.Min(ratio-1, 1)/4; turn > bend[axis] {
				bend[axis] = turn
			}
		}
	}
	// A twist turns each side as the other goes on. It turns a short side by much, which only cutting the long one mends.
	for axis := 0; axis < 2 && twist > 0; axis++ {
		bend[axis] += length[axis] * min(twist/length[1-axis], 0.125)
	}
	p.length, p.bend, p.swell, p.hasShape = length, bend, swell, true
}

// axisToCut returns the parameter whose halving helps most, or -1 if both pieces are shorter than the least length.
// Bends keep slopes from being regular, and a flat piece need not be cut just because it is large. While the slopes are
// not regular, a straight axis is cut only if the other piece rises or bends along it: so long parallel pipes stay long.
func axisToCut(x, y *piece, least float64, isIrregular bool) int {
	pieces := [2]*piece{x, y}
	x.shape()
	y.shape()
	best, most := -1, 0.0
	var course nurbs.Vec
	if x.net.IsRational || y.net.IsRational {
		course = x.normal.Cross(y.normal).Unit()
	}
	for j := range 4 {
		own, other, axis := pieces[j/2], pieces[1-j/2], j%2
		if own.length[axis] <= least || !own.net.CanHalve(axis) {
			continue
		}
		share := min(1, 1.5*max(other.length[0], other.length[1], least)/max(own.length[0], own.length[1]))
		score := own.bend[axis] + share*own.length[axis]/16
		if side := own.sides[axis]; isIrregular {
			score = own.bend[axis] + share*(math.Abs(side.Dot(other.normal))/8+0x1p-40*own.length[axis])
			if own.swell[1-axis] > 0 && own.length[1-axis] > 0 { // the slopes across an axis are enclosed less well, the longer it is
				across := side.Cross(course).Taxicab()
				score += across * min(own.swell[1-axis]*across/own.length[1-axis], 1) / 16
			}
			for l, along := range other.sides {
				if covered := math.Abs(side.Dot(along)) / along.Dot(along); covered > 0 {
					score += other.bend[l] * min(covered, 2) / 4
				}
			}
		}
		if score > most {
			best, most = j, score
		}
	}
	return best
}

func cellOf(x, y *piece) box {
	return box{x.net.Range[0], x.net.Range[1], y.net.Range[0], y.net.Range[1]}
}

// secants returns about the mean derivatives of F over two pieces.
func secants(x, y *piece) (c columns) {
	for axis := range 2 {
		c[axis] = x.sides[axis].Scale(1 / x.net.Range[axis].Width())
		c[2+axis] = y.sides[axis].Scale(-1 / y.net.Range[axis].Width())
	}
	return c
}
