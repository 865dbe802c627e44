package ball

// Hull returns a rectangle that holds both.
func Hull(a, b Complex) Complex {
	return Complex{Re: realHull(a.Re, b.Re), Im: realHull(a.Im, b.Im)}
}

func realHull(a, b Real) Real {
	switch {
	case a.Contains(b):
		return a
	case b.Contains(a):
		return b
	case a.Mid.Cmp(b.Mid) < 0:
		return FromBounds(a.Lo(), b.Hi())
	default:
		return FromBounds(b.Lo(), a.Hi())
	}
}
