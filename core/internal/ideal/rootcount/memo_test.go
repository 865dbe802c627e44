package rootcount

import (
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

func TestAMemoServesOnlyItsOwnSystemAndPrime(t *testing.T) {
	job, memo := run.Background(), new(Memo)
	primes, free := Primes(job), job.Available()
	p, q := primes.Next(), primes.Next()
	points, curve := parsed(t, "x*y - 1", "x - y"), parsed(t, "x*y - 1", "x^2*y - x")
	first := memo.Learn(job, points, &Tally{Source: always{p}})
	if again := memo.Learn(job, points, &Tally{Source: always{p}}); again.Trace != first.Trace || again.Counted(job).Count != 2 {
		t.Errorf("the trace was learned twice, or counts %d roots", again.Counted(job).Count)
	}
	if memo.Learn(job, points, &Tally{Source: always{q}}).Trace == first.Trace {
		t.Error("one trace stands for two primes")
	}
	if memo.Learn(job, curve, &Tally{Source: always{q}}).Dimension != 1 {
		t.Error("one trace stands for two systems")
	}
	if memo.Close(); job.Available() != free || memo.Take(curve.Polys, q) != nil {
		t.Errorf("a closed memo holds %d bytes", free-job.Available())
	}
}

type always struct{ field *modp.Field }

func (always) Exclude(uint64)      {}
func (a always) Next() *modp.Field { return a.field }
