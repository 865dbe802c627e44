package core

import (
	"context"
	"math"

	"lur/core/internal/spline/hit"
)

// HitKind says what is proved of a [Hit].
type HitKind string

// The kinds.
const (
	HitCrossing  HitKind = "crossing"  // exactly one common point, away from free ends, free edges and poles
	HitContact   HitKind = "contact"   // any other place: a tangency, a T-junction, a near miss within the tolerance
	HitOverlap   HitKind = "overlap"   // coincidence along a stretch or over an area
	HitCurve     HitKind = "curve"     // a branch along which two surfaces cross
	HitUndecided HitKind = "undecided" // the splines may or may not meet within the bounds
)

// Hit is one connected place where splines meet. Each list of parameters has those of the first spline, then those of the next.
type Hit struct {
	Kind       HitKind
	Parameters []float64 // of a point of the hit
	Point      []float64 // where that is on the first spline
	// Bounds has the range of each parameter over the pairs that belong to the hit. At
	// the seam of a closed spline it may run past the end of the domain, and then wraps.
	Bounds   [][2]float64
	Ends     [][]float64 // the two of an overlap along a curve, or of an open curve; otherwise nil
	IsClosed bool        // a curve, or an overlap along one, that returns to its start
	path     hit.Path
}

// hitNumbers is the memory behind a hit's slices, so that a list of points takes two allocations.
type hitNumbers struct {
	at     hit.Parameters
	point  [3]float64
	bounds [6][2]float64
}

func publicHits(found []hit.Hit, n, dimension int) []Hit {
	if len(found) == 0 {
		return nil
	}
	hits, numbers := make([]Hit, len(found)), make([]hitNumbers, len(found))
	for i := range found {
		h, m := &found[i], &numbers[i]
		m.at, m.point, m.bounds = h.At, h.Point.Array(), publicBounds(&h.Bounds)
		hits[i] = Hit{
			Kind: HitKind(h.Kind.String()), Parameters: m.at[:n:n], Point: m.point[:dimension:dimension],
			Bounds: m.bounds[:n:n], IsClosed: h.IsClosed, path: h.Path,
		}
		if h.HasEnds {
			ends := h.Ends
			hits[i].Ends = [][]float64{ends[0][:n:n], ends[1][:n:n]}
		}
	}
	return hits
}

func publicBounds(b *hit.Bounds) (ranges [6][2]float64) {
	for k, r := range b {
		ranges[k] = [2]float64{r.Lo, r.Hi}
	}
	return ranges
}

// pathParameters are those of two surfaces, the only splines whose hits have paths.
const pathParameters = 4

// Polyline returns rows of parameters along a curve where two surfaces meet. The straight pieces between them stay within
// the deviation of the curve, in both planes of parameters and in space. A closed curve ends with its first point.
// For an overlap along a curve, the deviation is measured at samples and not proved.
func (h Hit) Polyline(ctx context.Context, deviation float64, options ...Option) ([][]float64, error) {
	if h.path == nil {
		return nil, refusal("this hit of the kind %q has no polyline: only a curve where two surfaces meet has one", h.Kind)
	}
	if !(deviation > 0 && deviation <= math.MaxFloat64) {
		return nil, refusal("the deviation must be a positive finite number, not %v", deviation)
	}
	points, err := query(ctx, options, nil, func(q *hit.Query) ([]hit.Parameters, error) { return h.path.Polyline(q, deviation) })
	if err != nil {
		return nil, err
	}
	rows := make([][]float64, len(points))
	for i := range points {
		rows[i] = points[i][:pathParameters:pathParameters]
	}
	return rows, nil
}

// Tube returns a chain of boxes of parameters that is proved to hold such a curve, or nil for any other hit.
func (h Hit) Tube() (boxes [][][2]float64) {
	if h.path == nil {
		return nil
	}
	for _, box := range h.path.Tube() {
		ranges := publicBounds(&box)
		boxes = append(boxes, ranges[:pathParameters:pathParameters])
	}
	return boxes
}
