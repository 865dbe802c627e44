package groebner

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestSamplesLeaveTheTraceAsItIs(t *testing.T) {
	field := modp.NewField(largePrime)
	for _, polys := range [][]mpoly.Poly{katsura(9), cyclic(7)} {
		want := Learn(run.Background(), polys, len(polys), field)
		for threads, samples := range []int{1 << 20, 40, 1 << 20} {
			err := run.Do(context.Background(), run.Config{Threads: 1 + threads, MaxMemory: 1 << 30}, func(job *run.Job) error {
				l := NewLearner(job, polys, len(polys), field).Sampled(samples)
				got := l.Finish()
				if !got.IsSampled() || want.IsSampled() || l.samples < 0 {
					t.Errorf("%d of %d samples are left", l.samples, samples)
				}
				if !reflect.DeepEqual(got.steps, want.steps) || !reflect.DeepEqual(got.basis.coefs, want.basis.coefs) {
					t.Errorf("%d variables, %d samples: the traces differ", len(polys), samples)
				}
				if got.Close(); job.Available() != 1<<30 {
					t.Errorf("%d bytes stay charged", 1<<30-job.Available())
				}
				return nil
			})
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

// Each row is zero, but for a lone one or two neighbours whose plain sum is.
func TestSamplesSeeEveryRow(t *testing.T) {
	const count = sampleRows*rowsPerBlock + 11
	zero := row{element: 1, lead: noLead}
	one, minusOne := row{element: 1, lead: noLead, length: 1}, row{element: 2, lead: noLead, length: 1}
	inputs := []mpoly.Poly{poly([]int64{1, 0}), poly([]int64{-1, 0})}
	for _, hidden := range [][]row{{{element: 1, lead: 0}}, {one}, {one, minusOne}} {
		for at := range count + 1 - len(hidden) {
			m := &matrix{free: 1, groups: [][]uint32{{0}}, starts: []uint32{0}, rows: slices.Repeat([]row{zero}, count)}
			copy(m.rows[at:], hidden)
			l := NewLearner(run.Background(), inputs, 1, modp.NewField(largePrime))
			l.echelon.reset(m.free)
			var kept []row
			l.absorbBySamples(m, l.reserveBlocks(m), func(rows []row) { kept = append(kept, rows...) })
			if !slices.Contains(kept, hidden[0]) || len(kept) > len(hidden)*sampleRows {
				t.Fatalf("%v at %d: kept %v", hidden, at, kept)
			}
		}
	}
}

func TestSmallPrimesTakeNoSamples(t *testing.T) {
	if l := NewLearner(run.Background(), cyclic(4), 4, modp.NewField(65521)).Sampled(100); l.samples != 0 {
		t.Error("a sample would miss a row too often")
	}
}
