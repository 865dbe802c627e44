package linalg

// Contracts proves that a nonnegative matrix has a spectral radius below 1, by finding positive
// weights v with m v < v. It is for inner loops: the rows are arrays, of which len(m) entries count.
func Contracts[Row ~[4]float64 | ~[MaxSmall]float64](m []Row) bool {
	const up = 1 + 0x1p-40 // outweighs the rounding errors of a row's sum
	var weights Row
	for i := range m {
		weights[i] = 1
	}
	weighted := func(i int) (sum float64) {
		for k := range m {
			sum += m[i][k] * weights[k]
		}
		return sum
	}
	for range 3 {
		shrinks := true
		for i := range m {
			shrinks = shrinks && weighted(i)*up < weights[i]
		}
		if shrinks {
			return true
		}
		for i := range m {
			weights[i] = weighted(i)*1.03 + 0x1p-30
		}
	}
	return false
}
