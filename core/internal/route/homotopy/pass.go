package homotopy

import (
	"cmp"
	"math"
	"math/cmplx"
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

// pass tracks every root of a start system with one gamma. A path that fails
// waits to be tracked again, at the next stage of a schedule of ever safer settings.
type pass struct {
	start
	from          track.Member
	schedule      []track.Settings
	gait          track.Gait     // at the first stage
	ahead         []track.End    // of the paths after those that were tracked
	owners        map[rootID]int // the path that ended at each root
	queues        []queue
	hasFalseAlarm bool // a path that seemed to diverge has led to a root

	// Of the first stage:
	tracked, arrived, escaped int
	steps                     int
	singular                  []singularEnd
}

// queue holds the paths that may yet lead to new roots at a stage. Those that seemed to diverge seldom do.
type queue struct {
	stage      int
	isDiverged bool
	retries    []retry
}

type retry struct {
	number  int
	outcome track.Outcome
	size    float64
}

func (s *search) addPass(from start) *pass {
	random := s.job.SystemRandomAt("gamma", uint64(len(s.passes)))
	gamma := randomGamma(random)
	if from.cells != nil { // the two systems are close, and so is the path to the line between them
		gamma = cmplx.Rect(1, 0.2+0.1*random.Float64())
	}
	p := s.newPass(from, startMember(gamma))
	s.passes = append(s.passes, p)
	return p
}

func (s *search) newPass(origin start, from track.Member) *pass {
	p := &pass{start: origin, from: from, schedule: s.schedule(origin.pencil), owners: map[rootID]int{}}
	for stage := 1; stage < len(p.schedule); stage++ {
		p.queues = append(p.queues, queue{stage: stage}, queue{stage: stage, isDiverged: true})
	}
	return p
}

func (p *pass) isTracked() bool { return p.tracked == p.roots }

// pathWork estimates the work of a path at the first stage.
func (p *pass) pathWork() float64 {
	return float64(p.steps+track.TypicalSteps) / float64(p.tracked+1) * p.pencil.StepWork(p.schedule[0])
}

func (p *pass) remainingWork() float64 { return p.pathWork() * float64(p.roots-p.tracked) }

func (p *pass) queueWork(q *queue) float64 {
	const longer = 3 // failed paths, with careful steps
	return p.pathWork() * longer * machine.Slowdown(p.schedule[q.stage].Prec) * float64(len(q.retries))
}

// advance tracks one batch at the first stage.
func (s *search) advance(p *pass) {
	s.reportTracking()
	numbers := numbersFrom(p.tracked, min(p.roots-p.tracked, max(sampleSize, 4*p.tracked), max(largestBatch, p.tracked/batchShare)))
	s.memory.Charge(len(numbers) * 64)
	var ends []track.End
	if p.tracked > 0 && s.job.Farm() != nil {
		ends = s.fetchedAhead(p, len(numbers))
	} else {
		ends = s.endsOf(p, numbers, p.schedule[0])
	}
	p.tracked += len(numbers)
	s.record(p, 0, numbers, ends)
	// A jump shows only at a root that two paths reach, so nearly all must arrive.
	if p.tracked == sampleSize && p.arrived >= sampleSize-sampleSize/16 {
		p.gait = track.Bold
	}
}

func numbersFrom(first, count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}

// retry tracks one batch of a queue, the most promising first.
func (s *search) retry(p *pass, q *queue) {
	s.reportTracking()
	slices.SortFunc(q.retries, func(a, b retry) int {
		return cmp.Or(cmp.Compare(a.outcome, b.outcome), cmp.Compare(a.size, b.size), a.number-b.number)
	})
	size := max(sampleSize, min(largestBatch/4, len(q.retries)/8))
	if p.schedule[q.stage].Prec > machine.DoublePrec {
		size = slowBatch
	}
	size = min(size, len(q.retries))
	var numbers []int
	for _, d := range q.retries[:size] {
		numbers = append(numbers, d.number)
	}
	slices.Sort(numbers)
	numbers, q.retries = slices.Compact(numbers), q.retries[size:]
	known := s.found.count
	s.record(p, q.stage, numbers, s.endsOf(p, numbers, p.schedule[q.stage]))
	p.hasFalseAlarm = p.hasFalseAlarm || q.isDiverged && s.found.count > known
}

// endsOf tracks paths, and books no work. The steps to the roots of a polyhedral start system count as so much of the pencil's.
func (s *search) endsOf(p *pass, numbers []int, settings track.Settings) []track.End {
	paths := make([]track.Path, len(numbers))
	var firsts []track.End
	if p.cells != nil {
		gait := p.gait
		if settings.Careful {
			gait = track.Careful
		}
		firsts = p.cells.roots(s.job, numbers, gait)
	}
	for i, number := range numbers {
		switch paths[i] = (track.Path{From: p.from, To: targetMember()}); {
		case p.cells == nil:
			paths[i].Start = p.root(number)
		case firsts[i].Outcome == track.Reached:
			paths[i].Start = s.shape.point(firsts[i].Point)
		default:
			paths[i].Start = slices.Repeat([]complex128{cmplx.Inf()}, len(s.target)) // it is lost at once
		}
	}
	ends := s.follow(p.pencil, s.job, paths, settings)
	for i, first := range firsts {
		ends[i].Steps += int(math.Round(float64(first.Steps) * p.cells.toric.StepWork(p.schedule[0]) / p.pencil.StepWork(settings)))
	}
	return ends
}

// fetchedAhead returns the ends of the next paths. It asks for enough pieces at once
// to keep a farm busy, so that the batches, and all choices, stay those of a local run.
func (s *search) fetchedAhead(p *pass, count int) []track.End {
	const piecesPerWorker, mostPaths = 16, 1 << 20 // a multiple of every size of piece
	span := min(p.pencil.PieceSize(p.schedule[0])*piecesPerWorker*max(s.job.Farm().Width(), s.job.Threads()), mostPaths)
	bytesPerPath := 128 + 16*len(s.target)
	for len(p.ahead) < count {
		from := p.tracked + len(p.ahead)
		numbers := numbersFrom(from, min(span, p.roots-from))
		s.memory.Charge(len(numbers) * bytesPerPath)
		// Unlike an append, this copies nothing if no ends are left over.
		p.ahead = slices.Insert(s.endsOf(p, numbers, p.schedule[0]), 0, p.ahead...)
	}
	ends := p.ahead[:count]
	p.ahead = p.ahead[count:]
	s.memory.Release(count * bytesPerPath)
	return ends
}

// record keeps for a retry a path without a root, and both of two paths with the same: one has jumped.
func (s *search) record(p *pass, stage int, numbers []int, ends []track.End) {
	settings := p.schedule[stage]
	for i, root := range s.enter(s.booked(p.pencil, ends, settings), settings) {
		number, end := numbers[i], ends[i]
		if stage == 0 {
			p.tally(number, end, root)
		}
		if root != noRoot {
			owner, taken := p.owners[root]
			if p.owners[root] = number; !taken || owner == number {
				continue
			}
			delete(p.owners, root)
			p.enqueue(stage, owner, end)
		}
		p.enqueue(stage, number, end)
	}
}

func (p *pass) tally(number int, end track.End, root rootID) {
	switch p.steps += end.Steps; {
	case root != noRoot:
		p.arrived++
	case end.Outcome == track.Diverged:
		p.escaped++
	case end.Outcome <= track.Singular:
		p.singular = append(p.singular, singularEnd{number, slices.Concat(end.Point, end.Last)})
	}
}

func (p *pass) enqueue(failedStage, number int, end track.End) {
	for k := range p.queues {
		if q := &p.queues[k]; q.stage == failedStage+1 && q.isDiverged == (end.Outcome == track.Diverged) {
			q.retries = append(q.retries, retry{number, end.Outcome, end.Size})
		}
	}
}
