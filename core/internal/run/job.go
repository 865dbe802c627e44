// Package run carries what every phase of a computation shares: cancellation,
// the memory budget, progress, randomness and workers.
//
// A stop unwinds the stack as a panic that only Do recovers, so numerical code
// needs no error results. No panic passes Do.
package run

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Config describes the resources of a job. The zero value asks for the defaults.
type Config struct {
	Threads   int            // 0: all processors
	MaxMemory int64          // bytes; 0: what the machine has
	Seed      []byte         // the source of every random choice
	LateSeed  func() []byte  // if set, it gives Seed once a random number is drawn
	Rest      func() []byte  // the input that Seed leaves out; may be nil
	Progress  func(Progress) // never called twice at once
	Farm      Farm           // may be nil
}

// Job is one computation. Its methods may be called from any of its workers.
type Job struct {
	ctx     context.Context
	config  Config
	stopped atomic.Pointer[error]
	halted  uint32 // 1 once stopped is set; a plain word, so that Poll is small enough to be inlined
	charged atomic.Int64
	idle    atomic.Int64 // workers that Parallel may still start

	seedOnce sync.Once
	lateSeed []byte
	restOnce sync.Once
	rest     [sha256.Size]byte // the hash of config.Rest

	progressLock sync.Mutex
	progress     Progress
}

// Stopped reports a job that ended early, and how far it got.
type Stopped struct {
	Cause error
	At    Progress
}

func (s *Stopped) Error() string {
	if s.At.Phase == "" {
		return s.Cause.Error()
	}
	if _, ok := s.Cause.(finding); ok { //nolint:errorlint // a context's cause may wrap another job's finding
		return fmt.Sprintf("%v; the work stopped while %v", s.Cause, s.At)
	}
	return fmt.Sprintf("%v while %v", s.Cause, s.At)
}

// finding is a cause that the work itself came upon, such as a wrong stored root. Its message
// is a statement, so Stopped cannot append "while ..." as it does to a limit or a cancellation.
type finding struct{ error }

func (f finding) Unwrap() error { return f.error }

func (s *Stopped) Unwrap() error { return s.Cause }

// Fault reports a panic that was not a stop: a bug.
type Fault struct {
	Value any
	Stack []byte
}

func (f *Fault) Error() string { return fmt.Sprintf("internal error: %v", f.Value) }

type unwinding struct{}

// Do runs work as a job. It returns work's error, a *Stopped or a *Fault.
func Do(ctx context.Context, config Config, work func(*Job) error) error {
	return new(Runner).Do(ctx, config, work)
}

// Runner does one job after another in the same memory, for jobs so short that an allocation
// would count. Nothing may keep such a job once it has ended.
type Runner struct{ job *Job }

// Do is the function of that name.
func (r *Runner) Do(ctx context.Context, config Config, work func(*Job) error) (err error) {
	defer watchIfLimited()()
	if r.job == nil {
		r.job = new(Job)
	}
	job := r.job.start(ctx, config)
	if ctx.Done() != nil {
		stop := context.AfterFunc(ctx, func() { job.halt(context.Cause(ctx)) })
		defer func() {
			if !stop() {
				r.job = nil // the relay has started, and must not halt the next job
			}
		}()
	}
	finished := job.guard(func() {
		job.pollContext()
		err = work(job)
	})
	if finished {
		return err
	}
	cause := *job.stopped.Load()
	if fault, ok := cause.(*Fault); ok { //nolint:errorlint // a context's cause may wrap another job's fault
		return fault
	}
	return &Stopped{Cause: cause, At: job.progress}
}

// Background returns a job that nothing cancels. Panics pass through it, so it is for tests.
func Background() *Job { return new(Job).start(context.Background(), Config{}) }

func (j *Job) start(ctx context.Context, config Config) *Job {
	if config.Threads <= 0 {
		config.Threads = runtime.GOMAXPROCS(0)
	}
	if config.MaxMemory <= 0 {
		config.MaxMemory = defaultBudget()
	}
	*j = Job{}
	j.ctx, j.config = ctx, config
	j.idle.Store(int64(config.Threads - 1))
	return j
}

// Poll unwinds if the job was stopped. It costs two atomic loads: call it at
// least every few milliseconds of work.
func (j *Job) Poll() {
	if atomic.LoadUint32(&j.halted)|atomic.LoadUint32(&shortage) != 0 {
		j.pollSlowly()
	}
}

func (j *Job) pollSlowly() {
	if j.stopped.Load() != nil {
		panic(unwinding{})
	}
	if !makeRoom(0) {
		j.Stop(ErrMemory)
	}
}

// Stop ends the job with a cause, and does not return.
func (j *Job) Stop(cause error) {
	if !errors.Is(cause, ErrMemory) {
		cause = finding{cause}
	}
	j.halt(cause)
	panic(unwinding{})
}

// Call runs code of the caller's, which may cancel the job or change the floating-point state.
func (j *Job) Call(callback func()) {
	callback()
	j.checkFloatState()
	j.pollContext()
}

// pollContext does not wait for the goroutine that relays a cancellation.
func (j *Job) pollContext() {
	if j.ctx.Err() != nil {
		j.halt(context.Cause(j.ctx))
	}
	j.Poll()
}

func (j *Job) halt(cause error) {
	j.stopped.CompareAndSwap(nil, &cause)
	atomic.StoreUint32(&j.halted, 1)
}

// guard reports whether work returned. Otherwise the job is stopped.
func (j *Job) guard(work func()) (finished bool) {
	defer func() {
		if finished {
			return
		}
		value := recover()
		if _, ok := value.(unwinding); !ok || j.stopped.Load() == nil {
			stack := make([]byte, 1<<14)
			j.halt(&Fault{Value: value, Stack: stack[:runtime.Stack(stack, false)]})
		}
	}()
	j.checkFloatState()
	work()
	return true
}
