package mpoly

import (
	"math/big"
	"testing"
)

func TestKeysDiffer(t *testing.T) {
	x, y := Variable(0, 2), Variable(1, 2)
	seen := map[string]int{}
	for k, polys := range [][]Poly{
		{}, {nil}, {x}, {y}, {x.Neg()}, {x.Scale(big.NewInt(2))}, {x.Scale(new(big.Int).Lsh(big.NewInt(1), 64))}, {x, y}, {Add(x, y)}, {Add(x, y), nil},
	} {
		if earlier, ok := seen[Key(polys...)]; ok {
			t.Errorf("lists %d and %d have one key", earlier, k)
		}
		seen[Key(polys...)] = k
	}
}
