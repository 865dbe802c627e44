package polytope

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

const (
	usualLiftBits = 36 // enough to make ties rare, with room left for determinants
	mostAttempts  = 12
	mostWalkers   = 64
	// Each state on a stack is a branching. Stacks this large have far more cells below them than can be listed.
	mostStateBytes = 1 << 29
)

// Enumeration is a search for all mixed cells that can pause. Its course depends neither on the
// number of threads nor on where it pauses.
type Enumeration struct {
	supports [][]mpoly.Monomial
	random   *rand.Rand
	layout   *layout
	liftBits int
	attempts int
	walkers  []*walker // none between two attempts
	found    []record
	spent    float64
	result   *Subdivision
}

// NewEnumeration takes as many supports as there are variables. It leaves all work to Continue.
func NewEnumeration(_ *run.Job, supports [][]mpoly.Monomial, random *rand.Rand) *Enumeration {
	return &Enumeration{supports: supports, random: random, liftBits: usualLiftBits}
}

// Spent returns the price of the work so far.
func (e *Enumeration) Spent() float64 { return e.spent }

// HasGivenUp reports that Continue will never finish, because the numbers do not fit 64 bits or the cells are far too many.
func (e *Enumeration) HasGivenUp() bool { return e.attempts >= mostAttempts }

// Continue works until all calls together have spent the budget, which it may pass by about an eighth.
// It returns nil if it has not finished.
func (e *Enumeration) Continue(job *run.Job, budget float64) *Subdivision {
	account := run.Account{Job: job}
	defer account.Close()
	charged := 0
	for e.result == nil && !e.HasGivenUp() && e.spent < budget {
		states, rest := e.bytes()
		if states > mostStateBytes {
			e.giveUp()
			break
		}
		if states+rest > charged {
			account.Charge(states + rest - charged)
			charged = states + rest
		}
		switch {
		case e.layout == nil:
			e.prepare(job)
		case e.walkers == nil:
			e.begin(job)
		default:
			e.round(job)
		}
	}
	return e.result
}

// bytes estimates the memory that the next round needs. A round adds a small share to what there is.
func (e *Enumeration) bytes() (states, rest int) {
	n, count, points := len(e.supports), 2, 0
	for _, support := range e.supports {
		points += len(support)
	}
	for _, w := range e.walkers {
		count += w.states
	}
	return count * stateBytes(n), points*(100+4*n+16*len(e.walkers)) + len(e.found)*(n+10)*(n+20)
}

func (e *Enumeration) giveUp() { e.attempts, e.walkers, e.found = mostAttempts, nil, nil }

func (e *Enumeration) prepare(job *run.Job) {
	if e.layout = newLayout(job, e.supports); e.layout == nil {
		e.result = &Subdivision{}
		return
	}
	e.spent += cost.SupportStep * float64(e.layout.steps)
	// The degree multiplies a lift twice: in a scaled simplex, and in the determinant.
	e.liftBits = min(e.liftBits, max(56-2*bits.Len64(uint64(e.layout.degree)), 12))
}

// begin draws a lifting.
func (e *Enumeration) begin(job *run.Job) {
	w := &walker{layout: e.layout, within: e.layout.lift(e.random, 1<<e.liftBits)}
	w.start(job)
	e.walkers = []*walker{w}
}

// round gives each walker the same amount of work, and then shares out what is left.
func (e *Enumeration) round(job *run.Job) {
	share := min(max(e.spent/8, cost.LeastCellRound)/float64(len(e.walkers)), cost.LongestCellWalk)
	job.Parallel(len(e.walkers), func(i int) { e.walkers[i].walk(job, share) })
	worst := none
	for _, w := range e.walkers {
		e.spent, e.found, worst = e.spent+w.spent, append(e.found, w.found...), max(worst, w.setback)
		w.spent, w.found = 0, w.found[:0]
	}
	switch {
	case worst != none:
		e.retry(worst)
	case slices.ContainsFunc(e.walkers, func(w *walker) bool { return len(w.stack) > 0 }):
		e.shareOut()
	default:
		e.finish()
	}
}

// retry makes ties rarer, or the numbers smaller.
func (e *Enumeration) retry(cause setback) {
	e.walkers, e.found = nil, nil
	e.attempts++
	if cause == tie {
		e.liftBits = min(e.liftBits+2, 60-bits.Len64(uint64(e.layout.degree)))
	} else if e.liftBits -= 6; e.liftBits < 4 {
		e.giveUp()
	}
}

// shareOut gives idle walkers the oldest states of the others, from which the most descend.
func (e *Enumeration) shareOut() {
	for len(e.walkers) < int(min(e.spent/8/cost.ShortestCellWalk, mostWalkers)) {
		e.walkers = append(e.walkers, &walker{layout: e.layout, within: e.walkers[0].within})
	}
	for _, w := range e.walkers {
		if len(w.stack) > 0 {
			continue
		}
		if giver := slices.MaxFunc(e.walkers, func(a, b *walker) int { return len(a.stack) - len(b.stack) }); len(giver.stack) > 1 {
			w.stack = append(w.stack, giver.stack[0])
			giver.stack = slices.Delete(giver.stack, 0, 1)
		}
	}
}

func (e *Enumeration) finish() {
	s := &Subdivision{supports: e.supports, span: 1 << e.liftBits, Cells: make([]Cell, len(e.found)), bases: make([][]byte, len(e.found))}
	for i, r := range e.found {
		if r.Volume > math.MaxInt-s.Volume {
			e.giveUp()
			return
		}
		s.Volume, s.Cells[i], s.bases[i] = s.Volume+r.Volume, r.Cell, r.basis
	}
	s.setLifts(e.layout)
	e.result, e.walkers, e.found = s, nil, nil
}
