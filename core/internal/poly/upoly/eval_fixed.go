package upoly

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// fixedPoint is man * 2^(exp words). With exponents in whole words, rounding is slicing.
type fixedPoint struct {
	man *big.Int
	exp int
}

const (
	wordBits  = bits.UintSize
	longWords = 512 // factors from this length on go to bigint.Mul
)

// wholeWords returns the most whole words in n bits, for n of either sign.
func wholeWords(n int) int { return n >> bits.TrailingZeros(wordBits) }

func toFixedPoint(x ball.Float) fixedPoint {
	_, exp := x.Parts()
	words := wholeWords(exp)
	return fixedPoint{x.Floor(new(big.Int), words*wordBits), words}
}

func (x fixedPoint) top() int { return x.exp + len(x.man.Bits()) }

// fixedMachine does fixed-point arithmetic in buffers that it reuses.
type fixedMachine struct {
	job          *run.Job
	product      big.Int
	left, right  big.Int // views of other numbers' words, never written through
	term, result alignedSlot
	roundings    int // each lost less than one unit of its step
}

// alignedSlot holds an aligned number until its next use.
type alignedSlot struct{ view, shifted big.Int }

// truncate returns x without its words below the exponent unit, as a view.
func (m *fixedMachine) truncate(view *big.Int, x fixedPoint, unit int) fixedPoint {
	if unit <= x.exp {
		return x
	}
	words := x.man.Bits()
	drop := min(unit-x.exp, len(words))
	for _, word := range words[:drop] {
		if word != 0 {
			m.roundings++
			break
		}
	}
	view.SetBits(words[drop:])
	if x.man.Sign() < 0 {
		view.Neg(view)
	}
	return fixedPoint{view, unit}
}

// align returns the mantissa of x for the exponent unit.
func (m *fixedMachine) align(slot *alignedSlot, x fixedPoint, unit int) *big.Int {
	if x.exp > unit {
		return slot.shifted.Lsh(x.man, uint((x.exp-unit)*wordBits))
	}
	return m.truncate(&slot.view, x, unit).man
}

// times is align for a product. It skips the words of each factor that add less than a unit.
func (m *fixedMachine) times(x, y fixedPoint, unit int) *big.Int {
	if x.man.Sign() == 0 || y.man.Sign() == 0 {
		return m.product.SetUint64(0)
	}
	x, y = m.truncate(&m.left, x, unit-y.top()), m.truncate(&m.right, y, unit-x.top())
	if min(len(x.man.Bits()), len(y.man.Bits())) >= longWords {
		return m.align(&m.result, fixedPoint{bigint.Mul(m.job, x.man, y.man), x.exp + y.exp}, unit)
	}
	return m.align(&m.result, fixedPoint{m.product.Mul(x.man, y.man), x.exp + y.exp}, unit)
}

// byRecurrence divides p by t - x, or by the real quadratic with the root
// z = x + iy, and evaluates the remainder. Either way an error in step k acts as
// a change of coefficient k, so it adds its size times |z|^k to the value. Each
// step takes the coarsest unit that keeps this below 2^lossLog2.
func (e *Evaluator) byRecurrence(job *run.Job, x, y ball.Float, errLog2 int) ball.Complex {
	const roundingsPerStep = 8
	modulus := logModulus(x, y)
	lossLog2 := errLog2 - bits.Len(uint(roundingsPerStep*(len(e.poly)+1)))
	isReal := y.Sign() == 0
	re := toFixedPoint(x)
	trace, norm := re, fixedPoint{}
	if !isReal {
		trace, norm = toFixedPoint(x.Shift(1)), toFixedPoint(x.Mul(x).Add(y.Mul(y)))
	}

	m := &fixedMachine{job: job}
	var buffers [3]big.Int
	last, before, spare := fixedPoint{man: &buffers[0]}, fixedPoint{man: &buffers[1]}, &buffers[2]
	for k := len(e.poly) - 1; k >= 0; k-- {
		job.Poll()
		factor := trace
		if k == 0 {
			factor = re // the real part of the value is b0 - x b1
		}
		exact := min(0, last.exp+factor.exp)
		if !isReal {
			exact = min(exact, before.exp+norm.exp)
		}
		unit := max(exact, wholeWords(lossLog2-modulus.power(k)))
		coefficient := m.align(&m.term, fixedPoint{man: e.poly[k]}, unit)
		spare.Add(coefficient, m.times(last, factor, unit))
		if !isReal {
			spare.Sub(spare, m.times(before, norm, unit))
		}
		last, before, spare = fixedPoint{spare, unit}, last, before.man
	}

	value := ball.NewFloat(last.man, last.exp*wordBits).Complex()
	if !isReal {
		im := toFixedPoint(y)
		unit := max(before.exp+im.exp, wholeWords(lossLog2))
		value.Im.Mid = ball.NewFloat(spare.Set(m.times(before, im, unit)), unit*wordBits)
	}
	if m.roundings > 0 {
		value.Re.Rad = ball.NewMag(float64(m.roundings), lossLog2)
		if !isReal {
			value.Im.Rad = value.Re.Rad
		}
	}
	return value
}
