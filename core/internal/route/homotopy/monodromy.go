package homotopy

import (
	"math"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/machine"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run/cost"
)

const (
	// leastRound paths keep the vector lanes full. Later edges add paths only up to that number.
	leastRound = 96
	// So many edges are added at the first sign of slow growth.
	earlyEdges = 5
	// A root costs about so many paths, until the loops run dry.
	pathsPerRoot = 3
)

// graph finds roots by monodromy (Duff and others, 2019), among the systems F + t C, where C is a vector of random constants.
// For most t they have no fewer roots than the target F has isolated ones, and often far fewer than the mixed volume.
// Edges lead from the base t = 1 to other real t, each by its own gamma. Conjugation permutes the roots at both ends, so each edge is a loop.
type graph struct {
	*search
	pencil *track.Pencil
	random *rand.Rand
	base   pointSet
	edges  []*edge // the first leads to the target
	idle   int     // paths along the others since the last new root of the base
	work   float64
}

// edge remembers from which roots at either end it need not be tracked.
type edge struct {
	members [2]track.Member // the base, and the far end
	roots   [2]*pointSet
	done    [2]map[int]bool
	next    [2]int // all roots before these are done
}

// leg is one path along an edge.
type leg struct {
	edge *edge
	side int // where it starts
}

// isDry reports whether more than a whole edge has brought nothing new, and all roots of the base have been taken to the target.
func (g *graph) isDry() bool {
	return g != nil && (g.pencil == nil || g.idle > leastRound+3*len(g.base.points)/2 && len(g.edges[0].done[0]) == len(g.base.points))
}

func (s *search) mayLoop() bool { return !s.isLoopless && !s.graph.isDry() }

// loopWork estimates the rest of the work of monodromy, by the count or by the share of the paths that arrive.
func (s *search) loopWork() float64 {
	p := s.main
	roots := float64(p.roots) * float64(p.arrived+1) / float64(p.tracked+1)
	if s.isShort() {
		roots = float64(s.counter.goal() / s.shape.rootsOf(1))
	}
	if s.graph != nil {
		roots = max(roots, float64(len(s.graph.base.points)/s.shape.rootsOf(1)))
	}
	return track.TypicalSteps * p.pencil.StepWork(p.schedule[0]) * pathsPerRoot * max(roots, leastRound)
}

// prefersLoops reports whether most paths of the main pass would be wasted. A partial
// search has no count to tell it when to stop, so it takes a short pass for its thoroughness.
func (s *search) prefersLoops() bool {
	rest, spent := s.main.remainingWork(), 0.0
	if s.graph != nil {
		spent = s.graph.work
	}
	return s.mayLoop() && max(s.loopWork(), spent) < rest/2 && s.affordable(move{s.loop, 0, 1}).act != nil &&
		(!s.request.Partial || s.isShort() || rest > 2*cost.PartialPass)
}

// newGraph chooses the constants so that a random point is a root of the base.
func (s *search) newGraph() *graph {
	g := &graph{search: s, random: s.job.SystemRandom("monodromy")}
	seed := make([]complex128, len(s.shape.free))
	for j := range seed {
		seed[j] = complex(signed(g.random, 1-1/float64(1+slices.Max(s.shape.degrees)), 1), 0)
	}
	constants := make([]track.Equation, len(s.target))
	for _, i := range s.shape.rows {
		var value complex128
		for _, term := range s.target[i].Poly {
			product := 1.0
			for j, power := range s.shape.projected(term.Exp) {
				product *= math.Pow(real(seed[j]), float64(power))
			}
			value += s.valueOf(s.target[i], term) * complex(product, 0)
		}
		constants[i] = s.equationOf([]mpoly.Monomial{make(mpoly.Monomial, len(seed))}, []complex128{-value})
	}
	g.pencil = track.NewPencil(s.job, s.target, constants)
	g.base.add(s.shape.point(seed))
	g.addEdge()
	return g
}

// loop does one round.
func (s *search) loop() {
	if s.graph == nil {
		s.graph = s.newGraph()
		return
	}
	g, before := s.graph, s.spent
	if paths := g.round(); paths == 0 || paths < leastRound/4 && len(g.edges) < earlyEdges {
		g.addEdge()
	}
	g.work += s.spent - before
}

// addEdge varies the size of t, since that of the values at which roots meet is not known.
func (g *graph) addEdge() {
	gamma, far, roots := randomGamma(g.random), targetMember(), &g.ends
	if k := len(g.edges); k > 0 {
		angle := -math.Atan(math.Pow(4, float64(k%6/2*(1-k%2*2))))
		far, roots = track.Member{complex(math.Cos(angle), 0), complex(math.Sin(angle), 0)}, new(pointSet)
	}
	g.edges = append(g.edges, &edge{members: [2]track.Member{{gamma, gamma}, far}, roots: [2]*pointSet{&g.base, roots}, done: [2]map[int]bool{{}, {}}})
}

// round tracks some edges from roots that are new to them. It returns the number of paths.
func (g *graph) round() int {
	var legs [2][]leg // those that end at the target come second
	var paths [2][]track.Path
	for k, e := range g.edges {
		// One direction at a time, or a path might be tracked from both its ends.
		side := 0
		if len(e.roots[1].points)-len(e.done[1]) > len(g.base.points)-len(e.done[0]) {
			side = 1
		}
		kind, room := 0, leastRound-len(paths[0])-len(paths[1])
		if room == leastRound {
			room = max(leastRound, min(largestBatch, len(g.base.points)/4))
		}
		if k == 0 && side == 0 {
			kind = 1
		}
		for _, path := range e.pending(side, room) {
			legs[kind], paths[kind] = append(legs[kind], leg{e, side}), append(paths[kind], path)
		}
	}
	settings := track.Settings{Prec: machine.FloatPrec}
	g.memory.Charge((len(paths[0]) + len(paths[1])) * (64 + 16*len(g.target)))
	g.reportTracking()
	g.arrive(legs[0], g.track(g.pencil, paths[0], settings))
	if len(paths[1]) > 0 {
		ends := g.track(g.pencil, paths[1], settings)
		g.enter(ends, settings)
		g.arrive(legs[1], ends)
	}
	return len(paths[0]) + len(paths[1])
}

// pending takes up to room paths that start at one side of an edge.
func (e *edge) pending(side, room int) (paths []track.Path) {
	for points := e.roots[side].points; e.next[side] < len(points) && len(paths) < room; e.next[side]++ {
		if i := e.next[side]; !e.done[side][i] {
			e.done[side][i] = true
			paths = append(paths, track.Path{Start: points[i], From: e.members[side], To: e.members[1-side]})
		}
	}
	return paths
}

func (g *graph) arrive(legs []leg, ends []track.End) {
	for i, l := range legs {
		known := len(g.base.points)
		if ends[i].Outcome == track.Reached {
			l.edge.done[1-l.side][l.edge.roots[1-l.side].add(ends[i].Point)] = true
		}
		if len(g.base.points) > known {
			g.idle = 0
		} else if l.edge != g.edges[0] {
			g.idle++
		}
	}
}
