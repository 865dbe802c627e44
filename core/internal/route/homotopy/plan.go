package homotopy

import (
	"math"

	"lur/core/internal/arith/machine"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run/cost"
)

const maxPasses = 4

// work does the cheapest thing that may yield more roots, or gives up.
func (s *search) work() {
	first := s.passes[0]
	if first.tracked == 0 {
		s.attempt(first.pathWork()*float64(min(first.roots, sampleSize)), func() { s.advance(first) })
		return
	}
	cheapest, action := math.Inf(1), func() {}
	offer := func(work float64, act func()) {
		if work < cheapest {
			cheapest, action = work, act
		}
	}
	for _, p := range s.passes {
		if len(p.queue) > 0 || p.tracked < p.roots {
			offer(p.remainingWork(), func() { s.advance(p) })
		}
	}
	// A new gamma cures path jumping, but not ill-conditioned ends, so each further pass counts as dearer.
	if last := s.passes[len(s.passes)-1]; last.tracked == last.roots && len(s.passes) < maxPasses {
		offer(last.pathWork()*float64(last.roots<<(2*len(s.passes)-1)), func() { s.addPass(last.start) })
	}
	if s.counter.learned() && !s.looped {
		offer(s.loopWork(), s.loop)
	}
	s.attempt(cheapest, action)
}

// attempt acts if the budget allows. The count is often met before all the work is done.
func (s *search) attempt(work float64, action func()) {
	if s.hopeless = s.spent+work/2 > s.budget(); !s.hopeless {
		action()
	}
}

func (s *search) budget() float64 {
	if s.request.Budget != nil {
		return s.request.Budget(s.counter.goal())
	}
	first := s.passes[0]
	return max(cost.HomotopyBudget, cost.HomotopyPasses*min(first.pathWork()*float64(first.roots), s.loopWork()))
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
