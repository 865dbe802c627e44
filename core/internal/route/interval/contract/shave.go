package contract

import (
	"math"
	"math/bits"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/route/interval/tape"
)

const (
	// No side is cut that is narrower than floor, or than that share of its ends.
	floor = 0x1p-40
	// Nor is one that starts beyond furthest.
	furthest = 0x1p200
	// A side is wide if it is that many times longer than its distance from the origin, plus 1.
	wideness = 64
)

func isSplittable(a outward.Interval) bool {
	return a.Width() > floor*(1+a.Mignitude()) && a.Mignitude() < furthest
}

// isWide reports whether a side spans orders of magnitude. It is then cut by those.
func isWide(a outward.Interval) bool { return a.Width() > wideness*(1+a.Mignitude()) }

// logarithmic gives an infinite end a place some way beyond the other end.
func logarithmic(a outward.Interval) (lo, hi float64) {
	reach := 16 + 2*math.Asinh(a.Mignitude())
	end := func(x, other float64) float64 {
		switch {
		case !math.IsInf(x, 1):
			return math.Asinh(x)
		case math.IsInf(other, -1):
			return reach
		}
		return max(reach, math.Asinh(-other))
	}
	return -end(-a.Lo, -a.Hi), end(a.Hi, a.Lo)
}

// length is the width, with an infinite end taken for a very large one.
func length(a outward.Interval) float64 {
	const far = 0x1p900
	return min(a.Hi, far) - max(a.Lo, -far) + max(0, a.Mignitude()-far)
}

// slice puts an eighth of a side in each lane, and propagates.
func (w *Worker) slice(j int32) tape.Mask {
	// Round numbers are likely roots, and a root on a cut is in two boxes.
	const skew = 0.0372
	a := w.box[j]
	lo, hi, isLogarithmic := a.Lo, a.Hi, isWide(a)
	if isLogarithmic {
		lo, hi = logarithmic(a)
	}
	from := a.Lo
	for lane := range tape.Lanes {
		to := a.Hi
		if lane < tape.Lanes-1 {
			cut := lo + float64((hi-lo)*((float64(lane+1)+skew)/tape.Lanes))
			if isLogarithmic {
				cut = math.Sinh(cut)
			}
			to = min(max(cut, from), a.Hi, math.MaxFloat64)
		}
		w.machine.Set(variableSlot(j), lane, outward.Interval{Lo: from, Hi: to})
		from = to
	}
	w.touch(j)
	w.wake(j)
	return w.propagate()
}

// shaveAll replaces the box by the hull of the slices of one side after another, for as long as that pays.
func (w *Worker) shaveAll() bool {
	// It ends when so many sweeps' worth of work has not once gained so many bits of volume.
	const patience, leastGain = 2.5, 0.7
	w.reload()
	allowance, paid := patience*w.program.sweepPrice, w.Work
	for k := 0; k < len(w.order) && w.Work-paid < allowance; k++ {
		j := w.order[k]
		if !isSplittable(w.box[j]) {
			continue
		}
		alive := w.slice(j)
		if alive == 0 {
			return false
		}
		w.hull(w.box, alive)
		gain := 0.0
		for _, i := range w.touched {
			gain += shrinkage(w.loaded[i], w.box[i])
		}
		if w.keep(alive); gain > leastGain {
			paid = w.Work
		}
		// What is left of a side that was cut so short is worth slicing again.
		if bits.Len8(alive)-bits.TrailingZeros8(alive) <= tape.Lanes/4 {
			k--
		}
	}
	return true
}

// gap returns the live lanes below the first dead one that lies between live ones.
func gap(alive tape.Mask) tape.Mask {
	if above := alive & (alive + alive&-alive); above != 0 {
		return alive &^ above
	}
	return 0
}

// split slices the best side, and parts the lanes in two. If only one is left, there is no upper part.
func (w *Worker) split() (upper Box, isAlive bool) {
	at := slices.IndexFunc(w.order, func(j int32) bool { return isSplittable(w.box[j]) })
	if at < 0 {
		return nil, true
	}
	alive := w.slice(w.order[at])
	count := bits.OnesCount8(alive)
	if count <= 1 {
		return nil, w.keep(alive)
	}
	lower := gap(alive)
	if lower == 0 {
		lower = alive & (1<<(bits.TrailingZeros8(alive)+count/2) - 1)
	}
	upper = slices.Clone(w.box)
	w.hull(upper, alive&^lower)
	w.hull(w.box, lower)
	return upper, true
}
