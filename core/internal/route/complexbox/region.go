package complexbox

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/route/complexbox/taylor"
)

// hugeBits is how much a region may exceed the system's own scale in every variable, and still be searched by itself first.
const hugeBits = 8

// window is a bounded region in the coordinates of an affine chart, rounded outward.
type window struct {
	coordinates
	low, high []complex128
}

// windowOf fails unless the region is bounded.
func windowOf(region []boxset.Side) (window, bool) {
	w := window{coordinates: coordinates{pivot: noPivot}}
	for _, side := range region {
		ends := []*big.Rat{side.Re.Lo, side.Im.Lo, side.Re.Hi, side.Im.Hi}
		if slices.Contains(ends, nil) {
			return w, false
		}
		scale := ball.MinLog2
		for _, x := range ends {
			scale = max(scale, ball.FromRat(x, 64).Upper().Log2())
		}
		if scale == ball.MinLog2 {
			scale = 0
		}
		outward := func(x *big.Rat, direction float64) float64 {
			near := ball.FromRat(x, 64).Mid.Shift(-scale).Float64()
			return near + direction*(0x1p-50*math.Abs(near)+0x1p-1000)
		}
		w.scale = append(w.scale, scale)
		w.low = append(w.low, complex(outward(ends[0], -1), outward(ends[1], -1)))
		w.high = append(w.high, complex(outward(ends[2], 1), outward(ends[3], 1)))
	}
	return w, true
}

func (w window) isHuge(natural []int) bool {
	return slices.EqualFunc(w.scale, natural, func(own, natural int) bool { return own > natural+hugeBits })
}

func (w window) startBox() []taylor.Square {
	sides := make([]taylor.Square, len(w.low))
	for j := range sides {
		// A side that is the point 0 would leave nothing to split.
		const least = 0x1p-30 + 0x1p-30i
		sides[j] = taylor.Around(w.low[j]-least, w.high[j]+least, 1)
	}
	return sides
}

func (w window) meets(box []taylor.Square) bool {
	for j, side := range box {
		below, above := w.low[j]-side.High(), side.Low()-w.high[j]
		if max(real(below), imag(below), real(above), imag(above)) > 0 {
			return false
		}
	}
	return true
}

// clipped returns the part of an affine box in a region, whose missing ends are nil. A nil box is all of space.
func clipped(box []ball.Complex, region []boxset.Side) ([]boxset.Side, bool) {
	sides := slices.Clone(region)
	clip := func(a *boxset.Interval, x ball.Real) bool {
		*a = a.Intersection(boxset.IntervalOf(x))
		return !a.IsEmpty()
	}
	for j, z := range box {
		if !clip(&sides[j].Re, z.Re) || !clip(&sides[j].Im, z.Im) {
			return nil, false
		}
	}
	return sides, true
}

// undecided returns boxes that hold every root in the region that is not among the simple ones found.
func (s *solver) undecided() (boxes [][]boxset.Side) {
	reachesInfinity := false
	add := func(c *chart, box []ball.Complex) {
		if affine, isFinite := c.toAffine(box); !isFinite {
			reachesInfinity = reachesInfinity || !s.isCounted()
		} else if sides, ok := clipped(affine, s.region); ok {
			boxes = append(boxes, sides)
		}
	}
	for _, b := range s.rootClusters {
		add(b.chart, b.box)
	}
	if !s.isCounted() {
		for _, c := range s.clusters {
			add(c.chart, c.hull())
		}
		for _, found := range s.pending {
			if add(found.chart, found.root.Box()); !found.root.IsReal() {
				add(found.chart, found.root.Conj().Box())
			}
		}
	}
	if reachesInfinity {
		boxes = append(boxes, s.region)
	}
	return boxes
}
