package bigint

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestZerosGrowWithoutSpoilingEachOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		numbers, longest := Zeros(random.IntN(6), random.IntN(200)), 0
		want := make([]*big.Int, len(numbers))
		for _, i := range random.Perm(len(numbers)) {
			want[i] = new(big.Int).Lsh(big.NewInt(random.Int64()-1<<62), random.UintN(400))
			numbers[i].Add(&numbers[i], want[i])
			longest = max(longest, want[i].BitLen())
		}
		for i := range numbers {
			if numbers[i].Cmp(want[i]) != 0 {
				t.Fatalf("%v became %v", want[i], &numbers[i])
			}
		}
		if got := MaxBits(numbers); got != longest {
			t.Fatalf("the longest has %d bits, not %d", longest, got)
		}
	}
}
