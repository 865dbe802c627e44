package main

import (
	"io"
	"syscall"

	"golang.org/x/sys/unix"
)

// widenPipe gives a pipe the largest buffer that Linux grants by default. It leaves anything else alone.
func widenPipe(to io.Writer) {
	file, ok := to.(syscall.Conn)
	if !ok {
		return
	}
	if raw, err := file.SyscallConn(); err == nil {
		_ = raw.Control(func(fd uintptr) { _, _ = unix.FcntlInt(fd, unix.F_SETPIPE_SZ, 1<<20) }) // a refusal changes nothing
	}
}
