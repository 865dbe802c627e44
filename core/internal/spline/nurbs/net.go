// Package nurbs holds splines as Bezier spans in float64, with proved errors, and has the operations on their pieces.
//
// Knot insertion, subdivision, raising the degree and composition all take means of control points in homogeneous
// form, with shares that are not negative and are known to a few roundings. Such a mean does not enlarge the
// errors that it inherits, so an operation adds only its own roundings, in proportion to the coordinates.
// These are small, since a net is stored relative to an origin close to it.
package nurbs

import "lur/core/internal/arith/outward"

// Net is one Bezier piece of a curve or a surface. It stands for a true piece, which exact arithmetic would
// have given. A method that encloses or bounds speaks of the true piece.
type Net struct {
	Degree     [2]int              // a curve has Degree[1] = 0
	Points     []Point             // number (i, j) is at i (Degree[1]+1) + j; nets share them, so do not write to them
	Range      [2]outward.Interval // exact, in the parameters of the spline's knots; a curve has Range[1] = [0, 0]
	IsRational bool

	// Each coordinate of a control point is within Err of the true one, and each weight within the share WeightErr.
	// Reach bounds the coordinates, stored and true. Only SetErrors may set the three, because Err holds more: it is
	// at least h + WeightErr Reach, where each homogeneous coordinate is off by at most h times the true weight.
	// Means preserve h and WeightErr.
	Err, WeightErr, Reach float64
}

const (
	unit = 0x1p-53 // the relative error of one rounding

	// A level of de Casteljau's algorithm has 3 roundings in a share, and 2 in the mean. The sixth covers the terms of second order.
	levelRoundings = 6
	// The way to homogeneous coordinates and back.
	weightRoundings = 4
	// leastReach makes the errors outweigh underflow.
	leastReach = 0x1p-200
)

// SetErrors completes a net whose coordinates are within err of the true ones, and whose weights are within
// the share weightErr, which must be below 2^-20.
func (n *Net) SetErrors(err, weightErr float64) {
	reach := leastReach
	for _, p := range n.Points {
		reach = max(reach, p.Vec().MaxNorm())
	}
	n.setErrors(err, weightErr, reach)
}

func (n *Net) setErrors(err, weightErr, reach float64) {
	const margin = 1 + 0x1p-16 // for products of errors, and for rounding in later means and bounds
	n.Reach = (reach + err) * margin
	n.Err, n.WeightErr = (err+2*weightErr*n.Reach)*margin, weightErr
}

// round accounts for means that had so many roundings in homogeneous coordinates.
func (n *Net) round(roundings int) { n.Err, n.WeightErr = n.errorsAfter(roundings) }

func (n *Net) errorsAfter(roundings int) (err, weightErr float64) {
	if !n.IsRational {
		return n.Err + float64(roundings)*unit*n.Reach, 0
	}
	share := float64(roundings+weightRoundings) * unit
	return n.Err + 2*share*n.Reach, n.WeightErr + share
}

// IsCurve reports whether the net has one parameter.
func (n *Net) IsCurve() bool { return n.Degree[1] == 0 }

// At returns control point (i, j).
func (n *Net) At(i, j int) Point { return n.Points[i*(n.Degree[1]+1)+j] }

// Corner returns the control point at the low (0) or the high (1) end of each axis. It lies on the piece, within Err.
func (n *Net) Corner(i, j int) Vec { return n.At(i*n.Degree[0], j*n.Degree[1]).Vec() }

// Middle returns the parameter at which Halve cuts.
func (n *Net) Middle(axis int) float64 { return (n.Range[axis].Lo + n.Range[axis].Hi) / 2 }

// CanHalve reports whether a float lies strictly inside the range, and is not so near to its ends that shares underflow.
func (n *Net) CanHalve(axis int) bool {
	middle := n.Middle(axis)
	return middle-n.Range[axis].Lo > leastReach && n.Range[axis].Hi-middle > leastReach
}

// along returns the rows of control points that run along an axis.
func (n *Net) along(axis int) lines {
	if axis == 0 {
		return lines{n.Degree[1] + 1, 1, n.Degree[1] + 1, n.Degree[0]}
	}
	return lines{n.Degree[0] + 1, n.Degree[1] + 1, 1, n.Degree[1]}
}

func (n *Net) lines(axis int) (count, step, stride int) {
	l := n.along(axis)
	return l.count, l.step, l.stride
}

// Moved returns the piece moved by an offset, which may itself be off by one rounding.
func (n *Net) Moved(arena *Arena, offset Vec) (moved Net) {
	moved = *n
	moved.Points = arena.Points(len(n.Points))
	for i, p := range n.Points {
		moved.Points[i] = p.Vec().Add(offset).Weighted(p.W)
	}
	lo, hi := hull(n.Points)
	lo, hi = lo.Add(offset), hi.Add(offset)
	moved.setErrors(n.Err+unit*(n.Reach+2*offset.Taxicab()), n.WeightErr, -min(lo.X, lo.Y, lo.Z, -hi.X, -hi.Y, -hi.Z, -leastReach))
	return moved
}

// Edge returns the curve of a surface on which an axis is at its low (0) or high (1) end.
func (n *Net) Edge(arena *Arena, axis, side int) Net {
	count, step, stride := n.lines(axis)
	edge := *n
	edge.Degree, edge.Range, edge.Points = [2]int{count - 1}, [2]outward.Interval{n.Range[1-axis]}, arena.Points(count)
	for i := range edge.Points {
		edge.Points[i] = n.Points[i*step+side*n.Degree[axis]*stride]
	}
	return edge
}

// Reversed returns the piece with the parameter of an axis negated.
func (n *Net) Reversed(arena *Arena, axis int) Net {
	count, step, stride := n.lines(axis)
	reversed := *n
	reversed.Range[axis], reversed.Points = n.Range[axis].Neg(), arena.Points(len(n.Points))
	for line := range count {
		for i := 0; i <= n.Degree[axis]; i++ {
			reversed.Points[line*step+i*stride] = n.Points[line*step+(n.Degree[axis]-i)*stride]
		}
	}
	return reversed
}
