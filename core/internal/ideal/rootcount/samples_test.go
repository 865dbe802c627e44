package rootcount

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// worthSampling returns dense equations whose matrices are large enough for samples.
func worthSampling() mpoly.System { return fixture.Dense(rand.New(rand.NewPCG(1, 2)), 8, 2, 16) }

func TestKrullsCaseTakesNoSamples(t *testing.T) {
	job, system := run.Background(), worthSampling()
	for spare := range 2 {
		variables := len(system.Vars) + spare
		polys := mpoly.AllPlaced(system.Polys, 0, variables)
		if NewLearner(job, polys, variables, quickField, ManySamples).Finish().IsSampled() != (spare == 0) {
			t.Errorf("wrong about samples with %d variables to spare", spare)
		}
	}
}

func TestASampledCountMayReachBezoutByMistake(t *testing.T) {
	job := run.Background()
	for dropped := range 2 {
		// Without the highest power of the first variable, there is a root at infinity.
		system := worthSampling()
		for i, p := range system.Polys {
			system.Polys[i] = p[dropped:]
		}
		r := new(Memo).Learn(job, system, &Tally{Source: Primes(job)})
		r.Count = int(mpoly.Bezout(system.Polys))
		if !r.Trace.IsSampled() {
			t.Fatal("no samples were taken")
		}
		if got := r.needsOnePrime(job); got != (dropped == 0) {
			t.Errorf("%d roots at infinity: one prime is a proof: %t", dropped, got)
		}
	}
}
