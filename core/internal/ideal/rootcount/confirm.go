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

// ConvincedByRuns is AgreesModuloPrimes for a check that takes long, and so many bytes. It draws no more primes than it
// needs, and checks as many at once as the memory allows. CanConvince must hold.
func (t *Tally) ConvincedByRuns(job *run.Job, phase string, badPrimes float64, bytes int64, agrees func(*modp.Field) bool) bool {
	for refusals := 0; !t.Convinces(badPrimes); {
		if refusals > 2 {
			return false
		}
		fields := t.Draw(t.lacks(badPrimes))
		job.Begin(phase, "primes", len(fields))
		passes, workers := make([]bool, len(fields)), int(min(int64(len(fields)), 1+job.Available()/(bytes+1)))
		job.Parallel(workers, func(first int) {
			for i := first; i < len(fields); i += workers {
				passes[i] = agrees(fields[i])
				job.Advance(1)
			}
		})
		for _, passed := range passes {
			if passed {
				t.Pass()
			} else {
				refusals++
			}
		}
	}
	return true
}
