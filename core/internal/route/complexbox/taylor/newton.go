package taylor

import (
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run/cost"
)

const (
	newtonSteps  = 12
	newtonReach  = 4    // in radii of the box
	newtonEnough = 1e-7 // likewise
)

// Newton returns the point to which Newton's method converges fast from the centre, or nil. It proves nothing.
func (m *Model) Newton() []complex128 {
	var z [MaxVariables]complex128
	for step, last := 0, 0.0; step < newtonSteps; step++ {
		values, inverse := m.evaluate(z, step == 0)
		linalg.InvertSmall(inverse[:], m.variables, tinyPivot)
		size, reach := 0.0, 0.0
		for i := range m.variables {
			var move complex128
			for j, value := range values[:m.variables] {
				move += inverse[i*m.variables+j] * value
			}
			z[i] -= move
			size, reach = max(size, floats.MaxNorm(move)), max(reach, floats.MaxNorm(z[i]))
		}
		switch {
		case !(reach < newtonReach) || step > 2 && size > 0.45*last:
			return nil
		case size < newtonEnough:
			point := make([]complex128, m.variables)
			for j, side := range m.box.Sides {
				point[j] = side.Centre + floats.Scale(z[j], side.radius())
			}
			return point
		}
		last = size
	}
	return nil
}

func (m *Model) evaluate(z [MaxVariables]complex128, isCentre bool) (values [MaxVariables]complex128, jacobian matrix) {
	n := m.variables
	m.Work += cost.FloatNewtonStep
	if isCentre {
		for i, coefs := range m.combined {
			values[i] = coefs[0]
			copy(jacobian[i*n:][:n], coefs[1:])
		}
		return values, jacobian
	}
	m.Work += m.prices().Evaluate()
	// Horner's scheme on the tree of monomials, and then its adjoint.
	powers := m.values
	fillPowers(m, powers, z)
	for i, coefs := range m.combined {
		sums := append(m.partial[:0], coefs...)
		for k := len(sums) - 1; k > 0; k-- {
			parent, variable := m.monomials[k].parent, m.monomials[k].variable
			sums[parent] += sums[k] * z[variable]
			jacobian[i*n+variable] += sums[k] * powers[parent]
		}
		values[i], m.partial = sums[0], sums
	}
	return values, jacobian
}

// matrix has room for the entries of any square matrix here, row after row.
type matrix [MaxVariables * MaxVariables]complex128

// tinyPivot replaces a smaller pivot, in matrices whose entries are at most about 1.
const tinyPivot = 0x1p-70
