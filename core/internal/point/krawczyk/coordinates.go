package krawczyk

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// HasCoordinates reports whether it could prove that the root has the given
// coordinates. Entries that are nil are free. False proves nothing.
func (r *Root) HasCoordinates(job *run.Job, values []*big.Rat) bool {
	if r = r.expanded(); len(values) != len(r.box) {
		return false
	}
	for i, v := range values {
		if v != nil && !holds(r.box[i], v) {
			return false
		}
	}
	if !slices.ContainsFunc(values, func(v *big.Rat) bool { return v != nil }) {
		return true
	}
	isKnown := func() bool { return covers(r.sparse.rationalCoordinates(job), values) }
	if r.sparse != nil && r.sparse.rationals.IsKnown() && isKnown() {
		return true
	}
	if r.sparse == nil && !slices.Contains(values, nil) {
		if isRoot, ok := r.system.vanishesAt(job, values); ok {
			return isRoot
		}
	}
	specialized := r.system.specialize(job, values)
	if r.sparse != nil && (covers(r.system.determined(job, specialized, values), values) || isKnown()) {
		return true
	}
	return r.solvesRest(job, specialized, values)
}

// covers reports whether all the values that are not nil are among the known ones.
func covers(known, values []*big.Rat) bool {
	return slices.EqualFunc(known, values, func(k, v *big.Rat) bool { return v == nil || k == v || k != nil && k.Cmp(v) == 0 })
}

// specialize puts the values into those equations that have one of their variables.
func (s *System) specialize(job *run.Job, values []*big.Rat) map[int]mpoly.Sparse {
	specialized := map[int]mpoly.Sparse{}
	for j, v := range values {
		if v == nil {
			continue
		}
		for _, k := range s.columns[j] {
			i := s.program.Jacobian[k].Row
			if _, ok := specialized[i]; !ok {
				specialized[i] = s.polys[i].Specialized(job, values)
			}
		}
	}
	return specialized
}

// solvesRest looks for a root with the values in the region, which holds only one.
func (r *Root) solvesRest(job *run.Job, specialized map[int]mpoly.Sparse, values []*big.Rat) bool {
	s := r.system
	equation := func(i int) mpoly.Sparse {
		if poly, ok := specialized[i]; ok {
			return poly
		}
		return s.polys[i]
	}
	dropped := map[int]bool{}
	for i, poly := range specialized {
		switch poly.Degree() {
		case -1:
			dropped[i] = true
		case 0:
			return false
		default:
			for _, k := range s.columns[poly[0].Powers[0].Variable] {
				if other := s.program.Jacobian[k].Row; other != i && poly.IsProportional(job, equation(other)) {
					dropped[max(i, other)] = true
				}
			}
		}
	}
	names, free := mpoly.FreeVariables(values)
	if len(s.polys)-len(dropped) > free {
		return false
	}
	if len(dropped) == len(s.polys) {
		return free == 0
	}
	var remaining []mpoly.Sparse
	var guess, region []ball.Complex
	for i, v := range values {
		if !dropped[i] {
			remaining = append(remaining, equation(i).Renamed(names))
		}
		if v == nil {
			guess, region = append(guess, r.box[i]), append(region, r.region[i])
		}
	}
	other, ok := compile(remaining, free).Root(job, guess, 4*nextPrec(r.prec))
	if !ok {
		return false
	}
	wanted := make([]ball.Mag, len(region))
	for i, z := range region {
		wanted[i] = z.Radius().Shift(-2)
	}
	return ball.BoxContains(region, other.refine(job, wanted).box)
}

func holds(z ball.Complex, v *big.Rat) bool {
	numerator, denominator := ball.NewFloat(v.Num(), 0), ball.NewFloat(v.Denom(), 0)
	return z.Im.ContainsZero() &&
		z.Re.Lo().Mul(denominator).Cmp(numerator) <= 0 && z.Re.Hi().Mul(denominator).Cmp(numerator) >= 0
}
