package upoly

import "lur/core/internal/run"

// Factor is a squarefree polynomial and the power to which it divides another.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Squarefree returns the pairwise coprime, primitive, nonconstant factors whose
// powers multiply to p up to a constant, by rising multiplicity (Yun's algorithm).
func Squarefree(job *run.Job, p Poly) []Factor {
	if p.Degree() < 1 {
		return nil
	}
	p = p.primitive(job.Poll)
	common, rest, slope := cofactors(job, p, p.Derivative())
	switch {
	case common.Degree() == 0:
		return []Factor{{Poly: p, Multiplicity: 1}}
	case common.Degree() == 1 && p.Degree() > 2:
		// A linear gcd means one double root, as at a tangency. The others are simple, so no second gcd is needed.
		return []Factor{{Poly: Quo(job, rest, common), Multiplicity: 1}, {Poly: common, Multiplicity: 2}}
	}
	var factors []Factor
	// further is the sum of what the multiplicities of the roots of the rest exceed the present one by.
	for multiplicity, further := 1, common.Degree(); ; multiplicity, further = multiplicity+1, further-rest.Degree() {
		if further == 0 {
			return append(factors, Factor{Poly: rest, Multiplicity: multiplicity})
		}
		// This vanishes at just those roots of the rest that have this multiplicity.
		excess := Sub(slope, rest.Derivative())
		if common, rest, slope = cofactors(job, rest, excess); common.Degree() > 0 {
			factors = append(factors, Factor{Poly: common, Multiplicity: multiplicity})
		}
	}
}

// SquarefreePart returns the primitive polynomial that has each root of a nonzero p once.
func SquarefreePart(job *run.Job, p Poly) Poly {
	if p.Degree() == 0 {
		return one
	}
	_, part, _ := cofactors(job, p, p.Derivative())
	return part.primitive(job.Poll)
}
