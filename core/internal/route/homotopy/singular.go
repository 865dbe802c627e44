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
	return len(s.main.singular) > 0 && s.found.count+s.shape.rootsOf(2*len(s.main.singular)) >= s.counter.goal()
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
	s.multiples.keep(s.system.MultipleRoots(s.job, points, min(s.budget()/4, max(cost.LeastDeflation, s.spent))))
	s.multiples.byFloats, s.tracking = true, false
}

func (s *search) liftMultiples() {
	s.multiples.keep(s.system.MultipleRootsByPrimes(s.job))
	s.multiples.byPrimes, s.tracking = true, false
}
