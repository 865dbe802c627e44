package triple

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// pieces has one of each surface. Parameter k is axis k%2 of piece k/2.
type pieces [3]nurbs.Net

func (p *pieces) bounds() (b hit.Bounds) {
	for k := range b {
		b[k] = p[k/2].Range[k%2]
	}
	return b
}

func (p *pieces) over(arena *nurbs.Arena, box *hit.Bounds) (parts pieces) {
	for i := range p {
		parts[i] = p[i].Part(arena, box[2*i], box[2*i+1])
	}
	return parts
}

func (p *pieces) size() float64 {
	return p[0].Bounds().Size().Taxicab() + p[1].Bounds().Size().Taxicab() + p[2].Bounds().Size().Taxicab()
}

// longestAxis returns the parameter along which a piece is longest in space, or the length 0 if floats can halve none.
func (p *pieces) longestAxis() (longest int, length float64) {
	for k := range 6 {
		n, axis := &p[k/2], k%2
		if !n.CanHalve(axis) {
			continue
		}
		if reach := n.Slopes(axis).Magnitude() * n.Range[axis].Width(); reach > max(length, 64*n.Err*float64(n.Degree[axis])) {
			longest, length = k, reach
		}
	}
	return longest, length
}

// areFlat reports whether each piece is about within a margin of an affine map. Then the near triples form one place.
func (p *pieces) areFlat(margin float64) bool {
	for i := range p {
		bend := 0.0
		for axis, r := range p[i].Range {
			if r.Width() > 0 {
				bend += p[i].Slopes(axis).Size().MaxNorm() * r.Width()
			}
		}
		if !(bend <= 8*margin) {
			return false
		}
	}
	return true
}

// forces are three vectors whose sum is exactly zero. The sum of their products with three points does not
// change when all points move together. So by Cauchy and Schwarz it is at most their length times the spread.
type forces [3]nurbs.Vec

// balance completes about b and c to forces. They are scaled, and rounded so that their sum is exact.
func balance(own int, b, c nurbs.Vec) (f forces) {
	scale := 0x1p50 / max(b.MaxNorm(), c.MaxNorm())
	if !(scale < math.MaxFloat64 && scale > 0) {
		return f
	}
	whole := func(v nurbs.Vec) nurbs.Vec {
		return nurbs.Vec{X: math.Round(scale * v.X), Y: math.Round(scale * v.Y), Z: math.Round(scale * v.Z)}.Scale(0x1p-50)
	}
	b, c = whole(b), whole(c)
	f[own], f[(own+1)%3], f[(own+2)%3] = b.Add(c).Scale(-1), b, c
	return f
}

// allowed encloses the product of one force with its point, in a triple of the pieces with at most the given spread.
func (p *pieces) allowed(f *forces, own int, spread float64) outward.Interval {
	radius := outward.Up(outward.Up(math.Sqrt(f[0].Dot(f[0])+f[1].Dot(f[1])+f[2].Dot(f[2]))) * spread)
	b, c := (own+1)%3, (own+2)%3
	return p[b].Extent(f[b]).Add(p[c].Extent(f[c])).Neg().Add(outward.Interval{Lo: -radius, Hi: radius})
}

// exceeds proves that every triple of the pieces has a larger spread.
func (p *pieces) exceeds(f forces, spread float64) bool {
	return p[0].Extent(f[0]).Intersection(p.allowed(&f, 0, spread)).IsEmpty()
}

// frame has the tangents of each surface.
type frame [3][2]nurbs.Vec

func (t *frame) normal(i int) nurbs.Vec { return t[i][0].Cross(t[i][1]).Unit() }

// isolating returns forces whose sum of products depends, to first order, on parameter k alone: a row of the inverse Jacobian.
func (t *frame) isolating(k int) forces {
	own := k / 2
	b, c, across := t.normal((own+1)%3), t.normal((own+2)%3), t[own][1-k%2]
	return balance(own, b.Scale(c.Dot(across)), c.Scale(-b.Dot(across)))
}

// narrow cuts off what holds no triple within a spread, by Bezier clipping. It returns false if nothing is left.
func (p *pieces) narrow(arena *nurbs.Arena, spans *pieces, spread float64) bool {
	var t frame
	for i := range p {
		t[i][0], t[i][1] = p[i].Sides()
	}
	box, none := p.bounds(), nurbs.Vec{}
	for k := range box {
		own := k / 2
		normal := t.normal(own)
		along := normal.Cross(t[own][1-k%2])
		for _, f := range [...]forces{
			t.isolating(k), balance(own, along, none), balance(own, none, along),
			[2]forces{balance(own, normal, none), balance(own, none, normal)}[k%2],
		} {
			if box[k] = box[k].Intersection(p[own].Clip(arena, k%2, f[own], p.allowed(&f, own, spread))); box[k].IsEmpty() {
				return false
			}
		}
		if box[k].Width() == 0 { // a piece needs an inside
			box[k] = p[own].Range[k%2]
		}
	}
	*p = spans.over(arena, &box)
	return true
}
