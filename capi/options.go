package main

// #include "bridge.h"
import "C"

import (
	"math"
	"slices"
	"time"
	"unsafe"

	"lur/core"
)

// methods is indexed by the constants of lur_method.
var methods = core.Methods()

func methodOf(method C.lur_method) core.Method {
	if method < 0 || int(method) >= len(methods) {
		refuse(statusInvalidArgument, "there is no method %d", method)
	}
	return methods[method]
}

func constantOf(method core.Method) C.lur_method {
	if method == core.MethodNear {
		return C.LUR_METHOD_NEAR
	}
	constant := slices.Index(methods, method)
	if constant < 0 {
		refuse(statusInternalError, "internal error: the method %q has no constant", method)
	}
	return C.lur_method(constant)
}

//export goMethodName
func goMethodName(ctx handle, method C.lur_method, name **cChar) status {
	return call(ctx, func(c *caller) {
		if method == C.LUR_METHOD_NEAR {
			c.lend(name, string(core.MethodNear))
		} else {
			c.lend(name, string(methodOf(method)))
		}
	})
}

//export goOptionsNew
func goOptionsNew(ctx handle, out *handle) status {
	return call(ctx, func(*caller) {
		o := new(options)
		o.current.Store(new(settings))
		give(out, o)
	})
}

//export goOptionsFree
func goOptionsFree(id handle) status { return free[*options](id) }

// set is the body of a setter. Those that only pass a plain value on are generated, in setters.go.
func set(ctx, id handle, edit func(*settings)) status {
	return call(ctx, func(*caller) { get[*options](id).change(edit) })
}

//export goOptionsSetVariables
func goOptionsSetVariables(ctx, id handle, names **cChar, count size) status {
	return set(ctx, id, func(s *settings) {
		s.put("variables", core.WithVariables(goStrings(names, count, "names")...))
	})
}

//export goOptionsSetBits
func goOptionsSetBits(ctx, id handle, bits cInt64) status {
	return set(ctx, id, func(s *settings) {
		if bits < 0 || bits > core.MaxBits {
			refuse(statusInvalidInput, "the number of bits must be from 0 to %d, not %d", core.MaxBits, bits)
		}
		s.put("bits", core.WithBits(int(bits)))
	})
}

//export goOptionsSetMethod
func goOptionsSetMethod(ctx, id handle, method C.lur_method) status {
	return set(ctx, id, func(s *settings) { s.put("method", core.WithMethod(methodOf(method))) })
}

//export goOptionsSetWeights
func goOptionsSetWeights(ctx, id, weights handle) status {
	return set(ctx, id, func(s *settings) {
		s.put("weights", nil)
		if weights != 0 {
			s.put("weights", core.WithWeights(get[numbers](weights)...))
		}
	})
}

//export goOptionsSetAxes
func goOptionsSetAxes(ctx, id handle, names **cChar, count size) status {
	return set(ctx, id, func(s *settings) { s.put("axes", core.WithAxes(goStrings(names, count, "names")...)) })
}

//export goOptionsSetThreads
func goOptionsSetThreads(ctx, id handle, threads cInt32) status {
	return set(ctx, id, func(s *settings) {
		if threads < 0 {
			refuse(statusInvalidInput, "the number of threads is negative")
		}
		s.put("threads", core.WithThreads(int(threads)))
	})
}

//export goOptionsSetMaxMemory
func goOptionsSetMaxMemory(ctx, id handle, bytes C.uint64_t) status {
	return set(ctx, id, func(s *settings) { s.put("max_memory", core.WithMaxMemory(int64(min(bytes, math.MaxInt64)))) })
}

//export goOptionsSetTimeout
func goOptionsSetTimeout(ctx, id handle, seconds cDouble) status {
	const never = 1 << 32 // seconds; above a century, and within a time.Duration
	return set(ctx, id, func(s *settings) {
		if math.IsNaN(float64(seconds)) {
			refuse(statusInvalidInput, "the timeout is NaN")
		}
		s.timed = seconds < never
		s.timeout = time.Duration(min(max(float64(seconds), 0), never) * float64(time.Second))
	})
}

//export goOptionsSetToken
func goOptionsSetToken(ctx, id, tokenID handle) status {
	return set(ctx, id, func(s *settings) {
		s.token = nil
		if tokenID != 0 {
			s.token = get[*token](tokenID)
		}
	})
}

//export goOptionsSetProgress
func goOptionsSetProgress(ctx, id handle, callback, user C.uintptr_t) status {
	return set(ctx, id, func(s *settings) { s.callback, s.user = callback, user })
}

//export goOptionsSetWarnings
func goOptionsSetWarnings(ctx, id handle, callback, user C.uintptr_t) status {
	return set(ctx, id, func(s *settings) {
		s.put("warnings", nil)
		if callback != 0 {
			s.put("warnings", core.WithWarnings(func(warning *core.InputError) {
				message := C.CString(warning.Error())
				defer C.free(unsafe.Pointer(message))
				C.report_warning(callback, user, message)
			}))
		}
	})
}
