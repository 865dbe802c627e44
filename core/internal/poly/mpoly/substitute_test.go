package mpoly_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
)

func power(x *big.Rat, exponent int) *big.Rat {
	result := big.NewRat(1, 1)
	for range exponent {
		result.Mul(result, x)
	}
	return result
}

func TestSpecializedKeepsTheValue(t *testing.T) {
	forSamples(t, func(s sample) {
		want, values := s.at(s.p), make([]*big.Rat, s.n)
		var free []*big.Rat
		for j, x := range s.x {
			if s.random.IntN(2) == 0 {
				free = append(free, x)
				continue
			}
			values[j] = x
			want.Mul(want, power(new(big.Rat).SetInt(x.Denom()), s.p.DegreeIn(j)))
		}
		s.x = free
		s.expect("the rest", mpoly.Specialized(job, s.p, values), want)
	})
}

func TestChangesOfVariablesMoveThePoint(t *testing.T) {
	forSamples(t, func(s sample) {
		factor, moved := s.random.Int64N(9)-4, slices.Clone(s.x)
		moved[1] = sum(s.x[1], product(big.NewRat(factor, 1), s.x[0]))
		s.expect("the shear", mpoly.Sheared(job, s.p, 1, 0, factor), fixture.Value(s.p, moved))
		moved[0], moved[1] = s.x[1], s.x[0]
		s.expect("the swap", s.p.Swapped(0, 1), fixture.Value(s.p, moved))
	})
}

type rationals struct{}

func (rationals) One() *big.Rat              { return big.NewRat(1, 1) }
func (rationals) Add(a, b *big.Rat) *big.Rat { return sum(a, b) }
func (rationals) Mul(a, b *big.Rat) *big.Rat { return product(a, b) }
func (rationals) Scale(c *big.Int, a *big.Rat) *big.Rat {
	return product(new(big.Rat).SetInt(c), a)
}

func TestSubstitutionAgreesWithTheSumOfTheTerms(t *testing.T) {
	forSamples(t, func(s sample) {
		w := big.NewRat(7, 3)
		var numerators []*big.Rat
		for _, x := range s.x {
			numerators = append(numerators, product(x, w))
		}
		plain, fractions := mpoly.NewSubstitution(rationals{}, s.x), mpoly.NewSubstitution(rationals{}, append(numerators, w))
		for _, p := range []mpoly.Poly{s.p, s.q} {
			if len(p) > 0 && (plain.Apply(p).Cmp(s.at(p)) != 0 || fractions.Apply(p).Cmp(product(s.at(p), power(w, p.Degree()))) != 0) {
				t.Fatalf("wrong value of %v at %v", p, s.x)
			}
		}
	})
}

func TestEncloseHoldsTheValue(t *testing.T) {
	forSamples(t, func(s sample) {
		var box []ball.Complex
		for _, x := range s.x {
			box = append(box, ball.Complex{Re: ball.FromRat(x, 4+s.random.IntN(60))})
		}
		got, want := mpoly.Enclose(job, s.p, box, 64), s.at(s.p)
		if want.Cmp(got.Re.Lo().Rat()) < 0 || want.Cmp(got.Re.Hi().Rat()) > 0 || !got.Im.IsZero() {
			t.Fatalf("%v misses %v", got, want)
		}
	})
}

func TestDenseFormsKeepTheValue(t *testing.T) {
	forSamples(t, func(s sample) {
		// Without a third variable, the terms with one power of y differ in their powers of x.
		p := slices.DeleteFunc(slices.Clone(s.p), func(term mpoly.Term) bool { return term.Exp[2:].Degree() > 0 })
		var rebuilt mpoly.Poly
		for e, group := range p.ByPower(1) {
			rebuilt = mpoly.Add(rebuilt, mpoly.FromDense(group.Dense(0), 0, s.n).MulMonomial(mpoly.PurePower(1, uint32(e), s.n)))
		}
		s.expect("the sum of the rows", rebuilt, s.at(p))
	})
}

func TestMonomialsUpToListsEachOnce(t *testing.T) {
	all, keys := mpoly.MonomialsUpTo(3, 4), map[string]bool{}
	for _, m := range all {
		if len(m) == 3 && m.Degree() <= 4 {
			keys[m.Key()] = true
		}
	}
	if len(all) != 35 || len(keys) != 35 || math.Round(mpoly.CountMonomials(3, 4)) != 35 {
		t.Errorf("got %v", all)
	}
}
