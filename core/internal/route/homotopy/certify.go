package homotopy

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/machine"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/route/homotopy/track"
)

const (
	bytesPerCoordinate = 640 // of a certificate, with its box and its region in balls
	bytesPerCounted    = 256 // of a root in both sets, beside its coordinates
)

// leastForBatch roots pay for compiling a batch, as BenchmarkBatch shows.
const leastForBatch = 5

// certify adds the roots at the ends of paths to s.found.
func (s *search) certify(ends []track.End, settings track.Settings) []rootID {
	bytesPerRoot := len(s.target) * (bytesPerCoordinate + settings.Prec)
	booked := s.job.Charge(int64(len(ends) * bytesPerRoot))
	entries := s.entriesInLanes(ends, settings)
	var left []int
	for i, end := range ends {
		if entries[i] == nil && end.Outcome == track.Reached {
			left = append(left, i)
		}
	}
	s.job.Parallel(len(left), func(k int) { entries[left[k]] = s.entryAt(ends[left[k]], settings) })
	known, counted := len(s.found.entries), s.found.count
	ids := s.found.add(s.job, entries)
	added := s.found.kept(known)
	s.job.Release(booked)
	s.memory.Charge(len(added)*bytesPerRoot + (s.found.count-counted)*(bytesPerCounted+16*len(s.target)))
	s.request.Report(s.system, added...)
	s.job.Advance(s.found.count - counted)
	return ids
}

// entriesInLanes certifies the ends for which float64 suffices, and leaves the other entries nil.
func (s *search) entriesInLanes(ends []track.End, settings track.Settings) []*entry {
	const counted, kept = 0, 1
	var guesses [2][][]complex128
	var places [2][]int
	for i, end := range ends {
		if end.Outcome != track.Reached || end.Exact != nil {
			continue
		}
		guess, kind := end.Point, kept
		if isTakenForReal(end, settings) {
			guess = realParts(guess)
		}
		if !s.request.Complex && slices.ContainsFunc(guess, func(z complex128) bool { return imag(z) != 0 }) {
			kind = counted
		}
		guesses[kind], places[kind] = append(guesses[kind], guess), append(places[kind], i)
	}
	entries := make([]*entry, len(ends))
	if count := len(places[counted]) + len(places[kept]); count == 0 || len(s.found.entries)+count < leastForBatch {
		return entries
	}
	batch := s.found.batch.Get(s.job, func() *krawczyk.Batch { return s.certifier.NewBatch(s.job, s.found.scales) })
	again := func(guess []complex128) *krawczyk.Root {
		return batch.Prove(s.job, [][]complex128{guess}, true)[0].Root
	}
	for kind := range guesses {
		room := make([]entry, len(places[kind]))
		for k, proof := range batch.Prove(s.job, guesses[kind], kind == kept) {
			if guess := guesses[kind][k]; proof.Holds {
				p := projectionNear(guess, proof.Distance)
				room[k] = entry{lo: p.lo, hi: p.hi, isReal: proof.IsReal, kept: proof.Root, guess: guess, again: again}
				entries[places[kind][k]] = &room[k]
			}
		}
	}
	return entries
}

// entryAt returns nil unless it can certify a root at the end of a path, at whatever precision that takes.
func (s *search) entryAt(end track.End, settings track.Settings) *entry {
	root := s.rootNear(end, settings)
	if root == nil {
		return nil
	}
	e := s.found.newEntry(root)
	if !s.request.Complex && !e.isReal && end.Exact == nil {
		e.kept, e.again = nil, func([]complex128) *krawczyk.Root { return s.rootNear(end, settings) }
	}
	return e
}

// isTakenForReal reports whether an end is tried as a real point. That is cheaper, but it
// can miss a root with tiny imaginary parts, so only the first attempt does it.
func isTakenForReal(end track.End, settings track.Settings) bool {
	return !settings.Careful && looksReal(end.Point)
}

func (s *search) rootNear(end track.End, settings track.Settings) *krawczyk.Root {
	isFlat := isTakenForReal(end, settings)
	guess := make([]ball.Complex, len(end.Point))
	for j, z := range end.Point {
		switch {
		case end.Exact != nil:
			guess[j] = end.Exact[j]
		case isFlat:
			guess[j].Re.Mid = ball.FloatFromFloat64(real(z))
		default:
			guess[j] = ball.FromComplex128(z)
		}
		guess[j] = guess[j].Shift(s.found.scales[j])
	}
	root, _ := s.certifier.Root(s.job, guess, max(2*settings.Prec, machine.DoublePrec))
	return root
}

func realParts(point []complex128) []complex128 {
	flat := make([]complex128, len(point))
	for j, z := range point {
		flat[j] = complex(real(z), 0)
	}
	return flat
}
