package floatfilter

import (
	"math"

	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
)

// chart is the part of projective space where one homogeneous coordinate is 1
// and no other is larger. Chart 0 is affine. A cell holds one tensor for each
// equation, one after the other, all of one shape.
type chart struct {
	index   int
	axes    [maxVariables]axis
	size    int                    // of one tensor
	corners [1 << maxVariables]int // their positions in a tensor; bit k is the side on axis k
	errors  vector                 // of each equation's control coefficients, in any cell
	growth  float64                // see margin
	bounded bool                   // whether cells may miss the domain
}

type axis struct {
	upoly.Axis
	source int // the homogeneous coordinate
}

// pad widens a box for its chart: a thinner one would not show the slopes above the errors.
const pad = 0x1p-16

// cell has ends that are multiples of 2^-48, so sums of them are exact.
type cell struct{ lo, width vector }

func (s *solver) searchChart(index int, fitted bool) bool {
	if !s.shapeChart(index) {
		return false
	}
	var whole cell
	for k := range s.n {
		whole.lo[k], whole.width[k] = -1, 2
		d := s.domain[k].outer
		if fitted {
			const grid = 0x1p23
			whole.lo[k] = max(-1, math.Floor((d.lo-pad)*grid)/grid)
			whole.width[k] = min(1, math.Ceil((d.hi+pad)*grid)/grid) - whole.lo[k]
			if whole.width[k] <= 0 {
				return true // the interval is empty
			}
		} else if !math.IsInf(d.lo, 0) || !math.IsInf(d.hi, 0) {
			s.chart.bounded = true
		}
	}
	entries := s.n * s.chart.size
	length := entries * (s.n*maxHalvings + 1)
	defer s.job.Release(s.job.Charge(8 * int64(length)))
	s.stack, s.combined = resized(s.stack, length), resized(s.combined, s.chart.size)
	s.toBernstein(s.stack[:entries], &whole)
	return s.search(s.stack[:entries], whole, 0)
}

func (s *solver) shapeChart(index int) bool {
	c := &s.chart
	c.index, c.size, c.bounded = index, 1, false
	degrees := 0
	for k := s.n - 1; k >= 0; k-- {
		a := axis{upoly.Axis{Degree: 1, Stride: c.size}, k + 1}
		if k < index {
			a.source = k
		}
		for i := range s.n {
			terms := s.equations[i].terms
			for j := range terms {
				a.Degree = max(a.Degree, int(terms[j].exp[a.source]))
			}
		}
		c.axes[k] = a
		c.size *= a.Degree + 1
		degrees += a.Degree
	}
	for k := range s.n {
		for corner := range 1 << k {
			c.corners[corner|1<<k] = c.corners[corner] + c.axes[k].Degree*c.axes[k].Stride
		}
	}
	// All control coefficients are below the norm. For each unit of degree, the
	// conversion errs by less than 7 units of the norm and each halving by one. The
	// rest covers the input, and the combination of equations and its differences.
	for i := range s.n {
		c.errors[i] = s.equations[i].norm * unit * float64((8+maxHalvings)*degrees+16)
	}
	c.growth = 3 * margin * float64(degrees)
	return s.n*c.size <= maxEntries
}

func (s *solver) toBernstein(tensors []float64, c *cell) {
	clear(tensors)
	axes := s.chart.axes[:s.n]
	for i := range s.n {
		terms := s.equations[i].terms
		for j := range terms {
			at := i * s.chart.size
			for k := range axes {
				at += int(terms[j].exp[axes[k].source]) * axes[k].Stride
			}
			tensors[at] = terms[j].coef.Hi
		}
	}
	for k, a := range axes {
		bernstein.FromPowers(tensors, a.Axis, c.lo[k], c.lo[k]+c.width[k])
	}
}
