package homotopy

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/machine"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run/cost"
)

const (
	// An edge with fewer paths than this leaves vector lanes idle, so another goes first.
	leastRound = 2 * machine.Lanes
	// So many edges are added at the first sign of slow growth.
	earlyEdges = 4
	// A root costs about so many paths, until the loops run dry. It takes some more to start, and to see the end.
	pathsPerRoot, sparePaths = 3, 96
)

// graph finds roots by monodromy (Duff and others, 2019), among the systems that differ from the target in their constant terms.
// A generic one has no fewer roots than the target has isolated ones, and often far fewer than the mixed volume. Edges lead from
// such a base to others. All are real, so conjugation permutes the roots at both ends, and each edge is a loop.
type graph struct {
	*search
	random *rand.Rand
	system []track.Equation // the base
	base   pointSet
	edges  []*edge // the first leads to the target
	idle   int     // paths along the others since the last new root of the base
	work   float64
}

// edge remembers from which roots at either end it need not be tracked.
type edge struct {
	pencil  *track.Pencil
	members [2]track.Member // the base, and the far end
	roots   [2]*pointSet
	done    [2]map[int]bool
	next    [2]int // all roots before these are done
}

func (e *edge) waiting(side int) int { return len(e.roots[side].points) - len(e.done[side]) }

// isDry reports whether more than a whole edge has brought nothing new, and all roots of the base have been taken to the target.
func (g *graph) isDry() bool {
	return g != nil && g.idle > sparePaths+3*len(g.base.points)/2 && g.edges[0].waiting(0) == 0 && !slices.ContainsFunc(g.edges, (*edge).isSure)
}

// isSure reports whether roots at the far end are left that no known root of the base leads to.
func (e *edge) isSure() bool { return e.waiting(0) == 0 && e.waiting(1) > 0 }

func (s *search) mayLoop() bool { return !s.isLoopless && !s.graph.isDry() }

// loopWork estimates the work of monodromy, by the count or by the share of the paths that arrive.
func (s *search) loopWork() float64 {
	p := s.main
	roots := float64(p.roots) * float64(p.arrived+1) / float64(p.tracked+1)
	if s.counter.isExact() {
		roots = float64(s.counter.goal() / s.shape.rootsOf(1))
	}
	if s.graph != nil {
		roots = max(roots, float64(len(s.graph.base.points)/s.shape.rootsOf(1)))
	}
	return track.TypicalSteps * p.pencil.StepWork(p.schedule[0]) * (pathsPerRoot*roots + sparePaths)
}

// prefersLoops reports whether most paths of the main pass would be wasted. A partial search
// may have no count to tell it when to stop, and then takes a short pass for its thoroughness.
func (s *search) prefersLoops() bool {
	rest, spent := s.main.remainingWork(), 0.0
	if s.graph != nil {
		spent = s.graph.work
	}
	return s.mayLoop() && max(s.loopWork(), spent) < rest/2 && s.spent < s.budget() &&
		(!s.request.Partial || s.counter.isExact() || rest > 2*cost.PartialPass)
}

func (s *search) newGraph() *graph {
	g := &graph{search: s, random: s.job.SystemRandom("monodromy"), system: slices.Clone(s.target)}
	seed := g.pointLike(s.ends.points)
	constants, gamma := g.constantsAt(seed), randomGamma(g.random)
	for _, i := range s.shape.rows {
		g.system[i] = g.system[i].Plus(constants[i])
	}
	g.base.add(seed)
	g.join(s.target, constants, track.Member{gamma, gamma}, targetMember(), &s.ends)
	return g
}

// pointLike draws a real point whose coordinates are about as large as those of a root. Other scales would hardly move the roots, or all alike.
func (g *graph) pointLike(roots [][]complex128) []complex128 {
	spread, model := 1/float64(1+slices.Max(g.shape.degrees)), g.random.IntN(len(roots)+1)
	point := make([]complex128, len(g.shape.free))
	for k, j := range g.shape.free {
		size := 1.0
		if model < len(roots) {
			size = max(cmplx.Abs(roots[model][j]), spread/16)
		}
		point[k] = complex(size*signed(g.random, 1-spread, 1+spread), 0)
	}
	return g.shape.point(point)
}

// constantsAt returns what must be added to the base for a point to be a root.
func (g *graph) constantsAt(point []complex128) []track.Equation {
	constants := make([]track.Equation, len(g.system))
	for _, i := range g.shape.rows {
		var sum complex128
		for _, term := range g.system[i].Poly {
			value := g.valueOf(g.system[i], term)
			for _, j := range g.shape.free {
				value *= complex(math.Pow(real(point[j]), float64(term.Exp[j])), 0)
			}
			sum += value
		}
		if !cmplx.IsInf(sum) && !cmplx.IsNaN(sum) {
			constants[i] = g.equationOf([]mpoly.Monomial{make(mpoly.Monomial, len(g.shape.free))}, []complex128{-sum})
		}
	}
	return constants
}

func (g *graph) addEdge() {
	seed, roots := g.pointLike(g.base.points), new(pointSet)
	roots.add(seed)
	g.join(g.system, g.constantsAt(seed), track.Member{randomGamma(g.random), 0}, track.Member{1, 1}, roots)
}

// join needs no test of the pencil, which is hardly larger than that of the main pass less its start system.
func (g *graph) join(system, constants []track.Equation, base, far track.Member, roots *pointSet) {
	g.edges = append(g.edges, &edge{
		pencil: track.NewPencil(g.job, system, constants), members: [2]track.Member{base, far},
		roots: [2]*pointSet{&g.base, roots}, done: [2]map[int]bool{{}, {}},
	})
}

// loop tracks one edge in one direction: one that is sure to bring roots, or the first with enough paths waiting, or else that with the most.
func (s *search) loop() {
	if s.graph == nil {
		s.graph = s.newGraph()
	}
	g, before := s.graph, s.spent
	best, side := g.edges[0], 0
	for _, e := range g.edges {
		for from := range 2 {
			if most := best.waiting(side); e.waiting(from) > most && (most < leastRound || e == best) {
				best, side = e, from
			}
		}
	}
	if sure := slices.IndexFunc(g.edges, (*edge).isSure); sure >= 0 && len(g.edges) >= earlyEdges {
		best, side = g.edges[sure], 1
	} else if most := best.waiting(side); most == 0 || most < leastRound && len(g.edges) < earlyEdges {
		g.addEdge()
		return
	}
	g.round(best, side)
	g.work += s.spent - before
}

func (g *graph) round(e *edge, side int) {
	var paths []track.Path
	// A batch is a small part of the edge, since a new root may make another edge the better one.
	for points := e.roots[side].points; e.next[side] < len(points) && len(paths) < min(largestBatch, sparePaths+len(points)/4); e.next[side]++ {
		if i := e.next[side]; !e.done[side][i] {
			e.done[side][i] = true
			paths = append(paths, track.Path{Start: points[i], From: e.members[side], To: e.members[1-side]})
		}
	}
	g.memory.Charge(len(paths) * (64 + 16*len(g.target)))
	g.reportTracking()
	settings, known := track.Settings{Prec: machine.FloatPrec}, len(g.base.points)
	ends := g.track(e.pencil, paths, settings)
	if e == g.edges[0] && side == 0 {
		g.enter(ends, settings)
	}
	ends = append(ends, g.again(e, side, paths, ends)...)
	for _, end := range ends {
		if end.Outcome == track.Reached {
			e.done[1-side][e.roots[1-side].add(end.Point)] = true
		}
	}
	if len(g.base.points) > known {
		g.idle = 0
	} else if e != g.edges[0] {
		g.idle += len(paths)
	}
}

// again tracks failed paths with care. Only those to the target have a right to diverge, or to end at a singular root.
func (g *graph) again(e *edge, side int, paths []track.Path, ends []track.End) []track.End {
	var failed []track.Path
	isToTarget := e == g.edges[0] && side == 0
	for i, end := range ends {
		if end.Outcome == track.Lost || end.Outcome != track.Reached && !isToTarget {
			failed = append(failed, paths[i])
		}
	}
	settings := track.Settings{Prec: machine.FloatPrec, Careful: true}
	if ends = g.track(e.pencil, failed, settings); isToTarget {
		g.enter(ends, settings)
	}
	return ends
}
