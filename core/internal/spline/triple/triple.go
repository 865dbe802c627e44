// Package triple finds the points where three surfaces meet.
//
// It measures three points by their spread: the root of the sum of their squared distances from their mean. Three points
// that are pairwise within T have a spread of at most T, and a spread of s keeps each pair within 1.42 s.
package triple

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

const (
	// Cells are kept up to this many tolerances, so that the rim of a contact does not fall into pieces.
	keptSpread = 1.25
	// A cell makes a hit only if it has a triple this near. One that merely cannot be proved far may be a crumb of a rim.
	reportedSpread = 1.125
	// Surfaces that share a curve would take cells in proportion to 1/T. Three spans get so many, and the rest is undecided.
	maxCells = 1 << 13
)

// cell is a box of parameters that may hold three points within the tolerance.
type cell struct {
	bounds hit.Bounds
	at     hit.Parameters
	gap    float64 // bounds the pairwise distances at at
	isFar  bool    // it is beyond the tolerance, and only joins its neighbours
}

type search struct {
	q         *hit.Query
	surfaces  []*nurbs.Spline
	origin    nurbs.Vec
	cells     []cell
	undecided []hit.Hit
}

// Intersect returns the places where three surfaces are pairwise within the tolerance, which is positive.
func Intersect(q *hit.Query, a, b, c *nurbs.Spline) (hits []hit.Hit) {
	s := search{q: q, surfaces: []*nurbs.Spline{a, b, c}, origin: a.Origin}
	s.descend([3]int32{})
	space := hit.NewSpace(q.Tolerance, s.surfaces...)
	bounds := func(i int) *hit.Bounds { return &s.cells[i].bounds }
	for _, cluster := range space.Clusters(q, len(s.cells), bounds) {
		best, isFar := s.cells[cluster[0]], true
		for _, i := range cluster {
			if isFar = isFar && s.cells[i].isFar; s.cells[i].gap < best.gap {
				best = s.cells[i]
			}
		}
		h := hit.Hit{Kind: hit.Contact, At: best.at, Gap: best.gap, Bounds: space.Hull(cluster, bounds)}
		switch {
		case isFar:
		case !(h.Gap <= 2*q.Tolerance) || !s.isSettled(&space, &h):
			s.undecided = append(s.undecided, hit.Hit{Kind: hit.Undecided, At: h.At, Bounds: h.Bounds})
		default:
			s.proveCrossing(&h)
			hits = append(hits, h)
		}
	}
	return append(hits, space.MergeUndecided(q, s.undecided)...)
}

// isSettled reports whether no undecided cell touches a hit, which would then be only a part of its place.
func (s *search) isSettled(space *hit.Space, h *hit.Hit) bool {
	for i := range s.undecided {
		if len(space.Clusters(s.q, 2, func(k int) *hit.Bounds { return []*hit.Bounds{&h.Bounds, &s.undecided[i].Bounds}[k] })) == 1 {
			return false
		}
	}
	return true
}

// descend goes down the three trees, the one with the largest box first.
func (s *search) descend(at [3]int32) {
	var nodes [3]*nurbs.Node
	largest, size := -1, -1.0
	for i, surface := range s.surfaces {
		if nodes[i] = &surface.Tree[at[i]]; !nodes[i].IsLeaf() && nodes[i].Box.Size().Taxicab() > size {
			largest, size = i, nodes[i].Box.Size().Taxicab()
		}
	}
	for i, node := range nodes {
		if node.Box.IsBeyond(nodes[(i+1)%3].Box, 2*s.q.Tolerance) {
			return
		}
	}
	switch {
	case !s.q.Spend(1):
		ranges := hit.Join(s.surfaces, s.surfaces[0].Range(nodes[0]), s.surfaces[1].Range(nodes[1]), s.surfaces[2].Range(nodes[2]))
		s.undecided = append(s.undecided, hit.UndecidedIn(ranges))
	case largest < 0:
		s.subdivide(nodes)
	default:
		at[largest]++
		s.descend(at)
		at[largest] = nodes[largest].Second
		s.descend(at)
	}
}

// subdivide goes breadth first, so that isolated points are settled before a shared curve uses up the cells.
func (s *search) subdivide(leaves [3]*nurbs.Node) {
	defer s.q.Release(s.q.Mark())
	var spans pieces
	for i, leaf := range leaves {
		spans[i] = s.surfaces[i].Span(&s.q.Arena, int(leaf.Span), s.origin)
	}
	steps, mark := 16*(hit.Steps(&spans[0])+hit.Steps(&spans[1])+hit.Steps(&spans[2])), s.q.Mark()
	queue := []hit.Bounds{spans.bounds()}
	for done := 0; len(queue) > 0 && done < maxCells && s.q.Spend(steps); done++ {
		s.q.Release(mark)
		queue = s.examine(&spans, queue[0], queue[1:])
	}
	rest := make([]hit.Hit, len(queue))
	for i, box := range queue {
		rest[i] = hit.UndecidedIn(box)
	}
	space := hit.NewSpace(s.q.Tolerance, s.surfaces...)
	s.undecided = append(s.undecided, space.MergeUndecided(s.q, rest)...)
}

// examine drops a box, keeps it as a cell, or queues what is left of it.
func (s *search) examine(spans *pieces, box hit.Bounds, queue []hit.Bounds) []hit.Bounds {
	arena, tolerance := &s.q.Arena, s.q.Tolerance
	p := spans.over(arena, &box)
	before := p.size()
	if !p.narrow(arena, spans, keptSpread*tolerance) {
		return queue
	}
	if box = p.bounds(); p.size() < before/2 {
		return append(queue, box)
	}
	at, pulls, spread, gap := p.closest(arena)
	if p.exceeds(pulls, keptSpread*tolerance) {
		return queue
	}
	k, length := p.longestAxis()
	isFar := p.exceeds(pulls, tolerance)
	if gap <= 2*tolerance && (isFar || spread <= reportedSpread*tolerance) && p.areFlat(tolerance/4) || length == 0 {
		s.cells = append(s.cells, cell{box, at, gap, isFar})
		return queue
	}
	lower, upper := box, box
	lower[k].Hi, upper[k].Lo = p[k/2].Middle(k%2), p[k/2].Middle(k%2)
	return append(queue, lower, upper)
}
