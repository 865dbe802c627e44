package rootcount

// Modulo p, let the roots have the dimension e. They have a degree of at most Q.
//
// If e < d, their projection to d coordinates lies in a hypersurface of that degree. So random values of those
// leave a root with a chance of at most Q/p. If e > d, then d+1 random hyperplanes leave no root with a chance
// of at most nQ/p, which is the degree of a Chow form in their coefficients. Both count as further
// bad primes. cutting.go bounds the primes that raise e, and height.go those that lower it.

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// ConfirmDimension is Confirm for a positive dimension, which it bounds from both sides.
// Only the run's own prime may have passed the tally so far.
func (r Run) ConfirmDimension(job *run.Job, tally *Tally) boxset.Completeness {
	return r.confirmDimension(job, tally, cost.DimensionBudget)
}

func (r Run) confirmDimension(job *run.Job, tally *Tally, budget float64) boxset.Completeness {
	// By Krull's theorem over the integers, roots of the least possible dimension
	// modulo a prime come from roots over the rationals.
	if r.Dimension == len(r.System.Vars)-len(r.System.Polys) {
		return r.Confirm(job, tally)
	}
	lowerTally, lowerBad := *tally, raisingPrimes(r.System) // replays say nothing from below
	batch := groebner.Lanes * cost.Replay(r.Trace.Products())
	if r.Strict || !CanConvince(lowerBad) {
		budget = math.Inf(1)
	}
	upper := boxset.Probable
	if batch <= budget || !r.slicesBoundAbove(job, *tally, batch) {
		upper = r.Confirm(job, tally)
	}
	if upper == boxset.Unknown {
		return upper
	}
	if math.IsInf(budget, 1) || upper == boxset.Proved && batch <= budget {
		job.Begin("checking a Groebner basis over the rationals", "", 0)
		primes, variables := modp.NewPrimes(job.RandomAt("checked basis", r.Field.P)), len(r.System.Vars)
		if basis, ok := groebner.CheckedBasisWithin(job, r.System.Polys, variables, primes, budget); ok {
			if groebner.Dimension(job, groebner.Leads(basis), variables) != r.Dimension {
				return boxset.Unknown
			}
			return upper
		}
	}
	if !r.slicesBoundBelow(job, &lowerTally, lowerBad) {
		return boxset.Unknown
	}
	return boxset.Probable
}

// raisingPrimes bounds those that raise the dimension, and makes up for unlucky slices and samples.
func raisingPrimes(system mpoly.System) float64 {
	degree, bits := cuts(system)
	return BadPrimes(bits) + degree/ChancesPerBadPrime + SampledBadPrimes
}

// ChancesPerBadPrime: a chance of k/p is below that of drawing one of k/ChancesPerBadPrime given primes.
const ChancesPerBadPrime = 1 << (modp.PrimeBits - 1 - modp.PrimeCountLog2)

// SampledBadPrimes make up for the chance that a run with ManySamples misses a lead.
const SampledBadPrimes = ManySamples / ChancesPerBadPrime

// slicesBoundBelow fixes variables that are free in the run, which keeps the system sparse.
func (r Run) slicesBoundBelow(job *run.Job, tally *Tally, badPrimes float64) bool {
	variables := len(r.System.Vars)
	free := groebner.FreeVariables(job, r.Trace.Leading(), variables)
	return tally.ConvincedByRuns(job, "confirming the dimension", badPrimes, r.Trace.PeakBytes(), func(field *modp.Field) bool {
		random, polys := job.RandomAt("slice", field.P), slices.Clone(r.System.Polys)
		for _, i := range free {
			polys = append(polys, mpoly.VariableMinus(i, new(big.Rat).SetUint64(field.Random(random)), variables))
		}
		hasRoot, _ := hasRootModulo(job, polys, variables, field, math.Inf(1))
		return hasRoot
	})
}

// slicesBoundAbove cuts with hyperplanes. They make a sparse system dense, so it gives up if a run exceeds a share of the budget.
func (r Run) slicesBoundAbove(job *run.Job, tally Tally, budget float64) bool {
	variables := len(r.System.Vars)
	degree, _ := cuts(r.System)
	badPrimes := BadPrimes(math.Exp2(escapeLog2(r.System))) + float64(variables)*degree/ChancesPerBadPrime
	if !CanConvince(badPrimes) {
		return false
	}
	budget /= float64(1 + tally.lacks(badPrimes))
	return tally.ConvincedByRuns(job, "confirming the dimension", badPrimes, job.Available(), func(field *modp.Field) bool {
		random, polys := job.RandomAt("hyperplanes", field.P), slices.Clone(r.System.Polys)
		for range r.Dimension + 1 {
			weights := make([]*big.Int, variables+1)
			for i := range weights {
				weights[i] = new(big.Int).SetUint64(field.Random(random))
			}
			polys = append(polys, mpoly.Add(mpoly.LinearForm(weights[:variables]), mpoly.Constant(weights[variables], variables)))
		}
		hasRoot, isDecided := hasRootModulo(job, polys, variables, field, budget)
		return isDecided && !hasRoot
	})
}

func hasRootModulo(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field, budget float64) (hasRoot, isDecided bool) {
	learner := groebner.NewLearner(job, polys, variables, field).Sampled(ManySamples)
	defer learner.Close()
	trace := learner.Continue(budget)
	return trace != nil && trace.Dimension(job) >= 0, trace != nil
}
