// Package specimen makes systems, domains and adverse cases for the tests of other packages.
package specimen

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/boxset"
	"lur/core/internal/mpoly"
	"lur/core/internal/parse"
	"lur/core/internal/run"
)

// Names are the variables.
var Names = []string{"x", "y", "z", "w"}

// Parsed takes as many of x, y, z and w as there are equations.
func Parsed(t testing.TB, equations ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), equations, Names[:len(equations)])
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// Dense has every monomial up to the degree, with random coefficients.
func Dense(random *rand.Rand, n, degree, bits int) mpoly.System {
	system := mpoly.System{Vars: Names[:n]}
	for range n {
		var terms []mpoly.Term
		var extend func(exp mpoly.Monomial)
		extend = func(exp mpoly.Monomial) {
			if len(exp) == n {
				terms = append(terms, mpoly.Term{Coef: big.NewInt(random.Int64N(2<<bits) - 1<<bits), Exp: slices.Clone(exp)})
				return
			}
			for power := range degree - exp.Degree() + 1 {
				extend(append(exp, uint32(power)))
			}
		}
		extend(nil)
		system.Polys = append(system.Polys, mpoly.New(terms))
	}
	return system
}

// Box reads sides such as "0:1/2" and ":3".
func Box(sides ...string) []boxset.Interval {
	var domain []boxset.Interval
	for _, side := range sides {
		lo, hi, _ := strings.Cut(side, ":")
		a, _ := new(big.Rat).SetString(lo)
		b, _ := new(big.Rat).SetString(hi)
		domain = append(domain, boxset.Interval{Lo: a, Hi: b})
	}
	return domain
}

// Describe is for messages.
func Describe(system mpoly.System, domain []boxset.Interval) string {
	var parts []string
	for _, poly := range system.Polys {
		parts = append(parts, poly.Format(system.Vars))
	}
	return fmt.Sprint(strings.Join(parts, ", "), " in ", domain)
}

// RandomDomain has small rational ends, and now and then a missing or a huge one.
func RandomDomain(random *rand.Rand, n int) []boxset.Interval {
	domain := make([]boxset.Interval, n)
	for k := range domain {
		den := []int64{1, 2, 3, 7}[random.IntN(4)]
		lo := random.Int64N(6*den) - 4*den
		domain[k] = boxset.Interval{Lo: big.NewRat(lo, den), Hi: big.NewRat(lo+random.Int64N(6*den), den)}
		switch random.IntN(10) {
		case 0:
			domain[k].Lo = nil
		case 1:
			domain[k].Hi = nil
		case 2:
			domain[k].Hi = big.NewRat(1e12, 1)
		}
	}
	return domain
}
