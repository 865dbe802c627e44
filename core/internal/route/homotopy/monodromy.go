package homotopy

import (
	"cmp"
	"math"
	"math/big"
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
	// Loops may lose one path in so many.
	leakShare = 16
)

// graph finds roots by monodromy (Duff and others, 2019), among the systems that differ from the target in their constant terms.
// A generic one has no fewer roots than the target has isolated ones, and often far fewer than the mixed volume. Edges lead from
// such a base to others. All are real, so conjugation permutes the roots at both ends, and each edge is a loop.
type graph struct {
	*search
	random  *rand.Rand
	blocks  blocks           // if set, the systems differ in the weights of these too
	system  []track.Equation // the base
	base    pointSet
	edges   []*edge // the first leads to the target
	descent *pass   // along that
	idle    int     // paths along the others since the last new root of the base
	work    float64

	tried, lost int // paths between generic systems, which should all arrive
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

// isLeaky reports whether so many paths are lost that the loops will run dry with roots left.
func (g *graph) isLeaky() bool { return g != nil && g.lost > leastRound+g.tried/leakShare }

// isBloated reports whether most roots of the base lead to no root of the target.
func (g *graph) isBloated() bool { return g.descent.tracked > sparePaths+2*g.descent.arrived }

// isSure reports whether roots at the far end are left that no known root of the base leads to.
func (e *edge) isSure() bool { return e.waiting(0) == 0 && e.waiting(1) > 0 }

func (s *search) mayLoop() bool { return !s.isLoopless && !s.graph.isDry() && !s.graph.isLeaky() }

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

// newGraph returns nil if its pencils, which are all of one size, are too large.
func (s *search) newGraph(b blocks) *graph {
	g := &graph{search: s, random: s.job.SystemRandom("monodromy"), blocks: b, system: slices.Clone(s.target)}
	seed := g.pointLike(s.ends.points)
	change, gamma := g.changeFor(seed), randomGamma(g.random)
	for _, i := range s.shape.rows {
		g.system[i] = g.system[i].Plus(change[i])
	}
	g.base.add(seed)
	e := g.join(s.target, change, track.Member{gamma, gamma}, targetMember(), &s.ends)
	if e.pencil == nil {
		return nil
	}
	g.descent = s.newPass(start{pencil: e.pencil, root: func(number int) []complex128 { return g.base.points[number] }}, e.members[0])
	return g
}

// reweigh tries a graph that keeps more of the target's structure. New constants can send all roots far out, or add many.
func (s *search) reweigh() {
	s.hasSoughtBlocks = true
	if b := s.findBlocks(); b != nil {
		if g := s.newGraph(b); g != nil {
			s.graph = g
		}
	}
}

// pointLike draws a real point whose coordinates are about as large as those of a root. Other scales would hardly move the roots, or all alike.
func (g *graph) pointLike(roots [][]complex128) []complex128 {
	spread, model := 1/float64(1+slices.Max(g.shape.degrees)), g.random.IntN(len(roots)+1)
	point := make([]complex128, len(g.shape.free))
	for k, j := range g.shape.free {
		size := 1.0
		if model < len(roots) && g.blocks == nil {
			size = max(cmplx.Abs(roots[model][j]), spread/16)
		}
		point[k] = complex(size*signed(g.random, 1-spread, 1+spread), 0)
	}
	return g.shape.point(point)
}

// changeFor returns what may be added to the base for a point to be a root.
func (g *graph) changeFor(point []complex128) []track.Equation {
	change := make([]track.Equation, len(g.system))
	one := track.Equation{Poly: mpoly.Poly{{Coef: big.NewInt(1), Exp: make(mpoly.Monomial, len(point))}}}
	for _, i := range g.shape.rows {
		// A multiple of the lever cancels the value at the point. It is the constant 1, or the block that is largest there.
		lever, e := one, g.system[i]
		if g.blocks != nil {
			change[i] = g.blocks.reweighted(g.target[i], g.random)
			e = e.Plus(change[i])
			lever = slices.MaxFunc(g.blocks.of(g.target[i]), func(a, b track.Equation) int {
				return cmp.Compare(cmplx.Abs(g.valueAt(a, point)), cmplx.Abs(g.valueAt(b, point)))
			})
		}
		if weight := -g.valueAt(e, point) / g.valueAt(lever, point); !cmplx.IsInf(weight) && !cmplx.IsNaN(weight) {
			factor := g.equationOf([]mpoly.Monomial{make(mpoly.Monomial, len(g.shape.free))}, []complex128{weight})
			change[i] = change[i].Plus(track.Equation{Poly: mpoly.Mul(g.job, factor.Poly, lever.Poly), Shift: factor.Shift + lever.Shift})
		}
	}
	return change
}

// valueAt takes a point whose free coordinates are real.
func (g *graph) valueAt(e track.Equation, point []complex128) (sum complex128) {
	for _, term := range e.Poly {
		value := g.valueOf(e, term)
		for _, j := range g.shape.free {
			value *= complex(math.Pow(real(point[j]), float64(term.Exp[j])), 0)
		}
		sum += value
	}
	return sum
}

func (g *graph) addEdge() {
	seed, roots := g.pointLike(g.base.points), new(pointSet)
	roots.add(seed)
	g.join(g.system, g.changeFor(seed), track.Member{randomGamma(g.random), 0}, track.Member{1, 1}, roots)
}

func (g *graph) join(system, change []track.Equation, base, far track.Member, roots *pointSet) *edge {
	e := &edge{
		pencil: track.NewPencil(g.job, system, change), members: [2]track.Member{base, far},
		roots: [2]*pointSet{&g.base, roots}, done: [2]map[int]bool{{}, {}},
	}
	g.edges = append(g.edges, e)
	return e
}

// loop tracks one edge in one direction: one that is sure to bring roots, or the first with enough paths waiting, or else that with the most.
func (s *search) loop() {
	if s.graph == nil {
		s.graph = s.newGraph(nil)
		s.isLoopless = s.graph == nil
		return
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
	if g.work += s.spent - before; !s.hasSoughtBlocks && (g.isLeaky() || g.isBloated()) {
		s.reweigh()
	}
}

func (g *graph) round(e *edge, side int) {
	var numbers []int
	// A batch is a small part of the edge, since a new root may make another edge the better one.
	for roots := len(e.roots[side].points); e.next[side] < roots && len(numbers) < min(largestBatch, sparePaths+roots/4); e.next[side]++ {
		if i := e.next[side]; !e.done[side][i] {
			e.done[side][i], numbers = true, append(numbers, i)
		}
	}
	g.memory.Charge(len(numbers) * (64 + 16*len(g.target)))
	g.reportTracking()
	known := len(g.base.points)
	var ends []track.End
	if e == g.edges[0] && side == 0 {
		ends = g.descend(numbers)
	} else {
		ends = g.cross(e, side, numbers)
	}
	for _, end := range ends {
		if end.Outcome == track.Reached {
			e.done[1-side][e.roots[1-side].add(end.Point)] = true
		}
	}
	if len(g.base.points) > known {
		g.idle = 0
	} else if e != g.edges[0] {
		g.idle += len(numbers)
	}
}

// descend takes roots of the base to the target. Only the cheapest retries come at once.
func (g *graph) descend(numbers []int) []track.End {
	p := g.descent
	ends := g.endsOf(p, numbers, p.schedule[0])
	p.tracked += len(numbers)
	for g.record(p, 0, numbers, ends); len(p.queues[0].retries) > 0; {
		g.retry(p, &p.queues[0])
	}
	return ends
}

// cross tracks paths to a generic system. None has a right to fail, so each that does is tracked again with care.
func (g *graph) cross(e *edge, side int, numbers []int) (arrived []track.End) {
	paths := make([]track.Path, len(numbers))
	for k, i := range numbers {
		paths[k] = track.Path{Start: e.roots[side].points[i], From: e.members[side], To: e.members[1-side]}
	}
	for _, settings := range g.descent.schedule[:2] {
		var failed []track.Path
		for k, end := range g.track(e.pencil, paths, settings) {
			if end.Outcome == track.Reached {
				arrived = append(arrived, end)
			} else {
				failed = append(failed, paths[k])
			}
		}
		paths = failed
	}
	g.tried, g.lost = g.tried+len(numbers), g.lost+len(paths)
	return arrived
}
