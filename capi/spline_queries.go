package main

// #include "bridge.h"
import "C"

import (
	"context"
	"slices"

	"lur/core"
)

// heldHits are a context's latest. Their C memory serves call after call, as a query takes only microseconds.
type heldHits struct {
	list   []core.Hit
	room   []C.lur_hit
	memory blocks // behind room
}

// usualHits is the room that is kept however few hits a query has.
const usualHits = 64

// hitKinds is indexed by the constants of lur_hit_kind.
var hitKinds = []core.HitKind{core.HitCrossing, core.HitContact, core.HitOverlap, core.HitCurve, core.HitUndecided}

func (h *heldHits) hold(list []core.Hit) {
	if needed := max(len(list), usualHits); len(h.room) < needed || len(h.room) > 64*needed {
		h.memory.free()
		h.memory, h.room = nil, nil
		h.room = allocate[C.lur_hit](&h.memory, needed)
	}
	h.list = list
	for i := range list {
		from, to := &list[i], &h.room[i]
		*to = C.lur_hit{}
		to.kind = C.lur_hit_kind(slices.Index(hitKinds, from.Kind))
		to.has_ends, to.is_closed = flag(from.Ends != nil), flag(from.IsClosed)
		to.dimension, to.parameter_count = size(len(from.Point)), size(len(from.Parameters))
		fill(to.parameters[:], from.Parameters)
		fill(to.point[:], from.Point)
		fill(to.bounds[:], from.Bounds)
		for k, end := range from.Ends {
			fill(to.ends[k][:], end)
		}
	}
}

func giveHits(ctx, optionsID handle, out **C.lur_hit, count *size, search func(context.Context, ...core.Option) ([]core.Hit, error)) status {
	return call(ctx, func(c *caller) {
		c.hits.list, *need(count) = nil, 0
		need(out)
		c.hits.hold(must(withOptions(optionsID, search)))
		*out, *count = &c.hits.room[0], size(len(c.hits.list))
	})
}

//export goIntersect
func goIntersect(ctx, a, b, optionsID handle, out **C.lur_hit, count *size) status {
	return giveHits(ctx, optionsID, out, count, func(ctx context.Context, list ...core.Option) ([]core.Hit, error) {
		return core.Intersect(ctx, get[spline](a).Spline, get[spline](b).Spline, list...)
	})
}

//export goSelfIntersect
func goSelfIntersect(ctx, curve, optionsID handle, out **C.lur_hit, count *size) status {
	return giveHits(ctx, optionsID, out, count, func(ctx context.Context, list ...core.Option) ([]core.Hit, error) {
		return core.SelfIntersect(ctx, get[spline](curve).Spline, list...)
	})
}

//export goIntersectThree
func goIntersectThree(ctx, a, b, c, optionsID handle, out **C.lur_hit, count *size) status {
	return giveHits(ctx, optionsID, out, count, func(ctx context.Context, list ...core.Option) ([]core.Hit, error) {
		return core.IntersectThree(ctx, get[spline](a).Spline, get[spline](b).Spline, get[spline](c).Spline, list...)
	})
}

type path struct{ core.Hit }

func (path) noun() string { return "path" }

//export goHitPath
func goHitPath(ctx handle, hit size, out *handle) status {
	return call(ctx, func(c *caller) { give(out, path{item(c.hits.list, hit, "hit")}) })
}

//export goPathFree
func goPathFree(id handle) status { return free[path](id) }

//export goPathPolyline
func goPathPolyline(ctx, id handle, deviation cDouble, optionsID handle, out **cDouble, count *size) status {
	return call(ctx, func(c *caller) {
		*need(count) = 0
		need(out)
		rows := must(withOptions(optionsID, func(ctx context.Context, list ...core.Option) ([][]float64, error) {
			return get[path](id).Polyline(ctx, float64(deviation), list...)
		}))
		*out, *count = lendDoubles(c, slices.Concat(rows...)), size(len(rows))
	})
}

//export goPathTube
func goPathTube(ctx, id handle, out **cDouble, count *size) status {
	return call(ctx, func(c *caller) {
		*need(count) = 0
		need(out)
		boxes := get[path](id).Tube()
		var ends []float64
		for _, r := range slices.Concat(boxes...) {
			ends = append(ends, r[:]...)
		}
		*out, *count = lendDoubles(c, ends), size(len(boxes))
	})
}

func giveNearest(ctx, optionsID handle, out *C.lur_nearest, search func(context.Context, ...core.Option) (core.Nearest, error)) status {
	return call(ctx, func(*caller) {
		need(out)
		found := must(withOptions(optionsID, search))
		*out = C.lur_nearest{
			lo: cDouble(found.Lo), hi: cDouble(found.Hi), is_undecided: flag(found.IsUndecided),
			dimension: size(len(found.Point)), parameter_count: size(len(found.Parameters)),
		}
		fill(out.parameters[:], found.Parameters)
		fill(out.point[:], found.Point)
	})
}

//export goClosest
func goClosest(ctx, a, b, optionsID handle, out *C.lur_nearest) status {
	return giveNearest(ctx, optionsID, out, func(ctx context.Context, list ...core.Option) (core.Nearest, error) {
		return core.Closest(ctx, get[spline](a).Spline, get[spline](b).Spline, list...)
	})
}

//export goClosestToPoint
func goClosestToPoint(ctx, id handle, point *cDouble, dimension size, optionsID handle, out *C.lur_nearest) status {
	return giveNearest(ctx, optionsID, out, func(ctx context.Context, list ...core.Option) (core.Nearest, error) {
		return core.ClosestToPoint(ctx, get[spline](id).Spline, viewPoints(point, 1, dimension), list...)
	})
}
