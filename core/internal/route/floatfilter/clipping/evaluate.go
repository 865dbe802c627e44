package clipping

import (
	"math"

	"lur/core/internal/arith/double"
)

// evaluate computes the equations and their Jacobian by Horner's rule, from the fastest axis to the slowest.
// An entry of the Jacobian errs by at most 4 steps + 9 units of the sum of its terms' sizes.
func (s *solver) evaluate(x, values *vector, jacobian *matrix) {
	for j := range s.n {
		values[j], jacobian[j] = 0, vector{}
	}
	for i := range s.blocks {
		b := &s.blocks[i]
		variables := b.variables()
		// What is left of the tensors and of their derivatives, as each axis is summed away.
		rest, room := b.tensors(s.powers), s.scratch
		var derivatives [MaxVariables][]float64
		sums, room := room[:len(rest)/2], room[len(rest)/2:]
		for at := len(variables) - 1; at >= 0; at-- {
			k := variables[at]
			length, z := b.axes[k].Degree+1, x[k]
			lines := len(rest) / length
			for _, later := range variables[at+1:] {
				for line := range lines {
					derivatives[later][line] = horner(derivatives[later][line*length:][:length], z)
				}
			}
			derivatives[k], room = room[:lines], room[lines:]
			for line := range lines {
				coefs := rest[line*length:][:length]
				value, slope := coefs[length-1], 0.0
				for e := length - 2; e >= 0; e-- {
					value, slope = value*z+coefs[e], slope*z+value
				}
				sums[line], derivatives[k][line] = value, slope
			}
			rest = sums[:lines]
		}
		for at, j := range b.equations() {
			values[j] += rest[at]
			for _, k := range variables {
				jacobian[j][k] += derivatives[k][at]
			}
		}
	}
}

func horner(coefs []float64, z float64) (value float64) {
	for e := len(coefs) - 1; e >= 0; e-- {
		value = value*z + coefs[e]
	}
	return value
}

// residuals evaluates the equations in double-double, and bounds the errors of the rounded results.
// It also gives the sizes that linearize describes.
func (s *solver) residuals(x, values, errors, sizes *vector) {
	var totals [MaxVariables]double.Real
	*sizes = vector{}
	s.preciseScratch = resized(s.preciseScratch, s.entries/2)
	for i := range s.blocks {
		b := &s.blocks[i]
		variables, bounds := b.variables(), b.tensors(s.powers)
		rest := s.precise[b.offset:][:len(bounds)]
		for at := len(variables) - 1; at >= 0; at-- {
			k := variables[at]
			length, z, further := b.axes[k].Degree+1, double.Real{Hi: x[k]}, max(0.5, math.Abs(x[k])+2*widest)
			lines := len(rest) / length
			for line := range lines {
				last := (line+1)*length - 1
				value, bound := rest[last], math.Abs(bounds[last])
				for e := last - 1; e >= line*length; e-- {
					value, bound = rest[e].AddProduct(value, z), bound*further+math.Abs(bounds[e])
				}
				s.preciseScratch[line], s.scratch[line] = value, bound
			}
			rest, bounds = s.preciseScratch[:lines], s.scratch[:lines]
		}
		for at, j := range b.equations() {
			totals[j] = totals[j].Add(rest[at])
			sizes[j] += bounds[at] * up
		}
	}
	for j := range s.n {
		// In unit^2 of the size, each step takes 16, the input 2, and each of at most 8 tensors 4.
		values[j] = totals[j].Hi
		errors[j] = 1.01*unit*unit*float64(16*s.steps[j]+34)*sizes[j] + math.Abs(totals[j].Lo) + tiny
	}
}
