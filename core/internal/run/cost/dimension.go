package cost

// What is spent unasked on proofs about infinitely many roots, for each of their steps.
const (
	DimensionBudget = 2e9 // on a basis over the rationals that bounds their dimension from below
	IsolatedBudget  = 2e7 // on one that shows that no isolated root is missing
)

// LiftedResidues is the price of one more prime for a vector of rationals that has had so many.
func LiftedResidues(entries, primes int) float64 { return float64(entries) * float64(10+primes/4) }

// EmbeddedImage is roughly the price of the embedded points modulo one prime, for a torsion of some length.
func EmbeddedImage(length, variables int) float64 {
	return 5e4*float64(variables) + 100*float64(variables)*float64(length)*float64(length)
}

// ExactSquare is the price of squaring a polynomial in several variables.
func ExactSquare(terms, bits int) float64 {
	words := float64(1 + bits/64)
	return float64(terms) * float64(terms) * (500 + Product(words, words))
}
