package quotient

import (
	"lur/core/internal/arith/modp"
)

// Characteristic returns the characteristic polynomial of the last variable. No chance is involved.
func (a *Algebra) Characteristic() modp.Poly {
	powers, _ := a.sequences()
	return a.characteristic(a.field.MinimalPolynomial(a.job, powers))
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
	// Newton interpolation: vanishing is zero at the points used so far.
	cofactor, vanishing := modp.Poly{}, modp.Poly{1}
	for t := uint64(1); len(vanishing) <= a.dimension-len(divisor)+2; t++ {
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
		miss := field.Sub(field.Mul(field.Determinant(a.job, relations), field.Inv(known)), field.Eval(cofactor, t))
		cofactor = field.PolyAdd(cofactor, field.PolyScale(field.Mul(miss, field.Inv(field.Eval(vanishing, t))), vanishing))
		vanishing = field.PolyMul(a.job, vanishing, modp.Poly{field.Neg(t), 1})
	}
	return field.PolyMul(a.job, divisor, cofactor)
}
