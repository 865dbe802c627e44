package cost

// The prices of finding a relation among equations modulo primes. See simplify.BenchmarkRelationPrice.
const (
	RelationTerm    = 40
	RelationProduct = 1
	RelationPrime   = 5000
)

// RationalStep is the price of a product and a sum of rationals, with so many bits in the result. See simplify.BenchmarkRationalPrice.
func RationalStep(bits int) float64 { return 600 + 4*float64(bits) + ShortProduct(bits, bits) }
