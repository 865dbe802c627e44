package linalg

// Dot returns the sum of a[i] b[i]. b is at least as long as a.
func Dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	b = b[:len(a)]
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		s0, s1, s2, s3 = s0+a[0]*b[0], s1+a[1]*b[1], s2+a[2]*b[2], s3+a[3]*b[3]
	}
	for k, x := range a {
		s0 += x * b[k]
	}
	return s0 + s1 + s2 + s3
}

// AddMultiple adds c b to a, which is at least as long.
func AddMultiple(a []float64, c float64, b []float64) {
	a = a[:len(b)]
	for k, x := range b {
		a[k] += c * x
	}
}

// Zeros returns a zero matrix.
func Zeros(rows, columns int) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
	}
	return m
}
