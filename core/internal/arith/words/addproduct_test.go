package words

import (
	"math/rand/v2"
	"testing"
)

func TestAddProductIsItsThreeSteps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	word := func() uint64 { return []uint64{0, 0, ^uint64(0), random.Uint64()}[random.IntN(4)] }
	number := func() Uint256 { return Uint256{word(), word(), word(), word()} }
	for range 20000 {
		z, a, b, by, sign := number(), number(), number(), random.UintN(90), -random.Uint64N(2)
		want := z.Add(a.MulHigh(b).Rsh(by), sign)
		if z.AddProduct(&a, &b, by, sign); z != want {
			t.Fatalf("%x times %x, shifted by %d, gives %x", a, b, by, z)
		}
	}
}
