package rur

import (
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// univariate needs no elimination: the roots are those of a gcd, and all is exact.
func univariate(job *run.Job, system mpoly.System, equations []mpoly.Poly) *RUR {
	job.Begin("splitting the polynomial by multiplicity", "", 0)
	// Sparse input is written out in full, and so are its derivative and V.
	const bytesPerDegree = 3 * 40
	for _, p := range equations {
		job.Release(job.Charge(bytesPerDegree * int64(p.Degree())))
	}
	var common upoly.Poly
	for _, f := range equations {
		common = upoly.GCD(job, common, f.Dense(0))
	}
	var parts []*Part
	for _, factor := range upoly.Squarefree(job, common) {
		// t T' - D T has the value t T' at each root, and a lower degree than T.
		degree := factor.Poly.Degree()
		v := make([]*big.Int, degree)
		for j := range v {
			v[j] = new(big.Int).Mul(factor.Poly[j], big.NewInt(int64(j-degree)))
		}
		part := &Part{Multiplicity: factor.Multiplicity, T: factor.Poly, V: []upoly.Poly{upoly.New(v)}, Scale: big.NewInt(1)}
		part.proved.Get(job, func() bool { return true })
		parts = append(parts, part)
	}
	r := newRUR(job, system, equations, variableForm(1, 0), parts)
	r.Count = boxset.Proved
	return r
}
