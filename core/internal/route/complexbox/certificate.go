package complexbox

// A root cluster is one point if each of n independent linear forms takes one value on it.
// Those values are roots of a resultant R, and there are two ways to show it.
//
// Globally: project all roots found. The clusters of their values are at most as many as the
// distinct roots of R, and so is the degree of the squarefree part of R modulo a prime. Suppose
// both give k, and R has more. Then a subresultant of R and R' is a nonzero multiple of every
// prime used, yet Theorem 22 bounds it by the clusters' distances and diameters. So a product
// of primes above that bound proves k.
//
// Locally: values that are closer than Mahler's separation bound for R are equal.

import (
	"math"
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
)

// maxLocalBits limits the precision of the local proof.
const maxLocalBits = 4000

// projectedCluster holds so many roots of a resultant, with multiplicity.
type projectedCluster struct {
	hull         ball.Complex
	multiplicity int
}

// synchronise is the global proof, once all roots are counted. It fails if the work
// runs out, and is not done if the clusters have to get smaller first.
func (s *solver) synchronise() (isDone, ok bool) {
	s.job.Begin("certifying the multiple roots", "primes", 0)
	for j, p := range s.projections {
		if j == len(s.guesses) {
			s.guesses = append(s.guesses, newGuess(problem.ClaimDistinct, p, s.distinctRoots))
		}
		g, projected := s.guesses[j], s.projected(p.form)
		g.UpperLog2 = upperBoundLog2(projected, p.HeightLog2)
		for g.Count < len(projected) || g.Count == len(projected) && g.LowerLog2 <= g.UpperLog2 {
			wanted := g.UpperLog2
			if g.Count < len(projected) {
				wanted = 0
			}
			if !s.draw(g, wanted) {
				return false, false
			}
		}
		if g.Count > len(projected) {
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

func (s *solver) projected(form []int64) (projected []projectedCluster) {
	weights, bits := rationals(form), 2*s.goal
	for _, b := range s.finite {
		bits = max(bits, ball.FinestBits(b.affine))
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
		joint := projectedCluster{hull: values[members[0]][0]}
		for _, k := range members {
			joint = projectedCluster{ball.Hull(joint.hull, values[k][0]), joint.multiplicity + multiplicities[k]}
		}
		projected = append(projected, joint)
	}
	return projected
}

func rationals(form []int64) []*big.Rat {
	weights := make([]*big.Rat, len(form))
	for j, weight := range form {
		weights[j] = big.NewRat(weight, 1)
	}
	return weights
}

// upperBoundLog2 is Theorem 22. If a polynomial with the given height has more distinct roots than there
// are clusters, this bounds its first subresultant with its derivative that is not zero. Only a
// cluster of multiplicity above 1 can hold a further root, so only those count for beta.
func upperBoundLog2(projected []projectedCluster, heightLog2 float64) int {
	degree, product, beta := 0, ball.Pow2(0), ball.Mag{}
	for i, a := range projected {
		degree += a.multiplicity
		factor := ball.Pow2(0)
		for j, b := range projected {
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
	return fixed + 2*product.Log2() + 2*beta.Log2() + 2*(degree-len(projected)-1)*max(0, beta.Log2())
}

// separationBits is Mahler's bound: distinct roots of the resultant are more than 2^-bits apart.
func (p projection) separationBits() int {
	degree := float64(p.Bezout)
	return int(math.Ceil((degree+2)/2*math.Log2(degree)+(degree-1)*p.HeightLog2)) + 1
}

// singleChecks is the local proof. It is not done if the clusters have to get
// smaller first, and fails if that would take more than maxLocalBits.
func (s *solver) singleChecks() (checks []problem.Check, isDone, ok bool) {
	isDone = true
	for _, p := range s.projections {
		check, bits := problem.Check{Claim: problem.ClaimSingle, Form: p.form, Count: len(s.finite), UpperLog2: ball.MinLog2}, p.separationBits()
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
