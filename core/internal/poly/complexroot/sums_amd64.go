//go:build !purego

package complexroot

import "golang.org/x/sys/cpu"

func (e *secularEquation) sums(i int) secularSums {
	if !cpu.X86.HasAVX512F {
		return e.sumsPlain(i)
	}
	var lanes [7][8]float64
	sumsAVX512(&lanes, &e.poles.re[0], &e.poles.im[0], &e.weights.re[0], &e.weights.im[0],
		&e.roots.re[0], &e.roots.im[0], len(e.poles.re), len(e.roots.re), i)
	total := func(k int) float64 {
		v := &lanes[k]
		return (v[0] + v[1]) + (v[2] + v[3]) + ((v[4] + v[5]) + (v[6] + v[7]))
	}
	return secularSums{complex(total(0), total(1)), complex(total(2), total(3)), complex(total(4), total(5)), total(6)}
}
