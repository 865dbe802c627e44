package floats

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		z := Scale(complex(random.NormFloat64(), random.NormFloat64()), Pow2(random.IntN(800)-400))
		if exp := random.IntN(2400) - 1200; Ldexp(z, exp) != complex(math.Ldexp(real(z), exp), math.Ldexp(imag(z), exp)) {
			t.Fatalf("%v times 2^%d is %v", z, exp, Ldexp(z, exp))
		}
		size := cmplx.Abs(z)
		if math.Abs(Modulus(z)/size-1) > 0x1p-50 || cmplx.Abs(Inverse(z)*z-1) > 0x1p-50 || MaxNorm(z) > size || Taxicab(z) < size {
			t.Fatalf("a norm or the inverse of %v is off", z)
		}
	}
}
