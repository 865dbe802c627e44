package bridge

import (
	"context"
	"errors"
	"sync"

	"lur/core"
)

// relay is the scheduler of a request with workers. Go cannot call Python, so a reply to Wait
// announces a round. Requests then take its pieces one by one, and bring back their results.
type relay struct {
	offered chan int
	ended   chan struct{}

	lock  sync.Mutex
	round *core.Round
}

func newRelay() *relay { return &relay{offered: make(chan int), ended: make(chan struct{}, 1)} }

func (r *relay) schedule(ctx context.Context, round *core.Round) error {
	r.lock.Lock()
	r.round = round
	r.lock.Unlock()
	select {
	case r.offered <- len(round.Pieces()):
	case <-ctx.Done():
	}
	select {
	case <-r.ended:
	case <-ctx.Done(): // which the solve notices itself
	}
	return nil
}

// offers never delivers if r is nil.
func (r *relay) offers() <-chan int {
	if r == nil {
		return nil
	}
	return r.offered
}

func takePiece(_ context.Context, t *task, r *request, _ []core.Option) outcome {
	relay := t.request.relay
	relay.lock.Lock()
	defer relay.lock.Unlock()
	return filed(relay.round.Pieces()[r.Index])
}

// merge replies with the reason why a result is refused, if it is.
func merge(_ context.Context, t *task, r *request, _ []core.Option) outcome {
	relay := t.request.relay
	relay.lock.Lock()
	defer relay.lock.Unlock()
	if refused, ok := errors.AsType[*core.InputError](relay.round.Merge(r.File)); ok {
		return valued(refused.Cause)
	}
	return outcome{}
}

// endRound leaves the pieces that have no result to the solve.
func endRound(_ context.Context, t *task, _ *request, _ []core.Option) outcome {
	select {
	case t.request.relay.ended <- struct{}{}:
	default:
	}
	return outcome{}
}

func runPiece(ctx context.Context, r *request, options []core.Option) outcome {
	result, err := core.RunPiece(ctx, r.File, options...)
	if err != nil {
		return failed(err)
	}
	return filed(result)
}
