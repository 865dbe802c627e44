package section

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// others lists the parameters that follow a leading one.
var others = [4][3]int{{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}}

// frame turns F into G = (row.F), whose component i is about the parameter others[k][i] while the leader k is fixed.
// Proofs hold for any rows.
type frame struct {
	k    int
	rows [3]nurbs.Vec
}

func newFrame(c *columns, k int) (frame, bool) {
	x, y, z := c[others[k][0]], c[others[k][1]], c[others[k][2]]
	yz := y.Cross(z)
	scale := 1 / x.Dot(yz)
	f := frame{k, [3]nurbs.Vec{yz.Scale(scale), z.Cross(x).Scale(scale), x.Cross(y).Scale(scale)}}
	return f, f.rows[0].Taxicab()+f.rows[1].Taxicab()+f.rows[2].Taxicab() < 0x1p400
}

// slopes enclose the derivatives of G over a box. They are regular if the matrix M, which has the least slope of each
// component by its own parameter on the diagonal and minus the largest sizes of the others beside it, has an inverse
// without negative entries. Then two points x, y of the box with the same leader have
//
//	|x - y| <= M^-1 |G(x) - G(y)|
//
// in each following parameter, by the mean value theorem. So the box has at most one root for each value of the
// leader. The surfaces need only be continuous, with slopes that are bounded piece by piece.
type slopes struct {
	of      [3][4]outward.Interval
	inverse [3][3]float64 // bounds M^-1 from above
	ease    float64       // falls from 1 to 0 as the slopes near the end of regularity
}

// strained is an ease that a step has only by chance, or beside a crease.
const strained = 0.2

// slopesOver encloses the derivatives along three directions over some nets of one surface.
func (p *probe) slopesOver(nets []nurbs.Net, rows *[3]nurbs.Vec) [2]nurbs.Box {
	both := nets[0].SlopesIn(&p.q.Arena, rows)
	for n := 1; n < len(nets); n++ {
		more := nets[n].SlopesIn(&p.q.Arena, rows)
		both[0], both[1] = both[0].Hull(more[0]), both[1].Hull(more[1])
	}
	return both
}

// measure encloses the slopes over the parts, and reports whether they are regular.
func (p *probe) measure(s *slopes, f *frame) bool {
	first, second := p.slopesOver(p.parts[0], &f.rows), p.slopesOver(p.parts[1], &f.rows)
	return s.set(f.k, &first, &second)
}

// set takes the slopes of the two surfaces along the rows, and reports whether they are regular.
func (s *slopes) set(k int, first, second *[2]nurbs.Box) bool {
	for j := range 2 {
		a, b := &first[j], &second[j]
		s.of[0][j], s.of[0][2+j] = outward.Interval{Lo: a.Lo.X, Hi: a.Hi.X}, outward.Interval{Lo: -b.Hi.X, Hi: -b.Lo.X}
		s.of[1][j], s.of[1][2+j] = outward.Interval{Lo: a.Lo.Y, Hi: a.Hi.Y}, outward.Interval{Lo: -b.Hi.Y, Hi: -b.Lo.Y}
		s.of[2][j], s.of[2][2+j] = outward.Interval{Lo: a.Lo.Z, Hi: a.Hi.Z}, outward.Interval{Lo: -b.Hi.Z, Hi: -b.Lo.Z}
	}
	return s.invert(k)
}

// invert writes M = D (1 - N) with D diagonal. The determinant of 1 - N is below each of its principal minors,
// so if it is positive then they all are, and the inverse has no negative entry.
func (s *slopes) invert(k int) bool {
	const (
		leastDeterminant = 0x1p-6 // far above its rounding
		margin           = 1 + 0x1p-36
	)
	s.ease = 0
	var n [3][3]float64
	var scale [3]float64
	least := 1.0
	for i, j := range others[k] {
		own := s.of[i][j]
		if !(own.Lo > 0 && s.of[i][k].IsBounded()) {
			return false
		}
		scale[i], least = 1/own.Lo, min(least, own.Lo/own.Hi)
		for l, j := range others[k] {
			n[i][l] = s.of[i][j].Magnitude() * scale[i]
		}
	}
	n01, n02, n12 := n[0][1]*n[1][0], n[0][2]*n[2][0], n[1][2]*n[2][1]
	determinant := 1 - n01 - n02 - n12 - n[0][1]*n[1][2]*n[2][0] - n[0][2]*n[2][1]*n[1][0]
	if !(determinant > leastDeterminant) {
		return false
	}
	s.inverse = [3][3]float64{
		{1 - n12, n[0][1] + n[0][2]*n[2][1], n[0][2] + n[0][1]*n[1][2]},
		{n[1][0] + n[1][2]*n[2][0], 1 - n02, n[1][2] + n[1][0]*n[0][2]},
		{n[2][0] + n[2][1]*n[1][0], n[2][1] + n[2][0]*n[0][1], 1 - n01},
	}
	factor := margin / determinant
	for i := range s.inverse {
		for l := range scale {
			s.inverse[i][l] *= scale[l] * factor
		}
	}
	s.ease = min(least, 1-math.Sqrt(1-determinant))
	return true
}

// solve bounds M^-1 sizes, and puts it in the places of the following parameters.
func (s *slopes) solve(k int, sizes [3]float64) (radii point) {
	for i, j := range others[k] {
		radii[j] = outward.Up(s.inverse[i][0]*sizes[0] + s.inverse[i][1]*sizes[1] + s.inverse[i][2]*sizes[2])
	}
	return radii
}

// reach bounds how far a pair within a tolerance is from the root that has its leader.
func (s *slopes) reach(f *frame, tolerance float64, noise [3]float64) point {
	for i, row := range f.rows {
		noise[i] = outward.Up(noise[i] + tolerance*row.Norm())
	}
	return s.solve(f.k, noise)
}

// isMonotone proves that parameter j has no turning point on the roots in the box. Their derivatives by the
// leader are bounded by solve, and in the component of j the leader's slope must outweigh what those add.
func (s *slopes) isMonotone(k, j int) bool {
	speeds := s.solve(k, [3]float64{s.of[0][k].Magnitude(), s.of[1][k].Magnitude(), s.of[2][k].Magnitude()})
	for i, own := range others[k] {
		if own != j {
			continue
		}
		rest := 0.0
		for _, l := range others[k] {
			if l != j {
				rest += s.of[i][l].Magnitude() * speeds[l]
			}
		}
		return s.of[i][k].Mignitude() > outward.Up(rest)
	}
	return true
}

// contract narrows a box to where F may be within a tolerance, given the residual at a point of it.
// It returns false if that is nowhere. This is the interval Gauss-Seidel step, which also solves for the leader.
func (s *slopes) contract(f *frame, b *box, centre point, r *residual, tolerance float64) bool {
	var moves box
	for j := range moves {
		moves[j] = b[j].Add(outward.Exactly(-centre[j]))
	}
	for round := range 2 {
		for i, own := range others[f.k] {
			value, radius := r.along(f.rows[i])
			radius = outward.Up(radius + tolerance*f.rows[i].Norm())
			rest := outward.Interval{Lo: outward.Down(value - radius), Hi: outward.Up(value + radius)}
			for _, j := range others[f.k] {
				if j != own {
					swing := outward.Up(s.of[i][j].Magnitude() * moves[j].Magnitude())
					rest = rest.Add(outward.Interval{Lo: -swing, Hi: swing})
				}
			}
			if round == 0 && !narrow(&moves[f.k], s.of[i][f.k], rest.Add(s.of[i][own].Mul(moves[own]))) ||
				round == 1 && !narrow(&moves[own], s.of[i][own], rest.Add(s.of[i][f.k].Mul(moves[f.k]))) {
				return false
			}
		}
	}
	for j := range b {
		if b[j] = b[j].Intersection(moves[j].Add(outward.Exactly(centre[j]))); b[j].IsEmpty() {
			return false
		}
	}
	return true
}

// narrow keeps the moves x with slope x + rest = 0, and reports whether any is left.
func narrow(x *outward.Interval, slope, rest outward.Interval) bool {
	if slope.Hi < 0 {
		slope = slope.Neg()
	} else {
		rest = rest.Neg()
	}
	if slope.Lo > 0 {
		lo, hi := min(rest.Lo/slope.Lo, rest.Lo/slope.Hi), max(rest.Hi/slope.Lo, rest.Hi/slope.Hi)
		*x = x.Intersection(outward.Interval{Lo: outward.Down(lo), Hi: outward.Up(hi)})
	}
	return !x.IsEmpty()
}
