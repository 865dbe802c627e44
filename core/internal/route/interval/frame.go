package interval

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/graph"
	"lur/core/internal/route/interval/contract"
)

// frame is the system in variables u that suit some box. Both are exact.
type frame struct {
	axes       []axis
	system     *contract.System
	isExpanded bool // in some constraint, since its terms cancel as they were written
	zooms      int  // how many frames it lies within
}

// axis says that a user's variable is centre + 2^exp u.
type axis struct {
	centre ball.Float
	exp    int
}

// cell is a box in a frame. It owns the box.
type cell struct {
	*frame
	box   contract.Box
	depth int // the splits that led to it
}

// farOut is how many times its width a side must lie from the origin to be shifted there.
const farOut = 8

// axisFor leaves a side as it is unless it is far out, or tiny, or has its middle asked for.
func axisFor(side boxset.Interval, isCentred bool) axis {
	if !side.IsBounded() {
		return axis{}
	}
	least, most := new(big.Rat).Abs(side.Lo), new(big.Rat).Abs(side.Hi)
	if rational.Cmp(least, most) > 0 {
		least, most = most, least
	}
	width := rational.Add(side.Hi, new(big.Rat).Neg(side.Lo))
	switch {
	case most.Sign() == 0:
		return axis{}
	case width.Sign() > 0 && (isCentred || side.ExcludesZero() && least.Cmp(rational.Mul(width, big.NewRat(farOut, 1))) > 0):
		exp := rational.Log2(width) - 1
		return axis{ball.NewFloat(rational.Floor(rational.Mul(rational.Add(side.Lo, side.Hi), rational.Pow2(1-exp))), exp-2), exp}
	case side.ExcludesZero() && rational.Log2(least) > farLog2:
		return axis{exp: rational.Log2(least)}
	}
	return axis{exp: min(0, rational.Log2(most))}
}

// place encloses the u of a side.
func (a axis) place(side boxset.Interval) outward.Interval {
	end := func(x *big.Rat) *big.Rat {
		if x == nil || a.exp == 0 && a.centre.Sign() == 0 {
			return x
		}
		return rational.Mul(rational.Add(x, a.centre.Neg().Rat()), rational.Pow2(-a.exp))
	}
	return outward.Between(end(side.Lo), end(side.Hi))
}

// at returns the user's variable at a finite u.
func (a axis) at(u float64) ball.Float { return a.centre.Add(ball.FloatFromFloat64(u).Shift(a.exp)) }

// side is the inverse of place, and exact.
func (a axis) side(u outward.Interval) boxset.Interval {
	end := func(u float64) *big.Rat {
		if math.IsInf(u, 0) {
			return nil
		}
		return a.at(u).Rat()
	}
	return boxset.Interval{Lo: end(u.Lo), Hi: end(u.Hi)}
}

func (f *frame) images() []graph.Form {
	images := make([]graph.Form, len(f.axes))
	for j, a := range f.axes {
		images[j] = graph.Affine(a.centre.Rat(), rational.Pow2(a.exp), j)
	}
	return images
}

// sides returns the cell in the user's variables.
func (c cell) sides() []boxset.Interval {
	sides := make([]boxset.Interval, len(c.box))
	for j, u := range c.box {
		sides[j] = c.axes[j].side(u)
	}
	return sides
}

func (c cell) isBounded() bool {
	for _, u := range c.box {
		if !u.IsBounded() {
			return false
		}
	}
	return true
}

// hullOf returns a box around some cells, in the user's variables.
func hullOf(cells []cell) (hull []boxset.Interval) {
	for len(cells) > 0 {
		joined := cell{frame: cells[0].frame, box: slices.Clone(cells[0].box)}
		for ; len(cells) > 0 && cells[0].frame == joined.frame; cells = cells[1:] {
			joined.cover(cells[0])
		}
		sides := joined.sides()
		for j, side := range hull {
			sides[j] = sides[j].Hull(side)
		}
		hull = sides
	}
	return hull
}

// cover widens a cell to hold another of its frame.
func (c cell) cover(other cell) {
	for j, u := range other.box {
		c.box[j] = c.box[j].Hull(u)
	}
}
