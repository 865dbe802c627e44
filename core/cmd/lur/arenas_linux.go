//go:build cgo

package main

// Where cgo is enabled, the flag parser's use of package net links the C library, and its threads.
import _ "lur/capi/guard/arenas"
