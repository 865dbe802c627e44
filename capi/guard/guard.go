// Package guard protects Go code that lives in a C host from the host's
// floating-point mode and from fork, and the host from the start of Go's runtime.
//
// A library imports it for its constructors, which start the runtime's threads
// in the default mode, and uses guard.h around each call into Go.
package guard

// #include "guard.h"
import "C"

import (
	_ "syscall" // its init raises the limit on open files, so it must run before ours

	_ "lur/capi/guard/arenas" // for its constructor
)

func init() { C.lur_guard_started() }
