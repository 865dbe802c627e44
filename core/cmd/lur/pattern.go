package main

import (
	"regexp"
	"sync"
)

// pattern compiles an expression when it is first used. Compiling all would take longer than a small solve.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}
