package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// A pipe, a FIFO or a terminal can block for ever, and no signal ends such a call in Go.
// So each call that may block runs on a goroutine of its own, which can be left behind.

// patience is how long stopped work may take to return. A blocked call or one
// enormous multiplication cannot be interrupted.
const patience = 500 * time.Millisecond

type returned[T any] struct {
	value T
	err   error
}

func begin[T any](call func() (T, error)) <-chan returned[T] {
	finished := make(chan returned[T], 1)
	go func() {
		value, err := call()
		finished <- returned[T]{value, err}
	}()
	return finished
}

// await fails if work that was stopped outlasts our patience.
func await[T any](ctx context.Context, finished <-chan T) (result T, ok bool) {
	select {
	case result = <-finished:
		return result, true
	case <-ctx.Done():
	}
	select {
	case result = <-finished:
		return result, true
	case <-time.After(patience):
		return result, false
	}
}

// blockedError says that a stop ended a wait.
type blockedError struct {
	cause error
	phase string
}

func (e blockedError) Error() string { return fmt.Sprintf("%v while %s", e.cause, e.phase) }

const awaitingReader = "waiting for its reader"

func isBlocked(err error) bool { return errors.As(err, new(blockedError)) }

// patiently makes a call that may block.
func patiently[T any](ctx context.Context, phase string, call func() (T, error)) (T, error) {
	result, ok := await(ctx, begin(call))
	if !ok {
		result.err = blockedError{context.Cause(ctx), phase}
	}
	return result.value, result.err
}

// A pipe takes more as soon as a page is read, so writing by pages shows whether the reader lives.
const page = 4096

// outlet writes until a stop finds it blocked. After the time limit it goes on for as long as
// its reader keeps reading. After a signal it goes on only briefly.
type outlet struct {
	stops
	to        io.Writer
	isRegular bool // a file that never blocks

	sync.Mutex
	overtime time.Duration // spent on writes since the signal
	failure  error         // ends all writing
}

// stops are the reasons to give up waiting.
type stops struct {
	signal context.Context
	any    context.Context // the signal, or the time limit
}

func (s stops) outlet(to io.Writer) *outlet {
	o := &outlet{stops: s, to: to}
	if file, ok := to.(*os.File); ok {
		info, err := file.Stat()
		o.isRegular = err == nil && info.Mode().IsRegular()
	}
	return o
}

func (o *outlet) Write(data []byte) (written int, _ error) {
	o.Lock()
	defer o.Unlock()
	if o.isRegular && o.failure == nil {
		written, o.failure = o.to.Write(data)
	}
	for written < len(data) && o.failure == nil {
		var count int
		count, o.failure = o.writePage(bytes.Clone(data[written:min(written+page, len(data))]))
		written += count
	}
	return written, o.failure
}

func (o *outlet) writePage(data []byte) (int, error) {
	if o.overtime > patience {
		return 0, o.blocked()
	}
	if o.signal.Err() != nil {
		defer func(start time.Time) { o.overtime += time.Since(start) }(time.Now())
	}
	finished := begin(func() (int, error) { return o.to.Write(data) })
	result, ok := await(o.any, finished)
	if !ok && o.signal.Err() == nil {
		// A pager may only be pausing, and finds later whatever fits into the pipe.
		widenPipe(o.to)
		result, ok = await(o.any, finished)
	}
	if !ok {
		return 0, o.blocked()
	}
	return result.value, result.err
}

func (o *outlet) blocked() error { return blockedError{context.Cause(o.any), awaitingReader} }

// create opens a file for output. The caller closes it.
func (s stops) create(path string) (*os.File, error) {
	return patiently(s.any, awaitingReader, func() (*os.File, error) { return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666) })
}

// fill writes data to a file, and closes it.
func (s stops) fill(file *os.File, data []byte) error {
	_, err := s.outlet(file).Write(data)
	if failure := file.Close(); err == nil {
		return failure
	}
	return err
}
