package boxset

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

const (
	// guardBits more than a box needs make it very likely that equal
	// coordinates round to the same grid point. Nothing is proved by them.
	guardBits = 32
	// A coordinate is tried as a rational if its denominator has at most
	// smallDenominatorBits bits, after a look at RationalLookBits.
	smallDenominatorBits = 32
	RationalLookBits     = 96
	// Enclosures mostly have so many bits already, and a wrong guess in 2^16 costs less than refining them all.
	quickLookBits = 80
)

// cell is the box of a Found root. Its methods return changed copies.
type cell struct {
	Found
	bits  int        // the least precision of every side
	exact []*big.Rat // the coordinates known exactly
	box   []Side
}

func newCell(job *run.Job, found Found, width Width) cell {
	enclosed, isEnclosed := found.Point.(Enclosed)
	look := RationalLookBits
	if isEnclosed {
		look = quickLookBits
	}
	found.Point = found.Point.Refine(job, look)
	c := cell{Found: found, bits: width.Bits, exact: rationalCoordinates(job, found.Point)}
	if isEnclosed && found.Isolation.followsFrom(width) {
		box, enclosures := make([]Side, len(c.exact)), enclosed.Enclosures()
		if len(enclosures) == len(box)*parts(enclosed) && drawKnowing(c.exact, box, make([]dyadic, 2*len(enclosures)), enclosures, width) {
			c.box = box
			return c
		}
	}
	if found.Isolation != nil {
		c.bits = max(c.bits, found.Isolation.Bits)
		for i, side := range found.Isolation.Held {
			if side.Re.Lo != nil && side.Im.Lo.Sign() == 0 {
				c.exact[i] = side.Re.Lo
			}
		}
	}
	return c.narrowed(job, width)
}

// GuessRationals returns the small rationals in balls of RationalLookBits. The other entries are nil.
func GuessRationals(balls []ball.Complex) (guesses []*big.Rat, count int) {
	guesses = make([]*big.Rat, len(balls))
	for i, x := range balls {
		if x.ContainsZero() {
			guesses[i] = new(big.Rat)
		} else if x.Im.ContainsZero() && !Enclose(x.Re).missesSmallRationals() {
			guesses[i] = Simplest(Interval{x.Re.Lo().Rat(), x.Re.Hi().Rat()}, smallDenominatorBits)
		}
		if guesses[i] != nil {
			count++
		}
	}
	return guesses, count
}

// rationalCoordinates finds and proves the coordinates that are small rationals.
func rationalCoordinates(job *run.Job, point Point) []*big.Rat {
	balls := point.Balls()
	guesses, count := GuessRationals(balls)
	if count == 0 || point.Has(job, guesses, false) {
		return guesses
	}
	for i, guess := range guesses {
		if guess != nil && (count == 1 || !point.Has(job, only(len(balls), i, guess), false)) {
			guesses[i] = nil
		}
	}
	return guesses
}

func only(variables, i int, value *big.Rat) []*big.Rat {
	values := make([]*big.Rat, variables)
	values[i] = value
	return values
}

// narrowed returns a cell whose box lies in c's, meets the width, and misses
// the real space unless the root is real.
func (c cell) narrowed(job *run.Job, width Width) cell {
	c.bits = max(c.bits, width.Bits)
	sideBits := make([]int, len(c.exact))
	if width.Relative {
		c = c.withKnownSizes(job)
		for i, x := range c.Point.Balls() {
			if c.exact[i] == nil {
				sideBits[i] = width.Bits + 2 - x.Lower().Log2()
			}
		}
	}
	for {
		c = c.drawn(job, sideBits)
		if c.Point.IsReal() || slices.ContainsFunc(c.box, func(s Side) bool { return s.Im.ExcludesZero() }) {
			return c
		}
		c = c.doubled()
	}
}

func (c cell) doubled() cell {
	c.bits = 2*c.bits + 8
	return c
}

// withKnownSizes refines until each coordinate is exact or bounded away from zero.
func (c cell) withKnownSizes(job *run.Job) cell {
	c.exact = slices.Clone(c.exact)
	for i := range c.exact {
		vague := func() bool { return c.exact[i] == nil && c.Point.Balls()[i].Lower().Sign() == 0 }
		if vague() && c.Point.Has(job, only(len(c.exact), i, new(big.Rat)), true) {
			c.exact[i] = new(big.Rat)
		}
		for bits := 2 * RationalLookBits; vague(); bits *= 2 {
			c.Point = c.Point.Refine(job, bits)
		}
	}
	return c
}

// drawn gives side i a width of at most 2^-max(c.bits, sideBits[i]).
func (c cell) drawn(job *run.Job, sideBits []int) cell {
	c.Point = c.Point.Refine(job, max(c.bits, slices.Max(sideBits))+guardBits)
	box := make([]Side, len(c.exact))
	for i, x := range c.Point.Balls() {
		box[i] = c.side(i, x, max(c.bits, sideBits[i]))
		if c.box != nil {
			box[i] = Side{box[i].Re.Intersection(c.box[i].Re), box[i].Im.Intersection(c.box[i].Im)}
		}
	}
	c.box = box
	return c
}

func (c cell) side(i int, x ball.Complex, bits int) Side {
	switch {
	case c.exact[i] != nil:
		return Side{single(c.exact[i]), single(new(big.Rat))}
	case c.Isolation != nil && c.Isolation.Held != nil && c.Isolation.Held[i].Re.Lo != nil:
		return c.Isolation.Held[i]
	case c.Point.IsReal():
		return Side{onGrid(x.Re, bits), single(new(big.Rat))}
	default:
		return Side{onGrid(x.Re, bits), onGrid(x.Im, bits)}
	}
}
