package boxset

// Unwrapped undoes Project and Conjugate. It reports whether the point shows the conjugate of the inner one.
func Unwrapped(point Point) (inner Point, isConjugate bool) {
	for {
		switch p := point.(type) {
		case projection:
			point = p.Point
		case conjugate:
			point, isConjugate = p.Point, !isConjugate
		default:
			return point, isConjugate
		}
	}
}
