package cost

// ResidueProduct is the price of a product and a sum modulo a prime and a polynomial of some degree.
// See local.BenchmarkMultiplicityPrice.
func ResidueProduct(degree int) float64 { return 100 + 100*float64(degree) }

// CheckedProduct is the price of a product and a sum of two polynomials over the integers, from the
// bits in each, all coefficients together. See local.BenchmarkMultiplicityPrice.
func CheckedProduct(lengthA, bitsA, lengthB, bitsB int) float64 {
	return 200 + PolyProduct(int64(lengthA), int64(bitsA/64+1), int64(lengthB), int64(bitsB/64+1))
}
