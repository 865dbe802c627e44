package krawczyk

import (
	"slices"

	"lur/core/internal/arith/ball"
)

// region returns a box in a polydisc that widen gave. It holds no root but
// the one that p has proved. It holds p.box, and has the root in its inner half.
func (n *newton) region(p *probe, radii []ball.Mag) []ball.Complex {
	region := make([]ball.Complex, len(radii))
	for i, r := range radii {
		region[i] = square(p.x[i], r.Shift(-1), n.real)
	}
	return region
}

// widen returns radii, at least those of p and as large as a few trials allow, and weights with M w <= w/4
// on that polydisc. So g contracts there, and has one fixed point at most. It need not map the polydisc
// into itself, so the weights are free: along a chain of equations they grow, and the radii need not shrink.
func (n *newton) widen(p *probe) (radii, weights []ball.Mag) {
	const (
		firstTrial = 24 // bits below the size of the root
		lastTrial  = 56
		aboveNoise = 44 // bits below the scale; rounding in float64 moves a root by 2^-53 of it
	)
	radii, weights = p.radii, p.radii
	// raise takes the radii up to a floor, if g still contracts then.
	raise := func(floor func(i int) ball.Mag) bool {
		wider := make([]ball.Mag, len(radii))
		for i, r := range radii {
			wider[i] = r.Max(floor(i))
		}
		if slices.Equal(wider, radii) {
			return true
		}
		found := slices.Clone(wider)
		if n.contract(p, wider, found) == nil {
			return false
		}
		radii, weights = wider, found
		return true
	}
	var largest ball.Mag
	for _, z := range p.x {
		largest = largest.Max(z.Upper())
	}
	if largest.IsZero() {
		largest = ball.Pow2(0)
	}
	evenly := func(bits int) bool { return raise(func(int) ball.Mag { return ball.Pow2(largest.Log2() - bits) }) }
	byScale := func(bits int) bool { return raise(func(i int) ball.Mag { return p.scale[i].Shift(-bits) }) }
	if evenly(firstTrial) {
		if n.real {
			byScale(aboveNoise)
			if largest.Log2() < -firstTrial/2 { // a root at the origin has the size of its rounding errors
				raise(func(int) ball.Mag { return ball.Pow2(-firstTrial) })
			}
		}
		return radii, weights
	}
	bits, useful := firstTrial+firstTrial/2, excess(p.scale, p.radii)
	for bits <= useful && !byScale(bits) {
		bits += bits / 2
	}
	// Far from the origin the scale says little, since it counts terms that cancel.
	for failed, passed := firstTrial, lastTrial; n.real && passed-failed > 2; {
		if bits := (failed + passed) / 2; evenly(bits) {
			passed = bits
		} else {
			failed = bits
		}
	}
	return radii, weights
}
