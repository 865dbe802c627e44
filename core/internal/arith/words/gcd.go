package words

// GCD returns the greatest common divisor. With a negative argument, it may be negative.
func GCD[T ~int | ~int64 | ~uint](a, b T) T {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
