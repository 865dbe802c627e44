package homotopy

import (
	"cmp"
	"slices"

	"lur/core/internal/arith/machine"
	"lur/core/internal/route/homotopy/track"
)

// The sizes of batches do not depend on the number of threads, so that results do not.
const (
	sampleSize   = 64
	largestBatch = 2048
	batchShare   = 32 // or one in so many of the paths so far, since each batch costs a merge with all roots so far
	slowBatch    = 16 // above double-double
)

// mostUncounted is the most paths that are tracked before the roots are counted modulo a prime.
const mostUncounted = 1 << 22

// pass tracks every root of a start system with one gamma. Then it tracks the
// paths that failed again, at each stage of a schedule of ever safer settings.
type pass struct {
	start
	gamma    complex128
	schedule []track.Settings
	stage    int
	tracked  int         // at the first stage
	steps    int         // that those took
	ahead    []track.End // of the paths after those
	queue    []int
	owners   map[rootID]int // the path that ended at each root
	retries  []retry        // for the next stage
	escaped  bool           // a path seemed to diverge
}

// retry is a path that may yet lead to a new root.
type retry struct {
	number  int
	outcome track.Outcome
	size    float64
}

func (s *search) addPass(from start) {
	gamma := randomGamma(s.job.SystemRandomAt("gamma", uint64(len(s.passes))))
	s.passes = append(s.passes, &pass{start: from, gamma: gamma, schedule: s.schedule(from.pencil), owners: map[rootID]int{}})
}

// looksDeficient reports whether the roots are unlikely to reach the number of paths, so that they must be counted.
func (p *pass) looksDeficient() bool {
	return p.escaped || p.stage > 1 || p.tracked > 0 && p.roots > mostUncounted || p.tracked == p.roots && len(p.queue) == 0
}

// pathWork estimates the work of a path at the first stage.
func (p *pass) pathWork() float64 {
	return float64(p.steps+track.TypicalSteps) / float64(p.tracked+1) * p.pencil.StepWork(p.schedule[0])
}

func (p *pass) remainingWork() float64 {
	if p.tracked < p.roots {
		return p.pathWork() * float64(p.roots-p.tracked)
	}
	const longer = 3 // failed paths, with careful steps
	return p.pathWork() * longer * machine.Slowdown(p.schedule[p.stage].Prec) * float64(len(p.queue))
}

// advance tracks one batch.
func (s *search) advance(p *pass) {
	s.reportTracking()
	numbers, settings := p.nextBatch(), p.schedule[p.stage]
	paths := p.paths(numbers)
	s.memory.Charge(len(paths) * 64)
	var ends []track.End
	if p.stage == 0 && numbers[0] > 0 && s.job.Farm() != nil {
		ends = s.booked(p.pencil, s.fetchedAhead(p, numbers[0], len(numbers)), settings)
	} else {
		ends = s.track(p.pencil, paths, settings)
	}
	ids := s.rootsAt(p.pencil, paths, ends, settings)
	for i, number := range numbers {
		p.record(number, ends[i], ids[i])
	}
	if p.tracked == p.roots && len(p.queue) == 0 {
		p.escalate()
	}
}

func (p *pass) paths(numbers []int) []track.Path {
	paths := make([]track.Path, len(numbers))
	for i, number := range numbers {
		paths[i] = p.path(number, p.gamma)
	}
	return paths
}

// fetchedAhead returns the ends of a range of paths. It asks for enough pieces at once
// to keep a farm busy, so that the batches, and all choices, stay those of a local run.
func (s *search) fetchedAhead(p *pass, first, count int) []track.End {
	const piecesPerWorker, mostPaths = 16, 1 << 20 // a multiple of every size of piece
	span := min(p.pencil.PieceSize(p.schedule[0])*piecesPerWorker*max(s.job.Farm().Width(), s.job.Threads()), mostPaths)
	bytesPerPath := 128 + 16*len(s.target)
	for len(p.ahead) < count {
		from := first + len(p.ahead)
		numbers := make([]int, min(span, p.roots-from))
		for i := range numbers {
			numbers[i] = from + i
		}
		s.memory.Charge(len(numbers) * bytesPerPath)
		p.ahead = append(p.ahead, s.follow(p.pencil, s.job, p.paths(numbers), p.schedule[0])...)
	}
	ends := p.ahead[:count]
	p.ahead = p.ahead[count:]
	s.memory.Release(count * bytesPerPath)
	return ends
}

func (p *pass) nextBatch() (numbers []int) {
	if p.tracked < p.roots {
		for size := min(max(sampleSize, 4*p.tracked), max(largestBatch, p.tracked/batchShare)); len(numbers) < size && p.tracked < p.roots; p.tracked++ {
			numbers = append(numbers, p.tracked)
		}
		return numbers
	}
	size := largestBatch / 4
	if p.schedule[p.stage].Prec > machine.DoublePrec {
		size = slowBatch
	}
	size = min(size, len(p.queue))
	numbers, p.queue = p.queue[:size], p.queue[size:]
	return numbers
}

// record keeps for a retry a path without a root, and both of two paths with the same: one has jumped.
func (p *pass) record(number int, end track.End, root rootID) {
	if p.stage == 0 {
		p.steps += end.Steps
	}
	p.escaped = p.escaped || end.Outcome == track.Diverged
	if root != noRoot {
		owner, taken := p.owners[root]
		if p.owners[root] = number; !taken || owner == number {
			return
		}
		p.retries = append(p.retries, retry{owner, end.Outcome, end.Size})
	}
	p.retries = append(p.retries, retry{number, end.Outcome, end.Size})
}

// escalate queues the failed paths for the next stage, the most promising first.
func (p *pass) escalate() {
	retries := p.retries
	if p.retries = nil; p.stage+1 == len(p.schedule) {
		return
	}
	p.stage++
	slices.SortFunc(retries, func(a, b retry) int {
		return cmp.Or(cmp.Compare(a.outcome, b.outcome), cmp.Compare(a.size, b.size), a.number-b.number)
	})
	queued := map[int]bool{}
	for _, d := range retries {
		if !queued[d.number] {
			queued[d.number], p.queue = true, append(p.queue, d.number)
		}
	}
	for root, owner := range p.owners {
		if queued[owner] {
			delete(p.owners, root)
		}
	}
}
