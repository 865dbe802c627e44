package bridge

import (
	"context"
	"fmt"
	"math"
	"sync"
	"sync/atomic"
	"time"

	"lur/core"
)

// Python runs its signal handlers only between calls, so long work belongs on
// another thread while the caller waits in slices. But waking a thread and being
// woken by it costs much of a small solve. So an operation that was quick last
// time is tried on the caller's thread, and is started afresh if it overruns the trial.
const (
	quick = 4 * time.Millisecond
	trial = 20 * time.Millisecond
	slice = 50 * time.Millisecond
	// patience is how long work may take to notice its time limit before it is left behind.
	patience = 500 * time.Millisecond
)

type work func(ctx context.Context, r *request, options []core.Option) outcome

type operation struct {
	work     work
	borrows  bool // it is brief and gives no object, so it runs at once, on the file as Python has it
	wasQuick atomic.Bool
}

func (op *operation) run(ctx context.Context, r *request, progress func(core.Progress)) (result outcome) {
	began := time.Now()
	defer func() {
		if value := recover(); value != nil {
			result = failed(fmt.Errorf("%w: %v", core.ErrInternal, value))
		}
		op.wasQuick.Store(time.Since(began) < quick)
	}()
	options, err := r.options(progress)
	if err != nil {
		return failed(err)
	}
	// Where nobody would see a warning, the text is refused instead.
	var warnings []string
	if r.Batch == 0 && !r.Remote {
		options = append(options, core.WithWarnings(func(warning *core.InputError) { warnings = append(warnings, warning.Error()) }))
	}
	result = op.work(ctx, r, options)
	result.reply.Warnings = warnings
	return result
}

func (op *operation) tryHere(r *request) (result outcome, finished bool) {
	if r.Watch || r.Workers > 0 || r.timeLeft() < trial || !op.wasQuick.Load() {
		return outcome{}, false
	}
	ctx, cancel := context.WithTimeout(context.Background(), trial)
	defer cancel()
	began := time.Now()
	result = op.run(ctx, r, nil)
	if result.reply.Error != nil && ctx.Err() != nil {
		r.Spent += time.Since(began).Seconds()
		return outcome{}, false
	}
	return result, true
}

// timeLimit is a century if there is none.
func (r *request) timeLimit() time.Duration {
	seconds := 100 * 365 * 24 * time.Hour.Seconds()
	if r.Timeout != nil {
		seconds = math.Min(seconds, *r.Timeout)
	}
	return time.Duration(seconds * float64(time.Second))
}

func (r *request) timeLeft() time.Duration {
	return r.timeLimit() - time.Duration(r.Spent*float64(time.Second))
}

// patience is how long a task may outlast its limit. The boxes of a partial answer are drawn after it.
func (r *request) patience() time.Duration {
	if r.Partial != nil && *r.Partial {
		return patience + r.timeLimit()
	}
	return patience
}

func (r *request) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(ctx, r.timeLeft(), fmt.Errorf("the time limit of %v passed", r.timeLimit()))
}

// task is a request that runs on a goroutine of its own.
type task struct {
	request  *request
	ctx      context.Context
	cancel   context.CancelFunc
	finished chan outcome

	lock   sync.Mutex
	latest core.Progress
	unseen []core.Progress // the last report of each phase since the caller looked
}

func (op *operation) start(r *request) *task {
	t := &task{request: r, finished: make(chan outcome, 1)}
	t.ctx, t.cancel = r.limited(context.Background())
	if r.Workers > 0 {
		r.relay = newRelay()
	}
	go func() { t.finished <- op.run(t.ctx, r, t.note) }()
	return t
}

func (t *task) note(p core.Progress) {
	t.lock.Lock()
	defer t.lock.Unlock()
	t.latest = p
	if last := len(t.unseen) - 1; last >= 0 && t.unseen[last].Phase == p.Phase {
		t.unseen[last] = p
	} else if t.request.Watch {
		t.unseen = append(t.unseen, p)
	}
}

func (t *task) wait() outcome {
	var result outcome
	select {
	case result = <-t.finished:
	case result.reply.Pieces = <-t.request.relay.offers():
		result.reply.Running = true
	case <-time.After(slice):
		result.reply.Running = true
	}
	t.lock.Lock()
	defer t.lock.Unlock()
	if deadline, ok := t.ctx.Deadline(); ok && result.reply.Running && time.Since(deadline) > t.request.patience() {
		problem, _ := t.request.subject.(core.Problem)
		options, _ := t.request.options(nil) // bad ones would have ended the task
		result = failed(core.Incomplete(problem, context.Cause(t.ctx), t.latest, options...))
	}
	result.reply.Progress, t.unseen = t.unseen, nil
	return result
}
