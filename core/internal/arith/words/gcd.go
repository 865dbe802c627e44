package words

// GCD returns the greatest common divisor. With a negative argument, it may be negative.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
