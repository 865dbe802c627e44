package rur

// Suppose that t, each x_i and each C t + x_i have the same characteristic polynomial on the
// system as on the representation. Then at any root of the system, t and x_i take values that
// they take at known points. C is so great that the value of C t + x_i shows those to be the
// same point. So every root is a known one, and the polynomial of t gives its multiplicity.

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
)

// proveMultiplicities shows that the system has no root but the representation's,
// and their multiplicities, given that both count to the same total. The height
// bounds the bits of the system's Chow form.
func (e *elimination) proveMultiplicities(r *RUR, count int, height float64) bool {
	r.proveIdentities(e.job)
	shift := e.separationLog2(r)
	forms, variables := [][]*big.Int{r.Form}, len(r.Form)
	for i := range variables {
		if i == SoleVariable(r.Form) {
			continue
		}
		joint := variableForm(variables, i)
		for k, weight := range r.Form {
			joint[k].Add(joint[k], new(big.Int).Lsh(weight, uint(shift)))
		}
		forms = append(forms, variableForm(variables, i), joint)
	}
	return !slices.ContainsFunc(forms, func(form []*big.Int) bool { return !e.sameCharacteristic(r, form, count, height) })
}

// separationLog2 returns log2 of a C for which C |t - t'| > |x_i - x_i'| in the max-norm,
// whenever t and t' belong to different points and x_i and x_i' to any.
func (e *elimination) separationLog2(r *RUR) int {
	found, _ := r.Roots(e.job, true)
	weights, formBits := r.Weights(), formBits(r.Form)
	for bits := 4; ; bits *= 2 {
		sizeLog2, margin := 0, ball.Pow2(-bits)
		var values [][]ball.Complex
		for k := range found {
			found[k].Point = found[k].Point.Refine(e.job, bits+formBits)
			for _, x := range found[k].Point.Balls() {
				sizeLog2 = max(sizeLog2, x.Upper().Log2())
			}
			t := ball.Combine(weights, found[k].Point.Balls(), bits).Widen(margin)
			values = append(values, []ball.Complex{t})
			if !found[k].Point.IsReal() {
				values = append(values, []ball.Complex{t.Conj()})
			}
		}
		if len(boxset.Clusters(e.job, values)) == len(values) {
			return sizeLog2 + bits
		}
	}
}

// formBits bounds log2 of a form's 1-norm.
func formBits(form []*big.Int) int {
	norm := new(big.Int)
	for _, weight := range form {
		norm.Add(norm, new(big.Int).Abs(weight))
	}
	return norm.BitLen()
}

// sameCharacteristic compares modulo more primes than can be bad. Modulo a prime
// that sends no root to infinity, the true polynomial divides the one from a
// replay, and their degrees are equal.
func (e *elimination) sameCharacteristic(r *RUR, form []*big.Int, count int, height float64) bool {
	// This run also shows that the roots modulo a prime are as many as counted, so it takes no samples.
	f := sampleFrame(e.job, e.system.Polys, form, e.tally.NextFor(e.job, e.system.Polys), nil, 0)
	defer f.close()
	if f.trace.Dimension(e.job) != 0 {
		return false
	}
	if f.compile(e.job); f.staircase.Dimension() != count {
		return false
	}
	badPrimes := characteristicBadPrimes(r, form, float64(count), height)
	e.job.Begin("proving the multiplicities", "primes", int(min(badPrimes+1, math.MaxInt32)))
	workers := make([]*imageWorker, min(e.job.Threads(), 1+count/parallelDimension))
	for w := range workers {
		workers[w] = newImageWorker(e.job, f, form)
		defer workers[w].close()
	}
	tally := rootcount.Tally{Source: modp.NewPrimes(e.job.RandomAt("characteristic", f.field.P))}
	for !tally.Proves(badPrimes) {
		if !tally.PassBatches(e.job, len(workers), func(w int, fields []*modp.Field) int { return workers[w].agreements(r, fields) }) {
			return false
		}
	}
	return true
}

// characteristicBadPrimes counts the primes that lose a root, and those that divide a
// difference of cross products of the true and the claimed coefficients.
func characteristicBadPrimes(r *RUR, form []*big.Int, count, height float64) float64 {
	bits := 2*height + 2*count*float64(formBits(form)+1) + 1
	for _, part := range r.Parts {
		bits += float64(part.Multiplicity) * min(height, part.height())
	}
	return rootcount.BadPrimes(bits)
}

// agreements counts the primes modulo which the frame and the representation give the form the same characteristic polynomial.
func (w *imageWorker) agreements(r *RUR, fields []*modp.Field) int {
	agreed := 0
	for lane, normalForms := range w.replayer.Run(w.job, fields) {
		field := fields[lane]
		param, ok := r.Parametrization(w.job, field)
		if normalForms == nil || !ok {
			continue
		}
		claimed := modp.Poly{1}
		for k, factor := range param.Projections(w.job, upoly.Poly(w.form).Mod(field)) {
			for range r.Parts[k].Multiplicity {
				claimed = field.PolyMul(w.job, claimed, factor)
			}
		}
		if w.algebra.Load(field, normalForms); slices.Equal(claimed, w.algebra.Characteristic()) {
			agreed++
		}
	}
	return agreed
}
