//go:build !linux

package run

import "math"

func isConfined() bool { return false }

func inspect(int64) process { return process{growth: math.MaxInt64} }
