package boxset

import (
	"math"
	"math/big"
	"strings"
	"testing"
)

// None of these is a short dyadic number, nor a double.
func TestEndsOfEveryShapeAreRoundedOutward(t *testing.T) {
	for _, text := range []string{"1/3", "-22/7", "1e-70", "0x1." + strings.Repeat("0", 50) + "1p0", "0x1p-1100"} {
		x, _ := new(big.Rat).SetString(text)
		lo, hi := Interval{x, x}.Float64()
		exact := func(f float64) *big.Rat { return new(big.Rat).SetFloat64(f) }
		if math.Nextafter(lo, math.Inf(1)) != hi || exact(lo).Cmp(x) >= 0 || exact(hi).Cmp(x) <= 0 {
			t.Errorf("%v is rounded to %v, %v", x, lo, hi)
		}
	}
}
