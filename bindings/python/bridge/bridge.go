// Package bridge is what gopy wraps for the Python package.
//
// Requests and replies are JSON, so a new operation or option needs no new
// wrapper. Python picks the ids, and never reuses one. An id owns its task
// from the start, so an interrupt between two calls cannot leak anything.
package bridge

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
)

// Call starts a request, whose result the id will name. If the reply says that
// it is still running, Wait gives the rest.
func Call(id int64, text string) string {
	var r request
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		return failed(fmt.Errorf("bad request: %w", err)).reply.encode()
	}
	op := cmp.Or(operations[r.Do], questions[r.Do], splineOperations[r.Do])
	if op == nil {
		return failed(fmt.Errorf("there is no operation %q", r.Do)).reply.encode()
	}
	r.subject, r.other = objects.get(r.On), objects.get(r.With)
	if r.File = r.FileAt.bytes(); op.borrows {
		return op.run(context.Background(), &r, nil).reply.encode()
	}
	r.File = bytes.Clone(r.File)
	if b, ok := objects.get(r.Batch).(*batch); ok {
		objects.put(id, b.enqueue(id, op, &r))
		return reply{Running: true}.encode()
	}
	if result, finished := op.tryHere(&r); finished {
		objects.put(id, result.object)
		return result.reply.encode()
	}
	objects.put(id, op.start(&r))
	return Wait(id)
}

// Wait returns a running request's reply, or after a short while its progress.
func Wait(id int64) string {
	t, ok := objects.get(id).(*task)
	if !ok {
		return failed(fmt.Errorf("no request %d is running", id)).reply.encode()
	}
	result := t.wait()
	if !result.reply.Running {
		t.cancel()
		objects.put(id, result.object)
	}
	return result.reply.encode()
}

// Free forgets an id, and cancels its request if that is still running.
func Free(id int64) {
	if t, ok := objects.get(id).(*task); ok {
		t.cancel()
	}
	objects.put(id, nil)
}
