package exact

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/solve"
	"lur/core/internal/spline/hit"
)

// solvePatch solves a cell of a curve and a surface. Its sides have two parameters each. Inside are isolated
// points, which come from the general solver, and arcs, which must end on the sides.
func (s *search) solvePatch(c *cell) {
	for k, a := range s.axes {
		if isStill(a.shape.Spline, [2][2]int{c.spanA(), c.spanB()}[min(k, 1)], a.index) {
			s.extrude(c, k)
			return
		}
	}
	c.locus = s.rim(c)
	var isolated []boxset.Root
	mayLieIn := len(c.equations) < 3 // both are in one plane
	if !mayLieIn {
		isolated, mayLieIn = s.isolatedRoots(c)
	}
	for _, root := range isolated {
		s.keepInner(c, root)
	}
	if mayLieIn {
		s.trace(c, c.box, isolated, 0)
	}
}

// extrude solves a cell in which nothing depends on parameter k.
func (s *search) extrude(c *cell, k int) {
	r := intervalOf(c.box[k])
	c.locus = s.face(c, c.box, k, r[0])
	for _, p := range c.nodes() {
		far := p
		far[k] = r[1]
		c.link(p, far)
	}
}

func coordinate(root boxset.Root, k int) algebraic.Coordinate {
	return algebraic.Coordinate{Root: algebraic.Root{Point: root.Point}, Variable: k}
}

// isolatedRoots returns the real roots in a cell that are isolated among the complex ones, and whether there are curves
// of roots too. A fourth variable removes those where the weight vanishes, and the planes in which arcs are known.
func (s *search) isolatedRoots(c *cell) (roots []boxset.Root, hasCurves bool) {
	a, b := s.inLowestTerms(s.piece(s.a, c.spanA())), s.piece(s.b, c.spanB())
	f := s.equations(a, b)
	system, unwanted := mpoly.System{Vars: []string{"t", "u", "v"}, Polys: f[:]}, b.poly(weight, 3).Primitive()
	for k := 1; k < 3; k++ {
		for _, level := range intervalOf(c.box[k]) {
			if slices.ContainsFunc(c.arcs, func(a arc) bool { return s.compare(a.ends[0][k], level) == 0 && s.compare(a.ends[1][k], level) == 0 }) {
				unwanted = mpoly.Mul(s.job, unwanted, mpoly.VariableMinus(k, level.value, 3))
			}
		}
	}
	if unwanted.Degree() > 0 {
		system = system.WithInverse("z", unwanted)
	}
	p := problem.New(system)
	s.afford(solverPrice(p, 2*a.degree[0]*b.degree[0]*b.degree[1]))
	request := problem.Request{Method: solve.Auto, Isolated: true, Width: boxset.Width{Bits: 1}}
	answer := solve.Solve(s.job, p, request)
	if answer.Kind != problem.Finite {
		panic(givenUp{})
	}
	return answer.Boxes.Roots, answer.Dimension > 0
}

// keepInner makes a hit of a root that is strictly inside a cell, unless floats have found it.
func (s *search) keepInner(c *cell, root boxset.Root) {
	compare := func(k int, x *big.Rat) int { return coordinate(root, k).CompareRational(s.job, algebraic.Re, x) }
	for k := range s.axes {
		if r := intervalOf(c.box[k]); compare(k, r[0].value) <= 0 || compare(k, r[1].value) >= 0 {
			return
		}
	}
	if s.isKnown(compare) {
		return
	}
	h := hit.Hit{Kind: hit.Crossing}
	if root.Multiplicity > 1 {
		h.Kind = hit.Contact
	}
	for k := range s.axes {
		h.At[k] = coordinate(root, k).Float64(s.job, algebraic.Re)
		h.Bounds[k] = grown(outward.Interval{Lo: h.At[k], Hi: h.At[k]}).Intersection(c.box[k])
	}
	c.hits = append(c.hits, h)
}

// maxCuts limits the halving of a patch into parts that are one-to-one. That never ends where it folds.
const maxCuts = 8

// trace adds the arcs inside a box of a cell.
//
// Where the patch is regular and one-to-one, a root that is not isolated lies on a graph over the curve's parameter,
// which goes on until it meets a side. So between the parameters of the points on the sides, one sample tells whether
// there is an arc. Points on the sides with the same parameter are those of a pole, and are linked already.
func (s *search) trace(c *cell, box hit.Bounds, isolated []boxset.Root, cuts int) {
	if !s.isOneToOne(c, box) {
		k := 1 + cuts%2
		middle := box.Middle()[k]
		if cuts == maxCuts || middle <= box[k].Lo || middle >= box[k].Hi {
			panic(givenUp{})
		}
		for _, half := range [2]outward.Interval{{Lo: box[k].Lo, Hi: middle}, {Lo: middle, Hi: box[k].Hi}} {
			if box[k] = half; !s.isApart(c, box) {
				s.trace(c, box, isolated, cuts+1)
			}
		}
		return
	}
	sides := c.locus
	if cuts > 0 {
		sides = s.faces(c, box, func(int, int) bool { return true })
		c.arcs = append(c.arcs, sides.arcs...)
	}
	nodes := sides.nodes()
	slices.SortFunc(nodes, func(p, q point) int { return s.compare(p[0], q[0]) })
	for i := 1; i < len(nodes); i++ {
		from, to := nodes[i-1], nodes[i]
		covers := func(a arc) bool { return s.compare(a.ends[0][0], from[0]) <= 0 && s.compare(to[0], a.ends[1][0]) <= 0 }
		if s.compare(from[0], to[0]) == 0 || slices.ContainsFunc(sides.arcs, covers) {
			continue
		}
		sample := s.between(from[0], to[0])
		for slices.ContainsFunc(isolated, func(r boxset.Root) bool { return coordinate(r, 0).CompareRational(s.job, algebraic.Re, sample) == 0 }) {
			sample = s.between(from[0], fraction(sample))
		}
		if len(s.face(c, box, 0, fraction(sample)).points) > 0 {
			c.link(from, to)
		}
	}
}
