// Package arenas keeps Go's threads from using up a limited address space.
// A program that has Go and the C library in it imports this for its constructor.
package arenas

import "C"
