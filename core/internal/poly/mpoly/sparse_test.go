package mpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestSparseTermsAreOrderedAndSpecializedAsDenseOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := 1 + random.IntN(30)
		terms, values := make([]Term, random.IntN(12)), make([]*big.Rat, n)
		for k := range terms {
			terms[k] = Term{Coef: big.NewInt(random.Int64N(7) - 3), Exp: make(Monomial, n)}
			for range random.IntN(4) {
				terms[k].Exp[random.IntN(n)] += []uint32{1, 1, 2, 600}[random.IntN(4)]
			}
		}
		p := New(terms)
		shuffled := p.Sparse()
		random.Shuffle(len(shuffled), func(i, k int) { shuffled[i], shuffled[k] = shuffled[k], shuffled[i] })
		if !newSparse(shuffled).Dense(n).Equal(p) {
			t.Fatalf("%v is changed", p)
		}
		for j := range values {
			if random.IntN(2) == 0 {
				values[j] = big.NewRat(random.Int64N(7)-3, 1+random.Int64N(4))
			}
		}
		power := func(x *big.Int, e uint32) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(e)), nil) }
		degrees, want := p.Degrees(n), slices.Clone(p)
		for k, term := range p {
			want[k] = Term{Coef: new(big.Int).Set(term.Coef), Exp: slices.Clone(term.Exp)}
			for j, v := range values {
				if v != nil {
					want[k].Coef.Mul(want[k].Coef, power(v.Num(), term.Exp[j])).Mul(want[k].Coef, power(v.Denom(), degrees[j]-term.Exp[j]))
					want[k].Exp[j] = 0
				}
			}
		}
		if got := p.Sparse().Specialized(run.Background(), values).Dense(n); !got.Equal(New(want)) {
			t.Fatalf("%v at %v is %v", p, values, got)
		}
	}
}
