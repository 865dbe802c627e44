package pierce

import (
	"cmp"
	"slices"
	"sort"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// run is a part of the curve that stretches cover without a gap. Positions on it are about lengths from its start.
type run struct {
	legs   []leg // in order; they may cover each other, as on both sides of a knot line
	path   []hop
	length float64
}

// leg is a cell that has a stretch.
type leg struct {
	*cell
	lap int // 1 after the curve's seam
}

// hop is a part of a leg on which no other leg has a smaller bound on its distance. The path of hops covers the run once.
type hop struct {
	leg
	t, positions outward.Interval
}

// longestRun lines up the stretches of a cluster, given the range of t that holds them.
func (w *search) longestRun(members []int, hull outward.Interval) (longest run) {
	var legs []leg
	for _, i := range members {
		if c := &w.cells[i]; c.stretch.exists {
			legs = append(legs, leg{c, number(c.bounds[0].Lo < hull.Lo)})
		}
	}
	slices.SortStableFunc(legs, func(a, b leg) int { return cmp.Or(a.lap-b.lap, cmp.Compare(a.bounds[0].Lo, b.bounds[0].Lo)) })
	for len(legs) > 0 {
		r := runFrom(legs, w.curve.Axes[0].Domain())
		if legs = legs[len(r.legs):]; r.length >= longest.length {
			longest = r
		}
	}
	return longest
}

// runFrom follows sorted legs from the first one up to a gap, always on the leg that is closest to the surface.
func runFrom(legs []leg, domain outward.Interval) (r run) {
	var open []leg
	next, lap, t := 0, legs[0].lap, legs[0].bounds[0].Lo
	for {
		for ; next < len(legs) && legs[next].lap == lap && legs[next].bounds[0].Lo <= t; next++ {
			open = append(open, legs[next])
		}
		if open = slices.DeleteFunc(open, func(l leg) bool { return l.bounds[0].Hi <= t }); len(open) == 0 {
			if t != domain.Hi || lap > 0 {
				r.legs = legs[:next]
				return r
			}
			t, lap = domain.Lo, 1
			continue
		}
		best := slices.MinFunc(open, func(a, b leg) int { return cmp.Compare(a.stretch.worst, b.stretch.worst) })
		to := best.bounds[0].Hi
		if next < len(legs) && legs[next].lap == lap {
			to = min(to, legs[next].bounds[0].Lo)
		}
		end := r.length + best.stretch.length*(to-t)/best.bounds[0].Width()
		r.path = append(r.path, hop{best, outward.Interval{Lo: t, Hi: to}, outward.Interval{Lo: r.length, Hi: end}})
		t, r.length = to, end
	}
}

// position returns that of a parameter of a leg.
func (r *run) position(l leg, t float64) float64 {
	h := &r.path[sort.Search(len(r.path)-1, func(i int) bool { return cmp.Or(r.path[i].lap-l.lap, cmp.Compare(r.path[i].t.Hi, t)) >= 0 })]
	return nurbs.Along(h.positions, shareOf(t, h.t))
}

func shareOf(x float64, r outward.Interval) float64 { return (x - r.Lo) / r.Width() }

func number(b bool) int {
	if b {
		return 1
	}
	return 0
}

// pairAt returns the curve's point at a position with its foot, and a bound on their distance.
func (w *search) pairAt(r *run, position float64) (triple, float64) {
	l := &r.path[sort.Search(len(r.path)-1, func(i int) bool { return r.path[i].positions.Hi >= position })]
	t := nurbs.Along(l.t, shareOf(position, l.positions))
	share, ends := shareOf(t, l.bounds[0]), &l.stretch.ends
	mark := w.arena.Mark()
	w.turnTo(l.spans)
	s := w.s0
	start := [2]float64{ends[0][1] + share*(ends[1][1]-ends[0][1]), ends[0][2] + share*(ends[1][2]-ends[0][2])}
	p := w.sample(&w.c0, &s, t, start)
	at := triple{p.t, l.bounds[1].Clamp(p.foot.At[0]), l.bounds[2].Clamp(p.foot.At[1])}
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
