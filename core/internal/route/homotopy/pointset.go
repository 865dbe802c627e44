package homotopy

import (
	"math"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/floats"
)

// nearby is the relative distance within which end points are taken for one. It
// only saves work: if it merges two roots, the count falls short.
const nearby = 0x1p-26

// pointSet is a set of approximate points, closed under conjugation.
type pointSet struct {
	points [][]complex128
	links  []link // one for each real point, and one for each pair
	latest []int  // for each bucket modulo the length, 1 more than the index of its last link
}

// link has the bucket of the points from first to last, and what latest held for that before it.
type link struct{ bucket, first, last, earlier int }

// weight is the coefficient of a variable in a linear form that no symmetry is likely to keep.
func weight(j int) float64 {
	if j < len(firstWeights) {
		return firstWeights[j]
	}
	return newWeight(j)
}

var firstWeights = func() (weights [128]float64) {
	for j := range weights {
		weights[j] = newWeight(j)
	}
	return weights
}()

func newWeight(j int) float64 {
	root := math.Sqrt(float64(j) + math.Pi)
	return 0.5 + (root-math.Floor(root))/2
}

// bucket differs by at most 1 between points that are near. Conjugates share it.
func bucket(point []complex128) int {
	re, im := 0.0, 0.0
	for j, z := range point {
		damping := 1 / (1 + floats.Taxicab(z))
		re, im = re+weight(2*j)*real(z)*damping, im+weight(2*j+1)*imag(z)*damping
	}
	return int(math.Floor((re + math.Abs(im)) / (4 * nearby * float64(len(point)))))
}

func near(a, b []complex128) bool {
	for j, z := range a {
		if floats.Taxicab(z-b[j]) > nearby*(1+floats.Taxicab(z)) {
			return false
		}
	}
	return true
}

// looksReal reports whether a point is near its conjugate.
func looksReal(point []complex128) bool {
	return !slices.ContainsFunc(point, func(z complex128) bool { return 2*math.Abs(imag(z)) > nearby*(1+floats.Taxicab(z)) })
}

func conjugate(point []complex128) []complex128 {
	mirror := make([]complex128, len(point))
	for j, z := range point {
		mirror[j] = cmplx.Conj(z)
	}
	return mirror
}

// add returns the index of a point. A new one is followed by its conjugate, unless it looks real.
func (c *pointSet) add(point []complex128) int {
	home := bucket(point)
	for b := home - 1; b <= home+1 && c.latest != nil; b++ {
		for k := *c.head(b) - 1; k >= 0; k = c.links[k].earlier - 1 {
			for i := c.links[k].first; i <= c.links[k].last && c.links[k].bucket == b; i++ {
				if near(point, c.points[i]) {
					return i
				}
			}
		}
	}
	index := len(c.points)
	if c.points = append(c.points, point); !looksReal(point) {
		c.points = append(c.points, conjugate(point))
	}
	c.insert(link{bucket: home, first: index, last: len(c.points) - 1})
	return index
}

// head keeps neighbouring buckets in one cache line, which a map would not.
func (c *pointSet) head(bucket int) *int { return &c.latest[bucket&(len(c.latest)-1)] }

// insert doubles all room at once, since append would copy long lists far more often.
func (c *pointSet) insert(l link) {
	unlinked := len(c.links)
	if unlinked == len(c.latest) {
		more := max(16, unlinked)
		c.points, c.links = slices.Grow(c.points, 2*more), slices.Grow(c.links, more)
		c.latest, unlinked = make([]int, unlinked+more), 0
	}
	c.links = append(c.links, l)
	for k := unlinked; k < len(c.links); k++ {
		head := c.head(c.links[k].bucket)
		c.links[k].earlier, *head = *head, k+1
	}
}
