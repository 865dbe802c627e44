package problem

import (
	"testing"

	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/run"
)

func TestWhatIsKnownIsComputedOnce(t *testing.T) {
	job := run.Background()
	free, p := job.Available(), New(read(t, []string{"x", "y"}, "x^2 + y^2 - 3", "x*y - 1"))
	if p.ModularDimension(job) != 0 || job.Available() == free {
		t.Fatal("the roots are not finitely many, or no trace is kept")
	}
	learned := func() *groebner.Trace {
		return p.Traces.Learn(job, p.System, &rootcount.Tally{Source: rootcount.Primes(job)}).Trace
	}
	trace := learned()
	if p.ModularDimension(job); learned() != trace {
		t.Error("the trace was learned twice")
	}
	first, _ := p.Representation(job, false)
	if job.Available() != free {
		t.Errorf("the elimination left %d bytes of the trace behind", free-job.Available())
	}
	certifier := p.Certifier(job)
	if again, _ := p.Representation(job, false); again != first || p.With(p.Nonzero()).Certifier(job) != certifier {
		t.Error("the representation or the certifier was made twice")
	}
}

func TestATightBudgetKeepsNoTrace(t *testing.T) {
	system, roomy := read(t, []string{"x", "y"}, "x^5 + y^4 - 3*x*y", "x^2*y^3 - x - 1"), run.Background()
	free := roomy.Available()
	New(system).ModularDimension(roomy)
	budget := 16 * (free - roomy.Available())
	err := run.Do(t.Context(), run.Config{MaxMemory: budget}, func(job *run.Job) error {
		if New(system).ModularDimension(job); job.Available() != budget {
			t.Errorf("%d of %d bytes are held", budget-job.Available(), budget)
		}
		return nil
	})
	if budget == 0 || err != nil {
		t.Errorf("with %d bytes: %v", budget, err)
	}
}
