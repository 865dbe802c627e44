package floatfilter

import "lur/core/internal/arith/linalg"

func dot(n int, a, b *vector) float64 {
	sum := 0.0
	for k := range n {
		sum += a[k] * b[k]
	}
	return sum
}

// invert finds an approximate inverse with entries below 2^200, so that later
// products stay finite. Nothing rests on its accuracy. Up to three rows, Cramer's
// rule is much faster than elimination.
func invert(n int, a, inverse *matrix) bool {
	switch n {
	case 1:
		inverse[0][0] = 1 / a[0][0]
	case 2:
		r := 1 / (a[0][0]*a[1][1] - a[0][1]*a[1][0])
		inverse[0][0], inverse[0][1] = a[1][1]*r, -a[0][1]*r
		inverse[1][0], inverse[1][1] = -a[1][0]*r, a[0][0]*r
	case 3:
		u, v, w := cross(&a[1], &a[2]), cross(&a[2], &a[0]), cross(&a[0], &a[1])
		r := 1 / (a[0][0]*u.x + a[0][1]*u.y + a[0][2]*u.z)
		inverse[0][0], inverse[0][1], inverse[0][2] = u.x*r, v.x*r, w.x*r
		inverse[1][0], inverse[1][1], inverse[1][2] = u.y*r, v.y*r, w.y*r
		inverse[2][0], inverse[2][1], inverse[2][2] = u.z*r, v.z*r, w.z*r
	default:
		var entries [maxVariables * maxVariables]float64
		for i := range n {
			*(*vector)(entries[i*n:]) = a[i]
		}
		linalg.InvertSmall(entries[:], n, 0)
		for i := range n {
			inverse[i] = vector(entries[i*n:])
		}
	}
	squares := 0.0
	for i := range n {
		squares += dot(n, &inverse[i], &inverse[i])
	}
	return squares < 0x1p400 // false for NaN
}

type triple struct{ x, y, z float64 }

func cross(a, b *vector) triple {
	return triple{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}
