package spline

import (
	"math"
	"math/big"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/spline/distance"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// linePair is the squared distance between the points of two lines at s and t, in exact arithmetic:
//
//	aa s^2 - 2 ab s t + bb t^2 + 2 aw s - 2 bw t + ww,
//
// where a and b are the directions and w is the difference of the origins. The second direction may be zero.
type linePair struct {
	aa, ab, bb, aw, bw, ww *big.Rat
	isRay                  [2]bool
}

func exactly(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
func add(x, y *big.Rat) *big.Rat { return rational.Add(x, y) }
func mul(x, y *big.Rat) *big.Rat { return rational.Mul(x, y) }
func sub(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }
func quo(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }
func rounded(x *big.Rat) float64 { return rational.Float64(x, 0) }

func newLinePair(first, second *nurbs.Line) linePair {
	var a, b, w [3]*big.Rat
	for i := range 3 {
		a[i], b[i] = exactly(first.Direction.Array()[i]), exactly(second.Direction.Array()[i])
		w[i] = sub(exactly(first.Origin.Array()[i]), exactly(second.Origin.Array()[i]))
	}
	dot := func(x, y [3]*big.Rat) *big.Rat { return add(add(mul(x[0], y[0]), mul(x[1], y[1])), mul(x[2], y[2])) }
	return linePair{dot(a, a), dot(a, b), dot(b, b), dot(a, w), dot(b, w), dot(w, w), [2]bool{first.IsRay, second.IsRay}}
}

func (p *linePair) squared(at [2]*big.Rat) *big.Rat {
	s, t := at[0], at[1]
	half := sub(sub(mul(p.aw, s), mul(p.bw, t)), mul(p.ab, mul(s, t)))
	return add(add(add(mul(p.aa, mul(s, s)), mul(p.bb, mul(t, t))), add(half, half)), p.ww)
}

// determinant is the squared length of the directions' vector product.
func (p *linePair) determinant() *big.Rat { return sub(mul(p.aa, p.bb), mul(p.ab, p.ab)) }

// feet returns the ends of the common perpendicular of lines that are not parallel.
func (p *linePair) feet() [2]*big.Rat {
	d := p.determinant()
	return [2]*big.Rat{quo(sub(mul(p.ab, p.bw), mul(p.bb, p.aw)), d), quo(sub(mul(p.aa, p.bw), mul(p.ab, p.aw)), d)}
}

// opposite returns the origin of one line, with the nearest point of the other.
func (p *linePair) opposite(line int) [2]*big.Rat {
	at := [2]*big.Rat{new(big.Rat), new(big.Rat)}
	if line == 1 {
		at[0] = quo(new(big.Rat).Neg(p.aw), p.aa)
	} else if p.bb.Sign() != 0 {
		at[1] = quo(p.bw, p.bb)
	}
	if p.isRay[1-line] && at[1-line].Sign() < 0 {
		at[1-line] = new(big.Rat)
	}
	return at
}

// nearest minimises a convex function: at its one stationary point, or else with one line at its origin.
func (p *linePair) nearest() [2]*big.Rat {
	if p.determinant().Sign() != 0 {
		if at := p.feet(); (!p.isRay[0] || at[0].Sign() >= 0) && (!p.isRay[1] || at[1].Sign() >= 0) {
			return at
		}
	}
	first, second := p.opposite(0), p.opposite(1)
	if p.squared(second).Cmp(p.squared(first)) < 0 {
		return second
	}
	return first
}

// root encloses the square root of a number that is not negative.
func root(x *big.Rat) outward.Interval {
	if x.Sign() == 0 {
		return outward.Interval{}
	}
	half := rational.Log2(x) / 2
	r := math.Ldexp(math.Sqrt(rational.Float64(x, -2*half)), half)
	return outward.Interval{Lo: max(0, outward.Down(r)), Hi: outward.Up(r)}
}

func parameters(at [2]*big.Rat) hit.Parameters { return hit.Parameters{rounded(at[0]), rounded(at[1])} }

// isFinite fails for lines that are so nearly parallel that no float reaches their nearest pair.
func isFinite(at hit.Parameters) bool { return !math.IsInf(at[0], 0) && !math.IsInf(at[1], 0) }

// betweenLines takes the upper bound from the rounded parameters, since it speaks of that pair.
func betweenLines(a, b *nurbs.Line, tolerance float64) distance.Nearest {
	p := newLinePair(a, b)
	at := p.nearest()
	n := distance.Nearest{Lo: root(p.squared(at)).Lo, At: parameters(at)}
	if !isFinite(n.At) {
		n.At, n.IsUndecided = hit.Parameters{}, true
	}
	n.Hi = root(p.squared([2]*big.Rat{exactly(n.At[0]), exactly(n.At[1])})).Hi
	n.IsUndecided = n.IsUndecided || tolerance > 0 && n.Hi-n.Lo > tolerance
	return n
}

// meetLines returns at most one hit, since the pairs within the tolerance form a convex set.
func meetLines(a, b *nurbs.Line, tolerance float64) []hit.Hit {
	p, limit := newLinePair(a, b), mul(exactly(tolerance), exactly(tolerance))
	at := p.nearest()
	least := p.squared(at)
	if least.Cmp(limit) > 0 {
		return nil
	}
	h := hit.Hit{Kind: hit.Contact, At: parameters(at), Gap: root(least).Hi, Bounds: hit.Bounds{a.Domain(), b.Domain()}}
	if !isFinite(h.At) {
		return []hit.Hit{{Kind: hit.Undecided, Bounds: h.Bounds}}
	}
	determinant := p.determinant()
	if determinant.Sign() == 0 {
		p.alongside(&h, limit)
		return []hit.Hit{h}
	}
	// A point that is d from the common perpendicular is at least d times the angle's sine from the other line.
	for i, foot := range p.feet() {
		h.Bounds[i] = h.Bounds[i].Intersection(around(foot, foot, quo(mul(limit, [2]*big.Rat{p.bb, p.aa}[i]), determinant)))
	}
	isAtStart := func(line int) bool { return p.isRay[line] && p.squared(p.opposite(line)).Cmp(limit) <= 0 }
	if least.Sign() == 0 && !isAtStart(0) && !isAtStart(1) {
		h.Kind = hit.Crossing
	}
	return []hit.Hit{h}
}

// around encloses the numbers from lo to hi, and those within the root of a square of them.
func around(lo, hi, square *big.Rat) outward.Interval {
	if square.Sign() == 0 {
		return outward.Between(lo, hi)
	}
	radius := root(square).Hi
	return outward.Between(lo, hi).Add(outward.Interval{Lo: -radius, Hi: radius})
}

// alongside completes the hit of parallel lines.
func (p *linePair) alongside(h *hit.Hit, limit *big.Rat) {
	far, sign := math.Inf(1), float64(p.ab.Sign())
	ends := [2]hit.Parameters{{-far, -sign * far}, {far, sign * far}}
	starts := [2][2]*big.Rat{p.opposite(0), p.opposite(1)}
	switch {
	case p.isRay[0] && p.isRay[1] && sign < 0: // the rays face each other, or stand back to back
		h.Bounds[0] = h.Bounds[0].Intersection(around(new(big.Rat), starts[1][0], quo(limit, p.aa)))
		h.Bounds[1] = h.Bounds[1].Intersection(around(new(big.Rat), starts[0][1], quo(limit, p.bb)))
		if mul(p.aa, mul(starts[1][0], starts[1][0])).Cmp(limit) <= 0 {
			return
		}
		ends = [2]hit.Parameters{parameters(starts[0]), parameters(starts[1])}
	case p.isRay[0] && (!p.isRay[1] || starts[1][0].Sign() == 0):
		ends[0] = parameters(starts[0])
	case p.isRay[1] && sign > 0:
		ends[0] = parameters(starts[1])
	case p.isRay[1]:
		ends[1] = parameters(starts[1])
	}
	h.Kind, h.HasEnds, h.Ends = hit.Overlap, true, ends
}
