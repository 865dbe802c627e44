package core

import (
	"context"

	"lur/core/internal/run"
	"lur/core/internal/run/farm"
	"lur/core/internal/solve"
)

// Scheduler has the pieces of a round done by [RunPiece], anywhere and in any order, and merges
// their results. Those that lack a sound result when it returns are done by the call
// itself. An error ends that call, as the cause of an [*IncompleteError].
type Scheduler func(ctx context.Context, round *Round) error

// Round is a list of pieces that do not depend on each other. It ends when the [Scheduler] returns.
type Round struct{ round *farm.Round }

// Pieces returns the pieces, which the caller may keep.
func (r *Round) Pieces() [][]byte { return r.round.Pieces }

// Merge takes a result, from any goroutine. It ignores a repeated one, and
// refuses one that is damaged or belongs elsewhere. No proof trusts a result.
func (r *Round) Merge(result []byte) error {
	if err := r.round.Merge(result); err != nil {
		return refusal("%v", err)
	}
	return nil
}

// WithScheduler has [Solve] and the Represent functions hand out their long work: ranges of paths
// and batches of primes. Rounds are sized for so many workers. The answer is that of a local run.
func WithScheduler(workers int, scheduler Scheduler) Option {
	return func(o *options) { o.workers, o.scheduler = workers, scheduler }
}

// WithCheckpoint has [Solve] and the Represent functions keep the results of their pieces in a directory, and
// use those that are there. It is made if need be, and refused if it belongs to another system.
func WithCheckpoint(directory string) Option { return func(o *options) { o.checkpoint = directory } }

// RunPiece does one piece, and returns its result. It may be repeated without harm.
func RunPiece(ctx context.Context, piece []byte, options ...Option) (result []byte, err error) {
	o, err := gather(options)
	if err != nil {
		return nil, err
	}
	err = o.do(ctx, seed{}, func(job *run.Job) (err error) {
		job.Begin("working on a piece", "", 0)
		result, err = solve.Piece(job, piece)
		return err
	})
	return result, public(err, &BoxSet{})
}

// maxWorkers keeps a round within memory.
const maxWorkers = 1 << 16

// withFarm is for the calls whose work comes in pieces.
func (o options) withFarm(ctx context.Context, system *System) (options, error) {
	if o.scheduler == nil && o.checkpoint == "" {
		return o, nil
	}
	f := &farm.Farm{}
	if scheduler := o.scheduler; scheduler != nil {
		if o.workers < 1 || o.workers > maxWorkers {
			return o, refusal("the number of workers must be from 1 to %d, not %d", maxWorkers, o.workers)
		}
		f.Workers, f.Schedule = o.workers, func(round *farm.Round) error { return scheduler(ctx, &Round{round}) }
	}
	if o.checkpoint != "" {
		var err error
		if f.Checkpoint, err = farm.OpenCheckpoint(o.checkpoint, system.digest()); err != nil {
			return o, refusal("%v", err)
		}
	}
	o.farm = f
	return o, nil
}
