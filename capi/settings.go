package main

// #include "bridge.h"
import "C"

import (
	"context"
	"slices"
	"sync/atomic"
	"time"
	"unsafe"

	"lur/core"
)

// The places of core's options in settings. One that was never set is nil, and so keeps core's default.
const (
	slotVariables = iota
	slotUnit
	slotComplex
	slotBits
	slotRelative
	slotMethod
	slotProof
	slotWeights
	slotVisits
	slotAxes
	slotThreads
	slotMaxMemory
	slotSeed
	slotCheckpoint
	slotScheduler
	slotWarnings
	slotCount
)

// settings is one immutable state of a lur_options.
type settings struct {
	slots          [slotCount]core.Option
	bounds         []core.Option
	conditions     []core.Option
	all            []core.Option // the three above, joined once for all calls
	timed          bool
	timeout        time.Duration
	token          *token
	callback, user C.uintptr_t
}

type options struct{ current atomic.Pointer[settings] }

func (*options) noun() string { return "options" }

func (o *options) change(edit func(*settings)) {
	for {
		old := o.current.Load()
		edited := *old
		edit(&edited)
		edited.all = slices.Clip(slices.DeleteFunc(slices.Concat(edited.slots[:], edited.bounds, edited.conditions), isUnset))
		if o.current.CompareAndSwap(old, &edited) {
			return
		}
	}
}

func isUnset(option core.Option) bool { return option == nil }

// withOptions runs work under a lur_options, which may be null. It allocates nothing for what is not set.
func withOptions[T any](id handle, work func(context.Context, ...core.Option) (T, error)) (T, error) {
	ctx := context.Background()
	if id == 0 {
		return work(ctx)
	}
	s := get[*options](id).current.Load()
	list := s.all
	if s.token != nil {
		ctx = s.token.current.Load().ctx
	}
	if s.timed {
		timed, cancel := context.WithTimeoutCause(ctx, s.timeout, errTimeout)
		defer cancel()
		ctx = timed
	}
	if s.callback != 0 {
		watched, cancel := context.WithCancelCause(ctx)
		defer cancel(nil)
		ctx = watched
		list = append(list, core.WithProgress(func(p core.Progress) {
			if s.report(p) {
				cancel(errCancelled)
			}
		}))
	}
	return work(ctx, list...)
}

// report tells the callback, which gets copies, and returns whether it cancels.
func (s *settings) report(p core.Progress) bool {
	phase, unit := C.CString(p.Phase), C.CString(p.Unit)
	defer blocks{unsafe.Pointer(phase), unsafe.Pointer(unit)}.free()
	return C.report_progress(s.callback, s.user, phase, unit, cInt64(p.Done), cInt64(p.Total)) != 0
}
