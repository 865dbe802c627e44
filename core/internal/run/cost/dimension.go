package cost

// LiftedResidues is the price of one more prime for a vector of rationals that has had so many.
// See isolated.BenchmarkProofPrice.
func LiftedResidues(entries, primes int) float64 { return float64(entries) * float64(10+primes/4) }

// EmbeddedImage is roughly the price of the embedded points modulo one prime, for a torsion of some length.
// See isolated.BenchmarkProofPrice.
func EmbeddedImage(length, variables int) float64 {
	return 5e4*float64(variables) + 100*float64(variables)*float64(length)*float64(length)
}

// ExactSquare is the price of squaring a polynomial in several variables. See isolated.BenchmarkProofPrice.
func ExactSquare(terms, bits int) float64 {
	words := float64(1 + bits/64)
	return float64(terms) * float64(terms) * (500 + Product(words, words))
}
