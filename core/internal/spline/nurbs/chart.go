package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// Chart is a piece of a surface seen from afar: the map to the plane that takes a point P to (Rows[0].P, Rows[1].P).
type Chart struct {
	Rows  [2]Vec                 // about of length 1, or 0
	Slope [2][2]outward.Interval // of each row, along each axis
}

// Sides returns about the mean steps from edge to edge along u and v. Their vector product is a rough normal.
func (n *Net) Sides() (u, v Vec) {
	rising, falling := n.Corner(1, 1).Sub(n.Corner(0, 0)), n.Corner(1, 0).Sub(n.Corner(0, 1))
	return rising.Add(falling).Scale(0.5), rising.Sub(falling).Scale(0.5)
}

// Chart looks at a piece along a direction, with rows such that the first grows with u and the second with v.
// If the sides span no area in that view, the rows are the sides themselves.
func (n *Net) Chart(direction Vec) (c Chart) {
	u, v := n.Sides()
	direction = direction.Unit()
	area := u.Cross(v).Dot(direction)
	if c.Rows = [2]Vec{u.Unit(), v.Unit()}; math.Abs(area) > (u.Taxicab()+v.Taxicab())*n.Err {
		direction = direction.Scale(math.Copysign(1, area))
		c.Rows = [2]Vec{v.Cross(direction).Unit(), direction.Cross(u).Unit()}
	}
	for i, row := range c.Rows {
		c.Slope[i] = [2]outward.Interval{n.Slope(0, row), n.Slope(1, row)}
	}
	return c
}

// leastArea bounds from below the determinants of the matrices within Slope, if it is positive.
func (c *Chart) leastArea() float64 {
	if !(c.Slope[0][0].Lo > 0 && c.Slope[1][1].Lo > 0) {
		return 0
	}
	return outward.Down(outward.Down(c.Slope[0][0].Lo*c.Slope[1][1].Lo) - c.Slope[0][1].Mul(c.Slope[1][0]).Hi)
}

// IsOneToOne proves that no two parameters of the piece have the same image. By the mean value theorem, row by
// row, two images differ by a matrix within Slope times the difference of the parameters, and no such matrix is singular.
func (c *Chart) IsOneToOne() bool { return c.leastArea() > 0 }

// Radii bounds the differences in u and in v of two points of the piece whose images differ by
// at most gaps, by Cramer's rule. They are infinite unless the chart IsOneToOne.
func (c *Chart) Radii(gaps [2]float64) [2]float64 {
	area := c.leastArea()
	if !(area > 0) {
		return [2]float64{math.Inf(1), math.Inf(1)}
	}
	return [2]float64{
		outward.Up((c.Slope[1][1].Hi*gaps[0] + c.Slope[0][1].Magnitude()*gaps[1]) / area),
		outward.Up((c.Slope[0][0].Hi*gaps[1] + c.Slope[1][0].Magnitude()*gaps[0]) / area),
	}
}
