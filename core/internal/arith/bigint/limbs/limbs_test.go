package limbs

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/words"
)

// randomNumber favours the limbs that carry furthest.
func randomNumber(rng *rand.Rand, length int) []Vector {
	number := words.Aligned[Vector](length)
	for t := range number {
		for lane := range Lanes {
			number[t][lane] = []uint64{0, mask, mask, rng.Uint64() & mask}[max(rng.IntN(4), 3*(lane%2))]
		}
	}
	return number
}

func unsigned(number []Vector, lane int) *big.Int {
	return Get(append(slices.Clone(number), Vector{}), lane)
}

func TestStepIsWithinItsLoss(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range 2000 {
		factorLength := func() int { return max(rng.IntN(6), MaxFactor*(rng.IntN(100)/99)) }
		r := Recurrence{Trace: randomNumber(rng, factorLength()), Norm: randomNumber(rng, factorLength()), Length: Tile * (1 + rng.IntN(4))}
		for lane := range Lanes {
			r.TraceSign[lane] = -rng.Uint64N(2)
		}
		last, before := randomNumber(rng, r.Length+len(r.Trace)), randomNumber(rng, r.Length+len(r.Norm))
		term, shift := Get(randomNumber(rng, 1+rng.IntN(40)), 1), rng.IntN(4000)-2000
		dst := words.Aligned[Vector](r.Length + 1 + rng.IntN(3))
		r.Step(dst, last, before, term, shift)

		const fraction = MaxFactor * Bits
		for lane := range Lanes {
			times := func(factor, number []Vector) *big.Int {
				product := new(big.Int).Mul(unsigned(factor, lane), unsigned(number, lane))
				return product.Lsh(product, uint(fraction-Bits*len(factor)))
			}
			miss := times(r.Trace, last)
			if r.TraceSign[lane] != 0 {
				miss.Neg(miss)
			}
			miss.Sub(miss, times(r.Norm, before)).Add(miss, new(big.Int).Lsh(term, uint(fraction-shift)))
			miss.Sub(miss, new(big.Int).Lsh(Get(dst, lane), fraction))
			loss := new(big.Int).Lsh(big.NewInt(int64(r.Loss())), fraction)
			miss.Add(miss, loss).Mod(miss, new(big.Int).Lsh(big.NewInt(1), uint(fraction+r.Length*Bits)))
			if miss.Cmp(loss.Lsh(loss, 1)) > 0 || Get(dst, lane).Cmp(Get(dst[:r.Length], lane)) != 0 {
				t.Fatalf("case %d: lane %d is wrong", i, lane)
			}
		}

		window, plain := Get(randomNumber(rng, r.Length+8), 1).Bits(), words.Aligned[Vector](len(dst))
		r.step(dst, last, before, window, i%64, -(i / 64 % 2))
		r.stepPlain(plain, last, before, window, i%64, -(i / 64 % 2))
		if !slices.Equal(dst, plain) {
			t.Fatalf("case %d: the kernel differs from its plain twin", i)
		}
	}
}
