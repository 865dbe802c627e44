package exact

import (
	"slices"

	"lur/core/internal/spline/hit"
)

// graph joins the points and arcs of all cells.
type graph struct {
	*search
	nodes  []point // as locus.nodes lists them
	parent hit.Forest
	// place names each node's point of the hit. Nodes share it if they are equal, or linked by arcs that do not move.
	place []int
}

// report turns each connected part of the locus into a hit.
func (s *search) report(space *hit.Space) {
	g := graph{search: s, nodes: s.nodes()}
	if !attempt(g.join) {
		for _, p := range s.points {
			s.undecided = append(s.undecided, hit.UndecidedIn(s.rounded(p).Bounds))
		}
		for _, a := range s.arcs {
			s.undecided = append(s.undecided, hit.UndecidedIn(a.box))
		}
		return
	}
	parts := make([][]int, len(g.nodes))
	for i := range g.nodes {
		parts[g.parent.Root(i)] = append(parts[g.parent.Root(i)], i)
	}
	for _, part := range parts {
		if len(part) > 0 && !attempt(func() { g.reportPart(space, part) }) {
			s.undecided = append(s.undecided, hit.Hit{Kind: hit.Undecided, At: s.rounded(g.nodes[part[0]]).At, Bounds: g.bounds(space, part)})
		}
	}
}

func (g *graph) unite(i, j int) { g.parent[g.parent.Root(j)] = g.parent.Root(i) }

// arcOf returns the arc of which a node is the first (0) or the last (1) end, or nil.
func (g *graph) arcOf(node int) (a *arc, side int) {
	if node -= len(g.points); node < 0 {
		return nil, 0
	}
	return &g.arcs[node/2], node % 2
}

func (g *graph) join() {
	keys, order := make([]point, len(g.nodes)), make([]int, len(g.nodes))
	for i, p := range g.nodes {
		keys[i], order[i] = g.canonical(p), i
	}
	g.parent = slices.Clone(order)
	compare := func(i, j int) int { return g.comparePoints(keys[i], keys[j]) }
	slices.SortFunc(order, compare)
	for n := 1; n < len(order); n++ {
		if compare(order[n-1], order[n]) == 0 {
			g.unite(order[n-1], order[n])
		}
	}
	uniteEnds := func(moves bool) {
		for n, a := range g.arcs {
			if a.moves == moves {
				g.unite(len(g.points)+2*n, len(g.points)+2*n+1)
			}
		}
	}
	uniteEnds(false)
	for i := range g.nodes {
		g.place = append(g.place, g.parent.Root(i))
	}
	uniteEnds(true)
}

func (s *search) comparePoints(p, q point) int {
	return slices.CompareFunc(p[:len(s.axes)], q[:len(s.axes)], s.compare)
}

// canonical takes the low side of each seam, and for a curve with itself the lower parameter first.
func (s *search) canonical(p point) point {
	for k, a := range s.axes {
		if s.compare(p[k], exactly(a.Domain().Hi)) == 0 && s.isClosed(a) {
			p[k] = exactly(a.Domain().Lo)
		}
	}
	if s.isSelf && s.compare(p[0], p[1]) > 0 {
		p[0], p[1] = p[1], p[0]
	}
	return p
}

// rounded returns the hit at a point, but for its kind.
func (s *search) rounded(p point) (h hit.Hit) {
	for k := range s.axes {
		h.At[k], h.Bounds[k] = s.round(p[k])
	}
	return h
}

func (g *graph) bounds(space *hit.Space, part []int) hit.Bounds {
	boxes := map[int]*hit.Bounds{}
	for _, node := range part {
		box := g.rounded(g.nodes[node]).Bounds
		if a, _ := g.arcOf(node); a != nil {
			along := g.rounded(a.ends[0]).Bounds[0].Hull(g.rounded(a.ends[1]).Bounds[0])
			box = a.box
			box[0] = along
		}
		boxes[node] = &box
	}
	return space.Hull(part, func(node int) *hit.Bounds { return boxes[node] })
}

func (g *graph) reportPart(space *hit.Space, part []int) {
	first := g.nodes[part[0]]
	moving := slices.DeleteFunc(slices.Clone(part), func(node int) bool { a, _ := g.arcOf(node); return a == nil || !a.moves })
	var h hit.Hit
	switch last, _ := g.arcOf(part[len(part)-1]); {
	case len(moving) > 0:
		h = g.overlap(moving)
		h.Bounds = g.bounds(space, part)
	case g.isSelf && g.staysBetween(first):
		return
	case last != nil:
		h = g.rounded(first)
		h.Kind, h.Bounds = hit.Contact, g.bounds(space, part)
	case g.isKnown(first):
		return
	default:
		h = g.rounded(g.canonical(first))
		h.Kind = g.kind(first)
	}
	g.hits = append(g.hits, h)
}

// isKnown reports whether a point is a crossing that floats have proved.
func (s *search) isKnown(p point) bool {
	rounded := s.rounded(p).Bounds // the nearest floats, so that a box holds both or not the number
	return slices.ContainsFunc(s.crossings, func(box hit.Bounds) bool {
		for k := range s.axes {
			if rounded[k].Lo < box[k].Lo || rounded[k].Hi > box[k].Hi {
				return false
			}
		}
		return true
	})
}

// overlap takes the ends of the arcs that move. Its own ends are the places where arcs only begin, or only stop.
// If a curve doubles back there may be more than two, and it takes the outermost along the first curve.
func (g *graph) overlap(nodes []int) hit.Hit {
	sides := map[int]int{}
	for _, node := range nodes {
		_, side := g.arcOf(node)
		sides[g.place[node]] |= 1 << side
	}
	slices.SortFunc(nodes, func(i, j int) int { return g.comparePoints(g.nodes[i], g.nodes[j]) })
	var loose []int
	for _, node := range nodes {
		if place := g.place[node]; sides[place] != 3 {
			loose, sides[place] = append(loose, node), 3
		}
	}
	ends := [2]int{nodes[0], nodes[len(nodes)-1]}
	if len(loose) == 2 {
		ends = [2]int(loose)
		if _, side := g.arcOf(ends[0]); side == 1 { // it runs across a seam
			ends[0], ends[1] = ends[1], ends[0]
		}
	}
	h := hit.Hit{Kind: hit.Overlap, HasEnds: true, IsClosed: len(loose) == 0}
	h.Ends = [2]hit.Parameters{g.rounded(g.nodes[ends[0]]).At, g.rounded(g.nodes[ends[1]]).At}
	h.At = h.Ends[0]
	return h
}

// staysBetween reports whether a curve is one point from one parameter to a later one, or from that across its seam to the first.
func (s *search) staysBetween(p point) bool {
	a := s.axes[0]
	stays := func(from, to *number) bool {
		lo, _ := s.round(from)
		for span := max(0, a.Find(lo)-1); span < a.Spans() && s.compare(exactly(a.Breaks[span]), to) < 0; span++ {
			if s.compare(from, exactly(a.Breaks[span+1])) < 0 && !isStill(s.a.Spline, [2]int{span}, 0) {
				return false
			}
		}
		return true
	}
	domain := intervalOf(a.Domain())
	return stays(p[0], p[1]) || stays(domain[0], p[0]) && stays(p[1], domain[1])
}

// withdrawContacts makes those undecided that touch an undecided cell, where they may go on as overlaps.
func (s *search) withdrawContacts(space *hit.Space) {
	all := slices.Concat(s.undecided, s.hits)
	s.hits = nil
	for _, cluster := range space.Clusters(s.q, len(all), func(i int) *hit.Bounds { return &all[i].Bounds }) {
		for _, i := range cluster {
			switch h := all[i]; {
			case h.Kind == hit.Contact && all[cluster[0]].Kind == hit.Undecided:
				s.undecided = append(s.undecided, hit.Hit{Kind: hit.Undecided, At: h.At, Bounds: h.Bounds})
			case h.Kind != hit.Undecided:
				s.hits = append(s.hits, h)
			}
		}
	}
}
