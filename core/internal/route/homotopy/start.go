package homotopy

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/words"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
)

// The members F and G of every pencil.
func targetMember() track.Member                { return track.Member{1, 0} }
func startMember(gamma complex128) track.Member { return track.Member{0, gamma} }

// start is a system G in a pencil with the target F, and its roots by number.
// With a gamma, a number is all that describes a path.
type start struct {
	pencil *track.Pencil // nil if it is too large
	roots  int
	root   func(number int) []complex128
	cells  *polyhedral // if set, it takes the place of root
}

// randomGamma stays away from the real line, where real systems have their singular members.
func randomGamma(random *rand.Rand) complex128 {
	return cmplx.Rect(1, math.Pi*(0.15+0.7*random.Float64()))
}

// startSystem gives the free equations their places. The unit keeps its own.
func (s *search) startSystem(free []track.Equation) []track.Equation {
	equations := make([]track.Equation, len(s.target))
	if row := s.shape.unitRow; row >= 0 {
		equations[row] = s.target[row]
	}
	for k, i := range s.shape.rows {
		equations[i] = free[k]
	}
	return equations
}

// totalDegreeStart is x_i^d_i = 1.
func (s *search) totalDegreeStart() start {
	n, degrees, paths := len(s.target), s.shape.degrees, s.shape.bezout()
	equations := make([]track.Equation, len(degrees))
	for k, j := range s.shape.free {
		equations[k].Poly = mpoly.Poly{{Coef: big.NewInt(1), Exp: mpoly.PurePower(j, uint32(degrees[k]), n)}, {Coef: big.NewInt(-1), Exp: make(mpoly.Monomial, n)}}
	}
	shuffled, circles := shuffle(paths), sync.OnceValue(func() [][]complex128 { return rootsOfUnity(degrees) })
	return start{pencil: track.NewPencil(s.job, s.target, s.startSystem(equations)), roots: paths, root: func(number int) []complex128 {
		root, digits := make([]complex128, len(degrees)), shuffled(number)
		for i, circle := range circles() {
			root[i], digits = circle[digits%len(circle)], digits/len(circle)
		}
		return s.shape.point(root)
	}}
}

func rootOfUnity(k, order int) complex128 { return cmplx.Rect(1, 2*math.Pi*float64(k)/float64(order)) }

func rootsOfUnity(orders []int) [][]complex128 {
	circles := make([][]complex128, len(orders))
	for i, order := range orders {
		for k := range order {
			circles[i] = append(circles[i], rootOfUnity(k, order))
		}
	}
	return circles
}

// shuffle numbers so many things by a stride near the golden section, so that any range of numbers is a fair sample.
func shuffle(count int) func(int) int {
	stride := int(float64(count) / math.Phi)
	for words.GCD(stride, count) != 1 {
		stride++
	}
	return func(number int) int { return productModulo(number, stride, count) }
}

// productModulo takes numbers of up to 40 bits.
func productModulo(a, b, modulus int) int {
	const half = 20
	return (a*(b>>half)%modulus<<half + a*(b&(1<<half-1))) % modulus
}

// signed draws a number of either sign, whose size is between two bounds.
func signed(random *rand.Rand, low, high float64) float64 {
	return float64(2*random.IntN(2)-1) * (low + (high-low)*random.Float64())
}

// valueOf returns the coefficient of a term of an equation, times its power of the unit.
func (s *search) valueOf(e track.Equation, term mpoly.Term) complex128 {
	value := complex(ball.NewFloat(term.Coef, e.Shift).Float64(), 0)
	if s.shape.unit >= 0 {
		value *= [4]complex128{1, 1i, -1, -1i}[term.Exp[s.shape.unit]%4]
	}
	return value
}

// equationOf is the way back, for coefficients that are real unless there is a unit. It keeps all their bits.
func (s *search) equationOf(support []mpoly.Monomial, coefs []complex128) track.Equation {
	var terms []mpoly.Term
	var exponents []int
	least := 0
	for k, z := range coefs {
		for power, part := range [2]float64{real(z), imag(z)} {
			if part == 0 {
				continue
			}
			m := s.shape.embedded(support[k])
			if power > 0 {
				m[s.shape.unit] = 1
			}
			mantissa, exponent := ball.FloatFromFloat64(part).Parts()
			terms, exponents, least = append(terms, mpoly.Term{Coef: mantissa, Exp: m}), append(exponents, exponent), min(least, exponent)
		}
	}
	for k := range terms {
		terms[k].Coef = new(big.Int).Lsh(terms[k].Coef, uint(exponents[k]-least))
	}
	return track.Equation{Poly: mpoly.New(terms), Shift: least}
}
