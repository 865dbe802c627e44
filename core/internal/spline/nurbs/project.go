package nurbs

import "math"

// Foot is about the point of a piece that is nearest to a given one, at least locally. It proves nothing.
type Foot struct {
	At      [2]float64 // within the range
	Free    [2]float64 // where one more step would lead if the piece had no edges
	P, U, V Vec        // the point and the derivatives
	Steps   int        // the evaluations that it took
}

// Project runs the method of Gauss and Newton from a start, within the range. It converges quadratically for a point on
// the piece, and linearly for one that is closer than the radii of curvature. At a pole, the idle parameter stays as it is.
func (n *Net) Project(arena *Arena, p Vec, start [2]float64) (foot Foot) {
	at, least, previous, most := n.Inside(start), math.Inf(1), 0.0, 16
	for steps := 1; steps <= most; steps++ {
		point, du, dv := n.Tangents(arena, at[0], at[1])
		offset := p.Sub(point)
		distance := offset.Norm()
		if foot.Steps = steps; distance > least+4*n.Err { // the step was too long
			at = [2]float64{(at[0] + foot.At[0]) / 2, (at[1] + foot.At[1]) / 2}
			continue
		}
		if distance < least/2 { // where the piece stalls, the way is long but steady
			most = min(64, max(most, steps+1))
		}
		next, free := n.descend(at, offset, du, dv)
		foot.At, foot.Free, foot.P, foot.U, foot.V, least = at, free, point, du, dv, distance
		move := du.Scale(next[0] - at[0]).Add(dv.Scale(next[1] - at[1]))
		share := math.Abs(next[0]-at[0]) / n.Range[0].Width()
		if !n.IsCurve() {
			share += math.Abs(next[1]-at[1]) / n.Range[1].Width()
		}
		// The error after a step is about the step, times the share of the range that it covers, unless the steps shrink more slowly.
		length, rate := move.Taxicab(), min(1, 16*share)
		if previous > 0 {
			rate = max(rate, min(1, length/previous*length/previous))
		}
		if previous = length; length*rate <= n.Err/16+0x1p-24*distance*rate {
			foot.At, foot.P = next, point.Add(move)
			break
		}
		at = next
	}
	return foot
}

// Inside returns the nearest parameters within the range.
func (n *Net) Inside(at [2]float64) [2]float64 {
	return [2]float64{n.Range[0].Clamp(at[0]), n.Range[1].Clamp(at[1])}
}

// descend returns the parameters at which the tangent plane comes nearest to an offset, within the range and without regard to it.
func (n *Net) descend(at [2]float64, offset, du, dv Vec) (held, free [2]float64) {
	tangents := [2]Vec{du, dv}
	var inverse [2]float64 // of the squared speeds, or 0 where a speed is only noise
	for axis, d := range tangents {
		if d.Taxicab()*n.Range[axis].Width() > float64(n.Degree[axis])*n.Err {
			inverse[axis] = 1 / d.Dot(d)
		}
	}
	normal := du.Cross(dv)
	area := normal.Dot(normal)
	isFlat := !(area*inverse[0]*inverse[1] > 0x1p-80)
	switch free = at; {
	case !isFlat:
		free[0] += offset.Cross(dv).Dot(normal) / area
		free[1] += du.Cross(offset).Dot(normal) / area
	case inverse[0] > 0:
		free[0] += offset.Dot(du) * inverse[0]
	default:
		free[1] += offset.Dot(dv) * inverse[1]
	}
	if held = n.Inside(free); held == free {
		return held, free
	}
	// The least of a convex function is then on an edge that the free step has crossed.
	edge, least := held, math.Inf(1)
	for axis := range 2 {
		if edge[axis] == free[axis] {
			continue
		}
		other, next := 1-axis, edge
		rest := offset.Sub(tangents[axis].Scale(edge[axis] - at[axis]))
		next[other] = n.Range[other].Clamp(at[other] + rest.Dot(tangents[other])*inverse[other])
		if rest = rest.Sub(tangents[other].Scale(next[other] - at[other])); rest.Dot(rest) < least {
			held, least = next, rest.Dot(rest)
		}
	}
	return held, free
}
