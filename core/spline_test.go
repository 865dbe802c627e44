package core_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"lur/core"
)

func ExampleIntersect() {
	arch, _ := core.NewSpline(core.SplineData{Dimension: 2, Points: []float64{0, 0, 1, 2, 2, 0}})
	for _, height := range []float64{0.75, 1} {
		line, _ := core.NewLine([]float64{0, height}, []float64{1, 0})
		hits, _ := core.Intersect(context.Background(), arch, line, core.WithTolerance(1e-7))
		for _, hit := range hits {
			fmt.Printf("%s at %.3f\n", hit.Kind, hit.Point)
		}
	}
	// Output:
	// crossing at [0.500 0.750]
	// crossing at [1.500 0.750]
	// contact at [1.000 1.000]
}

func made(s *core.Spline, err error) *core.Spline {
	if err != nil {
		panic(err)
	}
	return s
}

// dome is z = 1 - x^2 - y^2 over the square from -1 to 1.
func dome() *core.Spline {
	d := core.SplineData{Dimension: 3, Counts: []int{3, 3}}
	for k := range 9 {
		squares := [3]float64{1, -1, 1}
		d.Points = append(d.Points, float64(k/3-1), float64(k%3-1), 1-squares[k/3]-squares[k%3])
	}
	return made(core.NewSpline(d))
}

func flat(points ...float64) *core.Spline {
	return made(core.NewSpline(core.SplineData{Dimension: 3, Counts: []int{2, 2}, Points: points}))
}

func areAbout(got []float64, want ...float64) bool {
	return slices.EqualFunc(got, want, func(x, y float64) bool { return math.Abs(x-y) < 1e-9 })
}

func TestParametersFollowTheOrderOfTheSplines(t *testing.T) {
	surface, ray := dome(), made(core.NewRay([]float64{0.5, 0, 5}, []float64{0, 0, -2}))
	for _, tolerance := range []float64{0, 1e-7, 1e-300} {
		first, _ := core.Intersect(t.Context(), ray, surface, core.WithTolerance(tolerance))
		second, _ := core.Intersect(t.Context(), surface, ray, core.WithTolerance(tolerance))
		if len(first) != 1 || len(second) != 1 || second[0].Kind != core.HitCrossing || !areAbout(second[0].Point, 0.5, 0, 0.75) ||
			!areAbout(first[0].Parameters, 2.125, 0.75, 0.5) || !areAbout(second[0].Parameters, 0.75, 0.5, 2.125) || first[0].Bounds[0] != second[0].Bounds[2] {
			t.Errorf("at %g: %v and %v", tolerance, first, second)
		}
	}
	line := made(core.NewLine([]float64{-7, 0, 3}, []float64{1, 0, 0}))
	if nearest, _ := core.Closest(t.Context(), surface, line); !areAbout(nearest.Parameters, 0.5, 0.5, 7) || !(nearest.Lo <= 2 && 2 <= nearest.Hi) || !areAbout(nearest.Point, 0, 0, 1) {
		t.Error(nearest)
	}
	if nearest, _ := core.ClosestToPoint(t.Context(), ray, []float64{0.5, 4, 8}); !areAbout(nearest.Parameters, 0) || !(nearest.Lo <= 5 && 5 <= nearest.Hi) {
		t.Error(nearest)
	}
}

func TestAToleranceBelowWhatFloatsResolveClaimsNoContact(t *testing.T) {
	above := made(core.NewLine([]float64{0, 0, 1 + 0x1p-51}, []float64{1, 0, 0}))
	hits, _ := core.Intersect(t.Context(), above, dome(), core.WithTolerance(1e-17))
	if len(hits) != 1 || hits[0].Kind != core.HitUndecided {
		t.Error(hits)
	}
	if hits, _ := core.Intersect(t.Context(), above, dome()); len(hits) != 0 {
		t.Error(hits)
	}
}

func TestALineIsNotCutShortOfASpline(t *testing.T) {
	square := flat(0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0)
	hits, _ := core.Intersect(t.Context(), made(core.NewLine([]float64{0, 0.5, 0.9}, []float64{1, 0, 0})), square, core.WithTolerance(1))
	if len(hits) != 1 || hits[0].Bounds[0][0] > -0.43 || hits[0].Bounds[0][1] < 1.43 {
		t.Error(hits)
	}
}

func TestALoopItsPolylineAndThreeSurfaces(t *testing.T) {
	level, wall := flat(-1, -1, 0.75, -1, 1, 0.75, 1, -1, 0.75, 1, 1, 0.75), flat(-1, 0, 0, -1, 0, 1, 1, 0, 0, 1, 0, 1)
	hits, err := core.Intersect(t.Context(), dome(), level)
	if err != nil || len(hits) != 1 || hits[0].Kind != core.HitCurve || !hits[0].IsClosed || hits[0].Ends != nil || len(hits[0].Tube()) == 0 {
		t.Fatal(hits, err)
	}
	rows, err := hits[0].Polyline(t.Context(), 1e-5)
	if err != nil || len(rows) < 100 {
		t.Fatal(len(rows), err)
	}
	for i, row := range rows[1:] {
		if radius := math.Hypot(row[0]+rows[i][0]-1, row[1]+rows[i][1]-1); math.Abs(radius-0.5) > 1e-5 {
			t.Fatalf("the middle of piece %d has the radius %v", i, radius)
		}
	}
	hits, _ = core.IntersectThree(t.Context(), dome(), level, wall)
	if len(hits) != 2 || hits[1].Kind != core.HitCrossing || !areAbout(hits[1].Point, 0.5, 0, 0.75) {
		t.Error(hits)
	}
}

func TestASpentBudgetIsNoErrorButACancellationIs(t *testing.T) {
	level := flat(-1, -1, 0.75, -1, 1, 0.75, 1, -1, 0.75, 1, 1, 0.75)
	hits, err := core.Intersect(t.Context(), dome(), level, core.WithBudget(3))
	if err != nil || len(hits) == 0 || hits[0].Kind != core.HitUndecided {
		t.Error(hits, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := core.Intersect(ctx, dome(), level); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func TestBadQuestionsAboutSplinesNameTheCause(t *testing.T) {
	ctx, surface, line := t.Context(), dome(), made(core.NewLine([]float64{0, 0}, []float64{1, 0}))
	failure := func(_ any, err error) error { return err }
	for cause, err := range map[string]error{
		"dimensions are mixed":      failure(core.Intersect(ctx, surface, line)),
		"the first has 2":           failure(core.Closest(ctx, line, surface)),
		"and the second 2":          failure(core.ClosestToPoint(ctx, surface, []float64{1, 2})),
		"has the coordinate NaN":    failure(core.ClosestToPoint(ctx, line, []float64{1, math.NaN()})),
		"there is no spline":        failure(core.Intersect(ctx, surface, &core.Spline{})),
		"no spline":                 failure(core.ClosestToPoint(ctx, nil, []float64{1, 2})),
		"only a curve":              failure(core.SelfIntersect(ctx, surface)),
		"number 3 is a curve":       failure(core.IntersectThree(ctx, surface, surface, line)),
		"budget of work":            failure(core.Intersect(ctx, line, line, core.WithBudget(-1))),
		"direction is zero":         failure(core.NewRay([]float64{0, 0}, []float64{0, 0})),
		"outside the domain":        failure(surface.At(0.5, 1.5)),
		"has 2 parameters, not 1":   failure(surface.At(0.5)),
		"has no polyline":           failure(core.Hit{Kind: core.HitCrossing}.Polyline(ctx, 1e-3)),
		"at least 2 control points": failure(core.NewSpline(core.SplineData{Dimension: 2})),
	} {
		if _, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(err.Error(), cause) {
			t.Errorf("want %q, got %v", cause, err)
		}
	}
}

func TestGoroutinesShareASpline(t *testing.T) {
	surface := dome()
	ask := func(surface *core.Spline, k int) []any {
		point := []float64{float64(k) / 50, 0.1, 2}
		hits, _ := core.Intersect(t.Context(), surface, made(core.NewRay(point, []float64{0, 0, -1})), core.WithTolerance(1e-7))
		nearest, _ := core.ClosestToPoint(t.Context(), surface, point)
		return []any{hits, nearest}
	}
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for k := range 60 {
				if got, want := ask(surface, k), ask(dome(), k); !reflect.DeepEqual(got, want) {
					t.Errorf("got %v, want %v", got, want)
				}
			}
		})
	}
	group.Wait()
}
