package complexroot

import "lur/core/internal/arith/floats"

// splitVector keeps the real and imaginary parts apart, for vector instructions.
type splitVector struct{ re, im []float64 }

func (v *splitVector) at(i int) complex128 { return complex(v.re[i], v.im[i]) }

func (v *splitVector) set(i int, z complex128) { v.re[i], v.im[i] = real(z), imag(z) }

func (v *splitVector) append(z complex128) {
	v.re, v.im = append(v.re, real(z)), append(v.im, imag(z))
}

// secularSums are sums over j other than i, at x = roots(i).
type secularSums struct {
	value     complex128 // of weights(j) / (x - poles(j))
	slope     complex128 // of weights(j) / (x - poles(j))^2
	repulsion complex128 // of 1/(x - poles(j)) - 1/(x - roots(j)), over the roots that are sought
	size      float64    // of the absolute values of the parts of the terms of value
}

func (e *secularEquation) sumsPlain(i int) secularSums {
	var sums secularSums
	x := e.roots.at(i)
	for j := range e.poles.re {
		if j == i {
			continue
		}
		inverse := floats.Inverse(x - e.poles.at(j))
		term := e.weights.at(j) * inverse
		sums.value += term
		sums.slope += term * inverse
		sums.size += floats.Taxicab(term)
		if j < len(e.roots.re) {
			sums.repulsion += inverse - floats.Inverse(x-e.roots.at(j))
		}
	}
	return sums
}
