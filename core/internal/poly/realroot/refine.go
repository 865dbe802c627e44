package realroot

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

const (
	minGain  = 2 // of the most timid secant step
	longGain = 1000
)

// Refine returns the same root in a ball of radius at most 2^-bits within the present one.
//
// This is Abbott's quadratic interval refinement: a secant proposes a narrow bracket,
// a change of sign or a bound on the curvature proves it, and each success doubles the
// bits asked of the next.
func (r Root) Refine(job *run.Job, bits int) Root {
	outer := r.Ball()
	b := bracket{Root: r, job: job}
	for {
		if inner := b.Ball(); inner.Rad.Cmp(ball.Pow2(-bits)) <= 0 && outer.Contains(inner) {
			return b.Root
		}
		b.step(max(b.hi.Sub(b.lo).Log2()+bits-1, minGain))
	}
}

// bracket is a root being refined, with the values at its ends where known.
type bracket struct {
	Root
	job        *run.Job
	atLo, atHi ball.Real
}

// step narrows the bracket, on the way to gaining the missing bits.
func (b *bracket) step(missing int) {
	gain := pace(missing, b.gain)
	nextGain := pace(missing-gain, b.gain+gain)

	width := b.hi.Sub(b.lo)
	gridLog2 := width.Log2() - gain - 2
	offset, drop := b.secant(width, gain)
	b.slopeLog2 = drop.Mid.Log2() - width.Log2()
	// The guess lies within 3/4 of a grid step of lo + offset.
	guess, grid := b.lo.Add(offset.Mid.RoundToGrid(gridLog2-2)).RoundToGrid(gridLog2), ball.FloatPow2(gridLog2)
	lo, hi := guess.Sub(grid), guess.Add(grid)
	if b.stray(width, drop).Add(offset.Rad).Log2() <= gridLog2-2 {
		if lo.Cmp(b.lo) > 0 {
			b.lo, b.atLo = lo, ball.Real{}
		}
		if hi.Cmp(b.hi) < 0 {
			b.hi, b.atHi = hi, ball.Real{}
		}
	} else {
		b.cut(lo, gridLog2, nextGain)
		b.cut(hi, gridLog2, nextGain)
	}
	if b.hi.Sub(b.lo).Cmp(grid.Shift(1)) <= 0 {
		b.gain = b.gain + gain
		return
	}
	b.gain = gain / 2
	width = b.hi.Sub(b.lo)
	b.cut(b.lo.Add(width.Shift(-1)).RoundToGrid(width.Log2()-4), width.Log2()-2, b.gain)
}

// pace returns the first of the gains g, 2g, 4g, ... that add up to what is missing,
// so that no short step is left to do at full precision. A step that is long enough
// falls a tenth short of doubling, which leaves room for the bound on the curvature.
func pace(missing, most int) int {
	if most > longGain {
		most -= most / 10
	}
	gain := missing
	for parts := 3; gain > max(most, minGain); parts = 2*parts + 1 {
		gain = (missing + parts - 1) / parts
	}
	return max(gain, minGain)
}

// secant encloses the distance from lo to the zero of the chord, and the drop of the chord.
func (b *bracket) secant(width ball.Float, gain int) (offset, drop ball.Real) {
	prec := gain + 8
	sharpen := func(value *ball.Real, x ball.Float) {
		size := max(b.atLo.Mid.Log2(), b.atHi.Mid.Log2())
		if value.IsZero() || value.Rad.Log2() > size-prec {
			*value = b.value(x, width.Log2()-2, prec)
		}
	}
	sharpen(&b.atLo, b.lo)
	sharpen(&b.atHi, b.hi)
	prec += 4
	drop = b.atLo.Sub(b.atHi, prec)
	return b.atLo.Div(drop, prec).Mul(ball.Real{Mid: width}, prec), drop
}

// stray bounds the distance from the zero of the chord to the root. The chord is within
// curvature * width^2 / 8 of poly. This is of use once the bits gained outnumber those that cancel.
func (b *bracket) stray(width ball.Float, drop ball.Real) ball.Mag {
	w := width.Mag()
	return b.poly.curvature(b.lo, b.hi).Mul(w).Mul(w).Shift(-3).Mul(w).Over(drop.Lower())
}

// value returns poly(x) to some bits, for an x about 2^distanceLog2 from the root.
func (b *bracket) value(x ball.Float, distanceLog2, bits int) ball.Real {
	return b.poly.at(b.job, x, bits, b.slopeLog2+distanceLog2-8)
}

// cut moves one end to x, if that lies inside. The value there is to serve a step of the given gain.
func (b *bracket) cut(x ball.Float, distanceLog2, gain int) {
	if x.Cmp(b.lo) <= 0 || x.Cmp(b.hi) >= 0 {
		return
	}
	switch value := b.value(x, distanceLog2, gain+10); {
	case value.IsZero():
		b.lo, b.hi = x, x
	case (value.Mid.Sign() < 0) == b.rising:
		b.lo, b.atLo = x, value
	default:
		b.hi, b.atHi = x, value
	}
}
