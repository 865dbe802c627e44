package homotopy

// Krawczyk's test proves a simple root isolated, whatever lies beside it. So beside curves
// the paths still give the simple roots, and only the count and the multiple roots need algebra.

import "lur/core/internal/point/boxset"

func (s *search) isBesideCurves() bool { return s.counter.learned() && s.counter.modular.Dimension > 0 }

// needsCensus leaves it out of a partial search, as it is dear.
func (s *search) needsCensus() bool {
	return s.isBesideCurves() && s.counter.census == nil && !s.request.Partial
}

// takeCensus makes the simple isolated roots the goal.
func (s *search) takeCensus() {
	s.system.Traces.Close()
	s.counter.census, s.multiples, s.tracking = s.system.CountIsolated(s.job), multiples{}, false
}

// confirmCensus adds the multiple roots to the simple ones.
func (s *search) confirmCensus() boxset.Completeness {
	census, ok := s.counter.census, false
	if s.found.count != census.Simple {
		return boxset.Unknown
	}
	if s.multiples.found, ok = s.system.MultipleIsolated(s.job, s.request.Complex); !ok {
		return boxset.Unknown
	}
	s.multiples.byPrimes = census.Roots > census.Simple
	return census.Confirm(s.job, s.request.Proof)
}
