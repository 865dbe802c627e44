package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func (p exactPoint) Vanishes(job *run.Job, g mpoly.Poly) bool {
	return len(g) == 0 || !boxset.IsPlainlyNonzero(job, p, g) && p.isZeroOf(job, g)
}

func (r *RUR) hasEquation(job *run.Job, g mpoly.Poly) bool {
	return slices.ContainsFunc(r.equations, func(f mpoly.Poly) bool { return mpoly.Proportional(job, f, g) })
}

func (p exactPoint) isZeroOf(job *run.Job, g mpoly.Poly) bool {
	return p.reader.rur.hasEquation(job, g) || p.reader.splitBy(job, g).holds(job, p.enclosure(job))
}

// split is T, divided into the factor on whose roots something vanishes, and the rest.
type split struct{ where, elsewhere *upoly.Evaluator }

func (p *Part) split(job *run.Job, numerator upoly.Poly) split {
	where := upoly.GCD(job, p.T, numerator)
	elsewhere, _ := upoly.DivExact(job, p.T, where)
	return split{upoly.NewEvaluator(where), upoly.NewEvaluator(elsewhere)}
}

// holds decides which factor t is a root of. As T is squarefree, the other does not vanish there.
func (s split) holds(job *run.Job, t func(bits int) ball.Complex) bool {
	for bits := 64; ; bits *= 2 {
		z := t(bits)
		if !s.where.At(job, z, -bits).ContainsZero() {
			return false
		}
		if !s.elsewhere.At(job, z, -bits).ContainsZero() {
			return true
		}
	}
}

// splitAt splits T by whether a coordinate is x.
func (r *reader) splitAt(job *run.Job, variable int, x *big.Rat) split {
	type key struct {
		variable int
		x        string
	}
	return run.Cached(job, &r.part.splits, key{variable, x.String()}, func() split {
		if variable == r.sole {
			return r.part.split(job, upoly.VanishingAt(x))
		}
		return r.part.split(job, upoly.Sub(r.part.V[variable].Scale(x.Denom()), r.part.Denominator().Scale(x.Num())))
	})
}

// splitBy splits T by whether a nonzero g vanishes.
func (r *reader) splitBy(job *run.Job, g mpoly.Poly) split {
	type key string
	return run.Cached(job, &r.part.splits, key(mpoly.Key(g)), func() split {
		if r.sole >= 0 && usesOnly(g, r.sole) {
			return r.part.split(job, g.Dense(r.sole))
		}
		if r.part.isUnit(job, g) {
			return r.part.split(job, upoly.Poly{big.NewInt(1)})
		}
		integers := &integerRing{run.Account{Job: job}}
		defer integers.Close()
		values := append(slices.Clone(r.part.V), r.part.Denominator())
		return r.part.split(job, mpoly.NewSubstitution(integers, values).Apply(g))
	})
}

// isUnit tries to prove by one prime that g vanishes at none of the part's roots.
func (p *Part) isUnit(job *run.Job, g mpoly.Poly) bool {
	field := modp.NewPrimes(job.Random("unit")).Next()
	_, value, ok := p.valueModulo(job, field, g)
	return ok && len(field.GCD(job, p.T.Mod(field), value)) == 1
}

// valueModulo returns a nonzero g as an element of F_p[t]/T. It fails if a degree drops or roots merge.
func (p *Part) valueModulo(job *run.Job, field *modp.Field, g mpoly.Poly) (*modp.Ring, modp.Poly, bool) {
	used := &Part{T: p.T, Scale: p.Scale, V: make([]upoly.Poly, len(p.V))}
	for i, v := range p.V {
		if g.Uses(i) {
			used.V[i] = v
		}
	}
	param, ok := parametrized(job, []*Part{used}, field)
	if !ok {
		return nil, nil, false
	}
	coords := param.Parts[0]
	return coords.Ring, mpoly.NewSubstitution(residueRing{job, field, coords.Ring}, coords.X).Apply(g), true
}

func usesOnly(g mpoly.Poly, variable int) bool {
	return !slices.ContainsFunc(g, func(t mpoly.Term) bool { return int(t.Exp[variable]) != t.Exp.Degree() })
}
