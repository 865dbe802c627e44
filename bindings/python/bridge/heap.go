package bridge

import "syscall"

// ballast spaces out the collections of a runtime that keeps next to nothing, as in a stream
// of systems, where they would take a third of the time. Its pages are never touched.
var ballast []byte //nolint:unused // the collector counts it

func init() {
	const ample = 4 << 30 // below this, the room is worth more than the time
	for _, resource := range []int{syscall.RLIMIT_AS, syscall.RLIMIT_DATA} {
		var limit syscall.Rlimit
		if syscall.Getrlimit(resource, &limit) == nil && limit.Cur < ample {
			return
		}
	}
	ballast = make([]byte, 16<<20)
}
