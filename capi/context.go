package main

// #include "bridge.h"
import "C"

import "sync/atomic"

// A caller is a lur_context. Whoever sets busy owns the blocks.
type caller struct {
	busy     atomic.Bool
	details  atomic.Pointer[C.lur_details] // in C memory; nil before the first error
	reported blocks                        // what details is made of
	lent     blocks
	hits     heldHits
}

func (*caller) noun() string { return "context" }

// call runs the body of an exported function, and turns any panic into a status and a message.
func call(ctx handle, body func(*caller)) (result status) {
	c, ok := find(ctx).(*caller)
	if !ok {
		return statusInvalidHandle
	}
	if !c.busy.CompareAndSwap(false, true) {
		return statusBusy
	}
	earlier := c.lent // the arguments may point into it
	c.lent = nil
	defer func() {
		if value := recover(); value != nil {
			f := failureOf(value)
			result = f.status
			callBare(func() { c.report(f) })
		}
		earlier.free()
		c.busy.Store(false)
	}()
	body(c)
	return statusOK
}

// callBare is call for a function without a context.
func callBare(body func()) (result status) {
	defer func() {
		if value := recover(); value != nil {
			result = failureOf(value).status
		}
	}()
	body()
	return statusOK
}

func (c *caller) report(f *failure) {
	earlier := c.reported
	defer earlier.free()
	c.reported = nil
	c.details.Store(nil)
	text := c.reported.field
	progress, details := &allocate[C.lur_progress](&c.reported, 1)[0], &allocate[C.lur_details](&c.reported, 1)[0]
	*progress = C.lur_progress{phase: text(f.at.Phase), unit: text(f.at.Unit), done: cInt64(f.at.Done), total: cInt64(f.at.Total)}
	*details = C.lur_details{
		status: f.status, stop: f.stop, message: text(f.message),
		cause: text(f.input.Cause), cure: text(f.input.Cure), source: text(f.input.Source),
		line: cInt64(f.input.Line), column: cInt64(f.input.Column), caret: cInt64(f.input.Caret),
		dimension: cInt64(f.dimension), progress: progress,
	}
	c.details.Store(details)
}

//export goContextNew
func goContextNew(ctx *handle) status {
	return callBare(func() { *ctx = register(new(caller)) })
}

//export goContextFree
func goContextFree(ctx handle) status {
	if c, ok := find(ctx).(*caller); ok {
		// It stays busy, for a call that has looked it up already.
		if !c.busy.CompareAndSwap(false, true) {
			return statusBusy
		}
		c.details.Store(nil)
		c.reported.free()
		c.lent.free()
		c.hits.memory.free()
	}
	return free[*caller](ctx)
}

//export goContextDetails
func goContextDetails(ctx handle, details **C.lur_details) status {
	return callBare(func() { *details = get[*caller](ctx).details.Load() })
}
