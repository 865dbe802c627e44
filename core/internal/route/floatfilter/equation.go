package floatfilter

import (
	"math"

	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/poly/mpoly"
)

const (
	// Coefficients that differ by fewer bits leave the variables unscaled.
	evenBits = 16
	// A coefficient this many bits below the largest is dropped, and left to tiny.
	droppedBits = 450
)

// term belongs to a homogenised equation: exp[0] is the power of the new
// variable, and exp[k+1] that of variable k. So the equation in any standard
// projective chart is read off by leaving one exponent out, and none is ever built.
type term struct {
	coef   double.Real
	length int // until normalize, the coefficient is coef 2^length
	exp    [maxVariables + 1]uint8
}

type equation struct {
	terms  []term
	degree int
	norm   float64 // at least the sum of the terms' sizes at the extents, and above 2^-130
}

func (s *solver) read(polys []mpoly.Poly) bool {
	s.degree = 0
	for i, poly := range polys {
		e := &s.equations[i]
		e.terms, e.degree = e.terms[:0], poly.Degree()
		if e.degree < 1 || e.degree > maxDegree || len(poly) > maxEntries {
			return false
		}
		s.degree = max(s.degree, e.degree)
		for _, given := range poly {
			var t term
			t.coef, t.length = double.FromInt(given.Coef)
			t.exp[0] = uint8(e.degree)
			for k, power := range given.Exp {
				t.exp[k+1] = uint8(power)
				t.exp[0] -= uint8(power)
			}
			e.terms = append(e.terms, t)
		}
	}
	return true
}

// balance picks the scales; any would be sound. It is a twin of scaling.LeastSquares that
// allocates nothing and solves the normal equations at once, as it has only a microsecond.
func (s *solver) balance(polys []mpoly.Poly) {
	s.scale = [maxVariables]int{}
	if isEven(polys) {
		return
	}
	var normal, inverse matrix
	var right vector
	for _, e := range s.equations[:s.n] {
		var mean vector
		for _, t := range e.terms {
			for k := range s.n {
				mean[k] += float64(t.exp[k+1]) / float64(len(e.terms))
			}
		}
		for _, t := range e.terms {
			for k := range s.n {
				offset := float64(t.exp[k+1]) - mean[k]
				right[k] -= offset * float64(t.length-e.terms[0].length)
				for j := range s.n {
					normal[k][j] += offset * (float64(t.exp[j+1]) - mean[j])
				}
			}
		}
	}
	for k := range s.n {
		normal[k][k] += 0x1p-20 // a direction that changes nothing stays unscaled
	}
	if !invert(s.n, &normal, &inverse) {
		return
	}
	for k := range s.n {
		if scale := math.Round(dot(s.n, &inverse[k], &right)); math.Abs(scale) < 1<<20 {
			s.scale[k] = int(scale)
		}
	}
}

func isEven(polys []mpoly.Poly) bool {
	for _, poly := range polys {
		least, most := math.MaxInt, 0
		for _, t := range poly {
			length := t.Coef.BitLen()
			if least, most = min(least, length), max(most, length); most-least >= evenBits {
				return false
			}
		}
	}
	return true
}

// normalize scales the variables, and brings the largest coefficient of each equation near 1.
func (s *solver) normalize() {
	for k := range s.n {
		for e, power := 0, 1.0; e <= s.degree; e, power = e+1, power*s.extent[k] {
			s.powers[k][e].value = power
		}
	}
	for i := range s.n {
		e := &s.equations[i]
		most := math.MinInt
		for j := range e.terms {
			t := &e.terms[j]
			for k := range s.n {
				t.length += int(t.exp[k+1]) * s.scale[k]
			}
			most = max(most, t.length)
		}
		e.norm = 0
		for j := range e.terms {
			t := &e.terms[j]
			factor := 0.0
			if most-t.length < droppedBits {
				factor = floats.Pow2(t.length - most)
			}
			t.coef = double.Real{Hi: t.coef.Hi * factor, Lo: t.coef.Lo * factor}
			size := math.Abs(t.coef.Hi)
			for k := range s.n {
				size *= s.powers[k][t.exp[k+1]].value
			}
			e.norm += size
		}
		e.norm *= 1 + 2*maxEntries*unit
	}
}
