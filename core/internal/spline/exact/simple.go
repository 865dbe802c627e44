package exact

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/spline/hit"
)

// So many bits tell a miss by rounding from a tie.
const simpleBits = 192

// maxCubes limits the subdivision of a tiny cell, which never ends at a multiple root.
const maxCubes = 256

// solveSimple solves a tiny cell whose roots are simple. Floats leave those open if
// they are near an end or an edge, or in space, or where rounding has spoilt a tangent.
func (s *search) solveSimple(c *cell) bool {
	for k, a := range s.axes {
		if k >= len(c.equations) || c.box[k].Width() > 0x1p-8*(a.Breaks[c.span[k]+1]-a.Breaks[c.span[k]]) {
			return false
		}
	}
	z := s.zoom(c)
	roots, ok := s.simpleRoots(z)
	var hits []hit.Hit
	for _, root := range roots {
		box := root.Refine(s.job, simpleBits).Box()
		further := z.equations[len(s.axes):]
		if len(further) > 0 && !mpoly.Enclose(s.job, further[0], box, 2*simpleBits).ContainsZero() {
			continue
		}
		switch box = z.parameters(box); s.locate(c, box) {
		case unclear: // the only root, if a knot has it
			if ok && len(roots) == 1 {
				c.locus = s.rim(c, [3][]*number{})
			}
			return len(c.points) > 0
		case inside:
			hits, ok = append(hits, hitIn(box)), ok && len(further) == 0
		}
	}
	if ok {
		c.hits = hits
	}
	return ok
}

// simpleRoots returns distinct roots of the first equations of a zoom, among which are all that it has in its box.
func (s *search) simpleRoots(z *zoom) (roots []*krawczyk.Root, ok bool) {
	n := len(s.axes)
	var system *krawczyk.System
	isTheOnly := func(root *krawczyk.Root, box cube) bool {
		for k, x := range root.Box() {
			box[k] = box[k].Hull(outward.Between(x.Re.Lo().Rat(), x.Re.Hi().Rat()))
		}
		_, _, isOneToOne := z.examine(box)
		return isOneToOne
	}
	queue, tries := []cube{{{Lo: -1, Hi: 1}, {Lo: -1, Hi: 1}, {Lo: -1, Hi: 1}}}, 8
	for next := 0; next < len(queue); next++ {
		s.afford(float64(60 * (n + 1) * n * len(z.equations[0])))
		box, isEmpty, isOneToOne := z.examine(queue[next])
		if isEmpty || isOneToOne && slices.ContainsFunc(roots, func(root *krawczyk.Root) bool { return isTheOnly(root, box) }) {
			continue
		}
		if isOneToOne && tries > 0 {
			if tries--; system == nil {
				system = krawczyk.Compile(z.equations[:n], n)
			}
			var guess []ball.Complex
			for _, r := range box[:n] {
				guess = append(guess, ball.FromComplex128(complex((r.Lo+r.Hi)/2, 0)))
			}
			s.afford(5e4 + 4*valuePrice(len(z.equations[0]), 2*simpleBits))
			root, exists := system.Root(s.job, guess, 4*simpleBits)
			if exists && !slices.ContainsFunc(roots, func(other *krawczyk.Root) bool { return root.Equal(s.job, other) }) {
				if roots = append(roots, root); isTheOnly(root, box) {
					continue
				}
			}
		}
		widest := 0
		for k := range n {
			if box[k].Width() > box[widest].Width() {
				widest = k
			}
		}
		if len(queue) > maxCubes || max(queue[next][0].Width(), queue[next][1].Width()) < 0x1p-24 {
			return nil, false
		}
		lower, upper := box, box
		lower[widest].Hi = (box[widest].Lo + box[widest].Hi) / 2
		upper[widest].Lo = lower[widest].Hi
		queue = append(queue, lower, upper)
	}
	return roots, true
}

type location int

const (
	unclear location = iota
	inside           // strictly
	outside
)

func locateIn(box *hit.Bounds, root []ball.Complex) location {
	where := inside
	for k, z := range root {
		lo, hi := ball.FloatFromFloat64(box[k].Lo), ball.FloatFromFloat64(box[k].Hi)
		if z.Re.Hi().Cmp(lo) < 0 || z.Re.Lo().Cmp(hi) > 0 {
			return outside
		}
		if z.Re.Lo().Cmp(lo) <= 0 || z.Re.Hi().Cmp(hi) >= 0 {
			where = unclear
		}
	}
	return where
}

// locate places a root in a cell, less the crossings that floats have proved.
func (s *search) locate(c *cell, root []ball.Complex) location {
	where := locateIn(&c.box, root)
	for i := range s.crossings {
		if where == outside || !s.meet(&s.crossings[i], &c.box) {
			continue
		}
		switch locateIn(&s.crossings[i], root) {
		case inside:
			return outside
		case unclear:
			where = unclear
		}
	}
	return where
}

// hitIn returns the crossing in narrow balls.
func hitIn(root []ball.Complex) (h hit.Hit) {
	for k, z := range root {
		if h.Bounds[k] = outward.Between(z.Re.Lo().Rat(), z.Re.Hi().Rat()); !z.Re.ContainsZero() {
			h.At[k] = z.Re.Mid.Float64()
		}
	}
	return h
}
