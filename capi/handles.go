package main

// #include "bridge.h"
import "C"

import (
	"sync"
	"sync/atomic"
	"unsafe"

	pointer "github.com/mattn/go-pointer"
)

// An object is what a handle names. noun works on a nil pointer.
type object interface{ noun() string }

// A go-pointer key is an address that malloc hands out again, so a handle is an
// id that maps to one. A key is used only under its shard's lock, while it cannot be freed.
type shard struct {
	sync.Mutex
	keys map[handle]unsafe.Pointer
	_    [48]byte // a cache line each
}

// An entry is what go-pointer keeps for a handle.
type entry struct {
	id    handle
	value object
}

const (
	serialBits = 58
	shardBits  = 6
	alignBits  = 4
	recentBits = 12
)

var (
	shards [1 << shardBits]shard
	serial atomic.Uint64
	// recent has live entries, which threads that share a handle then find without a lock and without
	// writing. An entry comes and goes only under its shard's lock, so a freed one never stays.
	recent [1 << recentBits]atomic.Pointer[entry]
)

// newID scatters a serial number by an odd factor, which is a bijection, so that a
// damaged id is unlikely to be a live one. Bit 62 keeps ids apart from addresses and small integers.
func newID() handle {
	scattered := serial.Add(1) * 0x278dde6e5fd29f1 & (1<<serialBits - 1)
	return handle((1<<serialBits | scattered) << alignBits)
}

func shardOf(id handle) *shard {
	return &shards[id>>(alignBits+serialBits-shardBits)%(1<<shardBits)]
}

// slotOf takes the leading bits, as shardOf does, so the ids of a slot share a shard.
func slotOf(id handle) *atomic.Pointer[entry] {
	return &recent[id>>(alignBits+serialBits-recentBits)%(1<<recentBits)]
}

func register(value object) handle {
	id := newID()
	e := &entry{id, value}
	key := pointer.Save(e)
	s := shardOf(id)
	s.Lock()
	defer s.Unlock()
	if s.keys == nil {
		s.keys = map[handle]unsafe.Pointer{}
	}
	s.keys[id] = key
	slotOf(id).CompareAndSwap(nil, e)
	return id
}

// find returns nil unless the id is live.
func find(id handle) object {
	if e := slotOf(id).Load(); e != nil && e.id == id {
		return e.value
	}
	s := shardOf(id)
	s.Lock()
	defer s.Unlock()
	e, ok := pointer.Restore(s.keys[id]).(*entry)
	if !ok {
		return nil
	}
	slotOf(id).Store(e)
	return e.value
}

// get refuses the call unless the id names a T.
func get[T object](id handle) T {
	found := find(id)
	value, ok := found.(T)
	switch {
	case ok:
	case id == 0:
		refuse(statusInvalidHandle, "the handle of the %s is null", value.noun())
	case found == nil:
		refuse(statusInvalidHandle, "the handle of the %s was freed, or never came from this library", value.noun())
	default:
		refuse(statusInvalidHandle, "the handle of the %s is of the wrong kind: %s", value.noun(), found.noun())
	}
	return value
}

func free[T object](id handle) status {
	if id == 0 {
		return statusOK
	}
	return callBare(func() {
		_, isOfKind := find(id).(T)
		s := shardOf(id)
		s.Lock()
		defer s.Unlock()
		key := s.keys[id]
		if !isOfKind || key == nil {
			refuse(statusInvalidHandle, "there is nothing to free")
		}
		if e := slotOf(id).Load(); e != nil && e.id == id {
			slotOf(id).Store(nil)
		}
		delete(s.keys, id)
		pointer.Unref(key)
	})
}

//export goLiveHandles
func goLiveHandles(ctx handle, count *size) status {
	return call(ctx, func(*caller) {
		live := 0
		for i := range shards {
			shards[i].Lock()
			live += len(shards[i].keys)
			shards[i].Unlock()
		}
		*need(count) = size(live)
	})
}
