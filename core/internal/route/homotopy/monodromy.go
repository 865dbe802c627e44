package homotopy

import (
	"math"
	"math/rand/v2"

	"lur/core/internal/arith/machine"
	"lur/core/internal/route/homotopy/track"
)

const (
	// leastRound paths keep the vector lanes full. Edges after the first add paths only up to that number.
	leastRound = 96
	// After so many new edges without a new root, the base system is taken to have them all.
	idleEdges = 2
	// So many edges are added at the first sign of slow growth.
	earlyEdges = 5
	// A root of the base system costs about as much as this many paths from total degree.
	pathsPerRoot = 2
)

// graph finds roots by monodromy (Duff and others, 2019). Its base system G is generic with
// the target's monomials, so it has only as many roots as their mixed volume. Edges lead
// from G to the target F and to F + G, each by its own gamma. All three systems are real,
// so conjugation permutes their roots too.
type graph struct {
	*search
	pencil      *track.Pencil
	random      *rand.Rand
	base, other pointSet // the roots of G and of F + G
	volume      float64  // about the number of roots of G
	edges       []*edge
}

// edge remembers from which roots at either end it need not be tracked.
type edge struct {
	toTarget  bool
	base, far track.Member
	done      [2]map[int]bool // at the base system, and at the far end
	next      [2]int          // all roots before these are done
}

// leg is one path along an edge.
type leg struct {
	edge *edge
	side int // where it starts
}

// loopWork estimates the work of monodromy, at first from the target's own number of roots.
func (s *search) loopWork() float64 {
	roots := float64(s.counter.goal())
	if s.graph != nil {
		roots = max(roots, s.graph.volume)
	}
	return s.passes[0].pathWork() * pathsPerRoot * max(roots, leastRound)
}

// newGraph tracks a sample of paths from total degree to the base system. The share that
// arrives estimates the mixed volume, and their ends are the first roots.
func (s *search) newGraph() *graph {
	g := &graph{search: s, random: s.job.SystemRandom("monodromy"), volume: math.Inf(1)}
	generic, seed := genericSystem(s.target, g.random)
	origin := totalDegreeStart(s.job, generic, s.counter.bezout)
	if g.pencil = track.NewPencil(s.job, s.target, generic); g.pencil == nil || origin.pencil == nil {
		return g
	}
	g.base.add(seed)
	paths, gamma, arrived := make([]track.Path, min(sampleSize, origin.roots)), randomGamma(g.random), 0
	for i := range paths {
		paths[i] = origin.path(i, gamma)
	}
	for _, end := range s.track(origin.pencil, paths, track.Settings{Prec: machine.FloatPrec}) {
		if end.Outcome == track.Reached {
			g.base.add(end.Point)
			arrived++
		}
	}
	g.volume = float64(origin.roots) * float64(arrived) / float64(len(paths))
	return g
}

// loop looks for roots by monodromy; the first call only finds what that would
// cost. If the count is not met, the base system becomes a start system.
func (s *search) loop() {
	if s.graph == nil {
		s.graph = s.newGraph()
		return
	}
	s.looped = true
	g, budget := s.graph, s.budget()
	for idle := 0; idle <= idleEdges; {
		if s.met() || s.hopeless || s.spent > budget {
			return
		}
		known := len(g.base.points)
		if paths := g.round(); paths == 0 || paths < leastRound/4 && len(g.edges) < earlyEdges {
			g.addEdge()
			idle += 1 - min(paths, 1)
		}
		if len(g.base.points) > known {
			idle = 0
		}
	}
	s.addPass(start{g.pencil, len(g.base.points), func(number int) []complex128 { return g.base.points[number] }})
}

func (g *graph) addEdge() {
	e := &edge{base: startMember(randomGamma(g.random)), far: track.Member{1, 1}, done: [2]map[int]bool{{}, {}}}
	if e.toTarget = len(g.edges) == 0 || len(g.edges) == 2; e.toTarget {
		e.far = targetMember()
	}
	g.edges = append(g.edges, e)
}

func (g *graph) roots(e *edge, side int) *pointSet {
	switch {
	case side == 0:
		return &g.base
	case e.toTarget:
		return &g.ends
	default:
		return &g.other
	}
}

// round tracks some edges from roots that are new to them. It returns the number of paths.
func (g *graph) round() int {
	var legs [2][]leg // those that end at the target come second
	var paths [2][]track.Path
	for _, e := range g.edges {
		// One direction at a time, or a path might be tracked from both its ends.
		side := 0
		if len(g.roots(e, 1).points)-len(e.done[1]) > len(g.base.points)-len(e.done[0]) {
			side = 1
		}
		kind, room := 0, leastRound-len(paths[0])-len(paths[1])
		if e == g.edges[0] {
			room = largestBatch
		}
		if e.toTarget && side == 0 {
			kind = 1
		}
		for _, path := range g.pending(e, side, room) {
			legs[kind], paths[kind] = append(legs[kind], leg{e, side}), append(paths[kind], path)
		}
	}
	settings := track.Settings{Prec: machine.FloatPrec}
	g.memory.Charge((len(paths[0]) + len(paths[1])) * (64 + 16*len(g.target)))
	g.arrive(legs[0], g.track(g.pencil, paths[0], settings))
	if len(paths[1]) > 0 {
		g.reportTracking()
		ends := g.track(g.pencil, paths[1], settings)
		g.rootsAt(g.pencil, paths[1], ends, settings)
		g.arrive(legs[1], ends)
	}
	return len(paths[0]) + len(paths[1])
}

// pending takes up to room paths that start at one side of an edge.
func (g *graph) pending(e *edge, side, room int) (paths []track.Path) {
	points, members := g.roots(e, side).points, [2]track.Member{e.base, e.far}
	for ; e.next[side] < len(points) && len(paths) < room; e.next[side]++ {
		if i := e.next[side]; !e.done[side][i] {
			e.done[side][i] = true
			paths = append(paths, track.Path{Start: points[i], From: members[side], To: members[1-side]})
		}
	}
	return paths
}

func (g *graph) arrive(legs []leg, ends []track.End) {
	for i, l := range legs {
		if ends[i].Outcome == track.Reached {
			l.edge.done[1-l.side][g.roots(l.edge, 1-l.side).add(ends[i].Point)] = true
		}
	}
}
