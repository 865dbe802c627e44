package homotopy

import (
	"math"

	"lur/core/internal/point/boxset"
	"lur/core/internal/run/cost"
)

// singularEnd is where a path came to rest without a simple root.
type singularEnd struct {
	number int
	point  []complex128 // nil if another process has tracked it
}

// multiples are the multiple roots that are proved.
type multiples struct {
	found              []boxset.Found
	total              int  // with multiplicities and conjugates
	byFloats, byPrimes bool // each is tried once
}

// keep takes one list or the other, since nothing shows that the roots of two differ.
func (m *multiples) keep(found []boxset.Found, total int) {
	if total > m.total {
		m.found, m.total = found, total
	}
}

// mayBeMultiple reports whether the singular ends could about make up for the missing roots.
func (s *search) mayBeMultiple() bool {
	ends := len(s.main.singular)
	if !s.request.Partial || s.counter.isExact() {
		ends *= 2 // some may have been lost
	}
	return ends > 0 && s.found.count+s.shape.rootsOf(ends) >= s.counter.goal()
}

// hasManyMultiples reports whether so many paths end at singular points that exact work on
// those would be much of an elimination, which in turn costs only a few passes.
func (s *search) hasManyMultiples() bool {
	const share, passes = 4, 16
	p := s.main
	return s.request.Budget != nil && !s.request.Partial && p.tracked > 0 && share*len(p.singular) >= p.tracked &&
		s.request.Budget(s.counter.goal()) <= passes*p.pathWork()*float64(p.roots)
}

// lacksOnlySingular reports whether the singular ends are just as many as the missing roots, so that no path was lost.
func (s *search) lacksOnlySingular() bool {
	return s.counter.isExact() && s.found.count+s.shape.rootsOf(len(s.main.singular)) == s.counter.goal()
}

// deflate looks for multiple roots at the singular ends.
func (s *search) deflate() {
	p := s.main
	var points [][]complex128
	for _, end := range p.singular {
		if end.point == nil {
			end.point = s.endsOf(p, []int{end.number}, p.schedule[0])[0].Last
		}
		if end.point == nil {
			continue
		}
		point := make([]complex128, len(end.point))
		for j, z := range end.point {
			point[j] = complex(math.Ldexp(real(z), s.found.scales[j]), math.Ldexp(imag(z), s.found.scales[j]))
		}
		points = append(points, point)
	}
	budget := min(s.budget()/4, cost.LeastDeflation+s.spent)
	if s.request.Partial && !s.counter.isExact() { // the ends may well lie on curves
		budget = cost.PartialMending + s.spent/partialShare
	}
	s.multiples.keep(s.system.MultipleRoots(s.job, points, budget))
	s.multiples.byFloats, s.tracking = true, false
}

func (s *search) liftMultiples() {
	s.multiples.keep(s.system.MultipleRootsByPrimes(s.job))
	s.multiples.byPrimes, s.tracking = true, false
}
