package complexbox

import (
	"math"
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/point/boxset"
)

// maxLocalBits limits the precision spent on proving a multiplet single without looking at the other roots.
const maxLocalBits = 4000

// shadow is a projected cluster: it holds so many roots of a resultant, with multiplicity.
type shadow struct {
	hull         ball.Complex
	multiplicity int
}

// synchronise proves that each multiplet is one root, once all roots are counted. For each form, the
// projected clusters and the guess of the number of its values both count from below. When they agree,
// Theorem 22 shows that they are right. It fails if the work runs out, and is not done if
// the clusters have to get smaller first.
func (s *solver) synchronise() (isDone, ok bool) {
	s.job.Begin("certifying the multiple roots", "primes", 0)
	for j, p := range s.projections {
		if j == len(s.guesses) {
			s.guesses = append(s.guesses, newGuess(ClaimDistinct, p, s.distinctRoots))
		}
		g, shadows := s.guesses[j], s.shadows(p.form)
		g.UpperLog2 = upperBoundLog2(shadows, p.HeightLog2)
		for g.Count < len(shadows) || g.Count == len(shadows) && g.LowerLog2 <= g.UpperLog2 {
			wanted := g.UpperLog2
			if g.Count < len(shadows) {
				wanted = 0
			}
			if !s.draw(g, wanted) {
				return false, false
			}
		}
		if g.Count > len(shadows) {
			return false, true
		}
	}
	return true, true
}

// distinctRoots passes over a prime that divides the leading coefficient.
func (s *solver) distinctRoots(field *modp.Field, r modp.Poly) (int, bool) {
	if len(r)-1 != s.target {
		return 0, false
	}
	return len(r) - len(field.GCD(s.job, r, field.Derivative(r))), true
}

func (s *solver) shadows(form []int64) (shadows []shadow) {
	weights, bits := rationals(form), 2*s.goal
	for _, b := range s.finite {
		for _, z := range b.affine {
			bits = max(bits, -z.Radius().Log2())
		}
	}
	var values [][]ball.Complex
	var multiplicities []int
	add := func(z ball.Complex, multiplicity int) {
		values, multiplicities = append(values, []ball.Complex{z}), append(multiplicities, multiplicity)
	}
	for _, root := range s.simple {
		z := ball.Combine(weights, root.Refine(s.job, bits).Box(), bits)
		if add(z, 1); !root.IsReal() {
			add(z.Conj(), 1)
		}
	}
	for _, b := range s.finite {
		add(ball.Combine(weights, b.affine, bits), b.group.Count())
	}
	for _, members := range boxset.Clusters(s.job, values) {
		joint := shadow{hull: values[members[0]][0]}
		for _, k := range members {
			joint = shadow{ball.Hull(joint.hull, values[k][0]), joint.multiplicity + multiplicities[k]}
		}
		shadows = append(shadows, joint)
	}
	return shadows
}

func rationals(form []int64) []*big.Rat {
	weights := make([]*big.Rat, len(form))
	for j, weight := range form {
		weights[j] = big.NewRat(weight, 1)
	}
	return weights
}

// upperBoundLog2 is Theorem 22. If a polynomial with the given height has more distinct roots than
// shadows, this bounds its first subresultant with its derivative that is not zero. Only a shadow
// of multiplicity above 1 can hold a further root, so only those count for beta.
func upperBoundLog2(shadows []shadow, heightLog2 float64) int {
	degree, product, beta := 0, ball.Pow2(0), ball.Mag{}
	for i, a := range shadows {
		degree += a.multiplicity
		factor := ball.Pow2(0)
		for j, b := range shadows {
			distance := a.hull.Sub(b.hull, 64).Upper()
			if factor = factor.Mul(distance); j < i {
				product = product.Mul(distance)
			}
			for range b.multiplicity - 1 {
				factor = factor.Mul(distance.Max(ball.Pow2(0)))
			}
		}
		if a.multiplicity > 1 {
			beta = beta.Max(factor)
		}
	}
	const multiplicitiesLog2 = 0.54 // above log2(e)/e
	fixed := int(math.Ceil(heightLog2*float64(2*degree-1) + multiplicitiesLog2*float64(degree)))
	return fixed + 2*product.Log2() + 2*beta.Log2() + 2*(degree-len(shadows)-1)*max(0, beta.Log2())
}

// separationBits is Mahler's bound: distinct roots of the resultant are more than 2^-bits apart.
func (p projection) separationBits() int {
	degree := float64(p.Bezout)
	return int(math.Ceil((degree+2)/2*math.Log2(degree)+(degree-1)*p.HeightLog2)) + 1
}

// singleChecks tries to prove that each multiplet is one root, with no word on the roots elsewhere: each form varies
// less on it than distinct values must. It is not done if the multiplets have to get smaller first, and fails if too much so.
func (s *solver) singleChecks() (checks []Check, isDone, ok bool) {
	isDone = true
	for _, p := range s.projections {
		check, bits := Check{Claim: ClaimSingle, Form: p.form, Count: len(s.finite), UpperLog2: ball.MinLog2}, p.separationBits()
		for _, b := range s.finite {
			if b.group.Count()*bits > maxLocalBits {
				return nil, false, false
			}
			radius := ball.Combine(rationals(p.form), b.affine, bits+8).Radius()
			check.UpperLog2 = max(check.UpperLog2, radius.Log2()+2+bits)
		}
		checks, isDone = append(checks, check), isDone && check.UpperLog2 < 0
	}
	return checks, isDone, true
}
