package rational

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// None of these is a short dyadic number, nor a double.
func TestEndsOfEveryShapeAreRoundedOutward(t *testing.T) {
	for _, text := range []string{"1/3", "-22/7", "1e-70", "0x1." + strings.Repeat("0", 50) + "1p0", "0x1p-1100"} {
		x, _ := new(big.Rat).SetString(text)
		lo, hi := Float64Toward(x, -1), Float64Toward(x, 1)
		exact := func(f float64) *big.Rat { return new(big.Rat).SetFloat64(f) }
		if math.Nextafter(lo, math.Inf(1)) != hi || exact(lo).Cmp(x) >= 0 || exact(hi).Cmp(x) <= 0 {
			t.Errorf("%v is rounded to %v, %v", x, lo, hi)
		}
	}
}

func TestAgreesWithExactArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	exact := func(f float64) *big.Rat { return new(big.Rat).SetFloat64(f) }
	for range 3000 {
		odd := 1 + 2*random.Int64N(2)
		x := big.NewRat(3*random.Int64N(1<<random.IntN(61))+1, odd*int64(1-2*random.IntN(2)))
		x.Mul(x, exact(math.Ldexp(1, random.IntN(200)-130)))
		lo, hi := Float64Toward(x, -1), Float64Toward(x, 1)
		if Cmp(exact(lo), x) != exact(lo).Cmp(x) || exact(lo).Cmp(x) > 0 || exact(hi).Cmp(x) < 0 || math.Nextafter(lo, hi) != hi {
			t.Fatalf("%v is rounded to %v, %v", x, lo, hi)
		}
		rest, size := new(big.Rat).Sub(x, new(big.Rat).SetInt(Floor(x))), math.Ldexp(math.Abs(lo), -Log2(x))
		if rest.Sign() < 0 || rest.Cmp(exact(1)) >= 0 || size < 0.5 || size > 2 || IsDyadic(x) != (odd == 1) {
			t.Fatalf("the floor, the size or the kind of %v is wrong", x)
		}
	}
}
