package main

// #include "bridge.h"
import "C"

import (
	"bytes"
	"cmp"
	"context"

	"lur/core"
)

// A round has a handle only while its scheduler runs.
type round struct {
	*core.Round
	stopped func() error // the cause, once the call that waits was stopped
}

func (*round) noun() string { return "round" }

//export goOptionsSetScheduler
func goOptionsSetScheduler(ctx, id handle, workers cInt32, scheduler, user C.uintptr_t) status {
	schedule := func(ctx context.Context, pieces *core.Round) error {
		lent := register(&round{pieces, func() error { return context.Cause(ctx) }})
		defer free[*round](lent)
		if C.schedule_round(scheduler, user, lent) != 0 {
			return cmp.Or(context.Cause(ctx), errCancelled)
		}
		return nil
	}
	return set(ctx, id, func(s *settings) {
		s.put("scheduler", nil)
		if scheduler != 0 {
			s.put("scheduler", core.WithScheduler(int(workers), schedule))
		}
	})
}

func (c *caller) lendBytes(data []byte, out **cChar, count *size) {
	need(count)
	c.lend(out, string(data))
	*count = size(len(data))
}

//export goRoundPieceCount
func goRoundPieceCount(ctx, id handle, count *size) status {
	return call(ctx, func(*caller) { *need(count) = size(len(get[*round](id).Pieces())) })
}

//export goRoundPiece
func goRoundPiece(ctx, id handle, piece size, out **cChar, count *size) status {
	return call(ctx, func(c *caller) { c.lendBytes(item(get[*round](id).Pieces(), piece, "piece"), out, count) })
}

//export goRoundMerge
func goRoundMerge(ctx, id handle, result *cChar, count size) status {
	return call(ctx, func(*caller) { must(id, get[*round](id).Merge(bytes.Clone(viewBytes(result, count)))) })
}

//export goRoundIsCancelled
func goRoundIsCancelled(ctx, id handle, cancelled *cInt32) status {
	return call(ctx, func(*caller) { *need(cancelled) = flag(get[*round](id).stopped() != nil) })
}

//export goRunPiece
func goRunPiece(ctx handle, piece *cChar, count size, optionsID handle, out **cChar, outCount *size) status {
	return call(ctx, func(c *caller) {
		need(out)
		need(outCount)
		c.lendBytes(must(withOptions(optionsID, func(ctx context.Context, list ...core.Option) ([]byte, error) {
			return core.RunPiece(ctx, bytes.Clone(viewBytes(piece, count)), list...)
		})), out, outCount)
	})
}
