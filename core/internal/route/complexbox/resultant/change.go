package resultant

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Change is a system in new coordinates, which are independent linear forms in the old ones.
type Change struct {
	Forms [][]int64
	polys []mpoly.Poly
}

// Unchanged keeps the coordinates.
func Unchanged(polys []mpoly.Poly) *Change {
	c := &Change{polys: polys}
	for j := range polys {
		c.Forms = append(c.Forms, make([]int64, len(polys)))
		c.Forms[j][j] = 1
	}
	return c
}

// Random shears each coordinate along each other one, by a factor of at most the given size.
func Random(job *run.Job, polys []mpoly.Poly, random *rand.Rand, size int) *Change {
	c := Unchanged(slices.Clone(polys))
	for j := range polys {
		for k := range polys {
			if k == j {
				continue
			}
			factor := int64(1+random.IntN(size)) * int64(1-2*random.IntN(2))
			for l, weight := range c.Forms[k] {
				c.Forms[j][l] -= factor * weight
			}
			for i, p := range c.polys {
				c.polys[i] = mpoly.Sheared(job, p, j, k, factor)
			}
		}
	}
	if len(polys) > 2 {
		c.mix(random, size)
	}
	return c
}

// mix adds to each equation multiples of those of no higher degree, which leaves the projective roots as they
// are. Macaulay's determinant has a factor that vanishes if all equations but the last meet at infinity too often.
func (c *Change) mix(random *rand.Rand, size int) {
	slices.SortStableFunc(c.polys, func(a, b mpoly.Poly) int { return b.Degree() - a.Degree() })
	for i, p := range c.polys {
		sum := p
		for _, q := range c.polys[i+1:] {
			for j := range c.polys {
				factor := big.NewInt(int64(1 + random.IntN(size)))
				power := mpoly.PurePower(j, uint32(p.Degree()-q.Degree()), len(c.polys))
				sum = mpoly.Add(sum, q.MulMonomial(power).Scale(factor))
			}
		}
		if sum.Degree() == p.Degree() {
			c.polys[i] = sum
		}
	}
}
