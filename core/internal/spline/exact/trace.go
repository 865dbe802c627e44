package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/spline/hit"
)

// maxCuts limits the halving of a patch into parts that are one-to-one. That never ends where it folds.
const maxCuts = 8

// inOrder sorts points by the curve's parameter.
func (w *work) inOrder(points []point) []point {
	slices.SortStableFunc(points, func(p, q point) int { return w.compare(p[0], q[0]) })
	return points
}

// covers reports whether one arc runs over a range of the curve's parameter.
func (w *work) covers(arcs []arc, from, to *number) bool {
	return slices.ContainsFunc(arcs, func(a arc) bool { return w.compare(a.ends[0][0], from) <= 0 && w.compare(to, a.ends[1][0]) <= 0 })
}

// trace adds the arcs in a box of a cell whose isolated roots are known.
//
// Where the patch is regular and one-to-one, a root that is not isolated lies on a graph over the curve's parameter,
// which goes on until it meets a side. So between the parameters of the known points, one sample tells whether
// there is an arc. Known points with the same parameter are equal, or are those of a pole.
func (s *search) trace(c *cell, box hit.Bounds, cuts int) {
	if !s.isOneToOne(c, box) {
		lower, upper := halves(box, 1+cuts%2)
		if cuts == maxCuts || lower == box || upper == box {
			panic(givenUp{})
		}
		for _, half := range [2]hit.Bounds{lower, upper} {
			if !s.isApart(c, half) {
				s.trace(c, half, cuts+1)
			}
		}
		return
	}
	ranges, sides := s.rangesOf(box), c.locus
	nodes := slices.DeleteFunc(c.nodes(), func(p point) bool { return !s.holds(ranges[1], p[1]) || !s.holds(ranges[2], p[2]) })
	if cuts > 0 {
		sides = s.faces(c, box, [3][]*number{}, func(int, int) bool { return true })
		nodes, c.arcs = append(nodes, sides.nodes()...), append(c.arcs, sides.arcs...)
	}
	s.inOrder(nodes)
	for i := 1; i < len(nodes); i++ {
		from, to := nodes[i-1], nodes[i]
		if s.compare(from[0], to[0]) == 0 {
			if s.comparePoints(from, to) != 0 {
				c.link(from, to)
			}
		} else if s.covers(sides.arcs, from[0], to[0]) || len(s.face(c, ranges, 0, s.sample(c, from[0], to[0])).points) > 0 {
			c.link(from, to)
		}
	}
}

func (w *work) holds(r interval, x *number) bool {
	return w.compare(r[0], x) <= 0 && w.compare(x, r[1]) <= 0
}

// sample returns a parameter between two others that no isolated root in a cell has.
func (s *search) sample(c *cell, from, to *number) *number {
	taken := slices.Clone(s.crossings)
	for _, h := range c.hits {
		taken = append(taken, h.Bounds)
	}
	for range 32 {
		to = fraction(s.between(from, to))
		if !slices.ContainsFunc(taken, func(b hit.Bounds) bool { return s.meet(&b, &c.box) && s.holds(intervalOf(b[0]), to) }) {
			return to
		}
	}
	panic(givenUp{})
}

// guessArcs tries the commonest curves in a patch: those along which u or v is constant, and
// those that are straight in all three parameters. It keeps them only if they are all there is.
func (s *search) guessArcs(c *cell) bool {
	before, nodes, ranges := c.locus, s.inOrder(c.nodes()), s.rangesOf(c.box)
	if len(nodes) < 2 || s.compare(nodes[0][0], nodes[len(nodes)-1][0]) == 0 {
		return false
	}
	from, to := nodes[0], nodes[len(nodes)-1]
	if len(before.arcs) == 0 && s.isSegment(c, from, to) {
		for i := 1; i < len(nodes); i++ {
			c.link(nodes[i-1], nodes[i])
		}
	} else {
		for k := 1; k < 3; k++ {
			if s.compare(from[k], to[k]) == 0 && from[k].value != nil && s.isInside(from[k], ranges[k]) {
				var inner [3][]*number
				inner[k] = []*number{from[k]}
				c.locus = s.rim(c, inner)
			}
		}
	}
	if len(c.arcs) > len(before.arcs) && s.isComplete(c) {
		return true
	}
	c.locus = before
	return false
}

// isSegment reports whether the equations vanish on the line through two rational points: at more places than their degree.
func (s *search) isSegment(c *cell, from, to point) bool {
	if slices.ContainsFunc(append(from[:], to[:]...), func(x *number) bool { return x.value == nil }) {
		return false
	}
	for _, f := range c.equations {
		for n := range int64(f.Degree()) + 1 {
			var at [3]*big.Rat
			for k := range at {
				at[k] = new(big.Rat).Sub(to[k].value, from[k].value)
				at[k].Add(at[k].Mul(at[k], big.NewRat(n, 1)), to[k].value)
			}
			if len(s.specialized(f, at[:])) > 0 {
				return false
			}
		}
	}
	return true
}

func (w *work) specialized(f mpoly.Poly, values []*big.Rat) mpoly.Poly {
	bits := 0
	for k, x := range values {
		if x != nil {
			bits += f.DegreeIn(k) * max(x.Num().BitLen(), x.Denom().BitLen())
		}
	}
	w.afford(productsPrice(12*len(f), f.Bits()+bits, bits))
	return mpoly.Specialized(w.job, f, values)
}
