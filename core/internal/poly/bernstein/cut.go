package bernstein

import "lur/core/internal/poly/upoly"

// Cut is Halve at any place t from 0 to 1 for which 1 - t is exact. It takes only weighted means, so errors
// do not grow, and each unit of degree adds two roundings, relative to the same means of the moduli.
func Cut(tensors, lower []float64, a upoly.Axis, t float64) {
	s, stride, step := 1-t, a.Stride, (a.Degree+1)*a.Stride
	for first := 0; first < len(tensors); first += step {
		block, lower := tensors[first:first+step], lower[first:first+step]
		for start := range stride { // each pass over a line takes two levels of the triangle
			lower[start] = block[start]
			to, end := start+stride, step
			for ; end > 2*stride; to, end = to+2*stride, end-2*stride {
				previous := block[start+stride]
				mean := s*block[start] + t*previous
				lower[to] = mean
				at := start
				for next := start + 2*stride; next < end; at, next = at+stride, next+stride {
					x := block[next]
					nextMean := s*previous + t*x
					block[at] = s*mean + t*nextMean
					previous, mean = x, nextMean
				}
				block[at] = mean
				lower[to+stride] = block[start]
			}
			if end > stride {
				block[start] = s*block[start] + t*block[start+stride]
				lower[to] = block[start]
			}
		}
	}
}
