package clipping

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
)

// side maps u in [-1, 1] to (centre + radius u) 2^exp.
type side struct {
	centre, radius int64 // below 2^53
	exp            int
}

const (
	// A side covers its interval to within 2^-gridBits of its width. More would lengthen the exact coefficients.
	gridBits = 12
	// No side is narrower than this share of its distance from the origin, so that its centre fits a float64.
	narrowest = 0x1p-38
	// farthest bounds the ends of a box, and its inverse the widths of the sides.
	farthest = float64(1 << FarthestBits)
	// A variable that changes no equation by this share of what the others do would not show its slopes above the errors.
	faint = 0x1p-16
)

// covering returns a side that holds [lo, hi], and is no narrower than about the given width.
func covering(lo, hi, width float64) side {
	width = max(width, hi-lo, narrowest*max(-lo, hi), 1/farthest)
	spare := (width - (hi - lo)) / 2
	lo, hi = lo-spare, hi+spare
	_, exp := math.Frexp(width)
	step := floats.Pow2(exp - gridBits)
	first, last := math.Floor(lo/step), math.Ceil(hi/step)
	if first*step > lo { // the quotient has underflowed
		first--
	}
	if last*step < hi {
		last++
	}
	centre, radius := int64(last)+int64(first), int64(last)-int64(first)
	common := bits.TrailingZeros64(uint64(centre | radius))
	return side{centre >> common, radius >> common, exp - gridBits - 1 + common}
}

// fit chooses the frame, and finds the equations in it.
func (s *solver) fit(polys []mpoly.Poly, box []boxset.Interval) bool {
	var lo, hi, width vector
	for k, interval := range box {
		if lo[k], hi[k] = interval.Float64(); !(-farthest < lo[k] && lo[k] <= hi[k] && hi[k] < farthest) {
			return false
		}
	}
	for k := range s.n {
		if lo[k] == 0 && hi[k] == 0 { // such a side has no scale of its own
			for other := range s.n {
				width[k] = max(width[k], faint*(hi[other]-lo[other]))
			}
		}
	}
	for range 4 {
		for k := range s.n {
			s.frame[k] = covering(lo[k], hi[k], width[k])
		}
		if !s.shift(polys) {
			return false
		}
		influence, isFit := s.influences(), true
		for k, side := range s.frame[:s.n] {
			if influence[k] < faint {
				width[k], isFit = min(farthest, math.Ldexp(float64(side.radius), side.exp)*8*faint/max(influence[k], 0x1p-320)), false
			}
		}
		if isFit {
			break
		}
	}
	return true
}

// influences returns, for each variable, the largest share that the terms with it have among the varying terms of an equation.
func (s *solver) influences() (influence vector) {
	var shares matrix
	var totals vector
	for i := range s.blocks {
		b := &s.blocks[i]
		for _, j := range b.equations() {
			// Along the slowest axis, the terms without its variable come first.
			tensor := s.powers[b.start(int(j)):][:b.size]
			sizes := s.scratch[:b.size]
			for at, x := range tensor {
				sizes[at] = math.Abs(x)
			}
			sizes[0] = 0
			for _, k := range b.variables() {
				stride := b.axes[k].Stride
				for from := stride; from < len(sizes); from += stride {
					for at, x := range sizes[from:][:stride] {
						sizes[at] += x
						shares[j][k] += x
					}
				}
				sizes = sizes[:stride]
			}
			totals[j] += sizes[0]
		}
	}
	for j := range s.n {
		for k := range s.n {
			influence[k] = max(influence[k], (shares[j][k]+tiny)/(totals[j]+tiny))
		}
	}
	return influence
}

// inBox maps a root back from the cube. Each side is scaled to a radius from 1 to 2, so no distance shrinks.
// The rounding of the sum is below 2^-60, for which r.alone leaves room.
func (s *solver) inBox(r *root) Root {
	mapped := Root{Alone: r.alone}
	for k, side := range s.frame[:s.n] {
		exp := bits.Len64(uint64(side.radius)) - 1
		centre, radius := float64(side.centre)*floats.Pow2(-exp), float64(side.radius)*floats.Pow2(-exp)
		x := double.Real{Hi: centre}.AddProduct(double.Real{Hi: radius}, r.at[k])
		err := radius*r.radius + 16*unit*unit*(math.Abs(centre)+radius*math.Abs(r.at[k].Hi))
		mapped.Enclosures[k] = boxset.Enclosure{Hi: x.Hi, Lo: x.Lo, Radius: err * up, Exp: side.exp + exp}
	}
	return mapped
}

// partOfBox maps a cell back from the cube, exactly. It fails if the cell misses the box.
func (s *solver) partOfBox(c *cell, box []boxset.Interval) ([]boxset.Interval, bool) {
	part := make([]boxset.Interval, s.n)
	for k, side := range s.frame[:s.n] {
		end := func(u float64) *big.Rat {
			offset := ball.FloatFromFloat64(u).Mul(ball.FloatFromInt64(side.radius))
			return offset.Add(ball.FloatFromInt64(side.centre)).Shift(side.exp).Rat()
		}
		if part[k] = box[k].Intersection(boxset.Interval{Lo: end(c.lo[k]), Hi: end(c.hi[k])}); part[k].IsEmpty() {
			return nil, false
		}
	}
	return part, true
}
