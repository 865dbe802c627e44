package main

// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"

	"lur/core"
)

// A failure ends a call: it is thrown as a panic, which call recovers.
type failure struct {
	status    status
	message   string
	stop      C.lur_stop
	input     core.InputError
	at        core.Progress
	dimension int
	answer    *core.BoxSet // what is known in spite of it
}

func refuse(code status, format string, arguments ...any) {
	f := &failure{status: code, message: fmt.Sprintf(format, arguments...)}
	if code == statusInvalidInput {
		f.input.Cause = f.message
	}
	panic(f)
}

// must ends the call if core returned an error.
func must[T any](value T, err error) T {
	if err != nil {
		panic(classify(err))
	}
	return value
}

func failureOf(recovered any) *failure {
	if f, ok := recovered.(*failure); ok {
		return f
	}
	return &failure{status: statusInternalError, message: fmt.Sprintf("internal error: %v", recovered)}
}

func classify(err error) *failure {
	f := &failure{status: statusInternalError, message: err.Error()}
	if input, ok := errors.AsType[*core.InputError](err); ok {
		f.status, f.input = statusInvalidInput, *input
	} else if infinite, ok := errors.AsType[*core.InfiniteError](err); ok {
		f.status, f.answer, f.dimension = statusPositiveDimensional, infinite.Answer, infinite.Answer.Dimension()
	} else if early, ok := errors.AsType[*core.IncompleteError](err); ok && !errors.Is(err, core.ErrInternal) {
		f.status, f.answer, f.at, f.stop = statusIncomplete, early.Answer, early.At, stopOf(early.Cause)
	}
	return f
}

var (
	errCancelled = errors.New("cancelled")
	errTimeout   = errors.New("the time limit passed")
)

func stopOf(cause error) C.lur_stop {
	switch {
	case errors.Is(cause, errCancelled):
		return C.LUR_STOP_CANCELLED
	case errors.Is(cause, errTimeout):
		return C.LUR_STOP_TIMEOUT
	case errors.Is(cause, core.ErrMemory):
		return C.LUR_STOP_MEMORY
	default:
		return C.LUR_STOP_OTHER
	}
}
