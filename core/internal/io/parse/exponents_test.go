package parse

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Around manyVariables, the terms start to share their exponents.
func TestTermsAreThoseOfDenseArithmetic(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, n := range []int{1, 3, manyVariables - 1, manyVariables, 100} {
		var vars, texts []string
		for i := range n {
			vars = append(vars, fmt.Sprint("x", i))
		}
		var want []mpoly.Poly
		for range 40 {
			text, exps := "0", []mpoly.Monomial{}
			var coefs []*big.Rat
			for range 1 + random.IntN(40) {
				num, den := random.Int64()>>random.IntN(64), 1+random.Int64N(3)<<random.IntN(60)
				sign, exp := random.IntN(2), make(mpoly.Monomial, n)
				text += fmt.Sprintf("%c%d/%d", "+-"[sign], num, den)
				for range random.IntN(4) {
					i := (3*n - 2 + random.IntN(5) + n/2*random.IntN(2)) % n // at both ends, and in the middle
					exp[i]++
					text += "*" + vars[i]
				}
				coefs, exps = append(coefs, big.NewRat(num*int64(1-2*sign), den)), append(exps, exp)
			}
			texts, want = append(texts, text), append(want, mpoly.FromRationals(coefs, exps))
		}
		got, err := Equations(run.Background(), texts, vars)
		if err != nil {
			t.Fatal(err)
		}
		for k, p := range got.Polys {
			if !p.Equal(want[k]) {
				t.Fatalf("%s became %s", texts[k], p.Format(vars))
			}
		}
	}
}
