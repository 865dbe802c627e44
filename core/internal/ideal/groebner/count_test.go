package groebner

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestCountUpToMatchesAList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		leads := []mpoly.Monomial{{5, 0, 0}, {0, 4, 0}, {0, 0, 3}}
		for range random.IntN(5) {
			leads = append(leads, mpoly.Monomial{random.Uint32N(4), random.Uint32N(4), random.Uint32N(3)})
		}
		want := len(slices.DeleteFunc(mpoly.MonomialsUpTo(3, 12), func(m mpoly.Monomial) bool {
			return slices.ContainsFunc(leads, func(lead mpoly.Monomial) bool { return lead.Divides(m) })
		}))
		if got, isFinite := CountUpTo(run.Background(), leads, 3, 40); got != min(want, 40) || !isFinite {
			t.Fatalf("%v: %d, not %d", leads, got, want)
		}
	}
	if _, isFinite := CountUpTo(run.Background(), []mpoly.Monomial{{2, 0}, {1, 1}}, 2, 40); isFinite {
		t.Error("no power of y is a lead")
	}
}

func TestLearningCanPause(t *testing.T) {
	job, field := run.Background(), modp.NewField(1<<modp.PrimeBits-27)
	polys, free := fixture.Dense(rand.New(rand.NewPCG(3, 4)), 4, 3, 8).Polys, job.Available()
	paused := NewLearner(job, polys, 4, field)
	if paused.Continue(1e5) != nil {
		t.Error("a small budget gives a trace")
	}
	if paused.Close(); job.Available() != free {
		t.Error("a closed run keeps memory")
	}
	var trace *Trace
	pauses := 0
	for l := NewLearner(job, polys, 4, field); trace == nil; pauses++ {
		trace = l.Continue(1e4 * float64(pauses))
	}
	if whole := Learn(job, polys, 4, field); pauses < 20 || !reflect.DeepEqual(trace.steps, whole.steps) || !reflect.DeepEqual(trace.leading, whole.leading) {
		t.Errorf("%d pauses change the trace", pauses)
	}
}
