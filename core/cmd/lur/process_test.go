package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

const (
	asCommand = "LUR_TEST_AS_COMMAND"
	peakLabel = "VmHWM:"
)

// TestMain lets the tests' binary stand in for the command, and then report its peak memory.
func TestMain(m *testing.M) {
	if os.Getenv(asCommand) == "" {
		os.Exit(m.Run())
	}
	code := runProgram()
	status, _ := os.ReadFile("/proc/self/status")
	for line := range strings.Lines(string(status)) {
		if strings.HasPrefix(line, peakLabel) {
			fmt.Fprint(os.Stderr, line)
		}
	}
	os.Exit(code)
}
