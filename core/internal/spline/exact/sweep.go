package exact

import "slices"

// sweep returns the zeros in a rectangle of a curve g without factors that lack y, and of the lines of constant x that uprights lists.
//
// Between critical values of x, the curve has no double root in y within the rectangle, and does not cross its
// lower or upper side. There it is a number of disjoint graphs, each of which tends to a point at either end.
func (w *work) sweep(g grid, uprights []*number, xs, ys interval) (l locus) {
	critical := slices.Clone(uprights)
	if len(g) > 1 {
		critical = append(critical, xs[0], xs[1])
		for _, y := range ys {
			critical = append(critical, w.roots(g.atY(y.value), xs)...)
		}
	}
	if len(g) > 2 {
		g = w.quotient(g, w.commonFactor(g, g.slope()))
		for _, p := range w.finiteZeros([]grid{g, g.slope()}, xs, ys) {
			critical = append(critical, p[0])
		}
	}
	critical = w.distinct(critical)
	var before []*number
	for i, x := range critical {
		fibre := w.fibre(g, x, ys)
		for _, y := range fibre {
			l.points = append(l.points, point{x, y})
		}
		if len(before) > 0 && len(fibre) > 0 {
			strip := [2]*number{critical[i-1], x}
			from, to := w.limits(g, strip, 0, before, ys), w.limits(g, strip, 1, fibre, ys)
			for k := range from {
				l.link(point{strip[0], from[k]}, point{x, to[k]})
			}
		}
		if slices.ContainsFunc(uprights, func(u *number) bool { return w.compare(u, x) == 0 }) {
			for _, y := range append(slices.Clip(fibre), ys[1]) {
				l.link(point{x, ys[0]}, point{x, y})
			}
		}
		before = fibre
	}
	return l
}

// distinct sorts numbers in place, and keeps each once.
func (w *work) distinct(list []*number) []*number {
	slices.SortFunc(list, w.compare)
	return slices.CompactFunc(list, func(x, y *number) bool { return w.compare(x, y) == 0 })
}

// fibre returns the roots of g(x, .) in order.
func (w *work) fibre(g grid, x *number, ys interval) []*number {
	if x.value != nil {
		return w.roots(g.atX(x.value), ys)
	}
	eliminant, _ := w.eliminate([]grid{g.transposed(), grid{x.poly}.transposed()})
	return slices.DeleteFunc(w.roots(eliminant, ys), func(y *number) bool {
		return w.ballSign(g, x, y, firstBits) != 0 || !w.changesSign(g, x, y) && w.gridSign(g, x, y) != 0
	})
}

// limits returns, for each graph over a strip from the lowest up, the point of a fibre to which it tends at the left (0)
// or right (1) side. Level lines part the points of the fibre, and near enough to that side no graph crosses them.
func (w *work) limits(g grid, strip [2]*number, side int, fibre []*number, ys interval) (ends []*number) {
	var levels []*number
	for k := 1; k < len(fibre); k++ {
		level := w.between(fibre[k-1], fibre[k])
		levels = append(levels, fraction(level))
		lo, _ := strip[0].ends()
		_, hi := strip[1].ends()
		for _, x := range w.roots(g.atY(level), interval{fraction(lo), fraction(hi)}) {
			if w.compare(strip[0], x) < 0 && w.compare(x, strip[1]) < 0 {
				strip[1-side] = x
			}
		}
	}
	for _, y := range w.roots(g.atX(w.between(strip[0], strip[1])), ys) {
		band, _ := slices.BinarySearchFunc(levels, y, w.compare)
		ends = append(ends, fibre[band])
	}
	return ends
}
