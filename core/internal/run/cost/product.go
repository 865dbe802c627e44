package cost

import "math"

// word is the price of a product of two words. See bigint.BenchmarkProductPrice.
const word = 0.5

// DoubleProduct is the price of a product and a sum of double-doubles. See krawczyk.BenchmarkInversePrice.
const DoubleProduct = 40 * word

// Product is the price of multiplying integers of x and y words, by the best of
// schoolbook, Karatsuba and a transform. See bigint.BenchmarkProductPrice.
func Product(x, y float64) float64 {
	short, long := min(x, y), max(x, y)
	karatsuba := long * min(short, 5*math.Pow(short, 0.585))
	return word * (40 + min(karatsuba, 14*(x+y)*math.Log2(x+y+2)))
}

// ShortProduct is Product for a factor that is usually short, and takes bits. See bigint.BenchmarkProductPrice.
func ShortProduct(x, y int) float64 { return word * (24 + float64(x/64+1)*float64(y/64+1)) }

// InputProduct is Product for the reader, which has no transform, and takes bits. It
// decides which inputs are refused. See bigint.BenchmarkProductPrice.
func InputProduct(x, y int) int {
	const karatsubaWords = 32
	short, long := min(x, y)/64+1, max(x, y)/64+1
	if short > karatsubaWords {
		short = int(karatsubaWords * math.Pow(float64(short)/karatsubaWords, 0.6))
	}
	return 20 + (short+1)*long
}

// The prices of gathering the terms of the input. See parse.BenchmarkReadingPrice.
const (
	FindTerm = 60
	NewTerm  = 500
	KeepWord = 16 // high enough for the budget to bound memory too
)

// BallProduct is the price of a product and a sum of real balls. See ball.BenchmarkProductPrice.
func BallProduct(bits int) float64 { return word * (60 + math.Pow(float64(bits)/64, 1.8)) }

// ComplexProduct is the same for complex balls. See ball.BenchmarkProductPrice.
func ComplexProduct(bits int) int64 {
	words := int64(bits/64 + 1)
	return 1500 + words*(40+min(4*words, 1000+words))
}

// PolyProduct is the price of a product or an exact quotient of two polynomials over the
// integers, from their lengths and the words in a coefficient. See tower.BenchmarkPolyProductPrice.
func PolyProduct(lengthA, wordsA, lengthB, wordsB int64) float64 {
	return 200 + min(float64(lengthA*lengthB)*float64(30+wordsA*wordsB), 200*float64((lengthA+lengthB)*(wordsA+wordsB)))
}

// TowerProduct is the price of a product of dense elements of a tower modulo a prime.
// It takes the degree of the lowest level, or 0 if that is not involved, and those
// of the others. See tower.BenchmarkTowerProductPrice.
func TowerProduct(lowest int, others []int) float64 {
	price := 200 + 50*float64(lowest)
	for _, d := range others {
		price *= float64(d) * float64(2*d-1)
	}
	return price
}
