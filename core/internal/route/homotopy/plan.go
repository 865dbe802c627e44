package homotopy

import (
	"math"

	"lur/core/internal/arith/machine"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run/cost"
)

const maxPasses = 4

// turnGrowth is by how much the allowance of a task must have grown before it gets another turn.
const turnGrowth = 1.25

// move is something that may yield more roots.
type move struct {
	act   func()
	work  float64 // to the end of all such moves; one does only a batch
	doubt float64 // how many times less likely to help than the first paths
}

// work takes turns between the mixed cells, the count, and the best move. It gives up if there is none.
func (s *search) work() {
	if s.improveStart() {
		if s.main.tracked > 0 {
			s.countBeside(s.structure.allowed / 8)
		}
		return
	}
	m := s.bestMove()
	switch {
	case s.hasManyMultiples():
		s.hopeless = true
	case s.needsCensus() && (m.act == nil || m.doubt > 1 || s.main.isTracked()):
		s.takeCensus()
	case m.act != nil && s.countBeside(s.countAllowance(m)):
	case m.act != nil:
		m.act()
	case s.counter.learned() || s.counter.primes > 0:
		s.hopeless = true
	case s.request.Partial:
		s.hopeless = !s.countBeside(max(cost.LeastCount, s.spent/partialShare))
	default:
		s.learn()
	}
}

// A partial search gives the count one part in so many.
const partialShare = 8

// countAllowance is the work that the count may have had before a move. It gets none while the paths may meet the bound.
func (s *search) countAllowance(m move) float64 {
	p, work := s.main, max(m.doubt, s.countUrgency())*s.spent
	lost := float64(p.escaped) / float64(max(p.tracked, 1)) * float64(s.shape.rootsOf(p.roots))
	switch spare := float64(s.shape.rootsOf(p.roots) - s.counter.bound); {
	case m.doubt == 1 && (lost == 0 || lost <= 2*spare && spare < float64(s.counter.bound)):
		return 0
	case s.request.Partial:
		work = min(m.doubt, 2) * s.spent / partialShare
	}
	if m.doubt > 1 {
		return max(work, cost.LeastCount)
	}
	return work
}

// countBeside gives the count its turn, if one is due, and reports whether it has ended.
func (s *search) countBeside(work float64) bool {
	if s.counter.learned() || s.counter.primes > 0 || work <= turnGrowth*s.counter.allowed {
		return false
	}
	if s.tracking = false; !s.counter.isQuick(work) {
		return false
	}
	s.learn()
	return true
}

// bestMove has no act if nothing is left within the budget.
func (s *search) bestMove() move {
	p := s.main
	switch {
	case p.tracked == 0:
		return s.affordable(move{func() { s.advance(p) }, p.pathWork() * float64(min(p.roots, sampleSize)), 1})
	case s.prefersLoops():
		return move{s.loop, 0, 1}
	case !p.isTracked():
		m, retry := move{func() { s.advance(p) }, p.remainingWork(), 1}, move{}
		if s.graph.isDry() {
			m.doubt, retry = longShot, s.bestRetry(s.graph.descent)
		}
		if m = s.better(retry, m); m.act != nil {
			return m
		}
	}
	if !s.multiples.byFloats && !s.isBesideCurves() && p.isTracked() && s.mayBeMultiple() {
		return move{s.deflate, 0, 1}
	}
	return s.bestMending()
}

// longShot is the doubt of a move that mostly only repeats what is known.
const longShot = 4

// bestMending goes after the last few roots.
func (s *search) bestMending() (best move) {
	if s.beforeMending == 0 || s.found.count > s.mended {
		s.beforeMending, s.mended = s.spent, s.found.count
	}
	offer := func(m move) { best = s.better(best, m) }
	if s.graph != nil {
		offer(s.bestRetry(s.graph.descent))
	}
	for _, p := range s.passes {
		// In a partial search, loops that have run dry have overtaken a mere sample.
		if !s.request.Partial || !s.graph.isDry() || p.isTracked() {
			offer(s.bestRetry(p))
		}
	}
	if s.request.Partial && !s.counter.isExact() {
		return best
	}
	// A new gamma cures path jumping, but not ill-conditioned ends, so each further pass counts as dearer.
	switch last := s.passes[len(s.passes)-1]; {
	case last == s.main && !last.isTracked(), s.lacksOnlySingular():
	case !last.isTracked():
		offer(move{func() { s.advance(last) }, last.remainingWork(), longShot})
	case len(s.passes) < maxPasses:
		offer(move{func() { s.repeat(last) }, last.pathWork() * float64(last.roots), float64(longShot * len(s.passes))})
	}
	if s.mayLoop() && !s.lacksOnlySingular() {
		offer(move{s.loop, s.loopWork(), longShot})
	}
	if s.counter.isExact() && !s.isBesideCurves() && !s.multiples.byPrimes && len(s.main.singular) > 0 {
		offer(move{s.liftMultiples, s.system.EliminationCost(s.counter.goal()) / cost.RepeatedShare, 1})
	}
	return best
}

func (s *search) bestRetry(p *pass) (best move) {
	for k := range p.queues {
		if q := &p.queues[k]; len(q.retries) > 0 && !s.isInVain(p, q) {
			m := move{func() { s.retry(p, q) }, p.queueWork(q), 1}
			if q.isDiverged || p.schedule[q.stage].Prec > machine.FloatPrec {
				m.doubt = longShot
			}
			best = s.better(best, m)
		}
	}
	return best
}

// isInVain spares a partial search the dear retries of diverging paths, unless the cheap ones have found roots.
func (s *search) isInVain(p *pass, q *queue) bool {
	return s.request.Partial && !s.counter.isExact() && q.isDiverged && q.stage > 1 && !p.hasFalseAlarm && p.queueWork(q) > cost.PartialMending
}

// better keeps the best move so far, unless another is affordable and promises more for its work.
func (s *search) better(best, m move) move {
	if m = s.affordable(m); m.act != nil && (best.act == nil || m.work*m.doubt < best.work*best.doubt) {
		return m
	}
	return best
}

func (s *search) repeat(p *pass) {
	origin := p.start
	if p.cells != nil {
		origin = s.polyhedralStart(p.cells.Subdivision, len(s.passes))
	}
	s.addPass(origin)
}

// affordable takes the act from a move that the budget does not allow. The count is often met before all the work is done.
func (s *search) affordable(m move) move {
	if s.spent+m.work/2 > s.budget() {
		m.act = nil
	}
	return m
}

func (s *search) budget() float64 {
	budget := math.Inf(1)
	switch {
	case s.request.Budget != nil && (!s.request.Partial || s.counter.isExact()):
		budget = s.request.Budget(s.counter.goal())
	case s.multiples.byPrimes && s.multiples.total > 0: // the roots that are still missing are most likely multiple too
		budget = s.system.EliminationCost(s.counter.goal())
	case !s.request.Partial && s.main != nil:
		budget = max(cost.HomotopyBudget, cost.HomotopyPasses*s.main.pathWork()*float64(s.counter.goal()))
	}
	switch {
	case !s.request.Partial:
	case s.beforeMending > 0 && s.counter.isExact(): // roots are known to be missing
		budget = min(budget, cost.PartialMending+4*s.beforeMending)
	case s.beforeMending > 0:
		budget = min(budget, cost.PartialMending+1.5*s.beforeMending)
	case s.graph.isDry():
		budget = min(budget, cost.PartialPass+2*s.graph.work)
	}
	return budget
}

// schedule lists the settings with which a path is tried in turn. It ends where
// one path would take much of the budget, or where the precision is far above
// the length of the coefficients, which limits how close simple roots can be.
func (s *search) schedule(pencil *track.Pencil) []track.Settings {
	const highest, shareOfBudget = 1024, 1.0 / 16
	schedule := []track.Settings{
		{Prec: machine.FloatPrec},
		{Prec: machine.FloatPrec, Careful: true},
		{Prec: machine.DoublePrec, Careful: true},
	}
	bits, budget := mpoly.MaxBits(s.system.Polys), float64(cost.HomotopyBudget)
	if s.request.Budget != nil {
		budget = s.budget()
	}
	for prec := 256; prec <= min(highest, 16*bits); prec *= 2 {
		settings := track.Settings{Prec: prec, Careful: true}
		if steps := float64(prec / 2); steps*pencil.StepWork(settings) <= shareOfBudget*budget {
			schedule = append(schedule, settings)
		}
	}
	return schedule
}
