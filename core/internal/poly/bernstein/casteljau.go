package bernstein

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Split is de Casteljau's algorithm. It encloses the coefficients on the two parts of the
// interval, cut at the share t of its length.
func Split(job *run.Job, b []ball.Real, t ball.Float, prec int) (lower, upper []ball.Real) {
	weight, rest := ball.Real{Mid: t}, ball.Real{Mid: ball.FloatFromInt64(1).Sub(t)}
	isHalf := t.Cmp(rest.Mid) == 0
	upper = slices.Clone(b)
	for last := len(upper) - 1; last >= 0; last-- {
		job.Poll()
		lower = append(lower, upper[0])
		for j := range last {
			if isHalf {
				upper[j] = upper[j].Add(upper[j+1], prec).Shift(-1)
			} else {
				upper[j] = upper[j].Mul(rest, prec).Add(upper[j+1].Mul(weight, prec), prec)
			}
		}
	}
	return lower, upper
}

// Halve is Split at the middle in float64, along an axis. The upper half replaces the tensors.
// It takes only means, so errors do not grow, and each unit of degree adds one rounding.
func Halve(tensors, lower []float64, a upoly.Axis) {
	stride, step := a.Stride, (a.Degree+1)*a.Stride
	lower = lower[:len(tensors)]
	switch a.Degree { // small systems spend their time on the two that are written out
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

// Trim cuts a piece off the start of an axis in float64, in place; a reversed axis loses its end. The lengths of
// the piece and of the rest are exact, as is their sum. Errors do not grow, and each unit of degree adds three roundings.
func Trim(tensors []float64, a upoly.Axis, piece, rest float64) {
	if piece == 0 {
		return
	}
	here, next, stride := rest/(piece+rest), piece/(piece+rest), a.Stride
	for start := range a.Lines(len(tensors)) {
		if a.Degree == 3 { // most patches
			j, k := start+stride, start+2*stride
			p, q, r := here*tensors[start]+next*tensors[j], here*tensors[j]+next*tensors[k], here*tensors[k]+next*tensors[k+stride]
			p, q = here*p+next*q, here*q+next*r
			tensors[start], tensors[j], tensors[k] = here*p+next*q, q, r
			continue
		}
		for end := start + a.Degree*stride; end != start; end -= stride {
			previous := tensors[start]
			for at := start; at != end; at += stride {
				x := tensors[at+stride]
				tensors[at], previous = here*previous+next*x, x
			}
		}
	}
}
