package perturb

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// Accuracy returns the bits to which the nodes so far give the value at 0 of a function of t that is
// holomorphic and at most 1 within reach. By Hermite's formula, the error of interpolation is at most the
// product of t/(reach - t). With t falling geometrically, the bits grow as the square of the steps.
func (g Group) Accuracy() int {
	bound := ball.Pow2(0)
	for _, at := range g.nodes {
		bound = bound.Mul(at.t.Mag()).Over(g.reach.Sub(at.t))
	}
	return -bound.Log2()
}

// RadiusLog2 bounds the radii of the region.
func (g Group) RadiusLog2() int { return ball.BoxRadius(g.Region).Log2() }

// samples is the roots at each node, and the weights that extrapolate from the nodes to 0.
type samples struct {
	roots   [][][]ball.Complex
	weights []ball.Complex
	err     ball.Mag
	prec    int
}

func (g Group) sample(job *run.Job, work *int64) samples {
	accuracy := g.Accuracy()
	bits := ball.FinestBits(g.Region) + accuracy + 2*g.Count() + 32
	s := samples{
		roots: make([][][]ball.Complex, len(g.nodes)), weights: make([]ball.Complex, len(g.nodes)),
		err: ball.Pow2(-accuracy), prec: bits + 32,
	}
	count := int64(len(g.nodes) * g.Count())
	*work += count * 4 * g.family.stepWork(s.prec)
	defer job.Release(job.Charge(count * int64(len(g.Region)+1) * int64(s.prec)))
	job.Parallel(len(g.nodes), func(k int) {
		for _, root := range g.nodes[k].roots {
			s.roots[k] = append(s.roots[k], root.Refine(job, bits).Box())
		}
		above, below := ball.FromInt64(1), ball.FromInt64(1)
		for l, other := range g.nodes {
			if job.Poll(); l != k {
				above = above.Mul(ball.Real{Mid: other.t}, s.prec)
				below = below.Mul(ball.Real{Mid: other.t.Sub(g.nodes[k].t)}, s.prec)
			}
		}
		s.weights[k].Re = above.Div(below, s.prec)
	})
	return s
}

// atZero extrapolates a function with the given values and bound.
func (s samples) atZero(value func(node int) ball.Complex, bound ball.Mag) (sum ball.Complex) {
	for k, weight := range s.weights {
		sum = sum.Add(value(k).Mul(weight, s.prec), s.prec)
	}
	return sum.Widen(bound.Mul(s.err))
}

func (s samples) mean(j int, side ball.Complex) ball.Complex {
	centre := side.Center()
	offset := s.atZero(func(k int) (sum ball.Complex) {
		for _, root := range s.roots[k] {
			sum = sum.Add(root[j].Sub(centre, s.prec), s.prec)
		}
		return sum.Div(ball.Complex{Re: ball.FromInt64(int64(len(s.roots[k])))}, s.prec)
	}, side.Radius().Shift(1))
	return centre.Add(offset, s.prec)
}

// Mean encloses the mean of the roots of F, to about Accuracy bits of the region. That must be positive.
func (g Group) Mean(job *run.Job, work *int64) []ball.Complex {
	s, mean := g.sample(job, work), make([]ball.Complex, len(g.Region))
	for j, side := range g.Region {
		mean[j] = s.mean(j, side)
	}
	return mean
}

// Enclose returns a box around all the roots of F. If they are one, it has about Accuracy/Count
// bits of the region. It bounds the roots of the polynomial that has their coordinates as its roots.
func (g Group) Enclose(job *run.Job, work *int64) []ball.Complex {
	s, box := g.sample(job, work), make([]ball.Complex, len(g.Region))
	for j, side := range g.Region {
		centre := s.mean(j, side).Center()
		unit := side.Sub(centre, s.prec).Upper().Log2()
		symmetric := make([][]ball.Complex, len(s.roots))
		for k, roots := range s.roots {
			sums := make([]ball.Complex, len(roots)+1)
			sums[0].Re = ball.FromInt64(1)
			for count, root := range roots {
				job.Poll()
				z := root[j].Sub(centre, s.prec).Shift(-unit)
				for l := count; l >= 0; l-- {
					sums[l+1] = sums[l+1].Add(sums[l].Mul(z, s.prec), s.prec)
				}
			}
			symmetric[k] = sums
		}
		radius := ball.MinLog2
		for l := 1; l <= g.Count(); l++ {
			size := s.atZero(func(k int) ball.Complex { return symmetric[k][l] }, ball.Pow2(g.Count())).Upper().Log2()
			radius = max(radius, size/l+2) // Fujiwara's bound, with the quotient rounded up
		}
		box[j] = centre.Widen(ball.Pow2(radius + unit))
	}
	return box
}
