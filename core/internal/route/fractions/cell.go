package fractions

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// fraction has a positive denominator. Its parts are never modified.
type fraction struct{ num, den *big.Int }

// homography maps z to (upper.num z + lower.num) / (upper.den z + lower.den), and
// so [0, ∞] onto the interval between its two fractions, and 1 to their mediant.
type homography [2]fraction

// cell is a closed box of a chart, with the equations on it.
type cell struct {
	*chart
	sides   []homography
	tensors []tensor
	depth   int
	next    int // the axis whose turn it is to be split
}

func newCell(c *chart, box Box) *cell {
	sides := make([]homography, len(box))
	for k, side := range box {
		if side.Lo.Cmp(side.Hi) == 0 {
			// The tests need an interior. Cells that miss the domain are dropped.
			side.Hi = new(big.Rat).SetFrac(new(big.Int).Add(new(big.Int).Lsh(side.Lo.Num(), 20), big.NewInt(1)), new(big.Int).Lsh(side.Lo.Denom(), 20))
		}
		sides[k] = homography{{side.Lo.Num(), side.Lo.Denom()}, {side.Hi.Num(), side.Hi.Denom()}}
	}
	return &cell{chart: c, sides: sides}
}

// fill gives the first cell of a chart its tensors, unless they are too large.
func (c *cell) fill(job *run.Job, polys []mpoly.Poly, room int64) bool {
	equations, degrees, length := make([]mpoly.Poly, len(polys)), slices.Repeat([]int{1}, len(polys)), 0
	for i, poly := range polys {
		equations[i], length = c.equation(poly), max(length, poly.Bits())
		for k := range degrees {
			degrees[k] = max(degrees[k], equations[i].DegreeIn(k))
		}
	}
	c.coefBits = length
	var fits bool
	if c.shape, fits = newShape(degrees); !fits {
		return false
	}
	work := 0.0
	for k, degree := range degrees {
		c.balance(job, k)
		length += degree * (c.sides[k].bitLen() + 2)
		work += float64(len(polys)*c.size) * float64(degree) * cost.ShortProduct(length, c.sides[k].bitLen())
	}
	bytes := int64(len(polys)) * tensorBytes(c.size, length)
	if bytes > room || work > cost.FractionsBudget {
		return false
	}
	defer job.Release(job.Charge(2 * bytes)) // see upoly.Homography
	for _, terms := range equations {
		t := bigint.Zeros(c.size, length)
		for _, term := range terms {
			at := 0
			for k, power := range term.Exp {
				at += int(power) * c.strides[k]
			}
			t[at].Set(term.Coef)
		}
		for k, h := range c.sides {
			upoly.Homography(job, t, c.axis(k, lower), h[upper].num, h[lower].num, h[upper].den, h[lower].den)
		}
		c.tensors = append(c.tensors, t)
	}
	return true
}

func tensorBytes(size, length int) int64 { return int64(size) * int64(length/8+64) }

func (c *cell) bytes() (sum int64) {
	for _, t := range c.tensors {
		sum += tensorBytes(c.size, bigint.MaxBits(t))
	}
	return sum
}

// work is the price of one step on the cell.
func (c *cell) work() (sum float64) {
	for _, t := range c.tensors {
		sum += cost.TensorStep(len(c.sides), slices.Max(c.degrees), c.size, bigint.MaxBits(t), c.bitLen())
	}
	return sum
}

func (h *homography) bitLen() int {
	return max(h[lower].num.BitLen(), h[lower].den.BitLen(), h[upper].num.BitLen(), h[upper].den.BitLen())
}

func (c *cell) bitLen() (length int) {
	for k := range c.sides {
		length = max(length, c.sides[k].bitLen())
	}
	return length
}

func (c *cell) box() Box {
	box := make(Box, len(c.sides))
	for k, h := range c.sides {
		box[k] = boxset.Interval{Lo: new(big.Rat).SetFrac(h[lower].num, h[lower].den), Hi: new(big.Rat).SetFrac(h[upper].num, h[upper].den)}
	}
	return box
}

func (c *cell) clone(spareBits int) *cell {
	twin := *c
	twin.sides, twin.tensors = slices.Clone(c.sides), make([]tensor, len(c.tensors))
	for i, t := range c.tensors {
		twin.tensors[i] = t.clone(spareBits)
	}
	return &twin
}

// contract substitutes 2^e z for z, as seen from one end. The side stays the same.
func (c *cell) contract(job *run.Job, k, from, e int) {
	h := &c.sides[k]
	h[1-from] = fraction{new(big.Int).Lsh(h[1-from].num, uint(e)), new(big.Int).Lsh(h[1-from].den, uint(e))}
	common := h[lower].den.TrailingZeroBits()
	for _, x := range []*big.Int{h[lower].num, h[upper].num, h[upper].den} {
		if x.Sign() != 0 {
			common = min(common, x.TrailingZeroBits())
		}
	}
	for end, f := range h {
		h[end] = fraction{new(big.Int).Rsh(f.num, common), new(big.Int).Rsh(f.den, common)}
	}
	for _, t := range c.tensors {
		job.Poll()
		c.scale(t, k, from, e)
	}
}

// cut drops the part of a side where z < 2^e, as seen from one end. A long jump
// is a contraction and a shift by 1.
func (c *cell) cut(job *run.Job, k, from, e int) {
	if e > 0 {
		c.contract(job, k, from, e)
	}
	h := &c.sides[k]
	h[from] = fraction{new(big.Int).Add(h[lower].num, h[upper].num), new(big.Int).Add(h[lower].den, h[upper].den)}
	for _, t := range c.tensors {
		upoly.Shift(job, t, c.axis(k, from), big.NewInt(1))
	}
	c.balance(job, k)
}

// balance keeps the denominators within a factor of 8, and so the mediant away
// from the ends. A large partial quotient then costs its logarithm in steps at worst.
func (c *cell) balance(job *run.Job, k int) {
	switch gap := c.sides[k][lower].den.BitLen() - c.sides[k][upper].den.BitLen(); {
	case gap > 2:
		c.contract(job, k, lower, gap)
	case gap < -2:
		c.contract(job, k, upper, -gap)
	}
}
