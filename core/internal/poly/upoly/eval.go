package upoly

import (
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/run"
)

// Evaluator encloses the values of one polynomial. It is immutable.
type Evaluator struct {
	poly   Poly
	terms  []termSize // the nonzero ones, lowest degree first
	sparse Terms      // the same as balls, if powering across the gaps beats one step a degree
}

type termSize struct {
	degree int
	bits   int
	slope  ball.Mag // at least degree * |coefficient|
}

// NewEvaluator prepares p for evaluation.
func NewEvaluator(p Poly) *Evaluator {
	e := &Evaluator{poly: p}
	products, previous := 0, 0
	for k, a := range p {
		if a.Sign() == 0 {
			continue
		}
		slope := magnitude(a).Mul(ball.NewMag(float64(k), 0))
		e.terms = append(e.terms, termSize{degree: k, bits: a.BitLen(), slope: slope})
		products += bits.Len(uint(k - previous))
		previous = k
	}
	if products*ballProductCost < len(p) {
		for _, term := range e.terms {
			e.sparse = append(e.sparse, Term{term.degree, ball.Complex{Re: ball.FromInt(p[term.degree])}})
		}
	}
	return e
}

// magnitude bounds |a| from its two leading words, without copying it.
func magnitude(a *big.Int) ball.Mag {
	x := extended.FromInt(a)
	return ball.NewMag(x.Frac*(1+0x1p-30), x.Exp)
}

// ballProductCost is about how many fixed-point steps one product of balls costs.
const ballProductCost = 8

// At encloses p on all of z. Rounding adds at most about 2^errLog2 to the radius.
func (e *Evaluator) At(job *run.Job, z ball.Complex, errLog2 int) ball.Complex {
	value := e.atPoint(job, z.Re.Mid, z.Im.Mid, errLog2)
	if z.Radius().IsZero() {
		return value
	}
	spread := e.spread(z)
	value.Re.Rad = value.Re.Rad.Add(spread)
	if z.Im.Mid.Sign() != 0 || !z.Im.Rad.IsZero() {
		value.Im.Rad = value.Im.Rad.Add(spread)
	}
	return value
}

// Relative encloses p at the centre of z with a radius below 2^-bits of the
// value, or exactly.
func (e *Evaluator) Relative(job *run.Job, z ball.Complex, bits int) ball.Complex {
	const cheapCancellation = 256
	return e.Near(job, z, bits, e.TermLog2(z)-cheapCancellation)
}

// Near is Relative for a value that is thought to be at least 2^guessLog2.
// A right guess saves all tries but one; a wrong one costs only time.
func (e *Evaluator) Near(job *run.Job, z ball.Complex, bits, guessLog2 int) ball.Complex {
	largest := e.TermLog2(z)
	errLog2 := min(guessLog2, largest) - bits - 4
	for {
		value := e.atPoint(job, z.Re.Mid, z.Im.Mid, errLog2)
		radius := value.Radius()
		if radius.IsZero() {
			return value
		}
		size := value.CenterLog2()
		switch {
		case size > radius.Log2()+max(bits, 0)+1:
			return value
		case size > radius.Log2()+2:
			errLog2 = min(errLog2-1, size-bits-6)
		default:
			errLog2 -= max(largest-errLog2, 256)
		}
	}
}

// TermLog2 bounds the logarithm of the largest term of p at the centre of z.
// Its excess over the logarithm of the value is the number of bits that cancel.
func (e *Evaluator) TermLog2(z ball.Complex) int {
	if len(e.terms) == 0 {
		return 0
	}
	if z.Re.Mid.Sign() == 0 && z.Im.Mid.Sign() == 0 {
		return e.poly[0].BitLen()
	}
	return e.termLog2(logModulus(z.Re.Mid, z.Im.Mid))
}

func (e *Evaluator) termLog2(modulus logBound) int {
	largest := math.MinInt
	for _, term := range e.terms {
		largest = max(largest, term.bits+modulus.power(term.degree))
	}
	return largest
}

// spread bounds |p(w) - p(centre)| for w in z, by the mean value inequality.
func (e *Evaluator) spread(z ball.Complex) ball.Mag {
	distance := z.Re.Rad.Add(z.Im.Rad)
	modulus := z.Upper()
	var slope ball.Mag
	next := len(e.terms) - 1
	for k := len(e.poly) - 1; k > 0; k-- {
		slope = slope.Mul(modulus)
		if next >= 0 && e.terms[next].degree == k {
			slope = slope.Add(e.terms[next].slope)
			next--
		}
	}
	return slope.Mul(distance)
}

// logBound is an upper bound of log2 |z|, in units of 2^-logFractionBits.
type logBound int64

const logFractionBits = 16

// logModulus needs x + iy to be nonzero. The spare unit covers the
// floating-point errors, which are below 2^-40.
func logModulus(x, y ball.Float) logBound {
	z := extended.FromBall(ball.Exact(x, y))
	log := math.Log2(cmplx.Abs(z.Frac))
	return logBound(z.Exp)<<logFractionBits + logBound(math.Ceil(log*(1<<logFractionBits))) + 1
}

// power returns an integer that exceeds log2 |z|^k.
func (l logBound) power(k int) int { return int(int64(l)*int64(k)>>logFractionBits) + 1 }
