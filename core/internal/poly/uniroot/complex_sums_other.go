//go:build !amd64 || purego

package uniroot

func (e *aberthEquation) sums(i int) aberthSums { return e.sumsPlain(i) }
