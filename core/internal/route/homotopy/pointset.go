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
	links  []link // one for each point
	latest []int  // for each bucket modulo the length, 1 more than the index of its last point
}

// link has the bucket of a point, and what latest held for that before it.
type link struct{ bucket, earlier int }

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

// bucket differs by at most 1 between points that are near.
func bucket(point []complex128) int {
	sum := 0.0
	for j, z := range point {
		sum += (weight(2*j)*real(z) + weight(2*j+1)*imag(z)) / (1 + floats.Taxicab(z))
	}
	return int(math.Floor(sum / (4 * nearby * float64(len(point)))))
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
		for i := *c.head(b) - 1; i >= 0; i = c.links[i].earlier - 1 {
			if c.links[i].bucket == b && near(point, c.points[i]) {
				return i
			}
		}
	}
	index := len(c.points)
	c.insert(point, home)
	if !looksReal(point) {
		mirror := conjugate(point)
		c.insert(mirror, bucket(mirror))
	}
	return index
}

// head keeps neighbouring buckets in one cache line, which a map would not.
func (c *pointSet) head(bucket int) *int { return &c.latest[bucket&(len(c.latest)-1)] }

func (c *pointSet) insert(point []complex128, home int) {
	unlinked := len(c.points)
	if unlinked == len(c.latest) {
		room := max(16, 2*unlinked)
		c.points, c.links = slices.Grow(c.points, room-unlinked), slices.Grow(c.links, room-unlinked)
		c.latest, unlinked = make([]int, room), 0
	}
	c.points, c.links = append(c.points, point), append(c.links, link{bucket: home})
	for i := unlinked; i < len(c.links); i++ {
		head := c.head(c.links[i].bucket)
		c.links[i].earlier, *head = *head, i+1
	}
}
