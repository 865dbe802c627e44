package hit_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"lur/core/internal/arith/outward"
	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func box(ends ...float64) (b hit.Bounds) {
	for k := range len(ends) / 2 {
		b[k] = outward.Interval{Lo: ends[2*k], Hi: ends[2*k+1]}
	}
	return b
}

func TestCellsJoinAcrossSeamsAndAtPoles(t *testing.T) {
	space := hit.NewSpace(0, shapes.Circle(3, 1).Spline(), shapes.Sphere(1).Spline())
	cells := []hit.Bounds{
		box(0, 0.1, 0, 0.1, 1, 1.1), box(3.9, 4, 3.9, 4, 1.1, 1.2), // across two seams at once
		box(2, 2.1, 1, 1.1, 0, 0.1), box(2.1, 2.2, 3, 3.1, 0, 0.1), // at a pole
		box(2, 2.1, 1, 1.1, 1.9, 2),                                      // at the other pole
		box(1, 1.1, 1, 1.1, 0, 0.1),                                      // at the first pole, but elsewhere on the curve
		box(3, 3.1, 3.9, 4.2, 0.5, 0.6), box(3, 3.1, 0.1, 0.3, 0.5, 0.6), // one that wraps
	}
	bounds := func(cell int) *hit.Bounds { return &cells[cell] }
	clusters := space.Clusters(hit.NewQuery(0), len(cells), bounds)
	if want := [][]int{{0, 1}, {2, 3}, {4}, {5}, {6, 7}}; !reflect.DeepEqual(clusters, want) {
		t.Fatalf("got %v", clusters)
	}
	for _, cluster := range clusters {
		hull := space.Hull(cluster, bounds)
		for _, cell := range cluster {
			b := cells[cell]
			for _, p := range []hit.Parameters{{b[0].Lo, b[1].Lo, b[2].Lo}, {b[0].Hi, min(4, b[1].Hi), b[2].Hi}} {
				if !space.Contains(&hull, &p) || hull[0].Width() > 0.3 {
					t.Errorf("%v does not fit %v", hull, p)
				}
			}
		}
	}
}

func TestClustersAreThoseOfAllPairs(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	line := shapes.Bezier(2, nurbs.Vec{}, nurbs.Vec{X: 1}).Spline()
	space := hit.NewSpace(0, line, line)
	for range 30 {
		var cells []hit.Bounds
		for range r.IntN(200) {
			s, u := float64(r.IntN(32))/32, float64(r.IntN(32))/32
			cells = append(cells, box(s, s+1.0/32, u, u+1.0/32))
		}
		label := make([]int, len(cells))
		for i := range label {
			label[i] = i
		}
		for range cells {
			for i, a := range cells {
				for j, b := range cells[:i] {
					if label[i] != label[j] && !a[0].Intersection(b[0]).IsEmpty() && !a[1].Intersection(b[1]).IsEmpty() {
						label[i], label[j] = min(label[i], label[j]), min(label[i], label[j])
					}
				}
			}
		}
		for _, cluster := range space.Clusters(hit.NewQuery(0), len(cells), func(cell int) *hit.Bounds { return &cells[cell] }) {
			for _, cell := range cluster {
				if label[cell] != cluster[0] {
					t.Fatalf("cell %d belongs with %d, not %d", cell, label[cell], cluster[0])
				}
			}
		}
	}
}

func TestPairsThatTheBudgetLeavesAreUndecided(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	a, b := shapes.RandomCurve(r, 2, 3, 12).Spline(), shapes.RandomCurve(r, 2, 2, 9).Spline()
	all, q, space := map[[2]int]bool{}, hit.NewQuery(0), hit.NewSpace(0, a, b)
	q.Pairs(a, b, 0, func(i, j int) { all[[2]int{i, j}] = true })
	q.Budget = 30
	rest := q.Pairs(a, b, 0, func(i, j int) { delete(all, [2]int{i, j}) })
	if len(all) == 0 {
		t.Fatal("the budget was enough")
	}
	for pair := range all {
		middle, isCovered := hit.Parameters{a.Spans[pair[0]].Middle(0), b.Spans[pair[1]].Middle(0)}, false
		for _, h := range space.MergeUndecided(q, rest) {
			isCovered = isCovered || space.Contains(&h.Bounds, &middle)
		}
		if !isCovered {
			t.Fatalf("the spans %v are lost", pair)
		}
	}
}
