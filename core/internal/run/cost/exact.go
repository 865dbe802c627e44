package cost

import (
	"iter"
	"math"
)

// Elimination is the price of the exact route, for so many roots D and bits in the input's
// coefficients. Its representation has D coefficients a variable, each about D times as
// long as the input's. See rur.BenchmarkEliminationPrice.
func Elimination(roots, variables, bits int) float64 {
	const overhead, perBit, degreeBits = 5e6, 30, 8
	return overhead + perBit*float64(roots)*float64(roots)*float64(variables*(bits+degreeBits))
}

// Representation is the price of a rational representation alone, without its roots,
// given a bound on the bits of its coefficients. See rur.BenchmarkEliminationPrice.
func Representation(roots float64, terms int, heightBits float64) float64 {
	primes := 8 + heightBits/1000
	return 1e6 + primes*(1e4+20*float64(terms)*roots+roots*roots*roots/8)
}

// Refinement is the price of so many bits of a simple root. See krawczyk.BenchmarkRefinementPrice.
func Refinement(terms int, bits float64) float64 {
	return 10 * float64(terms) * math.Pow(bits/64, 1.6)
}

// Replay is the price of drawing a prime and replaying a trace of F4 on it. See rootcount.BenchmarkReplayPrice.
func Replay(products float64) float64 { return 8000 + products }

// Identity prices the check that the points of a representation are roots, over the
// integers, where sizes grow with the square of an equation's degree, and modulo one
// prime. Equations yields the degree and the terms of each. See rur.BenchmarkIdentityPrice.
func Identity(roots, variables, bits int, equations iter.Seq2[int, int]) (direct, perPrime float64) {
	n, height := float64(roots), float64(bits)
	perPrime = 2e4 + n*height*float64(variables)/64
	for degree, terms := range equations {
		d := float64(degree)
		words := d * n * d * height / 64
		direct += 100 * words * (float64(terms) + math.Log2(d+1))
		perPrime += (500 + n*n/8) * (float64(terms)/2 + 2*math.Log2(d+1))
	}
	return direct, perPrime
}

// PolynomialCheck is the price of checking a LUR's polynomials modulo one prime. See lur.BenchmarkCheckPrice.
func PolynomialCheck(roots int) float64 { return 32 * (float64(roots)*float64(roots) + 1000) }

// AllRoots is the price of tracking and proving so many, in a system with so many terms. See solve.BenchmarkForecastPrice.
func AllRoots(roots float64, variables, terms int) float64 {
	n := float64(variables)
	return 3e5 + roots*(2e4+25*n*n*n+200*float64(terms))
}

// See solve.BenchmarkForecastPrice.
const (
	WithoutBezout = 3   // paths to each root, if the roots are far fewer than Bezout's number
	Chain         = 3e5 // for each variable of a triangular system
)

// CountedRoot is the price of one monomial under a staircase. See solve.BenchmarkForecastPrice.
func CountedRoot(variables, leads int) float64 { return 20 * float64(variables+leads) }

// BasisColumn is the price of a column in a matrix of F4. See solve.BenchmarkForecastPrice.
func BasisColumn(variables int) float64 { return 500 + 20*float64(variables) }

// BasisPairs is the price of the pairs that so many new elements make in a basis. See solve.BenchmarkForecastPrice.
func BasisPairs(variables, added, elements int) float64 {
	return float64(added) * float64(elements) * float64(50+3*variables)
}

// BasisProduct is the price of a product in a matrix of F4. See solve.BenchmarkForecastPrice.
const BasisProduct = 0.3

// SampledProduct is the same where samples spare most rows. See solve.BenchmarkForecastPrice.
const SampledProduct = BasisProduct / 5
