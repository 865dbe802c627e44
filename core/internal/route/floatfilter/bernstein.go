package floatfilter

// hornerWeights lists, for each degree m from 1 and each j from m down to 1, the
// factors in (x p)[j] = lo (m-j)/m p[j] + hi j/m p[j-1], and then the one for j = 0.
// The sizes of each pair sum to at most 1.
func hornerWeights(weights []float64, degree int, lo, hi float64) []float64 {
	for m := 1; m <= degree; m++ {
		a, b := lo/float64(m), hi/float64(m)
		for j := m; j >= 1; j-- {
			weights = append(weights, a*float64(m-j), b*float64(j))
		}
		weights = append(weights, lo)
	}
	return weights
}

// convertAxis goes from powers to the Bernstein basis by Horner's rule.
func convertAxis(tensors []float64, a axis, weights []float64) {
	var buffer [maxDegree + 1]float64
	p := buffer[:a.degree+1]
	for block := 0; block < len(tensors); block += len(p) * a.stride {
		for start := block; start < block+a.stride; start++ {
			w := weights
			p[0] = tensors[start+a.degree*a.stride]
			for m := 1; m < len(p); m++ {
				c := tensors[start+(a.degree-m)*a.stride]
				p[m] = 0
				for j := m; j >= 1; j-- {
					p[j] = w[0]*p[j] + w[1]*p[j-1] + c
					w = w[2:]
				}
				p[0] = w[0]*p[0] + c
				w = w[1:]
			}
			for j, x := range p {
				tensors[start+j*a.stride] = x
			}
		}
	}
}

// halve is de Casteljau's algorithm. The upper half replaces the tensors.
func halve(tensors, lower []float64, a axis) {
	stride, step := a.stride, (a.degree+1)*a.stride
	lower = lower[:len(tensors)]
	switch a.degree {
	case 2:
		for block := 0; block < len(tensors); block += step {
			for i := block; i < block+stride; i++ {
				j, k := i+stride, i+2*stride
				p, q, r := tensors[i], tensors[j], tensors[k]
				pq, qr := (p+q)*0.5, (q+r)*0.5
				middle := (pq + qr) * 0.5
				lower[i], lower[j], lower[k] = p, pq, middle
				tensors[i], tensors[j] = middle, qr
			}
		}
	case 3:
		for block := 0; block < len(tensors); block += step {
			for i := block; i < block+stride; i++ {
				j, k, l := i+stride, i+2*stride, i+3*stride
				p, q, r, s := tensors[i], tensors[j], tensors[k], tensors[l]
				pq, qr, rs := (p+q)*0.5, (q+r)*0.5, (r+s)*0.5
				pqr, qrs := (pq+qr)*0.5, (qr+rs)*0.5
				middle := (pqr + qrs) * 0.5
				lower[i], lower[j], lower[k], lower[l] = p, pq, pqr, middle
				tensors[i], tensors[j], tensors[k] = middle, qrs, rs
			}
		}
	default:
		for block := 0; block < len(tensors); block += step {
			halveBlock(tensors[block:block+step], lower[block:block+step], stride)
		}
	}
}

// halveBlock takes two levels of the triangle in each pass over a line.
func halveBlock(block, lower []float64, stride int) {
	for start := range stride {
		lower[start] = block[start]
		to, end := start+stride, len(block)
		for ; end > 2*stride; to, end = to+2*stride, end-2*stride {
			previous := block[start+stride]
			mean := (block[start] + previous) * 0.5
			lower[to] = mean
			at := start
			for next := start + 2*stride; next < end; at, next = at+stride, next+stride {
				x := block[next]
				nextMean := (previous + x) * 0.5
				block[at] = (mean + nextMean) * 0.5
				previous, mean = x, nextMean
			}
			block[at] = mean
			lower[to+stride] = block[start]
		}
		if end > stride {
			block[start] = (block[start] + block[start+stride]) * 0.5
			lower[to] = block[start]
		}
	}
}

// hasOneSign proves that a polynomial has no zero on the closed cell.
func hasOneSign(tensor []float64, err float64) bool {
	if tensor[0] > 0 {
		for i := len(tensor) - 1; i >= 0; i-- {
			if tensor[i] <= err {
				return false
			}
		}
		return true
	}
	for i := len(tensor) - 1; i >= 0; i-- {
		if tensor[i] >= -err {
			return false
		}
	}
	return true
}

// differences returns the range of the differences of neighbours along an axis.
func differences(tensor []float64, a axis) span {
	first := tensor[a.stride] - tensor[0]
	lo, hi := first, first
	for step := (a.degree + 1) * a.stride; len(tensor) > 0; tensor = tensor[step:] {
		next := tensor[a.stride:step]
		for i, x := range tensor[:len(next)] {
			d := next[i] - x
			if d < lo {
				lo = d
			}
			if d > hi {
				hi = d
			}
		}
	}
	return span{lo, hi}
}
