package algebraic

import (
	"math/big"
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// number is an algebraic number for the length of one question.
type number struct {
	enclose     func(bits int) ball.Complex // its radii tend to zero as bits grow
	annihilator func() upoly.Poly           // primitive and squarefree; dear, so computed only on demand
	factors     func() []upoly.Poly         // of the annihilator
	origin      *origin                     // nil unless it is the value of a polynomial at a root
}

func newNumber(job *run.Job, enclose func(bits int) ball.Complex, annihilator func() upoly.Poly) number {
	annihilator = sync.OnceValue(annihilator)
	return number{enclose: enclose, annihilator: annihilator, factors: func() []upoly.Poly { return factor.Irreducibles(job, annihilator()) }}
}

func (z number) conj() number {
	enclose := z.enclose
	z.enclose = func(bits int) ball.Complex { return enclose(bits).Conj() }
	if z.origin != nil {
		z.origin = &origin{Root{z.origin.root.Point, !z.origin.root.Conjugate}, z.origin.poly}
	}
	return z
}

func (z number) minimalPolynomial(job *run.Job) upoly.Poly {
	factors := z.factors()
	return factors[vanishingFactor(job, z, factors)]
}

// precision keeps the rounding of a sum near z below 2^-bits.
func precision(z ball.Complex, bits int) int { return bits + max(z.Upper().Log2(), 0) + 16 }

// equal decides whether a = b. Both are roots of one squarefree polynomial, and
// that is injective on a rectangle where its derivative keeps to a half-plane.
func equal(job *run.Job, a, b number) bool {
	if !a.enclose(boxset.PlainBits).Overlaps(b.enclose(boxset.PlainBits)) {
		return false
	}
	if isTied(job, a, b) {
		return true
	}
	p, q := a.annihilator(), b.annihilator()
	if !p.Equal(q) {
		common := upoly.GCD(job, p, q)
		if !isRootOf(job, a, common) || !isRootOf(job, b, common) {
			return false
		}
		p = common
	}
	slope := upoly.NewEvaluator(p.Derivative())
	for bits := 64; ; bits *= 2 {
		x, y := a.enclose(bits), b.enclose(bits)
		if !x.Overlaps(y) {
			return false
		}
		if !slope.At(job, ball.Hull(x, y), -bits).ContainsZero() {
			return true
		}
	}
}

// isRootOf decides whether a factor of z's annihilator vanishes at z. If it does, the cofactor does not.
func isRootOf(job *run.Job, z number, divisor upoly.Poly) bool {
	cofactor, _ := upoly.DivExact(job, z.annihilator(), divisor)
	return vanishingFactor(job, z, []upoly.Poly{divisor, cofactor}) == 0
}

// vanishingFactor returns the index of the only polynomial that vanishes at z.
func vanishingFactor(job *run.Job, z number, factors []upoly.Poly) int {
	left := make([]int, len(factors))
	for k := range left {
		left[k] = k
	}
	for bits := 64; len(left) > 1; bits *= 2 {
		x := z.enclose(bits)
		left = slices.DeleteFunc(left, func(k int) bool {
			return !upoly.NewEvaluator(factors[k]).At(job, x, -bits).ContainsZero()
		})
	}
	return left[0]
}

// hasPart decides whether a part of z is x: whether z and its conjugate are mirror images.
func (z number) hasPart(job *run.Job, part Part, x *big.Rat) bool {
	twice := new(big.Rat).Add(x, x)
	if part == Im && x.Sign() == 0 {
		return equal(job, z, z.conj())
	}
	if part == Re && z.isTiedToPart(job, Re, x) {
		return true
	}
	image := newNumber(job, func(bits int) ball.Complex {
		w := z.enclose(bits)
		prec := precision(w, bits)
		if part == Re {
			return ball.Complex{Re: ball.FromRat(twice, prec)}.Sub(w, prec)
		}
		return w.Sub(ball.Complex{Im: ball.FromRat(twice, prec)}, prec)
	}, func() upoly.Poly {
		num, den := twice.Num(), twice.Denom()
		if part == Re { // the roots 2x - z
			return z.annihilator().Affine(job, new(big.Int).Neg(den), num, den).Primitive()
		}
		re, im := z.annihilator().ShiftedByImaginary(job, num, den) // its norm has the roots z ± 2xi
		return upoly.SquarefreePart(job, upoly.Add(upoly.Mul(job, re, re), upoly.Mul(job, im, im)))
	})
	return equal(job, z.conj(), image)
}

// sign returns the sign of a real number. It calls isZero once, if balls of modest accuracy do not tell.
func sign(enclose func(bits int) ball.Real, isZero func() bool) int {
	for bits, asked := 64, false; ; bits *= 4 {
		x := enclose(bits)
		if !x.ContainsZero() {
			return x.Mid.Sign()
		}
		if x.IsZero() || bits >= boxset.PlainBits && !asked && isZero() {
			return 0
		}
		asked = bits >= boxset.PlainBits
	}
}
