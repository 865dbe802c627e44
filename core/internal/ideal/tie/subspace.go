package tie

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/cofactor"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// subspace is an affine subspace on which the system and some further polynomials
// come down to a square system. A root of that is a root of them all.
type subspace struct {
	pattern
	solved    []solved // after the pattern, in turn
	free      []int
	certifier *krawczyk.System // in the free variables; nil if there are none
}

// solved says that a variable is numerator/denominator. The numerator is linear.
type solved struct {
	variable    int
	numerator   mpoly.Poly
	denominator *big.Int
}

// holdsOnSubspace tries Krawczyk's test where the pattern holds, and those of the polys that are linear vanish.
func (p *Prover) holdsOnSubspace(job *run.Job, root certified.Isolated, seen pattern, polys []mpoly.Poly) bool {
	type key struct{ pattern, polys string }
	cache := &p.byPattern
	if seen.isEmpty() {
		cache = &p.shared
	}
	s := run.Cached(job, cache, key{seen.key(), mpoly.Key(polys...)}, func() *subspace { return p.restricted(job, seen, polys) })
	return s != nil && s.hasRootIn(job, root)
}

// restricted returns nil unless the equations that are too many follow from the others.
func (p *Prover) restricted(job *run.Job, seen pattern, polys []mpoly.Poly) *subspace {
	n := len(p.system.Vars)
	s, all := &subspace{pattern: seen, free: seen.free(n)}, slices.Concat(p.system.Polys, polys)
	if seen.values != nil && slices.ContainsFunc(all, func(f mpoly.Poly) bool { return f.Degree() > maxSpecializedDegree }) {
		return nil
	}
	for i, f := range all {
		all[i] = seen.apply(job, f)
	}
	for i := len(p.system.Polys); i < len(all); i++ {
		if all[i].Degree() == 1 {
			s.eliminate(job, all, all[i])
		}
	}
	if len(s.free) == n || mpoly.HasConstant(all) {
		return nil
	}
	if all = cofactor.Pruned(job, all, len(s.free), cost.FirstTieBudget/4); len(all) != len(s.free) {
		return nil
	}
	for i, f := range all {
		all[i] = f.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial { return picked(m, s.free) })
	}
	if len(all) > 0 {
		s.certifier = krawczyk.Compile(all, len(all))
	}
	return s
}

// maxSpecializedDegree keeps the powers of rationals short.
const maxSpecializedDegree = 1024

func picked[S ~[]E, E any](all S, places []int) S {
	some := make(S, len(places))
	for k, j := range places {
		some[k] = all[j]
	}
	return some
}

// eliminate solves a linear polynomial for its first variable, and puts that into all, unless they would grow too long.
func (s *subspace) eliminate(job *run.Job, all []mpoly.Poly, linear mpoly.Poly) {
	const maxTerms = 1 << 16
	x := solved{slices.Index(linear[0].Exp, 1), linear[1:].Neg(), linear[0].Coef}
	terms := 0.0
	for _, f := range all {
		degree := f.DegreeIn(x.variable)
		terms += float64(len(f)*degree) * math.Max(mpoly.CountMonomials(len(x.numerator)-1, degree), float64(degree))
	}
	if terms > maxTerms {
		return
	}
	for i, f := range all {
		all[i] = x.apply(job, f)
	}
	s.solved, s.free = append(s.solved, x), slices.DeleteFunc(s.free, func(j int) bool { return j == x.variable })
}

// apply returns a nonzero multiple of what f becomes.
func (x solved) apply(job *run.Job, f mpoly.Poly) mpoly.Poly {
	if !f.Uses(x.variable) {
		return f
	}
	sum, _ := f.AtQuotient(job, x.variable, x.numerator, mpoly.Constant(x.denominator, len(f[0].Exp)))
	return sum
}

func (s *subspace) hasRootIn(job *run.Job, root certified.Isolated) bool {
	const guardBits = 24
	region := root.Region()
	bits, size := ball.FinestBits(region)+guardBits, 0
	for _, x := range s.solved {
		bits += max(0, x.numerator.NormBits()-x.denominator.BitLen()+1)
	}
	for _, z := range region {
		size = max(size, z.CenterLog2())
	}
	prec, box := 2*(bits+size), make([]ball.Complex, len(region))
	if s.certifier != nil {
		other, ok := s.certifier.Root(job, picked(root.Box(), s.free), max(256, prec))
		if !ok {
			return false
		}
		for k, z := range other.Refine(job, bits).Box() {
			box[s.free[k]] = z
		}
	}
	for _, x := range slices.Backward(s.solved) {
		value, denominator := mpoly.Enclose(job, x.numerator, box, prec), ball.FromInt(x.denominator)
		box[x.variable] = ball.Complex{Re: value.Re.Div(denominator, prec), Im: value.Im.Div(denominator, prec)}
	}
	s.fill(box, prec)
	return ball.BoxContains(region, box)
}
