package homotopy

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

// The members F and G of every pencil.
func targetMember() track.Member                { return track.Member{1, 0} }
func startMember(gamma complex128) track.Member { return track.Member{0, gamma} }

// start is a system G in a pencil with the target F, and its roots by number.
// With a gamma, a number is all that describes a path.
type start struct {
	pencil *track.Pencil
	roots  int
	root   func(number int) []complex128
}

func (s start) path(number int, gamma complex128) track.Path {
	return track.Path{Start: s.root(number), From: startMember(gamma), To: targetMember()}
}

// randomGamma stays away from the real line, where real systems have their singular members.
func randomGamma(random *rand.Rand) complex128 {
	return cmplx.Rect(1, math.Pi*(0.15+0.7*random.Float64()))
}

// manyPaths stands for any greater Bezout number.
const manyPaths = 1 << 40

// totalDegreeStart is x_i^d_i = 1. Its roots are numbered by a stride near the
// golden section, so that any range of numbers is a fair sample.
func totalDegreeStart(job *run.Job, target []track.Equation, paths int) start {
	n := len(target)
	equations, degrees := make([]track.Equation, n), make([]int, n)
	for i, e := range target {
		degrees[i] = e.Poly.Degree()
		power := mpoly.PurePower(i, uint32(degrees[i]), n)
		equations[i].Poly = mpoly.Poly{{Coef: big.NewInt(1), Exp: power}, {Coef: big.NewInt(-1), Exp: make(mpoly.Monomial, n)}}
	}
	stride := int(float64(paths) / math.Phi)
	for gcd(stride, paths) != 1 {
		stride++
	}
	return start{track.NewPencil(job, target, equations), paths, func(number int) []complex128 {
		root, digits := make([]complex128, n), productModulo(number, stride, paths)
		for i, d := range degrees {
			root[i], digits = cmplx.Rect(1, 2*math.Pi*float64(digits%d)/float64(d)), digits/d
		}
		return root
	}}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// productModulo takes numbers of up to 40 bits.
func productModulo(a, b, modulus int) int {
	const half = 20
	return (a*(b>>half)%modulus<<half + a*(b&(1<<half-1))) % modulus
}

// genericSystem returns random real coefficients for the target's monomials and
// for 1, and one root. With the constants, a generic system has no fewer roots
// than the target, zero coordinates included (Li and Wang), and monodromy joins them all.
func genericSystem(target []track.Equation, random *rand.Rand) ([]track.Equation, []complex128) {
	const bits = 50
	n := len(target)
	signed := func(low, high float64) float64 {
		return float64(2*random.IntN(2)-1) * (low + (high-low)*random.Float64())
	}
	term := func(coef float64, exp mpoly.Monomial) mpoly.Term {
		integer, _ := big.NewFloat(math.Ldexp(coef, bits)).Int(nil)
		return mpoly.Term{Coef: integer, Exp: exp}
	}
	degree := slices.MaxFunc(target, func(a, b track.Equation) int { return a.Poly.Degree() - b.Poly.Degree() }).Poly.Degree()
	root := make([]complex128, n)
	for j := range root {
		root[j] = complex(signed(1-0.5/float64(degree), 1), 0)
	}
	equations := make([]track.Equation, n)
	for i, e := range target {
		var terms []mpoly.Term
		value := 0.0
		for _, t := range e.Poly {
			if t.Exp.Degree() > 0 {
				product := signed(0.25, 1)
				terms = append(terms, term(product, t.Exp))
				for j, power := range t.Exp {
					product *= math.Pow(real(root[j]), float64(power))
				}
				value += product
			}
		}
		equations[i] = track.Equation{Poly: mpoly.New(append(terms, term(-value, make(mpoly.Monomial, n)))), Shift: -bits}
	}
	return equations, root
}
