package rootcount

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Any prime and any value serve PlainlyFinite: an unlucky one only makes it fail.
var quickField = modp.NewField(1<<modp.PrimeBits - 27)

const quickValue = 0x2545f4914f6cd

// PlainlyFinite proves, where that takes next to no time, that a square system
// has finitely many complex roots. False proves nothing.
func PlainlyFinite(job *run.Job, system mpoly.System) bool {
	polys := system.Polys
	if len(polys) != len(system.Vars) || slices.ContainsFunc(polys, func(p mpoly.Poly) bool { return len(p) == 0 }) {
		return false
	}
	switch len(polys) {
	case 1:
		return true
	case 2:
		return topFormsAreCoprime(polys) || haveNoFactorWith(job, polys, 0) && haveNoFactorWith(job, polys, 1)
	case 3:
		if topFormsSpanAll(polys) {
			return true
		}
	}
	return AvoidsInfinity(job, system)
}

// AvoidsInfinity proves that the top forms have no common root. False proves nothing.
func AvoidsInfinity(job *run.Job, system mpoly.System) bool {
	return dimensionAtInfinity(job, system, quickField) <= 0
}

// haveNoFactorWith proves that two polynomials in two variables share no factor
// with the given variable in it. One would survive fixing the other variable, as
// long as either polynomial keeps its degree.
func haveNoFactorWith(job *run.Job, polys []mpoly.Poly, variable int) bool {
	var lines [2]modp.Poly
	keepsDegree := false
	for k, p := range polys {
		coefs, powers, degree := make([]uint64, p.Degree()+1), make([]uint64, p.Degree()+1), 0
		powers[0] = 1
		for e := 1; e < len(powers); e++ {
			powers[e] = quickField.Mul(powers[e-1], quickValue)
		}
		for _, term := range p {
			e := int(term.Exp[variable])
			coefs[e] = quickField.Add(coefs[e], quickField.Mul(quickField.FromBig(term.Coef), powers[term.Exp[1-variable]]))
			degree = max(degree, e)
		}
		lines[k] = modp.Trim(coefs)
		keepsDegree = keepsDegree || len(lines[k]) == degree+1
	}
	return keepsDegree && len(quickField.GCD(job, lines[0], lines[1])) == 1
}

// dimensionAtInfinity returns that of the top forms' roots modulo a prime, which is at least the dimension of the system's.
func dimensionAtInfinity(job *run.Job, system mpoly.System, field *modp.Field) int {
	tops := make([]mpoly.Poly, len(system.Polys))
	for i, p := range system.Polys {
		tops[i] = p.TopForm()
	}
	trace := NewLearner(job, tops, len(system.Vars), field, ManySamples).Finish()
	defer trace.Close()
	return trace.Dimension(job)
}

// Finite shows that a square system without zero polynomials has finitely many
// complex roots. Unknown proves nothing.
func Finite(job *run.Job, system mpoly.System, strict bool, memo *Memo) boxset.Completeness {
	if PlainlyFinite(job, system) {
		return boxset.Proved
	}
	job.Begin("counting the roots", groebner.Rows, 0)
	tally := &Tally{Source: Primes(job)}
	r := memo.Learn(job, system, tally)
	if r.Strict = strict; r.Dimension > 0 {
		return boxset.Unknown
	}
	return r.Counted(job).Confirm(job, tally)
}
