package run

// Account remembers what one owner has charged to a job. It is for one goroutine.
type Account struct {
	Job   *Job
	bytes int64
}

// Charge is that of the job.
func (a *Account) Charge(bytes int) { a.bytes += a.Job.Charge(int64(bytes)) }

// Release gives some of the bytes back.
func (a *Account) Release(bytes int) {
	a.Job.Release(int64(bytes))
	a.bytes -= int64(bytes)
}

// Close gives back all that are left.
func (a *Account) Close() { a.Release(int(a.bytes)) }
