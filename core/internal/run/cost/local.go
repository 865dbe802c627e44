package cost

// ResidueProduct is the price of a product and a sum modulo a prime and a polynomial of some degree.
// See local.BenchmarkMultiplicityPrice.
func ResidueProduct(degree int) float64 { return 250 + 250*float64(degree) }

// CheckedProduct is the price of a product and a sum of two polynomials over the integers, from their
// lengths and the bits in a coefficient. See local.BenchmarkMultiplicityPrice.
func CheckedProduct(lengthA, bitsA, lengthB, bitsB int) float64 {
	return 800 + 1.5*PolyProduct(int64(lengthA), int64(bitsA/64+1), int64(lengthB), int64(bitsB/64+1))
}

// CompareGuesses is the price of seeing whether two points in float64 are close. See problem.BenchmarkMultipleRootsPrice.
const CompareGuesses = 10

// DeflationStep is the price of a step of Gauss and Newton in float64: so many products
// for the values, and a matrix to factor. See problem.BenchmarkMultipleRootsPrice.
func DeflationStep(products, rows, columns int) float64 {
	return 4000 + 6*float64(products) + 4*float64(rows)*float64(columns)*float64(columns+8)
}

// DeflationResidual is the price of so many complex products in a long residual. See problem.BenchmarkMultipleRootsPrice.
func DeflationResidual(products, bits int) float64 { return 6 * float64(products) * BallProduct(bits) }

// Recognition is the price of looking for the representation of so many points. See problem.BenchmarkMultipleRootsPrice.
func Recognition(points, polys, bits int) float64 {
	return float64(points*polys) * (float64(points)*float64(ComplexProduct(bits)) + 50*float64(bits))
}
