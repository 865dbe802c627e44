package curves

import (
	"testing"

	"lur/core/internal/spline/hit"
)

// crossSegments runs cubicCrossing on the x axis from -1 to 1 and a segment. One side has an error.
func crossSegments(from, to vec2, side int, err float64) (verdict, []hit.Hit) {
	segment := func(p, q vec2) cubic {
		return cubic{p0: p, p1: mix(2.0/3, p, 1.0/3, q), p2: mix(1.0/3, p, 2.0/3, q), p3: q, r: interval(-1, 1), growth: 0x1p-48}
	}
	pieces := [2]cubic{segment(vec2{-1, 0}, vec2{1, 0}), segment(from, to)}
	pieces[side].err = err
	s := search{tolerance: tolerance, far: joined * tolerance}
	v := s.cubicCrossing(&pieces[0], &pieces[1])
	return v, s.hits
}

func TestCubicsThatMayBeParallelStayOpen(t *testing.T) {
	for side := range 2 {
		if v, hits := crossSegments(vec2{-1, -1e-3}, vec2{1, 1e-3}, side, 1e-3); v != open {
			t.Errorf("side %d: verdict %v with %v", side, v, hits)
		}
	}
}

func TestCubicsAreNotPartedByTheirErrors(t *testing.T) {
	for side := range 2 {
		if v, hits := crossSegments(vec2{0, 2 * tolerance}, vec2{0, 1}, side, 2*tolerance); v == settled {
			t.Errorf("side %d: an end that may lie on the other piece was settled as %v", side, hits)
		}
	}
	// Within their errors, the legs may be parallel to the offset.
	s, leg := search{far: joined * tolerance}, vec2{1, 0}
	if s.leadsOut(vec2{10, -0.5}, 0, 1, interval(0, 1), &legs{first: leg, second: leg, third: leg, err: 0.1, longest: 1.2}) {
		t.Error("the side of the offset was taken from the stored legs")
	}
}
