package factor

import (
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// liftFactor returns the monic factor of f modulo p^exponent that lies above one modulo p.
//
// It is Newton's method on that factor alone. If f = q g + e, the next g is
// g + e/q modulo g, and the inverse of q takes a Newton step of its own.
func liftFactor(job *run.Job, f upoly.Poly, field *modp.Field, factor modp.Poly, exponent int) upoly.Poly {
	cofactor, _ := field.DivMod(job, f.Mod(field), factor)
	_, cofactor = field.DivMod(job, cofactor, factor)
	first, _ := field.InvMod(job, cofactor, factor)
	g, inverse := upoly.FromResidues(factor), upoly.FromResidues(first)
	var raise func(exponent int) residues
	raise = func(exponent int) residues {
		fine := residues{job, primePower(field, exponent)}
		if exponent == 1 {
			return fine
		}
		coarse := raise((exponent + 1) / 2)
		quotient, excess := fine.divisor(g).divide(f)
		byG := coarse.divisor(g)
		product := byG.rem(upoly.Mul(job, byG.rem(quotient), inverse))
		inverse = byG.rem(upoly.Mul(job, inverse, upoly.Sub(upoly.Poly{big.NewInt(2)}, product)))
		excess, _ = upoly.DivExact(job, excess, upoly.Poly{coarse.modulus})
		g = fine.reduce(upoly.Add(g, byG.rem(upoly.Mul(job, excess, inverse)).Scale(coarse.modulus)))
		return fine
	}
	raise(exponent)
	return g
}

func primePower(field *modp.Field, exponent int) *big.Int {
	return new(big.Int).Exp(new(big.Int).SetUint64(field.P), big.NewInt(int64(exponent)), nil)
}
