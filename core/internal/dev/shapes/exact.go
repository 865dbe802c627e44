package shapes

import (
	"math"
	"math/big"

	"lur/core/internal/spline/nurbs"
)

// Exact returns the point of a spline in rational arithmetic, from the data as it was given.
// It follows Cox and de Boor's recurrence, and so shares nothing with the spans.
func Exact(s *nurbs.Spline, u, v float64) (point [3]*big.Rat) {
	return ExactAt(s, rat(u), rat(v))
}

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// ExactAt is Exact at rational parameters.
func ExactAt(s *nurbs.Spline, u, v *big.Rat) (point [3]*big.Rat) {
	point = [3]*big.Rat{new(big.Rat), new(big.Rat), new(big.Rat)}
	if s.Line != nil {
		for i := range point {
			point[i].Mul(u, rat(s.Line.Direction.Array()[i])).Add(point[i], rat(s.Line.Origin.Array()[i]))
		}
		return point
	}
	row, along := basis(&s.Axes[0], u)
	column, across := basis(&s.Axes[1], v)
	total := new(big.Rat)
	for i := range along {
		for j := range across {
			p := s.Given.Point(row+i, column+j)
			share := new(big.Rat).Mul(along[i], across[j])
			total.Add(total, share.Mul(share, rat(p.W)))
			for k, x := range p.Vec().Array() {
				point[k].Add(point[k], new(big.Rat).Mul(share, rat(x)))
			}
		}
	}
	for _, x := range point {
		x.Quo(x, total)
	}
	return point
}

// basis returns the B-splines that do not vanish at t, and the index of the first.
func basis(a *nurbs.Axis, t *big.Rat) (first int, values []*big.Rat) {
	nearest, _ := t.Float64()
	span := a.Find(nearest)
	if span > 0 && t.Cmp(rat(a.Breaks[span])) < 0 {
		span--
	}
	first, values = a.First[span], []*big.Rat{big.NewRat(1, 1)}
	for degree := 1; degree <= a.Degree; degree++ {
		next := []*big.Rat{new(big.Rat)}
		for i, value := range values {
			from, to := a.Knot(first+a.Degree-degree+1+i), a.Knot(first+a.Degree+1+i)
			rising := new(big.Rat).Sub(t, from)
			rising.Quo(rising, to.Sub(to, from)).Mul(rising, value)
			next[i].Add(next[i], value).Sub(next[i], rising)
			next = append(next, rising)
		}
		values = next
	}
	return first, values
}

// Rats returns the coordinates exactly.
func Rats(p nurbs.Vec) [3]*big.Rat { return [3]*big.Rat{rat(p.X), rat(p.Y), rat(p.Z)} }

// Offset returns a - b, rounded once.
func Offset(a, b [3]*big.Rat) nurbs.Vec {
	var difference [3]float64
	for i := range difference {
		difference[i], _ = new(big.Rat).Sub(a[i], b[i]).Float64()
	}
	return nurbs.VecOf(difference[:])
}

// Distance returns that of two exact points, within a few roundings.
func Distance(a, b [3]*big.Rat) float64 {
	d := Offset(a, b)
	return math.Hypot(math.Hypot(d.X, d.Y), d.Z)
}
