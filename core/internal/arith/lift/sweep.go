package lift

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
)

// stage is a run of entries that one denominator turns into short integers.
type stage struct {
	start       int
	parent      int      // an earlier stage, or commonParent
	factor      *big.Int // denominator over that of the parent
	denominator *big.Int
	common      *big.Int // the least common denominator up to here
	charged     int
}

// commonParent stands for the common denominator of the stage before.
const commonParent = -1

func (v *Vector) lastStage() *stage { return &v.stages[len(v.stages)-1] }

// guess is a denominator that may do much of the work for the next entry.
type guess struct {
	parent      int
	denominator *big.Int
}

// guesses lists the last denominator, the common one and 1. The last two matter
// when the denominators of the entries have little to do with each other.
func (v *Vector) guesses() []guess {
	last := v.lastStage()
	guesses := []guess{{len(v.stages) - 1, last.denominator}}
	if last.common.Cmp(last.denominator) != 0 {
		guesses = append(guesses, guess{commonParent, last.common})
	}
	if last.denominator.BitLen() > 1 {
		guesses = append(guesses, guess{0, v.stages[0].denominator})
	}
	return guesses
}

// stageResidue returns the denominator of a stage modulo the prime of m.
func (v *Vector) stageResidue(m *image, index int) uint64 {
	for len(m.denominators) <= index {
		s := &v.stages[len(m.denominators)]
		if s.parent == commonParent {
			m.denominators = append(m.denominators, m.field.FromBig(s.denominator))
		} else {
			m.denominators = append(m.denominators, m.field.Mul(m.denominators[s.parent], m.field.FromBig(s.factor)))
		}
	}
	return m.denominators[index]
}

// scaledBy returns a view of the entries times the denominator of a stage, or
// times the common denominator for commonParent.
func (v *Vector) scaledBy(index int) *view {
	if v.basis == nil {
		v.basis = newBasis(v.job, v.images)
	}
	return v.basis.view(func(m *image) uint64 {
		v.job.Poll()
		if index == commonParent {
			return m.field.FromBig(v.lastStage().common)
		}
		return v.stageResidue(m, index)
	})
}

// sweep moves the frontier as far as the primes allow, and reports whether it reached the end.
func (v *Vector) sweep() bool {
	for len(v.images) > 0 {
		scaled := v.scaledBy(len(v.stages) - 1)
		for v.frontier < v.length && scaled.isShort(v.frontier) {
			v.job.Poll()
			v.moveTo(v.frontier + 1)
		}
		if v.frontier == v.length {
			return true
		}
		if !v.explainFrontier(scaled) {
			break
		}
	}
	return false
}

func (v *Vector) moveTo(entry int) { v.frontier, v.arrival, v.lattice = entry, len(v.images), nil }

// explainFrontier finds a denominator for the entry at the frontier, or wrong images, or fails.
func (v *Vector) explainFrontier(last *view) bool {
	guesses := v.guesses()
	for i, g := range guesses {
		scaled := last
		if i > 0 {
			scaled = v.scaledBy(g.parent)
		}
		residue := scaled.integer(v.job, v.frontier, new(workspace))
		if factor, ok := shortDenominator(v.job, residue, v.basis.modulus()); ok {
			v.accept(g, factor)
			return true
		}
	}
	factor, ok := v.sharedDenominator(last)
	if ok {
		v.accept(guesses[0], factor)
	}
	return ok
}

// accept starts a stage at the frontier, unless factor reveals wrong images.
func (v *Vector) accept(g guess, factor *big.Int) {
	if v.dropDivisors(factor) {
		return
	}
	s := stage{start: v.frontier, parent: g.parent, factor: factor, denominator: bigint.Mul(v.job, g.denominator, factor)}
	s.common = s.denominator
	if common := v.lastStage().common; common.Cmp(g.denominator) != 0 {
		s.common = lcm(v.job, common, s.denominator)
	}
	s.charged = (factor.BitLen()+s.denominator.BitLen()+s.common.BitLen())/8 + 16*len(v.images)
	v.account.Charge(s.charged)
	v.stages = append(v.stages, s)
	v.moveTo(v.frontier + 1)
}

// rewind forgets what the sweep found from an entry on.
func (v *Vector) rewind(entry int) {
	for len(v.stages) > 1 && v.lastStage().start >= entry {
		v.account.Release(v.lastStage().charged)
		v.stages = v.stages[:len(v.stages)-1]
	}
	for _, m := range v.images {
		m.denominators = m.denominators[:min(len(m.denominators), len(v.stages))]
	}
	v.moveTo(entry)
}

// span is a task for one worker: some entries of one stage.
type span struct{ stage, start, end int }

// spans also fills the caches that scaledBy uses, so that workers only read them.
func (v *Vector) spans() (spans []span) {
	const longest = 128
	v.scaledBy(len(v.stages) - 1)
	for i, s := range v.stages {
		end := v.length
		if i+1 < len(v.stages) {
			end = v.stages[i+1].start
		}
		for start := s.start; start < end; start += longest {
			spans = append(spans, span{i, start, min(start+longest, end)})
		}
	}
	return spans
}

// firstRefuted returns the first entry that its stage does not explain, or the length.
func (v *Vector) firstRefuted() int {
	spans := v.spans()
	refuted := slices.Repeat([]int{v.length}, len(spans))
	v.job.Parallel(len(spans), func(k int) {
		scaled := v.scaledBy(spans[k].stage)
		for entry := spans[k].start; entry < spans[k].end; entry++ {
			if !scaled.isShort(entry) {
				refuted[k] = entry
				return
			}
		}
	})
	return slices.Min(refuted)
}

// numerators returns the entries, which are all explained, times the common denominator.
func (v *Vector) numerators() []*big.Int {
	spans, common := v.spans(), v.lastStage().common
	var bytes int64
	for _, s := range spans {
		bits := v.basis.modulus().BitLen() + common.BitLen() - v.stages[s.stage].denominator.BitLen()
		bytes += int64(s.end-s.start) * int64(bits/8+64)
	}
	defer v.job.Release(v.job.Charge(bytes))
	numerators := make([]*big.Int, v.length)
	v.job.Workers(len(spans), func() func(int) {
		var space workspace
		return func(k int) {
			scaled := v.scaledBy(spans[k].stage)
			cofactor := new(big.Int).Quo(common, v.stages[spans[k].stage].denominator)
			for entry := spans[k].start; entry < spans[k].end; entry++ {
				numerators[entry] = bigint.Mul(v.job, scaled.integer(v.job, entry, &space), cofactor)
			}
		}
	})
	return numerators
}
