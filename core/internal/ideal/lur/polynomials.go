package lur

import (
	"errors"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

var errWrongPolynomials = errors.New("the polynomials T do not describe the roots of the system")

// images returns polynomials() modulo a prime, by power projection from the
// certificate. Those that are not wanted may be nil. It fails for a few primes.
// With repeats, a T_i that is short has each value as often as roots share it.
func (l *LUR) images(job *run.Job, field *modp.Field, wanted func(i int) bool, repeats bool) ([]modp.Poly, bool) {
	var form []uint64
	for _, scale := range l.scales() {
		denominator := field.FromBig(scale.Denom())
		if denominator == 0 {
			return nil, false
		}
		form = append(form, field.Mul(field.FromBig(scale.Num()), field.Inv(denominator)))
	}
	param, ok := l.Certificate.Parametrization(job, field)
	if !ok {
		return nil, false
	}
	n := len(form)
	images := make([]modp.Poly, n, n+len(param.Parts))
	factors := param.Projections(job, form)
	for i := range n {
		if !wanted(i) {
			continue
		}
		projections := factors
		if i < n-1 {
			projections = param.Projections(job, form[:i+1])
		}
		if repeats && l.isShort(l.T[i]) {
			images[i] = quotient.Product(job, field, projections)
		} else {
			images[i] = quotient.Radical(job, field, projections)
		}
	}
	return append(images, factors...), true
}

// isShort reports whether a T has fewer roots than the system.
func (l *LUR) isShort(t upoly.Poly) bool { return t.Degree() < l.Certificate.Distinct() }

// isOwnCertificate reports whether t_1 is the certificate's form, so that there is nothing to lift.
func (l *LUR) isOwnCertificate() bool {
	form := l.Certificate.Form
	return len(form) == 1 && form[0].Cmp(big.NewInt(1)) == 0
}

// liftPolynomials sets T and Factors, given their degrees.
func (l *LUR) liftPolynomials(job *run.Job, counts []int) error {
	n := len(counts)
	degrees := slices.Clone(counts)
	polys := make([]upoly.Poly, n, n+len(l.Certificate.Parts))
	for _, part := range l.Certificate.Parts {
		degrees, polys = append(degrees, part.T.Degree()), append(polys, nil)
		if l.isOwnCertificate() {
			polys[len(polys)-1] = part.T
		}
	}
	one := upoly.Poly{big.NewInt(1)}
	for i := range n {
		if i == n-1 || degrees[i] == 0 {
			polys[i] = one
		}
	}
	if err := l.liftMissing(job, polys, degrees, false); err != nil {
		return err
	}
	l.T, l.Factors = polys[:n:n], nil
	for k, part := range l.Certificate.Parts {
		l.Factors = append(l.Factors, upoly.Factor{Poly: polys[n+k], Multiplicity: part.Multiplicity})
		l.T[n-1] = upoly.Mul(job, l.T[n-1], polys[n+k])
	}
	return nil
}

func (l *LUR) liftMissing(job *run.Job, polys []upoly.Poly, degrees []int, repeats bool) error {
	job.Begin("lifting the linear univariate representation", "primes", 0)
	missing := func(i int) bool { return polys[i] == nil }
	lifts := make([]upoly.Lift, len(polys))
	for i := range lifts {
		lifts[i] = upoly.NewLift(job, degrees[i], 0)
		defer lifts[i].Close()
	}
	primes := modp.NewPrimes(job.Random("linear univariate representation"))
	for used := 0; slices.ContainsFunc(polys, func(p upoly.Poly) bool { return p == nil }); {
		fields := primes.Draw(2 + used/8)
		used += len(fields)
		images := make([][]modp.Poly, len(fields))
		job.Parallel(len(fields), func(k int) {
			images[k], _ = l.images(job, fields[k], missing, repeats)
			job.Advance(1)
		})
		for i := range polys {
			if missing(i) {
				if !addImages(lifts[i], fields, images, i, degrees[i]) {
					return errWrongPolynomials
				}
				polys[i], _, _ = lifts[i].Candidate()
			}
		}
	}
	return nil
}

// addImages skips primes that merge roots. It fails if one shows more roots than expected, or none shows as many.
func addImages(lifted upoly.Lift, fields []*modp.Field, images [][]modp.Poly, i, degree int) (added bool) {
	for k, image := range images {
		if image == nil || len(image[i]) <= degree {
			continue
		}
		if len(image[i]) > degree+1 {
			return false
		}
		lifted.Add(fields[k], image[i])
		added = true
	}
	return added
}

// confirmPolynomials compares the polynomials with the certificate's modulo fresh primes.
func (l *LUR) confirmPolynomials(job *run.Job, strict bool) (boxset.Completeness, error) {
	polys, perPrime := l.polynomials(), cost.PolynomialCheck(l.Certificate.Distinct())
	if l.isOwnCertificate() {
		return boxset.Proved, l.confirmOwn()
	}
	badPrimes := l.badPrimes(polys)
	verdict := boxset.Probable
	if strict || l.Completeness == boxset.Proved && badPrimes*perPrime <= cost.PolynomialBudget || !rootcount.CanConvince(badPrimes) {
		verdict = boxset.Proved
	}
	repeats := verdict == boxset.Proved && slices.ContainsFunc(l.T, l.isShort)
	if repeats {
		if err := l.restoreRepeats(job, polys); err != nil {
			return boxset.Unknown, err
		}
		badPrimes = l.badPrimes(polys)
	}
	job.Begin("verifying the linear univariate representation", "primes", 0)
	if !rootcount.AgreesModuloPrimes(job.Random("confirming the polynomials"), verdict, badPrimes, func(field *modp.Field) bool {
		images, ok := l.images(job, field, func(int) bool { return true }, repeats)
		job.Advance(1)
		return ok && slices.EqualFunc(polys, images, func(p upoly.Poly, image modp.Poly) bool {
			return len(p) == len(image) && p.IsMultiple(field, image)
		})
	}) {
		return boxset.Unknown, errWrongPolynomials
	}
	return verdict, nil
}

// restoreRepeats replaces each short T_i by a polynomial of full degree whose
// squarefree part it is. Far fewer primes are bad for that one, since merging roots does not change it.
func (l *LUR) restoreRepeats(job *run.Job, polys []upoly.Poly) error {
	degrees := make([]int, len(polys))
	for i, t := range l.T {
		if l.isShort(t) {
			polys[i], degrees[i] = nil, l.Certificate.Distinct()
		}
	}
	if err := l.liftMissing(job, polys, degrees, true); err != nil {
		return err
	}
	for i, t := range l.T {
		if l.isShort(t) && !upoly.SquarefreePart(job, polys[i]).Equal(t) {
			return errWrongPolynomials
		}
	}
	return nil
}

func (l *LUR) confirmOwn() error {
	isPart := func(f upoly.Factor, p *rur.Part) bool { return f.Poly.Equal(p.T) }
	if !l.T[0].Equal(l.Certificate.T) || !slices.EqualFunc(l.Factors, l.Certificate.Parts, isPart) {
		return errWrongPolynomials
	}
	return nil
}

// badPrimes bounds the primes modulo which wrong polynomials pass. A prime is bad if it
// divides a difference of cross products of their and the true coefficients, or,
// where a T has fewer roots than the system, if it merges two.
func (l *LUR) badPrimes(polys []upoly.Poly) float64 {
	count := float64(l.Certificate.Distinct())
	formBits := 2.0
	for _, s := range l.S {
		formBits += float64(s.Num().BitLen() + s.Denom().BitLen())
	}
	height := l.Certificate.Height() + count*(formBits+1)
	factor, bits := 1.0, 0
	if slices.ContainsFunc(polys[:len(l.T)], l.isShort) {
		factor = 2 * count
	}
	for _, p := range polys {
		bits = max(bits, p.Bits())
	}
	return rootcount.BadPrimes(factor*height + float64(bits) + 1)
}
