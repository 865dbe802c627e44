package run

import (
	"sync"
	"sync/atomic"
	"time"
)

// Threads returns the most workers that the job uses at once.
func (j *Job) Threads() int { return j.config.Threads }

// Parallel calls task(0), ..., task(n-1) on the caller's goroutine and on any
// idle workers. Calls may nest. Results must not depend on the schedule.
func (j *Job) Parallel(n int, task func(i int)) {
	j.Workers(n, func() func(int) { return task })
}

// Workers is Parallel for tasks that need scratch space: each worker calls
// start once, and gives its tasks to the function that start returns.
func (j *Job) Workers(n int, start func() func(i int)) {
	if n == 0 {
		return
	}
	var next atomic.Int64
	drain := func() {
		task := start()
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			j.Poll()
			task(i)
		}
	}
	var helpers sync.WaitGroup
	started := 0
	for ; started < n-1 && j.takeIdleWorker(); started++ {
		helpers.Go(func() {
			defer j.idle.Add(1)
			j.guard(drain)
		})
	}
	if started == 0 {
		drain()
		return
	}
	j.guard(drain)
	helpers.Wait()
	if cause := j.stopped.Load(); cause != nil && j.ctx.Done() == nil {
		if fault, ok := (*cause).(*Fault); ok { //nolint:errorlint // stored unwrapped
			panic(fault.Error() + "\n" + string(fault.Stack))
		}
	}
	j.Poll()
}

func (j *Job) takeIdleWorker() bool {
	if j.idle.Add(-1) >= 0 {
		return true
	}
	j.idle.Add(1)
	return false
}

// Lock takes a lock that another job may hold for long, and polls while it waits.
func (j *Job) Lock(lock *sync.Mutex) {
	for !lock.TryLock() {
		j.Poll()
		time.Sleep(200 * time.Microsecond)
	}
}
