package words

import "unsafe"

// Aligned returns zeros that start a cache line, so that no vector register's worth straddles two.
// T holds no pointers, and its size is a multiple of 8 bytes.
func Aligned[T any](count int) []T {
	const line = 64
	store := make([]uint64, (count*int(unsafe.Sizeof(*new(T)))+line)/8)
	skip := -uintptr(unsafe.Pointer(&store[0])) % line / 8
	return unsafe.Slice((*T)(unsafe.Pointer(&store[skip])), count)
}
