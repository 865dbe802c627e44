package quotient

import (
	"lur/core/internal/arith/modp"
)

// Characteristic returns the characteristic polynomial of the last variable. No chance is involved.
func (a *Algebra) Characteristic() modp.Poly {
	return a.characteristic(a.series().minimal)
}

// characteristic completes a divisor of the characteristic polynomial.
// The chains are Krylov sequences, and the determinant of their
// matrix of relations is that polynomial. Only the cofactor is unknown, so the
// cost grows with its degree and is small where the divisor lacks little.
func (a *Algebra) characteristic(divisor modp.Poly) modp.Poly {
	if len(divisor) > a.dimension {
		return divisor
	}
	field, size := a.field, len(a.chains)
	defer a.job.Release(a.job.Charge(8 * int64(size) * int64(size+a.dimension)))
	// byColumn[b] holds the coefficient of basis monomial b in each chain's relation.
	byColumn := make([][]uint64, a.dimension)
	for b := range byColumn {
		byColumn[b] = make([]uint64, size)
		for k := range size {
			byColumn[b][k] = field.Neg(a.row(k)[b])
		}
	}
	relations := make([][]uint64, size)
	for k := range relations {
		relations[k] = make([]uint64, size)
	}
	var nodes, values []uint64 // of the cofactor
	for t := uint64(1); len(nodes) < a.dimension-len(divisor)+2; t++ {
		known := field.Eval(divisor, t)
		if known == 0 {
			continue
		}
		for k, c := range a.chains {
			clear(relations[k])
			power := uint64(1)
			for _, column := range byColumn[c.start : c.start+c.length] {
				field.Axpy(relations[k], power, column)
				power = field.Mul(power, t)
			}
			relations[k][k] = field.Add(relations[k][k], power)
		}
		nodes, values = append(nodes, t), append(values, field.Mul(field.Determinant(a.job, relations), field.Inv(known)))
	}
	return field.PolyMul(a.job, divisor, field.Interpolate(a.job, nodes, values))
}
