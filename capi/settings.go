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

// A setting is the latest value of one of core's options. One that was never set keeps core's default.
type setting struct {
	name   string
	option core.Option
}

// settings is one immutable state of a lur_options.
type settings struct {
	latest         []setting
	bounds         []core.Option
	conditions     []core.Option
	all            []core.Option // the three above, joined once for all calls
	guesses        *guess        // the latest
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
		edited.join()
		if o.current.CompareAndSwap(old, &edited) {
			return
		}
	}
}

// put replaces an option, in a list of its own since earlier states share theirs. Core ignores one that is nil.
func (s *settings) put(name string, option core.Option) {
	list := append(make([]setting, 0, len(s.latest)+1), s.latest...)
	s.latest = append(slices.DeleteFunc(list, func(old setting) bool { return old.name == name }), setting{name, option})
}

// join leaves no spare room in the list, since calls append to it at the same time.
func (s *settings) join() {
	s.all = make([]core.Option, 0, len(s.latest)+len(s.bounds)+len(s.conditions))
	for _, set := range s.latest {
		s.all = append(s.all, set.option)
	}
	s.all = append(append(s.all, s.bounds...), s.conditions...)
}

// withOptions runs work under a lur_options, which may be null. It allocates nothing for what is not set.
func withOptions[T any](id handle, work func(context.Context, ...core.Option) (T, error)) (T, error) {
	ctx := context.Background()
	if id == 0 {
		return work(ctx)
	}
	s := get[*options](id).current.Load()
	list := append(s.all, s.guesses.list()...) //nolint:gocritic // all has no spare room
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
