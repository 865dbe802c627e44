package lift

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// shortDenominator returns the first d > 0 for which d x is congruent to some n
// with |n| d below about modulus 2^-marginBits, where |x| < modulus. Such a
// fraction shows as a huge quotient in Euclid's algorithm (Monagan, Maximal
// quotient rational reconstruction), however its bits are split between n and d.
func shortDenominator(job *run.Job, x, modulus *big.Int) (*big.Int, bool) {
	e := newEuclid(job, modulus, x, pair{big.NewInt(0), big.NewInt(1)})
	e.reduce(0)
	remainders, denominator := e.columns[0], e.columns[1][1]
	denominator.Abs(denominator)
	if remainders[1].Sign() == 0 {
		// x is zero modulo some primes. They must outweigh the others, which are then wrong.
		return denominator, remainders[0].BitLen() >= denominator.BitLen()+marginBits
	}
	return denominator, true
}

// lcm is bigint.LCM for very long numbers: it takes less than quadratic time, and polls meanwhile.
func lcm(job *run.Job, a, b *big.Int) *big.Int {
	e := newEuclid(job, a, b)
	for e.columns[0][1].Sign() != 0 {
		e.divide()
		e.reduce(0)
	}
	return bigint.Mul(job, a, new(big.Int).Quo(b, e.columns[0][0]))
}

type pair [2]*big.Int

// euclid applies the same unimodular steps to several pairs, so as to shrink the
// first, the remainders. A step guessed from leading bits may be slightly off;
// that only changes a sign or the order, which the next step repairs.
type euclid struct {
	job     *run.Job
	columns []pair
	spare   [3]big.Int
	small   [4]big.Int
}

func newEuclid(job *run.Job, a, b *big.Int, cofactors ...pair) *euclid {
	e := &euclid{job: job, columns: append([]pair{{new(big.Int).Abs(a), new(big.Int).Abs(b)}}, cofactors...)}
	e.normalize()
	return e
}

const (
	// recursionBits is the least progress that is worth a recursive call.
	recursionBits = 768
	// slackBits keeps a recursive call away from the bits that truncation has spoiled.
	slackBits = 64
)

// reduce runs until the smaller remainder has at most stop bits, or the next
// quotient has marginBits bits. It reports whether it took a step.
func (e *euclid) reduce(stop int) (moved bool) {
	stride := (e.columns[0][0].BitLen()-stop)/2 + 1
	for ; ; moved = true {
		e.job.Poll()
		size, smaller := e.columns[0][0].BitLen(), e.columns[0][1].BitLen()
		if smaller <= stop || size-smaller >= marginBits {
			return moved
		}
		progress := min(size-stop, stride, size/3)
		if progress >= recursionBits && e.halve(size-2*(progress+slackBits)) {
			continue
		}
		if !e.lehmer() {
			e.divide()
		}
	}
}

// halve takes the steps that the remainders determine without their low bits.
func (e *euclid) halve(dropped int) bool {
	a, b := e.spare[0].Rsh(e.columns[0][0], uint(dropped)), e.spare[1].Rsh(e.columns[0][1], uint(dropped))
	top := newEuclid(e.job, a, b, pair{big.NewInt(1), big.NewInt(0)}, pair{big.NewInt(0), big.NewInt(1)})
	if !top.reduce(a.BitLen()/2 + slackBits) {
		return false
	}
	e.transform(top.columns[1], top.columns[2])
	return true
}

// lehmer takes the steps that the leading words determine, by Collins's condition.
func (e *euclid) lehmer() bool {
	dropped := uint(max(0, e.columns[0][0].BitLen()-63))
	a, b := e.spare[0].Rsh(e.columns[0][0], dropped).Int64(), e.spare[0].Rsh(e.columns[0][1], dropped).Int64()
	u0, u1, v0, v1 := int64(1), int64(0), int64(0), int64(1)
	for b != 0 {
		q := a / b
		r, u, v := a-q*b, u0-q*u1, v0-q*v1
		if r < max(v, -v) || b-r < max(v-v1, v1-v) {
			break
		}
		a, b, u0, u1, v0, v1 = b, r, u1, u, v1, v
	}
	if v0 == 0 {
		return false
	}
	e.transform(pair{e.small[0].SetInt64(u0), e.small[1].SetInt64(u1)}, pair{e.small[2].SetInt64(v0), e.small[3].SetInt64(v1)})
	return true
}

// divide takes one exact step.
func (e *euclid) divide() {
	q := e.spare[0].Quo(e.columns[0][0], e.columns[0][1])
	for i, c := range e.columns {
		e.columns[i] = pair{c[1], c[0].Sub(c[0], bigint.MulInto(e.job, &e.spare[1], q, c[1]))}
	}
}

// transform replaces each pair (a, b) by a u + b v.
func (e *euclid) transform(u, v pair) {
	for _, c := range e.columns {
		first, second, third := &e.spare[0], &e.spare[1], &e.spare[2]
		bigint.MulInto(e.job, first, c[0], u[0])
		bigint.MulInto(e.job, second, c[0], u[1])
		c[0].Add(first, bigint.MulInto(e.job, third, c[1], v[0]))
		c[1].Add(second, bigint.MulInto(e.job, third, c[1], v[1]))
	}
	e.normalize()
}

// normalize makes the remainders nonnegative and descending.
func (e *euclid) normalize() {
	for row, remainder := range e.columns[0] {
		if remainder.Sign() < 0 {
			for _, c := range e.columns {
				c[row].Neg(c[row])
			}
		}
	}
	if e.columns[0][0].Cmp(e.columns[0][1]) < 0 {
		for i, c := range e.columns {
			e.columns[i] = pair{c[1], c[0]}
		}
	}
}
