package ball

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

type source struct{ *rand.Rand }

func newSource() source { return source{rand.New(rand.NewPCG(1, 2))} }

// float favours the mantissas where carries and word boundaries matter.
func (s source) float() Float {
	length := []int{0, 1, 2, 3, 52, 53, 54, 63, 64, 65, 128, 129, 300, 1000}[s.IntN(14)]
	man := new(big.Int)
	pattern := s.IntN(4)
	for i := range length {
		if pattern == 0 || i == 0 || i == length-1 || pattern > 1 && s.IntN(2) == 0 {
			man.SetBit(man, i, 1)
		}
	}
	if s.IntN(2) == 0 {
		man.Neg(man)
	}
	return NewFloat(man, s.exponent()-length)
}

func (s source) exponent() int {
	span := []int{1, 3, 70, 1500}[s.IntN(4)]
	return s.IntN(2*span+1) - span
}

func (s source) mag() Mag {
	return NewMag([]float64{0, 0, 1, 1 - 0x1p-53, 1 + 0x1p-52, s.Float64()}[s.IntN(6)], s.exponent())
}

func (s source) prec() int { return []int{1, 2, 10, 53, 64, 100, 128, 300}[s.IntN(8)] }

func sum(a, b *big.Rat) *big.Rat        { return new(big.Rat).Add(a, b) }
func difference(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func product(a, b *big.Rat) *big.Rat    { return new(big.Rat).Mul(a, b) }
func quotient(a, b *big.Rat) *big.Rat   { return new(big.Rat).Quo(a, b) }
func abs(a *big.Rat) *big.Rat           { return new(big.Rat).Abs(a) }
func rat(m Mag) *big.Rat                { return m.Float().Rat() }

func TestFloatArithmeticIsExact(t *testing.T) {
	s := newSource()
	for range 5000 {
		x, y := s.float(), s.float()
		a, b := x.Rat(), y.Rat()
		for name, pair := range map[string][2]*big.Rat{
			"Add": {x.Add(y).Rat(), sum(a, b)},
			"Sub": {x.Sub(y).Rat(), difference(a, b)},
			"Mul": {x.Mul(y).Rat(), product(a, b)},
			"Neg": {x.Neg().Rat(), new(big.Rat).Neg(a)},
			"Abs": {x.Abs().Rat(), abs(a)},
			"x":   {x.Rat(), a},
		} {
			if pair[0].Cmp(pair[1]) != 0 {
				t.Fatalf("%s of %v, %v is %v", name, a, b, pair[0])
			}
		}
		if x.Cmp(y) != a.Cmp(b) || x.Cmp(x.Add(y)) != -b.Sign() {
			t.Fatalf("Cmp of %v, %v", a, b)
		}
	}
}

func TestFloatRoundsToNearest(t *testing.T) {
	s := newSource()
	for range 5000 {
		x, prec := s.float(), s.prec()
		if x.Sign() == 0 {
			continue
		}
		rounded := x.Round(prec)
		man, _ := rounded.Parts()
		if man.BitLen() > prec || man.Bit(0) != 1 || rounded.Sub(x).Mag().Cmp(Pow2(x.Log2()-prec-1)) > 0 {
			t.Fatalf("%v to %d bits is %v", x.Rat(), prec, rounded.Rat())
		}
		if want, _ := x.Rat().Float64(); math.Abs(want) > 0x1p-1022 && x.Float64() != want {
			t.Fatalf("Float64 is %v, want %v", x.Float64(), want)
		}
		if size := abs(x.Rat()); size.Cmp(rat(Pow2(x.Log2()))) >= 0 || size.Cmp(rat(Pow2(x.Log2()-1))) < 0 {
			t.Fatalf("Log2 of %v is %d", size, x.Log2())
		}
		checkUpperBound(t, "Mag", x.Mag(), abs(x.Rat()))
	}
}

func TestFloatConvertsEdgeValues(t *testing.T) {
	for _, x := range []float64{0, 1, -0.1, math.MaxFloat64, math.SmallestNonzeroFloat64, -0x1p-1022} {
		if f := FloatFromFloat64(x); f.Float64() != x || f.Rat().Cmp(new(big.Rat).SetFloat64(x)) != 0 {
			t.Errorf("%v became %v", x, f.Rat())
		}
	}
	for _, n := range []int64{0, -1, 96, math.MinInt64, math.MaxInt64} {
		if got := FloatFromInt64(n).Rat(); got.Cmp(big.NewRat(n, 1)) != 0 {
			t.Errorf("%d became %v", n, got)
		}
	}
}

func checkUpperBound(t *testing.T, name string, got Mag, want *big.Rat) {
	t.Helper()
	if rat(got).Cmp(want) < 0 || rat(got).Cmp(product(want, big.NewRat(1<<50+1, 1<<50))) > 0 {
		t.Fatalf("%s is %v, want just above %v", name, rat(got), want)
	}
}

func TestMagRoundsUp(t *testing.T) {
	s := newSource()
	for range 5000 {
		m, n, x := s.mag(), s.mag(), s.float()
		checkUpperBound(t, "Add", m.Add(n), sum(rat(m), rat(n)))
		checkUpperBound(t, "Mul", m.Mul(n), product(rat(m), rat(n)))
		if x.Sign() != 0 {
			checkUpperBound(t, "Over", m.Over(x), quotient(rat(m), abs(x.Rat())))
		}
		if m.Cmp(n) != rat(m).Cmp(rat(n)) || m.Cmp(Inf()) >= 0 || m.Log2() != m.Float().Log2() {
			t.Fatalf("Cmp or Log2 of %v, %v", m, n)
		}
	}
}

func TestFloatRoundsToAGrid(t *testing.T) {
	s := newSource()
	for range 2000 {
		x := s.float()
		grid := max(x.Log2(), -1000) + 2 - s.IntN(1<<s.IntN(8))
		got := x.RoundToGrid(grid)
		if !got.Shift(-grid).Rat().IsInt() || got.Sub(x).Abs().Cmp(FloatPow2(grid-1)) > 0 {
			t.Fatalf("%v on the grid 2^%d is %v", x, grid, got)
		}
	}
}

func TestFloorIsExactUpToTheLowBit(t *testing.T) {
	s := newSource()
	for range 3000 {
		x, unit := s.float(), s.exponent()
		rest := x.Sub(NewFloat(x.Floor(big.NewInt(7), unit), unit))
		if rest.Sign() < 0 || rest.Log2() > unit || (rest.Sign() == 0) != (x.LowBit() >= unit) {
			t.Fatalf("%v in units of 2^%d leaves %v", x.Rat(), unit, rest.Rat())
		}
	}
}
