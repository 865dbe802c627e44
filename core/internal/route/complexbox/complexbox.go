// Package complexbox isolates the complex roots of a square system, with their multiplicities,
// by subdivision and by resultants modulo primes. It follows Sagraloff, Kerber and Hemmer,
// "Certified complex root isolation via adaptive root separation bounds".
// docs/subdivision.md has the argument.
package complexbox

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run"
)

const (
	// maxBoxBytes is the memory in boxes at which a search gives up.
	maxBoxBytes = 128 << 20
	// A search that has no count of the roots to meet gets this share of the budget.
	hopelessShare = 60
	// Root clusters are first narrowed by firstGoal bits, and at most by maxGoal.
	firstGoal = 32
	maxGoal   = 1 << 15
	noTarget  = -1
)

var (
	errBeyond     = fmt.Errorf("it takes at most %d variables, and degrees up to %d with not too many terms, at scales that are not too far apart", taylor.MaxVariables, taylor.MaxDegree)
	errUnresolved = errors.New("its limit on work or memory was reached before every cluster of boxes was resolved")
	errUnproved   = errors.New("its work limit was reached before each cluster was proved to hold only one root")
)

// solver is one search, of a window or of all space.
type solver struct {
	*task
	meter
	rootSet
	clusters []*boxCluster
	guesses  []*guess
	checks   []problem.Check
	goal     int
	target   int // no more roots than this exist, with multiplicity

	heldBytes   int64 // by the clusters, when last measured
	nextMeasure int64 // in work
}

// task is what the searches for one system share.
type task struct {
	job         *run.Job
	system      *problem.Problem
	request     problem.Request
	polys       []mpoly.Poly
	region      []boxset.Side // has a side for each variable
	random      *rand.Rand
	primes      *modp.Primes
	projections []projection
}

func (t *task) newSolver(work int64) *solver {
	return &solver{task: t, meter: meter{limit: work, maxBytes: maxBoxBytes}, goal: firstGoal, target: noTarget}
}

// search tries a bounded region by itself and all of space, the likelier first. If both fail, the region's clusters say more.
func (t *task) search(work int64) (*solver, error) {
	scale, local, global := balancingScale(t.polys), t.newSolver(work), t.newSolver(work)
	w, isBounded := windowOf(t.region)
	if !isBounded {
		return global, global.everywhere(scale)
	}
	work /= 2
	local.limit, global.limit = work, work
	isHuge := w.isHuge(scale)
	if isHuge {
		if global.everywhere(scale) == nil {
			return global, nil
		}
		t.request.Proved = nil // no root may be reported twice
	}
	err := local.within(w)
	if t.request.Proved = nil; err != nil && !isHuge && global.everywhere(scale) == nil {
		global.boxes += local.boxes
		return global, nil
	}
	return local, err
}

// everywhere searches projective space until it has as many finite roots as a resultant counts.
func (s *solver) everywhere(scale []int) error {
	count, uncounted := s.count()
	if s.target = count.Count; uncounted == nil {
		s.checks = append(s.checks, count)
	} else {
		// Simple roots may still meet Bezout's bound.
		s.target, s.limit = mpoly.BezoutUpTo(s.polys, 1<<30), s.work+s.limit/hopelessShare
	}
	for pivot := noPivot; pivot < len(s.polys); pivot++ {
		a := coordinates{scale, pivot}
		discs := a.startBox()
		if !s.addChart(a, discs, func(box []taylor.Square) bool { return meetsDiscs(box, discs) }) {
			return errBeyond
		}
	}
	err := s.countAndCertify(uncounted == nil)
	if err != nil && uncounted != nil {
		return uncounted
	}
	return err
}

func (s *solver) countAndCertify(hasResultants bool) error {
	s.job.Begin("subdividing complex space", "boxes", 0)
	for {
		switch {
		case s.isCounted() && len(s.finite) == 0:
			return nil
		case s.isCounted():
			if !hasResultants {
				return errUnproved
			}
			isDone, ok := s.synchronise()
			if isDone {
				for _, g := range s.guesses {
					s.checks = append(s.checks, g.Check)
				}
				return nil
			}
			if !ok || !s.narrow() {
				return errUnproved
			}
		case s.isSpent():
			return errUnresolved
		case len(s.clusters) > 0 && !s.isAmbiguous:
			s.advance()
		case !s.narrow():
			return errUnresolved
		}
	}
}

// within searches a window until no box is left.
func (s *solver) within(w window) error {
	s.job.Begin("subdividing the region", "boxes", 0)
	if !s.addChart(w.coordinates, w.startBox(), w.meets) {
		return errBeyond
	}
	for ; len(s.clusters) > 0; s.advance() {
		if s.isSpent() {
			return errUnresolved
		}
	}
	for {
		s.rootClusters = slices.DeleteFunc(s.rootClusters, func(b rootCluster) bool {
			affine, _ := b.chart.toAffine(b.box)
			_, meets := clipped(affine, s.region)
			return !meets
		})
		s.isStale = true
		if s.isPlaced() {
			if len(s.finite) == 0 {
				return nil
			}
			if err := s.project(); err != nil {
				return err
			}
			checks, isDone, ok := s.singleChecks()
			if s.checks = checks; isDone {
				return nil
			} else if !ok {
				return errUnproved
			}
		}
		if !s.narrow() {
			return errUnproved
		}
	}
}
