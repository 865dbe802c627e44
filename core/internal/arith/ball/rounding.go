package ball

import (
	"math/big"
	"slices"
)

// exact is a precision that never rounds.
const exact = 1 << 60

// newMantissa returns a zero with room for some words, in one allocation when it is short.
func newMantissa(words int) *big.Int {
	switch {
	case words <= 4:
		block := new(struct {
			man   big.Int
			words [4]big.Word
		})
		return block.man.SetBits(block.words[:0])
	case words <= 8:
		block := new(struct {
			man   big.Int
			words [8]big.Word
		})
		return block.man.SetBits(block.words[:0])
	case words <= 14:
		block := new(struct {
			man   big.Int
			words [14]big.Word
		})
		return block.man.SetBits(block.words[:0])
	}
	return new(big.Int).SetBits(make([]big.Word, 0, words))
}

// adoptRounded returns man * 2^exp rounded to nearest and a bound of the error. It takes over man.
func adoptRounded(man *big.Int, exp, prec int) (Float, Mag) {
	if man.Sign() == 0 {
		return Float{}, Mag{}
	}
	var err Mag
	negative := man.Sign() < 0
	man.Abs(man)
	zeros := int(man.TrailingZeroBits())
	if excess := man.BitLen() - max(prec, 1); excess > zeros {
		err = Pow2(exp + excess - 1)
		// Rounding up turns the lowest run of kept ones to zeros and sets the next bit.
		up := man.Bit(excess - 1)
		for zeros = excess; man.Bit(zeros) == up; {
			zeros++
		}
		man.Rsh(man, uint(zeros))
		if up == 1 {
			man.SetBit(man, 0, 1)
		}
	} else if zeros > 0 {
		man.Rsh(man, uint(zeros))
	}
	if negative {
		man.Neg(man)
	}
	return Float{man, exp + zeros}, err
}

func round(x Float, prec int) (Float, Mag) {
	if x.man == nil || x.man.BitLen() <= prec {
		return x, Mag{}
	}
	return adoptRounded(newMantissa(len(x.man.Bits())).Set(x.man), x.exp, prec)
}

// add returns x + y or x - y, rounded, and a bound of the error. A term too
// small to show goes to the error, so no gap of exponents makes a long mantissa.
func add(x, y Float, subtract bool, prec int) (Float, Mag) {
	xLog, yLog := x.Log2(), y.Log2()
	if y.man == nil || xLog-yLog > prec+2 {
		sum, err := round(x, prec)
		return sum, err.Add(y.Mag())
	}
	if x.man == nil || yLog-xLog > prec+2 {
		sum, err := round(y, prec)
		if subtract {
			sum = sum.Neg()
		}
		return sum, err.Add(x.Mag())
	}
	mustBeFinite(x)
	mustBeFinite(y)
	exp := min(x.exp, y.exp)
	man := newMantissa((max(xLog, yLog)-exp)/64 + 2)
	a, b := x.man, y.man
	if x.exp > exp {
		a = man.Lsh(a, uint(x.exp-exp))
	} else if y.exp > exp {
		b = man.Lsh(b, uint(y.exp-exp))
	}
	if subtract {
		return adoptRounded(man.Sub(a, b), exp, prec)
	}
	return adoptRounded(man.Add(a, b), exp, prec)
}

// mustBeFinite turns arithmetic on the stand-in for infinity into a panic,
// which a job survives, where the allocation that it asks for would be fatal.
func mustBeFinite(x Float) {
	if x.exp >= MaxLog2/2 {
		panic("ball: exact arithmetic on an infinite bound")
	}
}

func mul(x, y Float, prec int) (Float, Mag) {
	if x.man == nil || y.man == nil {
		return Float{}, Mag{}
	}
	man := newMantissa(len(x.man.Bits()) + len(y.man.Bits()))
	return adoptRounded(man.Mul(x.man, y.man), x.exp+y.exp, prec)
}

// div returns x / y for y other than zero, and a bound of the error.
func div(x, y Float, prec int) (Float, Mag) {
	if x.man == nil {
		return Float{}, Mag{}
	}
	shift := max(0, prec+2+y.man.BitLen()-x.man.BitLen())
	exp := x.exp - y.exp - shift
	var rest big.Int
	man := new(big.Int).Lsh(x.man, uint(shift))
	man.QuoRem(man, y.man, &rest)
	quotient, err := adoptRounded(man, exp, prec)
	if rest.Sign() != 0 {
		err = err.Add(Pow2(exp))
	}
	return quotient, err
}

// signOfSum returns the exact sign of a sum of at most four terms. It only adds
// terms of like size, so its cost does not depend on gaps between exponents.
func signOfSum(terms ...Float) int {
	for len(terms) > 1 {
		slices.SortFunc(terms, func(a, b Float) int { return b.Log2() - a.Log2() })
		if terms[0].Log2() > terms[1].Log2()+2 {
			break
		}
		terms[1] = terms[0].Add(terms[1])
		terms = terms[1:]
	}
	return terms[0].Sign()
}
