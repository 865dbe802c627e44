package complexroot

import (
	"math/bits"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// Refine returns the same root with a radius of at most 2^-bits.
func (c Root) Refine(job *run.Job, bits int) Root {
	return Refine(job, []Root{c}, bits)[0]
}

// Refine is Refine for each root. It runs in parallel, and is several
// times faster a root where the roots come from one call of Isolate.
func Refine(job *run.Job, roots []Root, bits int) []Root {
	roots = slices.Clone(roots)
	for {
		var open []*Root
		for i := range roots {
			if c := &roots[i]; c.box.Radius().Cmp(ball.Pow2(-bits)) > 0 && (open == nil || c.poly == open[0].poly) {
				open = append(open, c)
			}
		}
		if open == nil {
			return roots
		}
		open[0].poly.newtonStep(job, open, -bits)
	}
}

// basinLog2 is a b such that a Newton step takes the radius 2^(b-k) below 2^(b-2k).
func (c *Root) basinLog2() int { return c.clearLog2 - bits.Len(uint(c.poly.degree)) - 10 }

// slopeBits is about the relative accuracy of the slope.
func (c *Root) slopeBits() int {
	return c.slope.CenterLog2() - c.slope.Radius().Log2()
}

// plan says on which grid to evaluate on the way to the radius 2^goal, which radius
// that will give, and whether it takes a new slope. The grid is no finer than the
// radius, so the point is within 2^(grid+2) of the root.
func (c *Root) plan(goal int) (grid, next int, renew bool) {
	level, basin := c.box.Radius().Log2(), c.basinLog2()
	if level+2 <= c.slopeLog2 && level+6-c.slopeBits() <= goal {
		return level, goal, false
	}
	// Halving back from the goal makes the last step, the dearest, no longer than it must be.
	gain := basin - goal
	for (gain+1)/2 > basin-level {
		gain = (gain + 1) / 2
	}
	return basin - (gain+1)/2, basin - gain, true
}

// newtonStep shrinks each box, by r = z - p(z)/slope.
//
// A new slope comes from p'(z), for z within h of r. With g = p/(t-r) and
// s = nh/(clearance-h), p'(z)/g(z) is within s of 1, and g(w)/g(z) is within
// exp(2s)-1 of 1 for w within h of r. In the basin s < 1/16, which puts
// g(w)/p'(z) within 4nh/clearance of 1.
func (p *evaluators) newtonStep(job *run.Job, roots []*Root, goal int) {
	drift := func(c *Root) ball.Mag { return ball.NewMag(float64(4*p.degree), c.slopeLog2-c.clearLog2) }
	var points, slopePoints []ball.Complex
	var errLog2s, slopeErrLog2s []int
	var renewed []*Root
	for _, c := range roots {
		grid, next, renew := c.plan(goal)
		z, size := onGrid(c.box, grid), c.slope.Upper().Log2()
		points, errLog2s = append(points, z), append(errLog2s, size+next-6)
		if renew {
			c.slopeLog2 = grid + 2
			renewed, slopePoints, slopeErrLog2s = append(renewed, c), append(slopePoints, z), append(slopeErrLog2s, size+drift(c).Log2()-6)
		}
	}
	for i, derivative := range p.slope.AtPoints(job, slopePoints, slopeErrLog2s) {
		renewed[i].setSlope(derivative, drift(renewed[i]))
	}
	values := p.value.AtPoints(job, points, errLog2s)
	job.Parallel(len(roots), func(i int) {
		c := roots[i]
		box := c.newton(points[i], values[i])
		if box.Radius().Cmp(c.box.Radius()) >= 0 {
			panic("complexroot: a Newton step inside its basin did not contract")
		}
		c.box = box
	})
}

// setSlope takes a ball that misses the slope by at most a given part of its own size.
func (c *Root) setSlope(z ball.Complex, relative ball.Mag) {
	c.slope = z.Widen(z.Upper().Mul(relative))
	if c.isReal {
		c.slope.Im = ball.Real{}
	}
}

// newton encloses the root, given the value at an exact z where the slope holds.
func (c *Root) newton(z, value ball.Complex) ball.Complex {
	prec := c.slopeBits() + 16
	step := value.Round(prec).Div(c.slope.Round(prec), prec)
	box := exactSum(z, step.Neg())
	box.Re.Rad, box.Im.Rad = step.Re.Rad, step.Im.Rad
	return box
}
