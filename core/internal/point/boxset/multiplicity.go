package boxset

import (
	"errors"
	"math"

	"lur/core/internal/run"
)

// ErrMultiplicity is the cause of a stop when a multiplicity does not fit an integer.
var ErrMultiplicity = errors.New("a root's multiplicity is beyond 2^53")

// TimesMultiplicity multiplies two, or stops the job. The limit leaves room for sums, and is exact in JSON.
func TimesMultiplicity(job *run.Job, a, b int) int {
	if float64(a)*float64(b) >= min(1<<53, math.MaxInt) {
		job.Stop(ErrMultiplicity)
	}
	return a * b
}
