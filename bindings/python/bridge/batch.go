package bridge

import (
	"context"
	"runtime"
	"sync"
	"time"

	"lur/core"
)

// batch runs requests a few at a time. Unlike core.SolveMany it takes them one
// by one and reports each as it ends, so a stream of any length keeps every lane busy.
type batch struct {
	lanes  chan struct{}
	signal chan struct{}

	lock  sync.Mutex
	ended []int64
	last  chan struct{} // closed once the latest request has had its turn
}

// newBatch replies with the number of lanes.
func newBatch(_ context.Context, r *request, _ []core.Option) outcome {
	lanes := runtime.GOMAXPROCS(0)
	if r.Threads != nil && *r.Threads != 0 {
		lanes = min(lanes, *r.Threads)
	}
	b := &batch{lanes: make(chan struct{}, lanes), signal: make(chan struct{}, 1), last: make(chan struct{})}
	close(b.last)
	return outcome{b, reply{Value: lanes}}
}

// joinQueue keeps the order of arrival. Goroutines start in any order, so later
// requests could fill the lanes while the caller waits for an earlier one.
func (b *batch) joinQueue() (before, turn chan struct{}) {
	b.lock.Lock()
	defer b.lock.Unlock()
	before, b.last = b.last, make(chan struct{})
	return before, b.last
}

// enqueue starts the request's time limit only when it gets a lane.
func (b *batch) enqueue(id int64, op *operation, r *request) *task {
	t := &task{request: r, finished: make(chan outcome, 1)}
	t.ctx, t.cancel = context.WithCancel(context.Background())
	before, turn := b.joinQueue()
	go func() {
		<-before
		select {
		case b.lanes <- struct{}{}:
			close(turn)
		case <-t.ctx.Done():
			close(turn)
			return
		}
		ctx, cancel := r.limited(t.ctx)
		t.finished <- op.run(ctx, r, nil)
		cancel()
		<-b.lanes
		b.lock.Lock()
		defer b.lock.Unlock()
		b.ended = append(b.ended, id)
		select {
		case b.signal <- struct{}{}:
		default:
		}
	}()
	return t
}

// ended replies with the ids that have ended since it was last asked, and waits briefly if there is none.
func ended(_ context.Context, b *batch, _ *request, _ []core.Option) outcome {
	select {
	case <-b.signal:
	case <-time.After(trial):
	}
	b.lock.Lock()
	defer b.lock.Unlock()
	ids := append([]int64{}, b.ended...)
	b.ended = b.ended[:0]
	return valued(ids)
}
