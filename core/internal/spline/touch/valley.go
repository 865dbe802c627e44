package touch

import (
	"math"

	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// A tangent along a curve that is no iso-curve of either surface would take bands as short as they are
// wide. A valley spares that: the height is convex across it, so on each iso-curve the near points are one interval.
type valley struct {
	across int       // the axis
	up     nurbs.Vec // the normal, on the side to which the height grows
}

// Heights in a valley, in tolerances. Its near pairs and its floor are below the rim, and no point that is below it is beyond 2.
const (
	valleyFloor = 1.5
	valleyRim   = 1.75
	valleySway  = 0.125 // the most by which the difference along the normal may miss the height
)

// valleyOf finds the axis across which the numerator of up.D - rim is most convex, if there is one.
func (w *walk) valleyOf(c *cone, difference *nurbs.Net) (best valley, exists bool) {
	strides, most := [2]int{difference.Degree[1] + 1, 1}, 0.0
	lightest, heaviest := difference.Weights()
	noise := 8 * heaviest * (difference.Slack(c.normal) + (difference.WeightErr+0x1p-50)*w.tolerance)
	for k := range 4 {
		v := valley{k / 2, c.normal.Scale(float64(1 - k%2*2))}
		degree, stride, least := difference.Degree[v.across], strides[v.across], math.Inf(1)
		value := func(at int) float64 {
			return difference.Points[at].W * (v.up.Dot(difference.Points[at].Vec()) - valleyRim*w.tolerance)
		}
		for row := 0; row <= difference.Degree[1-v.across] && least > noise; row++ {
			for i := 1; i < degree; i++ {
				at := row*strides[1-v.across] + i*stride
				least = min(least, value(at-stride)-2*value(at)+value(at+stride))
			}
		}
		if bend := least * float64(degree*(degree-1)) / lightest; degree > 1 && least > noise && bend > max(most, w.tolerance) {
			best, most, exists = v, bend, true
		}
	}
	return best, exists
}

// addValley makes a cell of a valley that is near the other surface from end to end, and nowhere dips far below it.
func (w *walk) addValley(n *node, side int, c *cone, difference *nurbs.Net, v valley) bool {
	roof := c.roof(1)
	for _, p := range difference.Points {
		if c.sway(&roof, p.Vec())+c.limit(&roof, 0) > valleySway*w.tolerance {
			return false
		}
	}
	if c.limit(&roof, valleyFloor*w.tolerance) > (valleyRim-valleySway)*w.tolerance {
		return false
	}
	cell := cell{box: n.box, shape: band, side: side, axis: 1 - v.across}
	if !w.follow(&cell, valleyFloor*w.tolerance) || !w.staysAbove(difference, v, 0) {
		return false
	}
	cell.at = cell.ends[0]
	w.cells = append(w.cells, cell)
	return true
}

// staysAbove proves that a valley hides no branches: it is nowhere as far below the other surface as its rim is above.
func (w *walk) staysAbove(difference *nurbs.Net, v valley, depth int) bool {
	if difference.Extent(v.up).Lo >= -valleyRim*w.tolerance {
		return true
	}
	axis := (v.across + depth) % 2
	if depth == 16 || !difference.CanHalve(axis) || !w.q.Spend(hit.Steps(difference)) {
		return false
	}
	defer w.q.Release(w.q.Mark())
	lower, upper := difference.Halve(&w.q.Arena, axis)
	return w.staysAbove(&lower, v, depth+1) && w.staysAbove(&upper, v, depth+1)
}
