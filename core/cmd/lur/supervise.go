package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"time"

	"lur/core"
	"lur/core/internal/run"
)

type printable interface {
	json.Marshaler
	fmt.Stringer
}

type task func(ctx context.Context, problem core.Problem, options []core.Option) (printable, error)

// faultyResult is a task's error that still has a result to print.
type faultyResult struct {
	result    printable
	exitCode  int
	complaint string // may be empty
}

func (f *faultyResult) Error() string { return f.complaint }

type outcome struct {
	output []byte
	err    error
}

// run reads the input, does the task within the limits, and prints what came of it.
// It returns only errors of usage.
func (s *sharedFlags) run(ctx context.Context, c *console, arguments []string, options []core.Option, work task) error {
	in, err := chooseInput(s.equations, arguments)
	if err != nil {
		return err
	}
	ctx, release := s.limited(ctx)
	defer release()
	began, meter := time.Now(), startMeter(c.err)
	options = slices.Concat(options, s.options(), []core.Option{core.WithProgress(meter.update), c.warnings(in)})

	var problem atomic.Pointer[core.Problem]
	problem.Store(new(core.Problem))
	finished := make(chan outcome, 1)
	go func() {
		read, err := in.read(ctx, c.in, options)
		if err != nil {
			finished <- outcome{err: err}
			return
		}
		problem.Store(&read)
		result, err := work(ctx, read, options)
		if err != nil {
			finished <- outcome{err: err}
			return
		}
		meter.update(core.Progress{Phase: "writing the result"})
		output, err := s.render(result)
		finished <- outcome{output, err}
	}()

	result, ok := await(ctx, finished)
	if !ok && s.isPartial { // the boxes are drawn and written after the limit
		overtime, cancel := context.WithTimeout(c.signal, time.Since(began))
		defer cancel()
		result, ok = await(overtime, finished)
	}
	if !ok {
		result.err = core.Incomplete(*problem.Load(), context.Cause(ctx), meter.latest(), options...)
	}
	meter.stop()
	if c.savePicture != nil {
		if err := c.savePicture(c); err != nil {
			defer c.cannotWrite("the picture", err)
		}
	}
	s.report(c, in, result)
	return nil
}

// limited applies --max-memory and --threads.
func (s *sharedFlags) limited(ctx context.Context) (context.Context, func()) {
	ctx, cancel := context.WithCancelCause(ctx)
	undo := []func(){func() { cancel(nil) }, run.LimitProcess(int64(s.maxMemory), func() { cancel(core.ErrMemory) })}
	// The collector would otherwise work on other processors.
	if s.threads > 0 && s.threads < runtime.GOMAXPROCS(0) {
		before := runtime.GOMAXPROCS(s.threads)
		undo = append(undo, func() { runtime.GOMAXPROCS(before) })
	}
	return ctx, func() {
		for _, step := range undo {
			step()
		}
	}
}

func (s *sharedFlags) render(result printable) ([]byte, error) {
	if s.json {
		return result.MarshalJSON()
	}
	return []byte(result.String()), nil
}

func (s *sharedFlags) report(c *console, in input, result outcome) {
	exitCode := exitSolved
	if faulty, ok := errors.AsType[*faultyResult](result.err); ok {
		if faulty.complaint != "" {
			defer c.complain("%s", faulty.complaint)
		}
		exitCode = faulty.exitCode
		result.output, result.err = s.render(faulty.result)
	} else if infinite, ok := errors.AsType[*core.InfiniteError](result.err); ok {
		exitCode = exitInfinite
		result.output, result.err = s.render(infinite.Answer)
	} else if incomplete, ok := errors.AsType[*core.IncompleteError](result.err); ok {
		exitCode = exitIncomplete
		result.output, result.err = s.render(incomplete.Answer)
	}
	if result.err != nil {
		c.refuse(in.name(), result.err)
		return
	}
	c.print(result.output, exitCode)
}
