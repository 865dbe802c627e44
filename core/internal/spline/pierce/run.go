package pierce

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// run is a part of the curve that stretches cover without a gap. Positions on it are about lengths from its start.
type run struct {
	legs   []leg // in order; they may cover each other, as on both sides of a knot line
	length float64
}

// leg is a stretch with the positions of its ends.
type leg struct {
	*cell
	isWrapped bool // it comes after the curve's seam
	positions [2]float64
	reached   float64 // the farthest position so far
}

// longestRun lines up the stretches of a cluster, given the range of t that holds them.
func (w *search) longestRun(members []int, hull outward.Interval) (longest run) {
	var legs []leg
	for _, i := range members {
		if c := &w.cells[i]; c.stretch.exists {
			legs = append(legs, leg{cell: c, isWrapped: c.bounds[0].Lo < hull.Lo})
		}
	}
	slices.SortStableFunc(legs, func(a, b leg) int {
		return cmp.Or(cmp.Compare(number(a.isWrapped), number(b.isWrapped)), cmp.Compare(a.bounds[0].Lo, b.bounds[0].Lo))
	})
	domain := w.curve.Axes[0].Domain()
	first, reached, length := 0, math.Inf(-1), 0.0
	for i := range legs {
		l, t := &legs[i], legs[i].bounds[0]
		if i > 0 && l.isWrapped != legs[i-1].isWrapped {
			if reached == domain.Hi {
				reached = domain.Lo
			} else {
				reached = math.Inf(-1)
			}
		}
		if t.Lo > reached {
			first, reached, length = i, t.Lo, 0
		}
		speed := l.stretch.length / t.Width()
		l.positions = [2]float64{length + (t.Lo-reached)*speed, length + (t.Hi-reached)*speed}
		reached, length = max(reached, t.Hi), max(length, l.positions[1])
		if l.reached = length; length >= longest.length {
			longest = run{legs[first : i+1], length}
		}
	}
	return longest
}

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}

// pairAt returns the curve's point at a position with its foot, and a bound on their distance.
func (w *search) pairAt(r *run, position float64) (triple, float64) {
	l := &r.legs[sort.Search(len(r.legs)-1, func(i int) bool { return r.legs[i].reached >= position })]
	share, ends := (position-l.positions[0])/(l.positions[1]-l.positions[0]), &l.stretch.ends
	mark := w.arena.Mark()
	w.turnTo(l.spans)
	s := w.s0
	start := [2]float64{ends[0][1] + share*(ends[1][1]-ends[0][1]), ends[0][2] + share*(ends[1][2]-ends[0][2])}
	p := w.sample(&w.c0, &s, nurbs.Along(l.bounds[0], share), start)
	at := triple{p.t, clamp(p.foot.At[0], l.bounds[1]), clamp(p.foot.At[1], l.bounds[2])}
	gap := w.gap(at)
	w.arena.Release(mark)
	return at, gap
}

// lowest looks for the nearest pair of a run, by golden sections.
func (w *search) lowest(r *run) (at triple, gap float64, ok bool) {
	if len(r.legs) == 0 {
		return at, 0, false
	}
	const share = 0.3819660112501051
	a, b, x := 0.0, r.length, share*r.length
	at, gap = w.pairAt(r, x)
	for range 20 {
		y := x + share*(b-x)
		if x-a > b-x {
			y = x - share*(x-a)
		}
		if next, nextGap := w.pairAt(r, y); nextGap < gap {
			x, y, at, gap = y, x, next, nextGap
		}
		if y < x {
			a = y
		} else {
			b = y
		}
	}
	return at, gap, true
}
