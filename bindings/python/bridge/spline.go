package bridge

// Doubles cross as bytes, which is quicker than decimals and which no rounding mode affects.
// They come as the request's file, and go as byte slices, which JSON writes in base64.

import (
	"context"
	"encoding/binary"
	"math"
	"slices"

	"lur/core"
)

var splineOperations = map[string]*operation{
	"spline":      {work: newSpline},
	"line":        {work: newLine},
	"spline data": on(splineData),
	"at":          borrowing(on(at)),
	"intersect":   on(intersect),
	"closest":     on(closest),
	"polyline":    on(polyline),
	"tube":        on(tube),
	"draw":        {work: draw},
}

func readDoubles(data []byte) []float64 {
	values := make([]float64, len(data)/8)
	for i := range values {
		values[i] = math.Float64frombits(binary.NativeEndian.Uint64(data[8*i:]))
	}
	return values
}

func appendDoubles(data []byte, lists ...[]float64) []byte {
	for _, list := range lists {
		for _, x := range list {
			data = binary.NativeEndian.AppendUint64(data, math.Float64bits(x))
		}
	}
	return data
}

func appendRanges(data []byte, ranges [][2]float64) []byte {
	for _, r := range ranges {
		data = appendDoubles(data, r[:])
	}
	return data
}

// splineLayout says how to read the file of a spline, which has the points, the weights, and each knot vector.
type splineLayout struct {
	core.SplineData
	Lengths []int
}

func newSpline(_ context.Context, r *request, _ []core.Option) outcome {
	data, rest := r.Spline.SplineData, readDoubles(r.File)
	parts := each(r.Spline.Lengths, func(length int) (part []float64) {
		part, rest = rest[:length], rest[length:]
		return part
	})
	data.Points, data.Weights, data.Knots = parts[0], parts[1], parts[2:]
	return kept(core.NewSpline(data))
}

func newLine(_ context.Context, r *request, _ []core.Option) outcome {
	values := readDoubles(r.File)
	if r.Kind == "ray" {
		return kept(core.NewRay(values[:r.Count], values[r.Count:]))
	}
	return kept(core.NewLine(values[:r.Count], values[r.Count:]))
}

// splineData replies with what the core has worked out: the degrees, the knots, the domain and the bounds.
func splineData(_ context.Context, s *core.Spline, _ *request, _ []core.Option) outcome {
	data := s.Data()
	knots := each(data.Knots, func(knots []float64) []byte { return appendDoubles(nil, knots) })
	return valued([]any{data.Degrees, knots, appendRanges(nil, s.Domain()), appendRanges(nil, s.Bounds())})
}

// at finds Count rows of parameters at the start of the file, and writes their points over the whole of it.
func at(_ context.Context, s *core.Spline, r *request, _ []core.Option) outcome {
	n, points := len(s.Domain()), r.File[:0]
	for parameters := range slices.Chunk(readDoubles(r.File[:8*n*r.Count]), n) {
		point, err := s.At(parameters...)
		if err != nil {
			return failed(err)
		}
		points = appendDoubles(points, point)
	}
	return outcome{}
}

// intersect replies with each hit's kind, whether it is closed, and its numbers. It keeps the hits only if one may have a path.
func intersect(ctx context.Context, a *core.Spline, r *request, options []core.Option) outcome {
	hits, err := r.hits(ctx, a, options)
	if err != nil {
		return failed(err)
	}
	result := valued(each(hits, func(h core.Hit) [3]any {
		numbers := appendRanges(appendDoubles(make([]byte, 0, 256), h.Parameters, h.Point), h.Bounds)
		return [3]any{h.Kind, h.IsClosed, appendDoubles(numbers, h.Ends...)}
	}))
	if len(hits) > 0 && len(hits[0].Parameters) >= 4 {
		result.object = hits
	}
	return result
}

func (r *request) hits(ctx context.Context, a *core.Spline, options []core.Option) ([]core.Hit, error) {
	if r.With == 0 {
		return core.SelfIntersect(ctx, a, options...)
	}
	b, err := as[*core.Spline](r.other)
	if err != nil {
		return nil, err
	}
	if r.Third == 0 {
		return core.Intersect(ctx, a, b, options...)
	}
	c, err := as[*core.Spline](objects.get(r.Third))
	if err != nil {
		return nil, err
	}
	return core.IntersectThree(ctx, a, b, c, options...)
}

// closest measures to another spline, or else to the point in the file.
func closest(ctx context.Context, a *core.Spline, r *request, options []core.Option) outcome {
	var found core.Nearest
	var err error
	if r.With != 0 {
		b, _ := r.other.(*core.Spline) // the core refuses nil
		found, err = core.Closest(ctx, a, b, options...)
	} else {
		found, err = core.ClosestToPoint(ctx, a, readDoubles(r.File), options...)
	}
	return answered([2]any{found.IsUndecided, appendDoubles(nil, []float64{found.Lo, found.Hi}, found.Point, found.Parameters)}, err)
}

func polyline(ctx context.Context, hits []core.Hit, r *request, options []core.Option) outcome {
	rows, err := hits[r.Index].Polyline(ctx, r.Deviation, options...)
	return answered(appendDoubles([]byte{}, rows...), err)
}

func tube(_ context.Context, hits []core.Hit, r *request, _ []core.Option) outcome {
	return valued(appendRanges([]byte{}, slices.Concat(hits[r.Index].Tube()...)))
}

func draw(_ context.Context, r *request, _ []core.Option) outcome {
	return valued(string(r.Picture.SVG()))
}
