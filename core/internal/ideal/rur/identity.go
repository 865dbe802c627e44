package rur

// The points of a part are V/W at the roots of the squarefree T, with W = Scale T'. So they
// solve an equation f exactly if T divides F = W^deg(f) f(V/W). That is the part's identity.
// It is checked by a division over the integers, or modulo more primes than can be bad.

import (
	"math"
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// fewBadPrimes is the bound below which it does not pay to sharpen it by factoring T.
const fewBadPrimes = 128

func (r *RUR) isCheapToProve(part *Part) bool {
	direct, modular := r.proofNanos(part)
	return len(r.Form) == 1 || min(direct, modular) <= cost.IdentityBudget
}

// proofNanos prices the check over the integers, and the one modulo more primes than can be bad.
func (r *RUR) proofNanos(part *Part) (direct, modular float64) {
	direct, perPrime := cost.Identity(part.T.Degree(), len(r.Form), part.bits(), func(yield func(degree, terms int) bool) {
		for _, f := range r.equations {
			if !yield(f.Degree(), len(f)) {
				return
			}
		}
	})
	return direct, perPrime * (r.identityBadPrimes(part) + 1)
}

// identityBadPrimes bounds the primes modulo which a false identity holds. Let g of
// degree e be an irreducible factor of T that does not divide F. The e-th power
// of each such prime divides their resultant, which is at most
// M(g)^deg(F) |F|^e, with M the Mahler measure and |F| the 1-norm.
func (r *RUR) identityBadPrimes(part *Part) float64 {
	measure := min(normLog2(part.T), float64(part.T.Lead().BitLen()+max(0, part.T.RootBoundLog2())))
	return r.badPrimesByMeasure(part, measure)
}

// factoredBadPrimes is identityBadPrimes with each g known. The bound is up to e times smaller.
func (r *RUR) factoredBadPrimes(job *run.Job, part *Part) float64 {
	measure := 0.0
	for _, g := range factor.Irreducibles(job, part.T) {
		measure = max(measure, normLog2(g)/float64(g.Degree()))
	}
	return min(r.identityBadPrimes(part), r.badPrimesByMeasure(part, measure))
}

// normLog2 bounds the logarithm of the 1-norm, and so of the Mahler measure.
func normLog2(p upoly.Poly) float64 { return float64(p.Bits()) + math.Log2(float64(len(p))) }

// badPrimesByMeasure takes a bound of log2 M(g) / e.
func (r *RUR) badPrimesByMeasure(part *Part, measure float64) float64 {
	degree := float64(part.T.Degree())
	lengthLog2 := math.Log2(degree + 1)
	bits := 0.0
	for _, f := range r.equations {
		norm := float64(f.Bits()) + math.Log2(float64(len(f)))
		bits = max(bits, norm+float64(f.Degree())*((degree-1)*measure+float64(part.bits())+lengthLog2))
	}
	return rootcount.BadPrimes(bits + 1)
}

// isProved checks the identity exactly, once.
func (r *RUR) isProved(job *run.Job, part *Part) bool {
	return part.proved.Get(job, func() bool {
		direct, modular := r.proofNanos(part)
		badPrimes := r.identityBadPrimes(part)
		if badPrimes > fewBadPrimes && min(direct, modular) > cost.IdentityBudget/4 {
			fewer := r.factoredBadPrimes(job, part)
			badPrimes, modular = fewer, modular*(fewer+1)/(badPrimes+1)
		}
		if direct <= modular {
			return r.holdsOverIntegers(job, part)
		}
		return r.holdsModuloPrimes(job, part, badPrimes, boxset.Proved)
	})
}

func (r *RUR) holdsOverIntegers(job *run.Job, part *Part) bool {
	integers := &integerRing{run.Account{Job: job}}
	defer integers.Close()
	values := mpoly.NewSubstitution(integers, append(part.V[:len(part.V):len(part.V)], part.Denominator()))
	for _, f := range r.equations {
		if _, divides := upoly.DivExact(job, values.Apply(f), part.T); !divides {
			return false
		}
	}
	return true
}

// holdsModuloPrimes checks the identity modulo fresh primes until they back the wanted completeness.
func (r *RUR) holdsModuloPrimes(job *run.Job, part *Part, badPrimes float64, wanted boxset.Completeness) bool {
	return rootcount.HoldsModuloPrimes(job, job.Random("identity"), wanted, badPrimes, func(field *modp.Field) (holds, decided bool) {
		param, ok := parametrized(job, []*Part{part}, field)
		return ok && parametrizationSolves(job, r.equations, param), ok
	})
}

func solvesModulo(job *run.Job, equations []mpoly.Poly, image quotient.Image) bool {
	param, ok := image.Parametrization(job)
	return ok && parametrizationSolves(job, equations, param)
}

func parametrizationSolves(job *run.Job, equations []mpoly.Poly, param quotient.Parametrization) bool {
	for _, coords := range param.Parts {
		values := mpoly.NewSubstitution(residueRing{job, param.Field, coords.Ring}, coords.X)
		for _, f := range equations {
			if len(values.Apply(f)) != 0 {
				return false
			}
		}
	}
	return true
}

type residueRing struct {
	job   *run.Job
	field *modp.Field
	ring  *modp.Ring
}

func (residueRing) One() modp.Poly                 { return modp.Poly{1} }
func (r residueRing) Add(a, b modp.Poly) modp.Poly { return r.field.PolyAdd(a, b) }
func (r residueRing) Mul(a, b modp.Poly) modp.Poly {
	r.job.Poll()
	return r.ring.Mul(r.job, a, b)
}

func (r residueRing) Scale(c *big.Int, a modp.Poly) modp.Poly {
	return r.field.PolyScale(r.field.FromBig(c), a)
}

// integerRing charges for every product, since substitution keeps most of them.
type integerRing struct{ run.Account }

func (*integerRing) One() upoly.Poly                { return upoly.Poly{big.NewInt(1)} }
func (*integerRing) Add(a, b upoly.Poly) upoly.Poly { return upoly.Add(a, b) }
func (r *integerRing) Mul(a, b upoly.Poly) upoly.Poly {
	r.Charge((len(a) + len(b)) * (a.Bits() + b.Bits()) / 16)
	return upoly.Mul(r.Job, a, b)
}

func (r *integerRing) Scale(c *big.Int, a upoly.Poly) upoly.Poly {
	r.Job.Poll()
	return a.Scale(c)
}
