package nurbs

import (
	"math"
	"sync"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/arith/outward"
)

// A fit is a guess of the map that takes the parameters of one piece to those of another, in the form that Compose
// takes. It proves nothing and need not be good: what is proved comes from the Difference of the pieces afterwards.

// MaxFitDegree is the highest degree of a fitted polynomial.
const MaxFitDegree = linalg.MaxSmall - 1

// Sample returns the value of a map, or fails. The map of a curve gets v = 0, and one to a curve returns only X.
type Sample func(u, v float64) (Vec, bool)

// interpolation has the Chebyshev-Lobatto nodes of [0, 1], and the matrix that takes values there to Bernstein coefficients.
type interpolation struct{ nodes, inverse []float64 }

var interpolations = sync.OnceValue(func() (all *[MaxFitDegree + 1]interpolation) {
	all = &[MaxFitDegree + 1]interpolation{{[]float64{0}, []float64{1}}}
	for degree := 1; degree <= MaxFitDegree; degree++ {
		size := degree + 1
		nodes, matrix := make([]float64, size), make([]float64, size*size)
		for i := range nodes {
			nodes[i] = (1 - math.Cos(math.Pi*float64(i)/float64(degree))) / 2
			for j, binomial := range Binomials(degree) {
				matrix[i*size+j] = binomial * math.Pow(nodes[i], float64(j)) * math.Pow(1-nodes[i], float64(degree-j))
			}
		}
		linalg.InvertSmall(matrix, size, unit)
		all[degree] = interpolation{nodes, matrix}
	}
	return all
})

// Along returns the parameter at a share of a range. It is exact at 0 and 1, and never leaves the range.
func Along(r outward.Interval, share float64) float64 {
	if t := r.Lo + share*r.Width(); share < 1 && t < r.Hi {
		return max(t, r.Lo)
	}
	return r.Hi
}

// Fit returns the polynomial map over the ranges that has the sampled values at Chebyshev nodes, the corners among
// them. It samples in the order of the control points. The map of a curve has degree[1] = 0.
func Fit(arena *Arena, degree [2]int, ranges [2]outward.Interval, sample Sample) (Net, bool) {
	m := Net{Degree: degree, Range: ranges, Points: arena.Points(count(degree))}
	rules := [2]*interpolation{&interpolations()[degree[0]], &interpolations()[degree[1]]}
	k := 0
	for _, u := range rules[0].nodes {
		for _, v := range rules[1].nodes {
			value, ok := sample(Along(ranges[0], u), Along(ranges[1], v))
			if !ok || !(value.Taxicab() < math.Inf(1)) {
				return Net{}, false
			}
			m.Points[k] = value.Weighted(1)
			k++
		}
	}
	for axis, rule := range rules {
		lines, step, stride := m.lines(axis)
		for line := range lines {
			rule.solve(m.Points[line*step:], stride)
		}
	}
	m.SetErrors(0, 0)
	return m, true
}

// solve turns a line of values into coefficients. It works on what the values differ
// from an affine map, so that such a map comes out as accurate as its samples.
func (r *interpolation) solve(line []Point, stride int) {
	degree := len(r.nodes) - 1
	first := line[0].Vec()
	chord := line[degree*stride].Vec().Sub(first)
	var rest [MaxFitDegree]Vec
	for i := 1; i < degree; i++ {
		rest[i] = line[i*stride].Vec().Sub(first).Sub(chord.Scale(r.nodes[i]))
	}
	for i := 1; i < degree; i++ {
		sum := chord.Scale(float64(i) / float64(degree))
		for j := 1; j < degree; j++ {
			sum = sum.Add(rest[j].Scale(r.inverse[i*(degree+1)+j]))
		}
		line[i*stride] = first.Add(sum).Weighted(1)
	}
}

// FitMoebius returns the map of degree 1 that has the sampled corners, and along each axis the weights that
// meet the sample at the middle of the low edge. Two quadratic forms of one conic differ by such a map.
// Where the map is affine to rounding it is not rational. A curve has ranges[1] = [0, 0].
func FitMoebius(arena *Arena, ranges [2]outward.Interval, sample Sample) (Net, bool) {
	degree := [2]int{1, 1}
	if ranges[1].Lo == ranges[1].Hi {
		degree[1] = 0
	}
	m, ok := Fit(arena, degree, ranges, sample)
	if !ok {
		return Net{}, false
	}
	for axis := range 1 + degree[1] {
		at := [2]float64{ranges[0].Lo, ranges[1].Lo}
		at[axis] = m.Middle(axis)
		middle, ok := sample(at[0], at[1])
		lines, step, stride := m.lines(axis)
		low, high := m.Points[0].Vec(), m.Points[stride].Vec()
		chord := high.Sub(low)
		before, after := middle.Sub(low).Dot(chord), high.Sub(middle).Dot(chord)
		if ok && math.Abs(before-after) <= 8*unit*m.Reach*chord.Taxicab() {
			continue
		}
		weight := before / after
		if !ok || !(weight > 0x1p-20 && weight < 0x1p20) {
			return Net{}, false
		}
		for line := range lines {
			m.Points[line*step+stride].W *= weight
		}
		m.IsRational = true
	}
	return m, true
}

// Clamp moves the control points of a map that was just fitted into ranges, which then hold all its values.
func (n *Net) Clamp(ranges [2]outward.Interval) {
	for k := range n.Points {
		p := &n.Points[k]
		p.X, p.Y = min(max(p.X, ranges[0].Lo), ranges[0].Hi), min(max(p.Y, ranges[1].Lo), ranges[1].Hi)
	}
	n.SetErrors(0, 0)
}
