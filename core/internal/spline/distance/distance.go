// Package distance finds the least distance from a point to a spline, and between two splines.
//
// Newton's method finds pairs of points, and the best of them gives the upper bound. The level lies a little
// below that, and the search proves of every span, or of every pair of spans, that it does not come within the
// level. Where a proof fails there may be a better pair, which lowers the level and leaves earlier proofs true.
package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Nearest bounds the least distance. The distance at At is at most Hi. Unless IsUndecided is set, Hi - Lo is at
// most the tolerance. Without one it is at most the largest of
//
//   - 2^-34, or 6e-11, of the diagonal of the larger spline's box, where a line has none,
//   - 2^-46, or 1.4e-14, of the largest coordinate, which is some 100 times the rounding of the data, and
//   - hit.Resolution.
type Nearest struct {
	Lo, Hi      float64
	At          hit.Parameters
	IsUndecided bool
}

const (
	shareOfSize        = 0x1p-34
	shareOfCoordinates = 0x1p-46
	// levelDepth is the share of the width by which the level lies below the best pair. The rest is for the rounding of Hi.
	levelDepth = 0.8
)

// search is the state of one query. A point counts as a second operand that has no parameters.
type search struct {
	q         *hit.Query
	splines   [2]*nurbs.Spline // the second is nil for a point
	trees     [2]hulled        // between two splines
	counts    [2]int           // of parameters
	shift     nurbs.Vec        // the first origin less the second, rounded once
	tolerance float64          // as asked for, or 0
	width     float64          // that the bounds are to have
	noise     float64          // about the error of a computed distance

	best  pair
	level float64 // what is being proved; it only falls
	known float64 // a bound that holds for all parts

	valley       divider // the latest that settled a cell in a valley, for its neighbours to try
	hasValley    bool
	isValleyFlat bool            // the curvatures say that it is a valley, so one failure does not end it
	doubts       [2]place        // where on each piece the latest divider's proof failed, or nowhere
	blame        blame           // for the latest cell that was not parted
	misses       [maxMisses]miss // the latest, in a ring
	missCount    int
}

// pair is a point of each operand.
type pair struct {
	spans    [2]int32
	at       vector    // the parameters, without gaps
	offset   nurbs.Vec // about the first point less the second
	distance float64   // about its length
}

// start takes the second operand's origin and box.
func (s *search) start(origin nurbs.Vec, box nurbs.Box, resolution float64) {
	a := s.splines[0]
	s.shift = a.Origin.Sub(origin)
	s.best.distance, s.level = math.Inf(1), math.Inf(1)
	s.noise = s.shift.Taxicab()
	for side, spline := range s.splines {
		if spline != nil {
			s.counts[side] = spline.Parameters()
			s.noise += spline.Reach
			for axis := range s.counts[side] {
				s.best.at[side*s.counts[0]+axis] = spline.Axes[axis].Breaks[0]
			}
		}
	}
	s.noise *= 8 * rounding
	resolution += 16 * s.noise
	if s.width = s.tolerance; s.width == 0 {
		own := a.Bounds()
		if a.Line != nil { // how much of it was cut out is no size that the user knows
			own.Lo, own.Hi = own.Centre(), own.Centre()
		}
		size := math.Sqrt(larger(own.Size().Dot(own.Size()), box.Size().Dot(box.Size())))
		s.width = larger(shareOfSize*size, shareOfCoordinates*larger(reach(own), reach(box)))
	}
	s.width = larger(s.width, resolution)
}

// larger is quicker than max, which cares for NaN and signed zeros.
func larger(x, y float64) float64 {
	if x > y {
		return x
	}
	return y
}

func smaller(x, y float64) float64 { return -larger(-x, -y) }

// reach returns the largest size of a coordinate.
func reach(b nurbs.Box) float64 {
	return larger(larger(larger(-b.Lo.X, b.Hi.X), larger(-b.Lo.Y, b.Hi.Y)), larger(-b.Lo.Z, b.Hi.Z))
}

func (s *search) span(p *pair, side int) *nurbs.Net { return &s.splines[side].Spans[p.spans[side]] }

// parameters returns those of one operand. A curve's v is 0.
func (s *search) parameters(p *pair, side int) (u, v float64) {
	first := side * s.counts[0]
	if s.counts[side] == 2 {
		v = p.at[first+1]
	}
	return p.at[first], v
}

// isSettled reports whether a part that has this bound needs no more work.
func (s *search) isSettled(bound float64) bool { return bound >= s.level || s.isDone() }

func (s *search) isDone() bool { return s.known >= s.level }

// giveUp leaves a part with the bound that it has. No more than that need be proved of the others.
func (s *search) giveUp(bound float64) { s.level = smaller(s.level, bound) }

// result proves the distance of the best pair.
func (s *search) result() (n Nearest) {
	var points [2]nurbs.Vec
	var err float64
	for side, spline := range s.splines {
		if spline != nil {
			u, v := s.parameters(&s.best, side)
			point, own := s.span(&s.best, side).Value(&s.q.Arena, u, v)
			points[side], err = point, err+own
		}
	}
	err += 2 * rounding * (points[0].Taxicab() + s.shift.Taxicab())
	n.Lo, n.Hi = larger(s.level, s.known), nurbs.Gap(points[0].Add(s.shift), points[1], err)
	copy(n.At[:], s.best.at[:])
	n.IsUndecided = n.Hi-n.Lo > s.width || s.tolerance > 0 && n.Hi-n.Lo > s.tolerance
	return n
}

// drift bounds the distance between a true piece and its stored net, once that is moved and turned in floats. The
// proofs take the moved net as exact, and add this to the level. The scale bounds the lengths of the vectors in that work.
func drift(n *nurbs.Net, scale float64) float64 { return 2*n.Err + 8*rounding*scale + outward.Tiny }
