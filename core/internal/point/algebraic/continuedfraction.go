package algebraic

import (
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// Expansion is the start of the regular continued fraction of a real number.
type Expansion struct {
	// Terms begins with the floor; the others are positive.
	Terms []*big.Int
	// Exact says that the number is rational and these are all its terms. The last
	// is then not 1, unless it is the only one.
	Exact bool
}

// ContinuedFraction returns up to count terms. The coordinate must be real.
func (x Coordinate) ContinuedFraction(job *run.Job, count int) Expansion {
	if count <= 0 {
		return Expansion{}
	}
	return x.expand(job, 4*min(count, 1<<10), func(terms int, _ *big.Int) bool { return terms >= count })
}

// expand refines until enough terms are known, judged by their number and the last denominator.
func (x Coordinate) expand(job *run.Job, bits int, enough func(terms int, den *big.Int) bool) Expansion {
	var tried *big.Rat
	for bits += 64; ; bits *= 2 {
		job.Release(job.Charge(4 * int64(bits)))
		x.Point = x.Point.Refine(job, bits)
		around := x.Point.Balls()[x.Variable].Re
		expansion, simplest := commonTerms(job, boxset.IntervalOf(around), enough)
		if simplest == nil {
			return expansion
		}
		// The intervals around a rational never settle its last term. One that is
		// far simpler than chance allows is worth a proof.
		if 2*simplest.Denom().BitLen()+32 < bits && (tried == nil || tried.Cmp(simplest) != 0) {
			if tried = simplest; x.is(job, simplest, true) {
				expansion, _ = commonTerms(job, boxset.Interval{Lo: simplest, Hi: simplest}, enough)
				return expansion
			}
		}
	}
}

// fraction is not kept in lowest terms.
type fraction struct{ num, den *big.Int }

// convergent is the last two convergents of an expansion.
type convergent struct{ last, before fraction }

func noTerms() convergent {
	return convergent{fraction{big.NewInt(1), new(big.Int)}, fraction{new(big.Int), big.NewInt(1)}}
}

func (c convergent) then(term *big.Int) convergent {
	num, den := new(big.Int).Mul(term, c.last.num), new(big.Int).Mul(term, c.last.den)
	return convergent{fraction{num.Add(num, c.before.num), den.Add(den, c.before.den)}, c.last}
}

// value sets the parts directly: they are coprime, and a gcd would cost more than all else.
func (c convergent) value() *big.Rat {
	x := new(big.Rat).SetInt(c.last.num)
	x.Denom().Set(c.last.den)
	return x
}

// commonTerms returns the expansion that all numbers in an interval share, if that
// is enough. Otherwise it returns the rational at which they part.
func commonTerms(job *run.Job, x boxset.Interval, enough func(int, *big.Int) bool) (Expansion, *big.Rat) {
	lo, hi := fraction{x.Lo.Num(), x.Lo.Denom()}, fraction{x.Hi.Num(), x.Hi.Denom()}
	var terms []*big.Int
	for c := noTerms(); ; {
		job.Poll()
		term, loRest := new(big.Int).DivMod(lo.num, lo.den, new(big.Int))
		hiRest := new(big.Int).Mul(term, hi.den)
		hiRest.Sub(hi.num, hiRest)
		switch {
		case hiRest.Sign() == 0:
			return Expansion{append(terms, term), true}, nil
		case loRest.Sign() == 0:
			return Expansion{}, c.then(term).value()
		case hiRest.Cmp(hi.den) >= 0:
			return Expansion{}, c.then(term.Add(term, big.NewInt(1))).value()
		}
		if terms, c = append(terms, term), c.then(term); enough(len(terms), c.last.den) {
			return Expansion{Terms: terms}, nil
		}
		lo, hi = fraction{hi.den, hiRest}, fraction{lo.den, loRest}
	}
}

// Convergents returns the value of each start of the expansion.
func (e Expansion) Convergents(job *run.Job) []*big.Rat {
	bits, bytes := int64(0), int64(0)
	for _, term := range e.Terms {
		bits += int64(term.BitLen())
		bytes += bits/4 + 96
	}
	defer job.Release(job.Charge(bytes))
	values, c := make([]*big.Rat, len(e.Terms)), noTerms()
	for i, term := range e.Terms {
		job.Poll()
		c = c.then(term)
		values[i] = c.value()
	}
	return values
}

// BestApproximation returns the rational nearest to a real coordinate among those whose
// denominator is at most limit, which must be positive. Of two as near it takes the
// one with the smaller denominator, and then the lower.
func (x Coordinate) BestApproximation(job *run.Job, limit *big.Int) *big.Rat {
	beyond := func(_ int, den *big.Int) bool { return den.Cmp(limit) > 0 }
	c := noTerms()
	for _, term := range x.expand(job, 2*limit.BitLen(), beyond).Terms {
		job.Poll()
		next := c.then(term)
		if beyond(0, next.last.den) {
			// The last convergent and the furthest semiconvergent are the neighbours on either side.
			steps := new(big.Int).Sub(limit, c.before.den)
			return x.nearer(job, c.value(), c.then(steps.Quo(steps, c.last.den)).value())
		}
		c = next
	}
	return c.value()
}

func (x Coordinate) nearer(job *run.Job, a, b *big.Rat) *big.Rat {
	if a.Cmp(b) > 0 {
		a, b = b, a
	}
	middle := new(big.Rat).Add(a, b)
	middle.Mul(middle, big.NewRat(1, 2))
	if side := x.CompareRational(job, Re, middle); side > 0 || side == 0 && b.Denom().Cmp(a.Denom()) < 0 {
		return b
	}
	return a
}
