package mpoly

import (
	"math/big"
	"testing"
)

func TestFromRationalsAndFormat(t *testing.T) {
	exps := []Monomial{{0, 0}, {0, 1}, {2, 1}, {0, 1}}
	for want, sixths := range map[string][]int64{
		"-3*x^2*y + y + 2": {4, 3, -6, -1},
		"x^2*y - 1":        {-12, 5, 12, -5},
		"-1":               {-4, 0, 0, 0},
		"0":                {0, 1, 0, -1},
	} {
		var coefs []*big.Rat
		for _, n := range sixths {
			coefs = append(coefs, big.NewRat(n, 6))
		}
		if got := FromRationals(coefs, exps).Format([]string{"x", "y"}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
