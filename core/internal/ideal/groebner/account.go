package groebner

import "lur/core/internal/run"

// account remembers what one owner has charged to a job.
type account struct {
	job   *run.Job
	bytes int64
}

// charge books bytes, or gives them back if they are negative.
func (a *account) charge(bytes int) {
	if bytes < 0 {
		a.job.Release(int64(-bytes))
	} else {
		a.job.Charge(int64(bytes))
	}
	a.bytes += int64(bytes)
}

func (a *account) close() {
	a.job.Release(a.bytes)
	a.bytes = 0
}
