package fractions

import (
	"math"
	"slices"
)

// hasOneSign proves that a polynomial has no zero in the cell. On each face some
// corner's monomial is positive, so all coefficients but the corners' may be zero.
// So may the corners' at infinity, since the faces that have no others lie there.
func (c *cell) hasOneSign(t tensor) bool {
	sign := t[c.size-1].Sign()
	far := c.farAxes()
	for corner, at := range c.corners {
		if s := t[at].Sign(); s*sign < 0 || s == 0 && corner&far == far {
			return false
		}
	}
	for i := range t {
		if t[i].Sign() == -sign {
			return false
		}
	}
	return true
}

// farAxes has a bit for each axis whose lower end is at infinity.
func (c *cell) farAxes() (axes int) {
	for k, h := range c.sides {
		if c.isPole(k) && h[lower].num.Sign() == 0 {
			axes |= 1 << k
		}
	}
	return axes
}

// hasCornerRootAtInfinity finds the roots at infinity that sparse systems have in the directions of the axes.
func (c *cell) hasCornerRootAtInfinity() bool {
	far := c.farAxes()
	for corner, at := range c.corners {
		if corner&far != far && !slices.ContainsFunc(c.tensors, func(t tensor) bool { return t[at].Sign() != 0 }) {
			return true
		}
	}
	return false
}

// rootBound returns an e such that the polynomial has no zero with z <= 2^e, as seen
// from one end of axis k, or -1 if it cannot show that for any e >= 0.
//
// The paper bounds the polynomial by one made of the extreme coefficients of each
// power. Here each line along the axis bounds its own part, which is never worse
// and is blind to the weights of the other axes. A line has the sign of its constant
// term up to Hong's bound: each opposing term i is set against one of that sign j < i,
// and takes less than 2^(j-i) of it.
func (c *cell) rootBound(t tensor, k, from int) int {
	a := c.axis(k, from)
	sign := t[from*c.degrees[k]*c.strides[k]].Sign()
	for start := range a.Lines(len(t)) {
		if sign == 0 || t[start].Sign() != sign {
			return -1
		}
	}
	bound := math.MaxInt32
	for start := range a.Lines(len(t)) {
		for i := a.Degree; i > 0; i-- {
			opposing := &t[start+i*a.Stride]
			if opposing.Sign() != -sign {
				continue
			}
			best, length := -1, opposing.BitLen()
			for j := i - 1; j >= 0 && best < bound; j-- {
				if ally := &t[start+j*a.Stride]; ally.Sign() == sign {
					best = max(best, (ally.BitLen()-1-length)/(i-j)-1)
				}
			}
			if bound = min(bound, best); bound < 0 {
				return -1
			}
		}
	}
	return bound
}
