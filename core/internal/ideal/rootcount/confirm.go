package rootcount

import (
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// HoldsModuloPrimes checks a claim modulo fresh primes, in parallel, until they back the wanted completeness.
// One failure refutes it. A prime at which the check decides nothing does not pass.
func HoldsModuloPrimes(job *run.Job, random *rand.Rand, wanted boxset.Completeness, badPrimes float64, check func(*modp.Field) (holds, decided bool)) bool {
	tally := Tally{Source: modp.NewPrimes(random)}
	for round := 0; !tally.Backs(wanted, badPrimes); round++ {
		fields := tally.Draw(min(1+round/4, 8*job.Threads()))
		holds, decided := make([]bool, len(fields)), make([]bool, len(fields))
		job.Parallel(len(fields), func(i int) { holds[i], decided[i] = check(fields[i]) })
		for i := range fields {
			if !decided[i] {
				continue
			}
			if !holds[i] {
				return false
			}
			tally.Pass()
		}
	}
	return true
}

// AgreesModuloPrimes is HoldsModuloPrimes for a check that a true claim fails
// at an unlucky prime. It takes one prime at a time, and gives up at the third failure.
func AgreesModuloPrimes(random *rand.Rand, wanted boxset.Completeness, badPrimes float64, agrees func(*modp.Field) bool) bool {
	tally := Tally{Source: modp.NewPrimes(random)}
	for failures := 0; !tally.Backs(wanted, badPrimes); {
		if agrees(tally.Next()) {
			tally.Pass()
		} else if failures++; failures > 2 {
			return false
		}
	}
	return true
}

// PassBatches draws groebner.Lanes primes for each worker, and records how many the worker
// passes. It reports whether that was most of each batch, as it is unless the claim is false.
func (t *Tally) PassBatches(job *run.Job, workers int, pass func(worker int, fields []*modp.Field) int) bool {
	fields, passed := t.Draw(workers*groebner.Lanes), make([]int, workers)
	job.Parallel(workers, func(w int) { passed[w] = pass(w, fields[w*groebner.Lanes:(w+1)*groebner.Lanes]) })
	for _, count := range passed {
		t.passed += count
	}
	job.Advance(len(fields))
	return slices.Min(passed) > groebner.Lanes/2
}
