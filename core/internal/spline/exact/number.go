package exact

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/poly/realroot"
	"lur/core/internal/poly/upoly"
)

const (
	firstBits = 96 // of the balls that are tried before algebra
	guardBits = 128
)

// number is a real algebraic parameter. Questions refine it in place.
type number struct {
	value *big.Rat   // nil unless it is known to be rational
	poly  upoly.Poly // squarefree; the ball of root holds this root of it and no other
	root  realroot.Root
	scale int // about log2 of the length of its span, from which bits are counted
}

func fraction(x *big.Rat) *number { return &number{value: x} }

func exactly(x float64) *number { return fraction(new(big.Rat).SetFloat64(x)) }

// interval is closed, and its ends are distinct fractions.
type interval [2]*number

func intervalOf(r outward.Interval) interval { return interval{exactly(r.Lo), exactly(r.Hi)} }

// roots returns those of a nonzero p in an interval, in order. Their balls lie in the interval, and hold no other root of p.
func (w *work) roots(p upoly.Poly, r interval) (found []*number) {
	if p.Degree() < 1 {
		return nil
	}
	if p.Degree() == 1 {
		found = append(found, linearRoot(p))
	} else {
		w.afford(rootsPrice(p))
		scale := rational.Log2(new(big.Rat).Sub(r[1].value, r[0].value))
		for _, factor := range upoly.Squarefree(w.job, p) {
			if factor.Poly.Degree() == 1 {
				found = append(found, linearRoot(factor.Poly))
				continue
			}
			for _, root := range realroot.Isolate(w.job, factor.Poly) {
				found = append(found, &number{poly: factor.Poly, root: root, scale: scale})
			}
		}
	}
	found = slices.DeleteFunc(found, func(x *number) bool { return w.compare(x, r[0]) < 0 || w.compare(x, r[1]) > 0 })
	slices.SortFunc(found, w.compare) // which parts the balls of neighbours
	return found
}

func linearRoot(p upoly.Poly) *number {
	return fraction(new(big.Rat).SetFrac(new(big.Int).Neg(p[0]), p[1]))
}

// enclose returns a ball of about so many bits.
func (w *work) enclose(x *number, bits int) ball.Real {
	if x.value != nil {
		return ball.FromRat(x.value, bits+guardBits)
	}
	if x.root.Ball().Rad.Log2() > x.scale-bits {
		w.charge(refinementPrice(x.poly, bits))
		x.root = x.root.Refine(w.job, bits-x.scale)
	}
	b := x.root.Ball()
	if b.Rad.IsZero() {
		x.value = b.Mid.Rat()
	}
	return b
}

// ends returns those of the present ball.
func (x *number) ends() (lo, hi *big.Rat) {
	if x.value != nil {
		return x.value, x.value
	}
	b := x.root.Ball()
	return b.Lo().Rat(), b.Hi().Rat()
}

// compare returns the sign of x - y. Unless that is 0, it leaves their balls apart.
func (w *work) compare(x, y *number) int {
	if x == y {
		return 0
	}
	for bits := firstBits; ; bits *= 2 {
		if x.value != nil && y.value != nil {
			return rational.Cmp(x.value, y.value)
		}
		xLo, xHi := x.ends()
		yLo, yHi := y.ends()
		switch {
		case rational.Cmp(xHi, yLo) < 0:
			return -1
		case rational.Cmp(yHi, xLo) < 0:
			return 1
		case bits == 2*firstBits && w.areEqual(x, y):
			return 0
		}
		w.enclose(x, bits)
		w.enclose(y, bits)
	}
}

// areEqual takes numbers whose balls meet, and which are not both fractions.
func (w *work) areEqual(x, y *number) bool {
	if x.value != nil {
		x, y = y, x
	}
	if y.value != nil {
		if signAt(x.poly, y.value) != 0 {
			return false
		}
		x.value = y.value
		return true
	}
	// A common root in both balls is both numbers. It is simple, so the sign changes there.
	xLo, xHi := x.ends()
	yLo, yHi := y.ends()
	lo, hi := slices.MaxFunc([]*big.Rat{xLo, yLo}, rational.Cmp), slices.MinFunc([]*big.Rat{xHi, yHi}, rational.Cmp)
	common := upoly.GCD(w.job, x.poly, y.poly)
	return signAt(common, lo)*signAt(common, hi) <= 0
}

// sign returns that of p(x).
func (w *work) sign(p upoly.Poly, x *number) int {
	if len(p) == 0 {
		return 0
	}
	for bits := firstBits; ; bits *= 2 {
		at := w.enclose(x, bits)
		if x.value != nil {
			return signAt(p, x.value)
		}
		if value := p.At(at, bits+guardBits); !value.ContainsZero() {
			return value.Mid.Sign()
		}
		if bits == firstBits {
			w.afford(rootsPrice(p))
			lo, hi := x.ends()
			if common := upoly.GCD(w.job, x.poly, p); signAt(common, lo)*signAt(common, hi) <= 0 {
				if x.poly = common; common.Degree() == 1 {
					x.value = linearRoot(common).value
				}
				return 0
			}
		}
	}
}

func signAt(p upoly.Poly, x *big.Rat) int { return scaledValue(p, x, p.Degree()).Sign() }

// scaledValue returns p(x) times the denominator of x to a degree that is at least that of p.
func scaledValue(p upoly.Poly, x *big.Rat, degree int) *big.Int {
	sum, power, term := new(big.Int), big.NewInt(1), new(big.Int)
	for i := degree; i >= 0; i-- {
		sum.Mul(sum, x.Num())
		if i < len(p) {
			sum.Add(sum, term.Mul(p[i], power))
		}
		if i > 0 {
			power.Mul(power, x.Denom())
		}
	}
	return sum
}

// between returns a short fraction strictly between x and a greater y.
func (w *work) between(x, y *number) *big.Rat {
	w.compare(x, y)
	_, lo := x.ends()
	hi, _ := y.ends()
	grid := rational.Log2(new(big.Rat).Sub(hi, lo)) - 2
	steps := rational.Floor(rational.Mul(lo, rational.Pow2(-grid)))
	return ball.NewFloat(steps.Add(steps, big.NewInt(1)), grid).Rat()
}

// round returns the nearest float, and the floats on both sides of x, which are one if x is a float.
func (w *work) round(x *number) (float64, outward.Interval) {
	for bits := firstBits; ; bits *= 2 {
		w.enclose(x, bits)
		lo, hi := x.ends()
		guess := rational.Float64(lo, 0)
		if lo.Sign() != hi.Sign() {
			guess = 0
		}
		w.compare(x, exactly(guess)) // which notices if they are equal
		lo, hi = x.ends()
		if bounds := outward.Between(lo, hi); bounds.Hi <= math.Nextafter(bounds.Lo, math.Inf(1)) {
			return rational.Float64(lo, 0), bounds
		}
	}
}
