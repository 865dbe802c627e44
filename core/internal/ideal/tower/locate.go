package tower

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/complexroot"
	"lur/core/internal/poly/realroot"
	"lur/core/internal/run"
)

// solved locates the root of a level of degree one.
type solved struct{ x ball.Complex }

func (s solved) ball() ball.Complex { return s.x }

func (solved) narrowed(job *run.Job, n *node, tier int) locator {
	if n.value != nil {
		return solved{ball.Complex{Re: ball.FromRat(n.value, precision(tier))}}
	}
	numerator, denominator := n.parent.evaluate(job, n.poly.coefs[0], tier), n.parent.evaluate(job, n.poly.coefs[1], tier)
	return solved{numerator.Neg().Div(denominator, precision(tier))}
}

// absoluteBits turns the precision of a tier into a radius for a root in the ball x.
func absoluteBits(x ball.Complex, tier int) int {
	if x.IsZero() {
		return precision(tier)
	}
	return precision(tier) - min(0, x.Upper().Log2())
}

// realRoot and complexRoot locate roots of levels with integer coefficients.
type realRoot struct{ root realroot.Root }

func (r realRoot) ball() ball.Complex { return ball.Complex{Re: r.root.Ball()} }

func (r realRoot) narrowed(job *run.Job, _ *node, tier int) locator {
	return realRoot{r.root.Refine(job, absoluteBits(r.ball(), tier))}
}

type complexRoot struct {
	root      complexroot.Root
	conjugate bool
}

func (c complexRoot) ball() ball.Complex {
	if c.conjugate {
		return c.root.Ball().Conj()
	}
	return c.root.Ball()
}

func (c complexRoot) narrowed(job *run.Job, _ *node, tier int) locator {
	return complexRoot{c.root.Refine(job, absoluteBits(c.ball(), tier)), c.conjugate}
}

// bracket locates a real root by the Dichotomy Condition: the level has exactly
// one root from lo to hi, with the sign below on its left and the other on its right.
type bracket struct {
	lo, hi ball.Float
	below  int
}

func (b bracket) ball() ball.Complex { return ball.Complex{Re: ball.FromBounds(b.lo, b.hi)} }
func (b bracket) width() ball.Float  { return b.hi.Sub(b.lo) }

// narrowed bisects until interval Newton steps take over, and ends when neither gains.
func (b bracket) narrowed(job *run.Job, n *node, tier int) locator {
	prec := precision(tier)
	f := n.parent.specialize(job, n.poly, tier)
	if !f.isUsable() {
		return b
	}
	slope := f.Derivative(prec)
	valueAt := func(x ball.Float) ball.Real { return f.At(job, x.Complex(), prec).Re }
	// A root at zero could be approached for ever.
	floor := b.width().Log2() - 2*prec
	for {
		width := b.width()
		if b.lo.Sign()*b.hi.Sign() > 0 {
			floor = max(b.lo.Log2(), b.hi.Log2()) - prec + 4
		}
		if width.Sign() == 0 || width.Log2() <= floor {
			return b
		}
		if x, ok := b.geometricMiddle(); ok {
			if side := sign(valueAt(x)); side != 0 {
				b = b.cut(x, side)
				continue
			}
		}
		whole, middle := b.ball(), b.lo.Add(b.hi).Shift(-1).Round(prec)
		value := valueAt(middle)
		if side := sign(value); side != 0 {
			b = b.cut(middle, side)
		}
		if step := value.Div(slope.At(job, whole, prec).Re, prec); !step.Rad.IsInf() {
			b = b.within(ball.Real{Mid: middle}.Sub(step, prec))
		}
		if b.width().Shift(1).Cmp(width) > 0 && value.ContainsZero() {
			// The middle may be the root itself: move the ends inward instead.
			for _, x := range []ball.Float{middle.Sub(width.Shift(-2)), middle.Add(width.Shift(-2))} {
				b = b.cut(x, sign(valueAt(x)))
			}
		}
		if b.width().Shift(2).Cmp(width.Add(width.Shift(1))) > 0 {
			return b
		}
	}
}

// geometricMiddle halves the range of exponents, if that is wide.
func (b bracket) geometricMiddle() (ball.Float, bool) {
	low, high := b.lo.Log2(), b.hi.Log2()
	if b.lo.Sign()*b.hi.Sign() <= 0 || max(low-high, high-low) < 4 {
		return ball.Float{}, false
	}
	return ball.FloatFromInt64(int64(b.lo.Sign())).Shift((low + high) / 2), true
}

// cut keeps the side of x that holds the root, given the level's sign there, if known.
func (b bracket) cut(x ball.Float, sign int) bracket {
	if x.Cmp(b.lo) > 0 && x.Cmp(b.hi) < 0 {
		switch sign {
		case b.below:
			b.lo = x
		case -b.below:
			b.hi = x
		}
	}
	return b
}

func (b bracket) within(x ball.Real) bracket {
	if lo := x.Lo(); lo.Cmp(b.lo) > 0 {
		b.lo = lo
	}
	if hi := x.Hi(); hi.Cmp(b.hi) < 0 {
		b.hi = hi
	}
	return b
}

// basin locates a root by a rectangle within its basin of attraction: the interval
// Newton step maps the rectangle into itself, so it holds just that root.
type basin struct{ x ball.Complex }

func (b basin) ball() ball.Complex { return b.x }

func (b basin) narrowed(job *run.Job, n *node, tier int) locator {
	prec := precision(tier)
	f := n.parent.specialize(job, n.poly, tier)
	slope := f.Derivative(prec)
	// Steps double the correct bits, so this many suffice even for a root at zero.
	for range 8 + tier {
		middle := b.x.Center()
		next := middle.Sub(f.At(job, middle, prec).Div(slope.At(job, b.x, prec), prec), prec)
		if next.Radius().Shift(1).Cmp(b.x.Radius()) >= 0 {
			break
		}
		b.x = next
	}
	return b
}
