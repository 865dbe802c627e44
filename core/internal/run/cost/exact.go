package cost

import "math"

// Elimination is the price of the exact route, for so many roots D and bits in the input's
// coefficients. Its representation has D coefficients a variable, each about D times as
// long as the input's. See rur.BenchmarkElimination.
func Elimination(roots, variables, bits int) float64 {
	const overhead, perBit, degreeBits = 5e6, 30, 8
	return overhead + perBit*float64(roots)*float64(roots)*float64(variables*(bits+degreeBits))
}

// Representation is the price of a rational representation alone, without its roots,
// given a bound on the bits of its coefficients. See rur.BenchmarkRepresentation.
func Representation(roots float64, terms int, heightBits float64) float64 {
	primes := 8 + heightBits/1000
	return 1e6 + primes*(1e4+20*float64(terms)*roots+roots*roots*roots/8)
}

// Refinement is the price of so many bits of a simple root. See krawczyk.BenchmarkRefinement.
func Refinement(terms int, bits float64) float64 {
	return 10 * float64(terms) * math.Pow(bits/64, 1.6)
}
