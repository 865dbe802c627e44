package ball

import (
	"math"
	"math/big"
	"testing"
)

func (s source) real() Real {
	x := Real{s.float(), s.mag()}
	if s.IntN(4) == 0 { // an end at zero, or next to it
		x.Rad = NewMag(x.Mid.Frexp())
	}
	return x
}

func (s source) complex() Complex {
	if s.IntN(4) == 0 {
		return Complex{Re: s.real()}
	}
	return Complex{s.real(), s.real()}
}

// point favours the ends.
func (s source) point(x Real) *big.Rat {
	where := []int64{-8, 8, -8, 8, 0, s.Int64N(17) - 8}[s.IntN(6)]
	return sum(x.Mid.Rat(), product(rat(x.Rad), big.NewRat(where, 8)))
}

func holds(x Real, r *big.Rat) bool {
	return x.Rad.IsInf() || abs(difference(x.Mid.Rat(), r)).Cmp(rat(x.Rad)) <= 0
}

func TestRealContainsTheTrueValue(t *testing.T) {
	s := newSource()
	for range 4000 {
		x, y, prec := s.real(), s.real(), s.prec()
		a, b := s.point(x), s.point(y)
		check := func(name string, got Real, want *big.Rat) {
			if man, _ := got.Mid.Parts(); !holds(got, want) || man.BitLen() > prec {
				t.Fatalf("%s of %v, %v at %d bits is %v", name, x, y, prec, got)
			}
		}
		check("Add", x.Add(y, prec), sum(a, b))
		check("Sub", x.Sub(y, prec), difference(a, b))
		check("Mul", x.Mul(y, prec), product(a, b))
		check("Round", x.Round(prec), a)
		if x.Div(y, prec).Rad.IsInf() != y.ContainsZero() {
			t.Fatalf("Div by %v", y)
		}
		if b.Sign() != 0 {
			check("Div", x.Div(y, prec), quotient(a, b))
			check("FromRat", FromRat(quotient(a, b), prec), quotient(a, b))
		}
		if lower := x.Lower(); lower.Rat().Cmp(abs(a)) > 0 || (lower.Sign() > 0) == x.ContainsZero() || rat(x.Upper()).Cmp(abs(a)) < 0 {
			t.Fatalf("bounds of %v", x)
		}
		if again := FromBounds(x.Lo(), x.Hi()); again.Mid.Cmp(x.Mid) != 0 || again.Rad != x.Rad {
			t.Fatalf("the ends of %v give %v", x, again)
		}
	}
}

func TestExactOperandsGiveTightResults(t *testing.T) {
	s := newSource()
	for range 2000 {
		x, y, prec := Real{Mid: s.float()}, Real{Mid: s.float()}, s.prec()
		for _, got := range []Real{x.Add(y, prec), x.Sub(y, prec), x.Mul(y, prec), x.Div(y, prec)} {
			if y.Mid.Sign() != 0 && got.Rad.Cmp(got.Mid.Mag().Shift(2-prec)) > 0 {
				t.Fatalf("%v and %v at %d bits give %v", x, y, prec, got)
			}
		}
		if !x.Mul(y, 2000).Rad.IsZero() || !FromRat(x.Mid.Rat(), 1000).Rad.IsZero() {
			t.Fatalf("%v, %v: a result that fits was rounded", x, y)
		}
	}
}

func TestPredicatesAreExact(t *testing.T) {
	s := newSource()
	for range 10000 {
		x, y := s.real(), s.real()
		if s.IntN(2) == 0 { // let two ends meet, or nearly
			end := []Float{x.Lo(), x.Hi()}[s.IntN(2)].Add(s.float().Shift(-s.IntN(200)).Mul(FloatFromInt64(s.Int64N(2))))
			y.Mid = []Float{end.Add(y.Rad.Float()), end.Sub(y.Rad.Float())}[s.IntN(2)]
		}
		distance := abs(difference(x.Mid.Rat(), y.Mid.Rat()))
		if x.Overlaps(y) != (distance.Cmp(sum(rat(x.Rad), rat(y.Rad))) <= 0) ||
			x.Contains(y) != (distance.Cmp(difference(rat(x.Rad), rat(y.Rad))) <= 0) ||
			x.ContainsZero() != holds(x, new(big.Rat)) {
			t.Fatalf("predicates of %v, %v", x, y)
		}
	}
}

func TestComplexContainsTheTrueValue(t *testing.T) {
	s := newSource()
	for range 1500 {
		z, w, prec := s.complex(), s.complex(), s.prec()
		a, b, c, d := s.point(z.Re), s.point(z.Im), s.point(w.Re), s.point(w.Im)
		check := func(name string, got Complex, re, im *big.Rat) {
			if !holds(got.Re, re) || !holds(got.Im, im) || z.Im.IsZero() && w.Im.IsZero() && !got.Im.IsZero() {
				t.Fatalf("%s of %v, %v at %d bits is %v", name, z, w, prec, got)
			}
		}
		check("Add", z.Add(w, prec), sum(a, c), sum(b, d))
		check("Sub", z.Sub(w, prec), difference(a, c), difference(b, d))
		check("Mul", z.Mul(w, prec), difference(product(a, c), product(b, d)), sum(product(a, d), product(b, c)))
		norm := sum(product(c, c), product(d, d))
		if norm.Sign() != 0 {
			check("Div", z.Div(w, prec), quotient(sum(product(a, c), product(b, d)), norm), quotient(difference(product(b, c), product(a, d)), norm))
		}
		if z.Div(w, prec).Radius().IsInf() != w.ContainsZero() {
			t.Fatalf("Div by %v", w)
		}
		lower, upper := w.Lower().Rat(), rat(w.Upper())
		if product(lower, lower).Cmp(norm) > 0 || product(upper, upper).Cmp(norm) < 0 || (lower.Sign() > 0) == w.ContainsZero() {
			t.Fatalf("bounds of %v", w)
		}
	}
}

// At this gap, a mantissa that bridged it would not fit in memory.
func TestHugeGapsCostNothing(t *testing.T) {
	one := Real{Mid: FloatFromInt64(1)}
	huge := one.Shift(1 << 37)
	for _, got := range []Real{huge.Add(one, 100), one.Add(huge, 100), huge.Sub(one, 100), one.Sub(huge, 100).Neg()} {
		if got.Mid.Cmp(huge.Mid) != 0 || got.Rad != Pow2(0) || !got.Contains(huge) || got.Overlaps(one) || got.Lower().Sign() <= 0 {
			t.Errorf("got %v", got)
		}
	}
	reaching := Real{huge.Mid, huge.Mid.Mag()}
	if !reaching.Contains(one) || reaching.Overlaps(one.Neg()) || !reaching.Overlaps(Real{one.Neg().Mid, Pow2(0)}) {
		t.Error("a ball from 0 to a huge number is misjudged near 0")
	}
	if z := (Complex{huge, one}); !z.Div(z, 100).Contains(Complex{Re: one}) {
		t.Error("z/z misses 1")
	}
}

func TestInfiniteRadius(t *testing.T) {
	everything, x := Real{Rad: NewMag(math.NaN(), 0)}, FromInt(big.NewInt(-3)).Shift(5000)
	for _, got := range []Real{
		everything.Add(x, 64), x.Sub(everything, 64), x.Mul(everything, 64), everything.Mul(everything, 64), everything.Div(x, 64),
		x.Div(everything, 64), x.Div(Real{}, 64), everything.Shift(-9), FromBounds(everything.Lo(), everything.Hi()),
	} {
		if !got.Contains(x) || !got.Contains(everything) || x.Contains(got) || !x.Overlaps(got) || !got.ContainsZero() ||
			got.Lower().Sign() != 0 || got.Upper().Log2() != MaxLog2 || got.Lo().Cmp(x.Mid) >= 0 || got.Hi().Cmp(x.Mid.Neg()) <= 0 {
			t.Errorf("%v is not everything", got)
		}
	}
	if !everything.Mul(Real{}, 64).IsZero() {
		t.Error("an unknown number times 0 is not 0")
	}
}

func BenchmarkMulAdd(b *testing.B) {
	const prec = 200
	x, y := FromRat(big.NewRat(1, 3), prec), FromRat(big.NewRat(-22, 7), prec)
	for name, z := range map[string]Complex{"real": {Re: x}, "complex": {x, y}} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				z.Mul(z, prec).Add(z, prec)
			}
		})
	}
}
