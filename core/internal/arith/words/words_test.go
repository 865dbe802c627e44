package words

import (
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// randomInt favours numbers whose bits are all ones.
func randomInt(random *rand.Rand, length int) *big.Int {
	n, allOnes := new(big.Int), random.IntN(4) == 0
	for bit := range length {
		if allOnes || bit == length-1 || random.IntN(2) == 0 {
			n.SetBit(n, bit, 1)
		}
	}
	return n
}

func TestUint128WrapsAround(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	low := func(x *big.Int) Uint128 {
		w := FromAbs(new(big.Int).Mod(x, new(big.Int).Lsh(big.NewInt(1), 128)))
		return Uint128{w.W1, w.W0}
	}
	for range 3000 {
		a, b := randomInt(random, random.IntN(129)), randomInt(random, random.IntN(129))
		x, y := randomInt(random, 64), randomInt(random, random.IntN(65))
		whole := math.Round(math.Ldexp(random.NormFloat64(), random.IntN(200)))
		wholeInt, _ := big.NewFloat(whole).Int(nil)
		xy := new(big.Int).Mul(x, y)
		for name, holds := range map[string]bool{
			"Add":         low(a).Add(low(b)) == low(new(big.Int).Add(a, b)),
			"Neg":         low(a).Neg() == low(new(big.Int).Neg(a)),
			"Mul":         low(a).Mul(x.Uint64()) == low(new(big.Int).Mul(a, x)),
			"AddProduct":  low(a).AddProduct(x.Uint64(), y.Uint64()) == low(new(big.Int).Add(a, xy)),
			"Less":        low(a).Less(low(b)) == (a.Cmp(b) < 0),
			"Dot":         Dot(y.Uint64(), []uint64{x.Uint64(), 1}, []uint64{y.Uint64(), x.Uint64()}) == low(xy).Add(low(x)).Add(low(y)),
			"FromFloat64": FromFloat64(whole) == low(wholeInt),
		} {
			if !holds {
				t.Fatalf("%s fails for %v, %v, %v, %v, %v", name, a, b, x, y, whole)
			}
		}
	}
}

func TestUint256AddsAndShifts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, b, by := randomInt(random, random.IntN(255)), randomInt(random, random.IntN(191)), random.UintN(300)
		if FromAbs(a).Rsh(by) != FromAbs(new(big.Int).Rsh(a, by)) || FromAbs(b).Lsh(by%64) != FromAbs(new(big.Int).Lsh(b, by%64)) {
			t.Fatalf("a shift of %v or %v by %d is wrong", a, b, by)
		}
		if random.IntN(2) == 0 {
			b.Neg(b)
		}
		if got := FromAbs(a).Add(FromAbs(b), SignMask(b)).SetSigned(new(big.Int)); got.Cmp(new(big.Int).Add(a, b)) != 0 {
			t.Fatalf("%v + %v is %v", a, b, got)
		}
	}
}

func TestMulHighLosesLessThanEight(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		a, b := randomInt(random, 1+random.IntN(255)), randomInt(random, 255)
		lost := new(big.Int).Mul(a, b)
		lost.Rsh(lost, 256).Sub(lost, FromAbs(a).MulHigh(FromAbs(b)).SetSigned(new(big.Int)))
		if lost.Sign() < 0 || lost.Cmp(big.NewInt(8)) >= 0 {
			t.Fatalf("%v times %v loses %v", a, b, lost)
		}
	}
}

func TestMontgomeryPowers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		n, x, e := randomInt(random, 2+random.IntN(63)), randomInt(random, random.IntN(65)), randomInt(random, random.IntN(65))
		m := NewMontgomery(n.SetBit(n, 0, 1).Uint64())
		power, want := m.Pow(m.Enter(x.Uint64()), e.Uint64()), new(big.Int).Exp(x, e, n).Uint64()
		if m.Mul(power, 1) != want || m.N < 1<<63 && m.Reduce(0, power)%m.N != want {
			t.Fatalf("%v to the power %v modulo %v is %d", x, e, n, m.Mul(power, 1))
		}
	}
}

func TestAlignedZerosStartACacheLine(t *testing.T) {
	for count := 1; count < 100; count++ {
		short, long := Aligned[uint64](count), Aligned[[16]float64](count)
		if len(short) != count || cap(long) != count || !slices.Equal(short, make([]uint64, count)) {
			t.Fatalf("asked for %d zeros, got %v and room for %d", count, short, cap(long))
		}
		if a, b := reflect.ValueOf(short).Pointer(), reflect.ValueOf(long).Pointer(); (a|b)%64 != 0 {
			t.Fatalf("%d elements start at %x and %x", count, a, b)
		}
	}
}
