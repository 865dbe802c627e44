package complexbox

// Charts overlap, so a root may be found twice, and the count must take it once.
//
// A simple root is proved again on the system itself. It is the chart's root if its box, mapped
// into the chart, lies where that root is the only one. Repeats then show by their certificates.
//
// A root cluster has a region that holds its roots and no others. It repeats another cluster
// if its box lies in that one's region, and is new if its box misses all boxes counted so far.
// Otherwise it is not counted until narrower boxes decide.

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run/cost"
)

// rootSet is what the charts have found, in the system's own coordinates and without repeats.
type rootSet struct {
	simple       []*krawczyk.Root // one of each conjugate pair
	simpleCount  int
	pending      []chartRoot // simple roots that may lie at infinity
	rootClusters []rootCluster

	// What follows is worked out from the root clusters, and out of date if isStale.
	isStale     bool
	finite      []finiteCluster // disjoint from one another, and from the simple roots
	total       int             // of all those roots, with multiplicity
	isAmbiguous bool            // some root cluster may or may not repeat other roots
}

type chartRoot struct {
	chart *chart
	root  *krawczyk.Root
}

type finiteCluster struct {
	rootCluster
	affine []ball.Complex
}

// enter takes a simple root of a chart.
func (s *solver) enter(found chartRoot) {
	s.work += cost.KrawczykTest + cost.CompareRoots*int64(len(s.simple))
	root, ok := s.onSystem(found)
	if !ok {
		s.pending = append(s.pending, found)
		return
	}
	mirror := root.Conj()
	if slices.ContainsFunc(s.simple, func(other *krawczyk.Root) bool { return other.Equal(s.job, root) || other.Equal(s.job, mirror) }) {
		return
	}
	s.simple, s.simpleCount, s.isStale = append(s.simple, root), s.simpleCount+1, true
	if !root.IsReal() {
		s.simpleCount++
	}
	s.request.Report(s.system, root)
}

// onSystem proves the same root on the system itself.
func (s *solver) onSystem(found chartRoot) (*krawczyk.Root, bool) {
	for _, bits := range []int{firstGoal, 4*s.goal + 2*s.heightBits()} {
		original := found.root.Refine(s.job, bits)
		guess, ok := found.chart.toAffine(original.Box())
		if !ok {
			continue
		}
		root, ok := s.system.Certifier(s.job).Root(s.job, guess, 16*(s.goal+s.heightBits()))
		for finer := 64; ok; finer *= 2 {
			box, isFinite := found.chart.fromAffine(root.Box())
			if isFinite && ball.BoxContains(original.Region(), box) {
				return root, true
			}
			if ok = ball.BoxesOverlap(guess, root.Box()) && (!isFinite || ball.BoxesOverlap(original.Box(), box)) && root.IsReal() == original.IsReal(); ok {
				root = root.Refine(s.job, finer)
			}
		}
	}
	return nil, false
}

func (s *solver) heightBits() (bits int) {
	for _, p := range s.polys {
		bits += p.Bits()
	}
	return bits
}

// holds proves that every root in an affine box is one of the root cluster's.
func (b rootCluster) holds(affine []ball.Complex) bool {
	box, ok := b.chart.fromAffine(affine)
	return ok && ball.BoxContains(b.group.Region, box)
}

// recount works out finite, total and isAmbiguous.
func (s *solver) recount() {
	if !s.isStale {
		return
	}
	s.finite, s.total, s.isAmbiguous, s.isStale = nil, s.simpleCount, false, false
	for _, b := range s.rootClusters {
		affine, ok := b.chart.toAffine(b.box)
		if !ok || slices.ContainsFunc(s.finite, func(other finiteCluster) bool { return other.holds(affine) }) {
			continue
		}
		if slices.ContainsFunc(s.finite, func(other finiteCluster) bool { return ball.BoxesOverlap(other.affine, affine) }) || s.meetsSimple(affine) {
			s.isAmbiguous = true
			continue
		}
		s.finite, s.total = append(s.finite, finiteCluster{b, affine}), s.total+b.group.Count()
	}
}

func (s *solver) meetsSimple(box []ball.Complex) bool {
	bits := ball.FinestBits(box)
	meets := func(root *krawczyk.Root) bool {
		return ball.BoxesOverlap(box, root.Box()) && ball.BoxesOverlap(box, root.Refine(s.job, bits).Box())
	}
	return slices.ContainsFunc(s.simple, func(root *krawczyk.Root) bool { return meets(root) || meets(root.Conj()) })
}

// isCounted reports whether the roots found are as many as there can be.
func (s *solver) isCounted() bool {
	s.recount()
	return s.total == s.target
}

// isPlaced reports whether all that was found is among the roots, or is proved to repeat one.
func (s *solver) isPlaced() bool {
	s.recount()
	return !s.isAmbiguous && len(s.pending) == 0
}

// narrow doubles the accuracy of the root clusters, and of the roots that may lie at infinity.
func (s *solver) narrow() bool {
	if s.goal *= 2; s.goal > maxGoal || s.isSpent() {
		return false
	}
	pending, rootClusters := s.pending, []rootCluster(nil)
	s.pending = nil
	for _, found := range pending {
		s.enter(found)
	}
	for _, b := range s.rootClusters {
		parts, ok := s.settled(b.chart, b.group)
		if !ok {
			return false
		}
		rootClusters = append(rootClusters, parts...)
	}
	s.rootClusters, s.isStale = rootClusters, true
	return true
}
