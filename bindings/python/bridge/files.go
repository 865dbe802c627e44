package bridge

// Files and pieces are too long to spell out in JSON, and gopy passes no bytes.
// So Python lends a buffer, which Go may touch only until Call returns.

import (
	"context"
	"unsafe"

	"lur/core"
)

// buffer is the address and the length of memory that Python owns.
type buffer [2]uintptr

func (b buffer) bytes() []byte { return unsafe.Slice((*byte)(unsafe.Add(nil, b[0])), b[1]) }

func borrowing(op *operation) *operation {
	op.borrows = true
	return op
}

// file is an object for Python to copy out.
type file []byte

// filed replies with the length, for which Python then makes room.
func filed(data []byte) outcome { return outcome{object: file(data), reply: reply{Value: len(data)}} }

func copyFile(_ context.Context, data file, r *request, _ []core.Option) outcome {
	return valued(copy(r.File, data))
}
