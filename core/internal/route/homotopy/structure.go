package homotopy

import (
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/polytope"
	"lur/core/internal/run/cost"
)

// structure is what the monomials show beyond the degrees: lower bounds, and start systems with fewer paths.
type structure struct {
	supports    [][]mpoly.Monomial
	partition   *polytope.Partition   // for a product that has not been made yet
	enumeration *polytope.Enumeration // nil unless mixed cells are being sought
	allowed     float64               // to that so far
}

// chooseStart takes the start system that costs next to nothing to find, and prepares the search for a better one.
func (s *search) chooseStart() start {
	origin := s.totalDegreeStart()
	supports := s.shape.supports()
	if origin.pencil == nil || polytope.AttainsBezout(s.job, supports) {
		return origin
	}
	s.structure = structure{supports: supports, enumeration: polytope.NewEnumeration(s.job, supports, s.job.SystemRandom("lifting"))}
	partition := polytope.BestPartition(s.job, supports, cost.PartitionBudget)
	s.counter.tighten(s.shape.rootsOf(min(partition.Roots, manyPaths)))
	// A product has more terms than the target, which make each step dearer.
	terms := float64(s.system.Terms())
	if partition.Roots > 0 && float64(partition.Roots)*(terms+productTerms(partition)) < float64(origin.roots)*terms && productTerms(partition) < 16*terms {
		s.structure.partition = &partition
	}
	return origin
}

// improveStart takes one step towards a start system with fewer paths, if one is due.
// A product is dear to compile, so it waits for the first turns of the cells.
func (s *search) improveStart() bool {
	if s.structure.enumeration != nil && s.enumerate() {
		return true
	}
	partition := s.structure.partition
	if partition != nil {
		s.replaceStart(s.productStart(*partition))
		s.structure.partition = nil
	}
	return partition != nil
}

func (s *search) replaceStart(origin start) {
	if origin.pencil != nil {
		s.main.queues = nil // the new paths lead to the same roots
		s.main, s.structure.partition = s.addPass(origin), nil
	}
}

// enumerate gives the mixed cells their turn, if one is due. At first that is a small share of the paths, or a sample of them. Once a path
// has failed, it is as long as those that they may save, but not so long that a stopped run has nothing to show. After that they get a share of all work.
func (s *search) enumerate() bool {
	const firstShare, share = 16, 0.25
	e, main, paths := s.structure.enumeration, s.main, s.main.roots
	if s.structure.partition != nil {
		paths = s.structure.partition.Roots
	}
	due := max(cost.LeastCells, main.pathWork()*float64(min(paths, sampleSize)), min(cost.FirstCells, share*s.budget(), main.pathWork()*float64(paths/firstShare)))
	if main.arrived < main.tracked {
		due = max(due, min(cost.FirstCells, share*s.budget(), main.remainingWork()), share*(s.spent+s.counter.allowed))
	}
	if due <= turnGrowth*s.structure.allowed {
		return false
	}
	s.structure.allowed = min(due, max(cost.LeastCells, 4*s.structure.allowed))
	s.job.Begin("finding mixed cells", "", 0)
	subdivision := e.Continue(s.job, s.structure.allowed)
	if s.tracking = false; subdivision != nil || e.HasGivenUp() {
		s.structure.enumeration = nil
	}
	if subdivision == nil || subdivision.Volume >= manyPaths {
		return true
	}
	s.counter.tighten(s.shape.rootsOf(subdivision.Volume))
	if subdivision.Volume > 0 && float64(subdivision.Volume) < polyhedralGain*float64(paths-main.tracked) {
		s.replaceStart(s.polyhedralStart(subdivision, 0))
	}
	return true
}

// A polyhedral start pays if it has less than this share of the paths.
const polyhedralGain = 0.8
