package rur

import (
	"errors"
	"math"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
)

var errNoBound = errors.New("the roots proved too many, or too large, to bound the chance that a prime merges two of them")

// A height bound above looseHeight times the squared number of roots, in bits, is probably
// far too large, and a Groebner basis gives a better one.
const looseHeight = 4096

// confirmMultiplicities compares the representation with full, independent runs of F4
// modulo fresh primes. A replay would not do: it bounds the roots only from above.
func (e *elimination) confirmMultiplicities(r *RUR) boxset.Completeness {
	count, height := e.frame.staircase.Dimension(), math.Exp2(rootcount.HeightLog2(e.system))
	isLoose := !rootcount.CanConvince(multiplicityBadPrimes(r, count, height)) || e.strict && height > looseHeight*float64(count*count)
	if (e.strict || isLoose) && e.confirmCount(0, count) == boxset.Unknown {
		return boxset.Unknown
	}
	// In a square system every root modulo a prime lifts with its multiplicity.
	// With extra equations, a prime can raise a multiplicity.
	if isLoose || len(e.system.Polys) > len(e.system.Vars) {
		basis := e.checkedBasis()
		standard := e.standardMonomials(basis)
		if len(standard) != count {
			return boxset.Unknown
		}
		// The basis has as many roots as the system has at most, so it generates the same ideal.
		if isLoose {
			height = min(height, math.Exp2(rootcount.BasisHeightLog2(e.job, basis, standard)))
		}
	}
	if e.strict {
		if e.proveMultiplicities(r, count, height) {
			return boxset.Proved
		}
		return boxset.Unknown
	}
	badPrimes := multiplicityBadPrimes(r, count, height)
	if !rootcount.CanConvince(badPrimes) {
		e.job.Stop(errNoBound)
	}
	e.frame.close()
	agrees := func(field *modp.Field) bool { return e.matchesFreshRun(r, field) }
	if !rootcount.AgreesModuloPrimes(e.job.RandomAt("witnesses", e.frame.field.P), boxset.Probable, badPrimes, agrees) {
		return boxset.Unknown
	}
	return boxset.Probable
}

// multiplicityBadPrimes counts the primes that lose or merge roots, those that hide
// a difference between the lifted and the true coefficients, and as many more
// as make up for the chance that a random form is not generic, or that a sample misses a row.
func multiplicityBadPrimes(r *RUR, roots int, height float64) float64 {
	count := float64(roots)
	bits := (2*count + 4) * (height + count*float64(formBits(r.Form)))
	for _, part := range r.Parts {
		bits += 2 * float64(part.bits())
	}
	return rootcount.BadPrimes(bits) + count*(count+2) + float64(r.Distinct())
}

// standardMonomials returns nil if they are infinitely many.
func (e *elimination) standardMonomials(basis []mpoly.Poly) []mpoly.Monomial {
	leading, variables := groebner.Leads(basis), len(e.system.Vars)
	if groebner.Dimension(e.job, leading, variables) != 0 {
		return nil
	}
	return quotient.NewStaircase(e.job, leading, variables).Monomials()
}

func (e *elimination) matchesFreshRun(r *RUR, field *modp.Field) bool {
	f := sampleFrame(e.job, e.system.Polys, randomForm(e.job, len(r.Form), field), field, nil, rootcount.ChancesPerBadPrime*r.Distinct())
	defer f.close()
	if f.trace.Dimension(e.job) != 0 {
		return false
	}
	f.compile(e.job)
	found, ok := f.learnedImage(e.job, true)
	if ok {
		found, ok = rebased(e.job, found, r.Form)
	}
	claimed, reduces := r.Image(e.job, field)
	return ok && reduces && found.Equal(claimed)
}
