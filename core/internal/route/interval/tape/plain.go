package tape

import (
	"math"
	"math/bits"

	"lur/core/internal/arith/outward"
)

// ends is an interval as a slot holds it. Neither end is NaN or -Inf.
type ends struct{ hi, negLo float64 }

func (a ends) neg() ends { return ends{a.negLo, a.hi} }

// runPlain is the twin of the assembly, which gives the same bits.
func (m *Machine) runPlain(program []Op, reports []Mask) (empty Mask) {
	for k := range program {
		op := &program[k]
		if op.Kind == Watch {
			empty |= m.watch(op, &reports[0])
			reports = reports[1:]
			continue
		}
		for lane := range Lanes {
			old := m.at(op.Old, lane)
			z := op.apply(old, m.at(op.A, lane), m.at(op.B, lane))
			m.half(op.Dst)[lane], m.half(op.Dst.Neg())[lane] = lesser(z.hi, old.hi), lesser(z.negLo, old.negLo)
		}
	}
	return empty
}

func (m *Machine) at(s Slot, lane int) ends { return ends{m.half(s)[lane], m.half(s.Neg())[lane]} }

// apply may give NaN for an end of which it knows nothing.
func (op *Op) apply(old, a, b ends) ends {
	switch op.Kind {
	case Linear:
		return ends{op.linear(a.hi, b.hi), op.linear(a.negLo, b.negLo)}
	case Product:
		return product(a, b)
	case Quotient:
		return quotient(old, a, b)
	case Square:
		most, least := greater(a.hi, a.negLo), lesser(lesser(a.hi, a.negLo), 0)
		return ends{up(float64(most * most)), lesser(up(0-float64(least*least)), 0)}
	case SquareRoot:
		return squareRoot(old, a)
	case Cube:
		return ends{up(float64(a.hi * a.hi * a.hi)), up(float64(a.negLo * a.negLo * a.negLo))}
	default:
		return ends{cubeRoot(a.hi), cubeRoot(a.negLo)}
	}
}

// lesser and greater return their second argument if the first is NaN, as the processor does.
func lesser(x, y float64) float64 {
	if x < y {
		return x
	}
	return y
}

func greater(x, y float64) float64 {
	if x > y {
		return x
	}
	return y
}

// above adds 8 roundings of size, of which it needs one itself. An overflow to -Inf becomes NaN.
func above(x, size float64) float64 { return x + math.FMA(size, outward.Slack, outward.Tiny) }

func up(x float64) float64 { return above(x, math.Abs(x)) }

// linear allows 3 roundings for the coefficients, one for the products and one for the sum.
func (op *Op) linear(a, b float64) float64 {
	s, t := float64(op.P*a), float64(op.Q*b)
	return above(s+t, math.Abs(s)+math.Abs(t))
}

func product(a, b ends) ends {
	p, q := outward.Times(a.hi, b.hi), outward.Times(a.negLo, b.negLo)
	r, s := outward.Times(a.negLo, b.hi), outward.Times(a.hi, b.negLo)
	return ends{up(greater(greater(p, q), 0-lesser(r, s))), up(greater(greater(r, s), 0-lesser(p, q)))}
}

// quotient takes the two signs of the divisor apart, since there may be a gap between their quotients.
func quotient(old, a, b ends) ends {
	isPositive := 0 < b.hi
	x, y := byPositive(old, a, b, isPositive), byPositive(old, a.neg(), b.neg(), 0 < b.negLo || !isPositive)
	return ends{greater(x.hi, y.hi), greater(x.negLo, y.negLo)}
}

// byPositive divides by the part of b from zero up. If both hold zero, that gives infinities or NaN,
// and old stays. Where nothing is left, the ends are so low that a hull ignores them.
func byPositive(old, a, b ends, hasPart bool) ends {
	least := greater(0-b.negLo, 0)
	end := func(x, old float64) float64 {
		if x < 0 {
			return lesser(up(x/greater(b.hi, 0)), old)
		}
		return lesser(up(x/least), old)
	}
	if z := (ends{end(a.hi, old.hi), end(a.negLo, old.negLo)}); hasPart && !(z.hi+z.negLo < 0) {
		return z
	}
	return ends{-math.MaxFloat64, -math.MaxFloat64}
}

// squareRoot leaves out the roots of one sign if old does not reach them.
func squareRoot(old, a ends) ends {
	outer, negInner := up(math.Sqrt(greater(a.hi, 0))), up(0-math.Sqrt(greater(0-a.negLo, 0)))
	end := func(old float64) float64 {
		if old+negInner < 0 {
			return negInner
		}
		return outer
	}
	return ends{end(old.hi), end(old.negLo)}
}

const (
	// A third of a float's bits, plus this bias, is its cube root to 4%.
	third, cubeRootBias = 0x55555555, 0x2a9f7893 << 32
	// rootOfTiny is above the cube root of outward.Tiny.
	rootOfTiny = 0x1p-160
)

// cubeRoot bounds it from above. For any y > 0, the mean of y, y and t/y^2 is at least the cube root of t,
// which is their geometric mean. And t over the square of an upper bound is a lower bound.
func cubeRoot(x float64) float64 {
	t := greater(math.Abs(x), outward.Tiny)
	y := math.Float64frombits(math.Float64bits(t)>>32*third + cubeRootBias)
	y = up(float64((y + y + t/float64(y*y)) * (1.0 / 3)))
	if x < 0 {
		return up(rootOfTiny - t/float64(y*y))
	}
	return y
}

func width(hi, negLo float64) float64 { return lesser(hi, widest) + lesser(negLo, widest) }

func (m *Machine) watch(op *Op, report *Mask) (empty Mask) {
	*report = 0
	for lane := range Lanes {
		a, mark := m.at(op.A, lane), &m.half(op.Dst)[lane]
		if a.hi+a.negLo < 0 {
			empty |= 1 << lane
		}
		if w := width(a.hi, a.negLo); w < *mark {
			*mark, *report = op.P*w, *report|1<<lane
		}
	}
	return empty
}

func largest(ends *[Lanes]float64, lanes Mask) float64 {
	most := math.Inf(-1)
	for ; lanes != 0; lanes &= lanes - 1 {
		most = max(most, ends[bits.TrailingZeros8(lanes)%Lanes])
	}
	return most
}
