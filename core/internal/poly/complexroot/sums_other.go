//go:build !amd64 || purego

package complexroot

func (e *secularEquation) sums(i int) secularSums { return e.sumsPlain(i) }
