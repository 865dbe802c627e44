package homotopy

import (
	"cmp"
	"slices"

	"lur/core/internal/route/homotopy/machine"
	"lur/core/internal/route/homotopy/track"
)

// The sizes of batches do not depend on the number of threads, so that results do not.
const (
	sampleSize   = 64
	largestBatch = 2048
	batchShare   = 32 // or one in so many of the paths so far, since each batch costs a pass over the ledger
	slowBatch    = 16 // above double-double
)

// mostUncounted paths are tracked on trust that each has a root.
const mostUncounted = 1 << 22

// sweep tracks every root of a start system with one gamma. Then it tracks the
// doubtful paths again, on each rung of a ladder of settings.
type sweep struct {
	start
	gamma   complex128
	ladder  []track.Settings
	rung    int
	tracked int         // on the first rung
	steps   int         // that those took
	ahead   []track.End // of the paths after those
	queue   []int
	owners  map[mark]int // the path that ended at each root
	retries []retry      // for the next rung
	escaped bool         // a path seemed to diverge
}

// retry is a path that may yet lead to a new root.
type retry struct {
	number  int
	outcome track.Outcome
	size    float64
}

func (s *search) addSweep(from start) {
	gamma := randomGamma(s.job.SystemRandomAt("gamma", uint64(len(s.sweeps))))
	s.sweeps = append(s.sweeps, &sweep{start: from, gamma: gamma, ladder: s.ladder(from.pencil), owners: map[mark]int{}})
}

// looksDeficient reports whether the roots are unlikely to reach the number of paths, so that they must be counted.
func (w *sweep) looksDeficient() bool {
	return w.escaped || w.rung > 1 || w.tracked > 0 && w.roots > mostUncounted || w.tracked == w.roots && len(w.queue) == 0
}

// pathWork estimates the work of a path on the first rung.
func (w *sweep) pathWork() float64 {
	return float64(w.steps+track.TypicalSteps) / float64(w.tracked+1) * w.pencil.StepWork(w.ladder[0])
}

func (w *sweep) remainingWork() float64 {
	if w.tracked < w.roots {
		return w.pathWork() * float64(w.roots-w.tracked)
	}
	const longer = 3 // doubtful paths, with careful steps
	return w.pathWork() * longer * machine.Slowdown(w.ladder[w.rung].Prec) * float64(len(w.queue))
}

// advance tracks one batch.
func (s *search) advance(w *sweep) {
	s.reportTracking()
	numbers, settings := w.nextBatch(), w.ladder[w.rung]
	paths := w.paths(numbers)
	s.charge(len(paths) * 64)
	var ends []track.End
	if w.rung == 0 && numbers[0] > 0 && s.job.Farm() != nil {
		ends = s.booked(w.pencil, s.fetchedAhead(w, numbers[0], len(numbers)), settings)
	} else {
		ends = s.track(w.pencil, paths, settings)
	}
	marks := s.land(w.pencil, paths, ends, settings)
	for i, number := range numbers {
		w.record(number, ends[i], marks[i])
	}
	if w.tracked == w.roots && len(w.queue) == 0 {
		w.climb()
	}
}

func (w *sweep) paths(numbers []int) []track.Path {
	paths := make([]track.Path, len(numbers))
	for i, number := range numbers {
		paths[i] = w.path(number, w.gamma)
	}
	return paths
}

// fetchedAhead returns the ends of a range of paths. It asks for enough pieces at once
// to keep a farm busy, so that the batches, and all choices, stay those of a local run.
func (s *search) fetchedAhead(w *sweep, first, count int) []track.End {
	const piecesPerWorker, mostPaths = 16, 1 << 20 // a multiple of every size of piece
	span := min(w.pencil.PieceSize(w.ladder[0])*piecesPerWorker*max(s.job.Farm().Width(), s.job.Threads()), mostPaths)
	bytesPerPath := int64(128 + 16*len(s.target))
	for len(w.ahead) < count {
		from := first + len(w.ahead)
		numbers := make([]int, min(span, w.roots-from))
		for i := range numbers {
			numbers[i] = from + i
		}
		s.charged += s.job.Charge(int64(len(numbers)) * bytesPerPath)
		w.ahead = append(w.ahead, s.follow(w.pencil, s.job, w.paths(numbers), w.ladder[0])...)
	}
	ends := w.ahead[:count]
	w.ahead, s.charged = w.ahead[count:], s.charged-int64(count)*bytesPerPath
	s.job.Release(int64(count) * bytesPerPath)
	return ends
}

func (w *sweep) nextBatch() (numbers []int) {
	if w.tracked < w.roots {
		for size := min(max(sampleSize, 4*w.tracked), max(largestBatch, w.tracked/batchShare)); len(numbers) < size && w.tracked < w.roots; w.tracked++ {
			numbers = append(numbers, w.tracked)
		}
		return numbers
	}
	size := largestBatch / 4
	if w.ladder[w.rung].Prec > machine.DoublePrec {
		size = slowBatch
	}
	size = min(size, len(w.queue))
	numbers, w.queue = w.queue[:size], w.queue[size:]
	return numbers
}

// record keeps for a retry a path without a root, and both of two paths with the same: one has jumped.
func (w *sweep) record(number int, end track.End, root mark) {
	if w.rung == 0 {
		w.steps += end.Steps
	}
	w.escaped = w.escaped || end.Outcome == track.Diverged
	if root != noRoot {
		owner, taken := w.owners[root]
		if w.owners[root] = number; !taken || owner == number {
			return
		}
		w.retries = append(w.retries, retry{owner, end.Outcome, end.Size})
	}
	w.retries = append(w.retries, retry{number, end.Outcome, end.Size})
}

// climb queues the doubtful paths for the next rung, the most promising first.
func (w *sweep) climb() {
	retries := w.retries
	if w.retries = nil; w.rung+1 == len(w.ladder) {
		return
	}
	w.rung++
	slices.SortFunc(retries, func(a, b retry) int {
		return cmp.Or(cmp.Compare(a.outcome, b.outcome), cmp.Compare(a.size, b.size), a.number-b.number)
	})
	queued := map[int]bool{}
	for _, d := range retries {
		if !queued[d.number] {
			queued[d.number], w.queue = true, append(w.queue, d.number)
		}
	}
	for root, owner := range w.owners {
		if queued[owner] {
			delete(w.owners, root)
		}
	}
}
