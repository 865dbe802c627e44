package hit

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
)

func TestTouchingPairsAreThoseThatFormClusters(t *testing.T) {
	r, q := rand.New(rand.NewPCG(1, 1)), NewQuery(0)
	space := NewSpace(0, shapes.Sphere(1).Spline())
	cells := make([]Bounds, 40)
	for i := range cells {
		u, v := float64(r.IntN(16))/4, float64(r.IntN(8))/4
		cells[i] = Bounds{outward.Interval{Lo: u, Hi: u + 0.25}, outward.Interval{Lo: v, Hi: v + 0.25}}
	}
	found := map[[2]int]bool{}
	space.Touching(q, len(cells), func(i int) *Bounds { return &cells[i] }, func(i, j int) { found[[2]int{max(i, j), min(i, j)}] = true })
	for i := range cells {
		for j := range i {
			both := [2]int{i, j}
			if clusters := space.Clusters(q, 2, func(k int) *Bounds { return &cells[both[k]] }); found[both] != (len(clusters) == 1) {
				t.Errorf("%v and %v: %v, but %d clusters", cells[i][:2], cells[j][:2], found[both], len(clusters))
			}
		}
	}
}
