package core

import (
	"context"
	"crypto/sha256"
	"fmt"
	"sync"

	"lur/core/internal/run"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// workspace is the memory of a query among splines. It is kept from call to call, as
// a query takes only microseconds, and allocating all this would take a good part of one.
type workspace struct {
	hit.Query
	options options
	runner  run.Runner
	splines []*Spline
	seed    func() []byte // from the splines and the options of the moment
}

var workspaces = sync.Pool{New: func() any {
	w := new(workspace)
	w.seed = func() []byte { return seedOf(digestOfSplines(w.splines)).system(w.options.seed)() }
	return w
}}

const keptScratch = 4 << 20 // bytes

func takeWorkspace() *workspace { return workspaces.Get().(*workspace) }

func (w *workspace) putBack() {
	if w.Bytes() <= keptScratch {
		w.Release(nurbs.Mark{})
		clear(w.splines)
		workspaces.Put(w)
	}
}

// query runs a search among splines as a job, on the caller's thread.
func query[T any](ctx context.Context, list []Option, splines []*Spline, search func(*hit.Query) (T, error)) (result T, err error) {
	w := takeWorkspace()
	defer w.putBack()
	if err := w.prepare(list, splines); err != nil {
		return result, err
	}
	if ctx == nil {
		return result, refusal(noContext)
	}
	config := w.options.config()
	config.Threads, config.LateSeed = 1, w.seed
	err = w.runner.Do(ctx, config, func(job *run.Job) (err error) {
		w.Job = job
		result, err = search(&w.Query)
		return err
	})
	if err != nil {
		return result, public(err, &BoxSet{})
	}
	return result, nil
}

func (w *workspace) prepare(list []Option, splines []*Spline) error {
	o := &w.options
	*o = defaults()
	if err := o.apply(list); err != nil {
		return err
	}
	if o.tolerance > nurbs.MaxSize {
		return refusal("the tolerance must be at most %v, not %v", nurbs.MaxSize, o.tolerance)
	}
	w.splines = w.splines[:0]
	for _, s := range splines {
		if s.isMissing() {
			return refusal("there is no spline")
		}
		w.splines = append(w.splines, s)
	}
	if w.Tolerance, w.Budget = o.tolerance, o.budget; o.budget == 0 {
		w.Budget = hit.DefaultBudget
	}
	return nil
}

// digestOfSplines seeds the random choices of algebra, which only a tolerance of 0 reaches.
func digestOfSplines(splines []*Spline) (d digest) {
	hash := sha256.New()
	for _, s := range splines {
		_, _ = fmt.Fprint(hash, s.Data(), s.Domain()) // floats are printed without loss, and a hash takes all
	}
	hash.Sum(d[:0])
	return d
}
