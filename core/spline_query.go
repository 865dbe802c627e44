package core

import (
	"context"

	"lur/core/internal/spline"
	"lur/core/internal/spline/distance"
	"lur/core/internal/spline/hit"
)

// Intersect returns the places where two splines meet, each once, in the order of their parameters.
//
// With [WithTolerance], every pair of points within that distance belongs to a hit, and every hit that is not
// undecided has a pair proved within twice that. Without it, a curve's tangencies and overlaps are decided exactly.
// What is left when the budget ([WithBudget]) is spent comes back as undecided hits, not as an error.
func Intersect(ctx context.Context, a, b *Spline, options ...Option) ([]Hit, error) {
	return findHits(ctx, options, []*Spline{a, b}, func(q *hit.Query) ([]hit.Hit, error) { return spline.Intersect(q, a.shape, b.shape) })
}

// SelfIntersect is [Intersect] for a curve with itself. Each hit has the lower parameter first.
func SelfIntersect(ctx context.Context, curve *Spline, options ...Option) ([]Hit, error) {
	return findHits(ctx, options, []*Spline{curve, curve}, func(q *hit.Query) ([]hit.Hit, error) { return spline.Self(q, curve.shape) })
}

// IntersectThree is [Intersect] for the points where three surfaces meet. The distance of three points is the largest between two.
func IntersectThree(ctx context.Context, a, b, c *Spline, options ...Option) ([]Hit, error) {
	return findHits(ctx, options, []*Spline{a, b, c}, func(q *hit.Query) ([]hit.Hit, error) { return spline.Three(q, a.shape, b.shape, c.shape) })
}

func findHits(ctx context.Context, options []Option, splines []*Spline, search func(*hit.Query) ([]hit.Hit, error)) ([]Hit, error) {
	found, err := query(ctx, options, splines, search)
	if err != nil {
		return nil, err
	}
	return publicHits(found, parameterCount(splines), splines[0].Dimension()), nil
}

func parameterCount(splines []*Spline) (count int) {
	for _, s := range splines {
		count += s.shape.Parameters()
	}
	return count
}

// Nearest is where a spline comes closest to a point or to another spline.
type Nearest struct {
	Lo, Hi     float64   // proved bounds of the least distance
	Parameters []float64 // of a place that is at most Hi away, to rounding: the first spline's, then the second's
	Point      []float64 // on the first spline
	// IsUndecided says that the budget or the precision of floats ended the search before the bounds were as close as asked. They still hold.
	IsUndecided bool
}

// Closest bounds the least distance between two splines, edges and corners included. The
// bounds differ by at most [WithTolerance], and by default by little more than rounding.
func Closest(ctx context.Context, a, b *Spline, options ...Option) (Nearest, error) {
	return findNearest(ctx, options, []*Spline{a, b}, func(q *hit.Query) (distance.Nearest, error) { return spline.Closest(q, a.shape, b.shape) })
}

// ClosestToPoint is [Closest] from a point.
func ClosestToPoint(ctx context.Context, a *Spline, point []float64, options ...Option) (Nearest, error) {
	return findNearest(ctx, options, []*Spline{a}, func(q *hit.Query) (distance.Nearest, error) { return spline.ClosestToPoint(q, a.shape, point) })
}

func findNearest(ctx context.Context, options []Option, splines []*Spline, search func(*hit.Query) (distance.Nearest, error)) (Nearest, error) {
	first := splines[0]
	return query(ctx, options, splines, func(q *hit.Query) (Nearest, error) {
		found, err := search(q)
		if err != nil {
			return Nearest{}, err
		}
		numbers := &struct {
			at    hit.Parameters
			point [3]float64
		}{found.At, first.shape.At(&q.Arena, found.At[:]).Array()}
		n, dimension := parameterCount(splines), first.Dimension()
		return Nearest{found.Lo, found.Hi, numbers.at[:n:n], numbers.point[:dimension:dimension], found.IsUndecided}, nil
	})
}
