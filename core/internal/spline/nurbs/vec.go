package nurbs

import (
	"math"

	"lur/core/internal/arith/outward"
)

// Vec is a point or a direction in space. In the plane, Z is 0. Its operations round to nearest.
type Vec struct{ X, Y, Z float64 }

// VecOf takes two or three coordinates.
func VecOf(coordinates []float64) Vec {
	v := Vec{X: coordinates[0], Y: coordinates[1]}
	if len(coordinates) > 2 {
		v.Z = coordinates[2]
	}
	return v
}

// Add returns a + b.
func (a Vec) Add(b Vec) Vec { return Vec{a.X + b.X, a.Y + b.Y, a.Z + b.Z} }

// Sub returns a - b.
func (a Vec) Sub(b Vec) Vec { return Vec{a.X - b.X, a.Y - b.Y, a.Z - b.Z} }

// Scale returns s a.
func (a Vec) Scale(s float64) Vec { return Vec{s * a.X, s * a.Y, s * a.Z} }

// Dot returns the inner product.
func (a Vec) Dot(b Vec) float64 { return a.X*b.X + a.Y*b.Y + a.Z*b.Z }

// Cross returns the vector product.
func (a Vec) Cross(b Vec) Vec {
	return Vec{a.Y*b.Z - a.Z*b.Y, a.Z*b.X - a.X*b.Z, a.X*b.Y - a.Y*b.X}
}

// Norm returns the length, within 3 roundings: outward.Up of it is a bound.
func (a Vec) Norm() float64 { return math.Sqrt(a.Dot(a)) }

// Taxicab returns the sum of the coordinates' sizes.
func (a Vec) Taxicab() float64 { return math.Abs(a.X) + math.Abs(a.Y) + math.Abs(a.Z) }

// MaxNorm returns the largest size of a coordinate.
func (a Vec) MaxNorm() float64 { return max(math.Abs(a.X), math.Abs(a.Y), math.Abs(a.Z)) }

// Unit returns about a / |a|, or the zero vector if a is too short to have a direction.
func (a Vec) Unit() Vec {
	if length := a.Norm(); length > outward.Tiny {
		return a.Scale(1 / length)
	}
	return Vec{}
}

// Array lists the coordinates.
func (a Vec) Array() [3]float64 { return [3]float64{a.X, a.Y, a.Z} }

// Point is a control point with its weight, which is 1 in a net that is not rational.
type Point struct{ X, Y, Z, W float64 }

// Vec drops the weight.
func (p Point) Vec() Vec { return Vec{p.X, p.Y, p.Z} }

// Weighted returns the control point at a.
func (a Vec) Weighted(w float64) Point { return Point{a.X, a.Y, a.Z, w} }

// mix returns s p + t q in all four coordinates.
func mix(s float64, p Point, t float64, q Point) Point {
	return Point{s*p.X + t*q.X, s*p.Y + t*q.Y, s*p.Z + t*q.Z, s*p.W + t*q.W}
}

// plus returns p + t q in all four coordinates.
func (p Point) plus(t float64, q Point) Point {
	return Point{p.X + t*q.X, p.Y + t*q.Y, p.Z + t*q.Z, p.W + t*q.W}
}

// homogeneous multiplies the coordinates by the weight, and euclidean undoes that.
func (p Point) homogeneous() Point { return Point{p.X * p.W, p.Y * p.W, p.Z * p.W, p.W} }

func (p Point) euclidean() Point { return Point{p.X / p.W, p.Y / p.W, p.Z / p.W, p.W} }

// Box is closed, and its sides are parallel to the axes.
type Box struct{ Lo, Hi Vec }

// Hull holds both.
func (a Box) Hull(b Box) Box {
	return Box{
		Vec{min(a.Lo.X, b.Lo.X), min(a.Lo.Y, b.Lo.Y), min(a.Lo.Z, b.Lo.Z)},
		Vec{max(a.Hi.X, b.Hi.X), max(a.Hi.Y, b.Hi.Y), max(a.Hi.Z, b.Hi.Z)},
	}
}

// Size returns about the diagonal.
func (a Box) Size() Vec { return a.Hi.Sub(a.Lo) }

// Centre returns about the middle.
func (a Box) Centre() Vec { return a.Lo.Add(a.Hi).Scale(0.5) }

// Moved encloses the box moved by an offset.
func (a Box) Moved(offset Vec) Box {
	lo, hi := a.Lo.Add(offset), a.Hi.Add(offset)
	return Box{
		Vec{outward.Down(lo.X), outward.Down(lo.Y), outward.Down(lo.Z)},
		Vec{outward.Up(hi.X), outward.Up(hi.Y), outward.Up(hi.Z)},
	}
}

// IsBeyond proves that along some axis the boxes are more than gap apart. It is exact, since rounding is monotone.
func (a Box) IsBeyond(b Box, gap float64) bool {
	return a.Lo.X-b.Hi.X > gap || b.Lo.X-a.Hi.X > gap || a.Lo.Y-b.Hi.Y > gap ||
		b.Lo.Y-a.Hi.Y > gap || a.Lo.Z-b.Hi.Z > gap || b.Lo.Z-a.Hi.Z > gap
}

// Distance bounds from below the distance between a point of a and one of b.
func (a Box) Distance(b Box) float64 {
	below, above := a.Lo.Sub(b.Hi), b.Lo.Sub(a.Hi)
	return max(0, outward.Down(Vec{max(0, below.X, above.X), max(0, below.Y, above.Y), max(0, below.Z, above.Z)}.Norm()))
}

// Magnitude bounds from above the length of the box's vectors.
func (a Box) Magnitude() float64 {
	return outward.Up(Vec{max(-a.Lo.X, a.Hi.X), max(-a.Lo.Y, a.Hi.Y), max(-a.Lo.Z, a.Hi.Z)}.Norm())
}
