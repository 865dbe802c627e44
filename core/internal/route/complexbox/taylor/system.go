// Package taylor is the interval arithmetic of complex subdivision. It expands a square
// system about the centre of a box in float64, with a proved bound on the rounding errors.
// Where those would blur the result, the expansion is first taken at higher precision.
package taylor

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// The limits of Compile. The first two keep every intermediate value within the range of float64.
const (
	MaxDegree    = 256
	MaxVariables = linalg.MaxSmall
	maxMonomials = 1 << 16
)

// System is a square system over the monomials that its expansions can have. It is never modified.
type System struct {
	variables int
	monomials []monomial  // 1, then the variables, then the rest by degree
	lines     [][][]int32 // for each variable: the runs of monomials that differ only in its exponent
	coefs     [][]ball.Complex
	degree    int
	shifts    int     // products in one shift of one equation
	rounding  float64 // bounds the error of an expansion, relative to its majorant
}

// monomial is an earlier one times a variable.
type monomial struct {
	exp              [MaxVariables]uint16
	degree           int
	parent, variable int
}

// Compile fails if the system is beyond the limits.
func Compile(job *run.Job, polys []mpoly.Poly) (*System, bool) {
	n := len(polys)
	if n > MaxVariables || slices.ContainsFunc(polys, func(p mpoly.Poly) bool { return p.Degree() > MaxDegree }) {
		return nil, false
	}
	s := &System{variables: n, monomials: []monomial{{}}}
	divisors := divisorsOf(job, polys)
	if len(divisors) > maxMonomials {
		return nil, false
	}
	index := map[[MaxVariables]uint16]int{{}: 0}
	for k := 0; k < len(s.monomials); k++ {
		for j := range n {
			m := monomial{s.monomials[k].exp, s.monomials[k].degree + 1, k, j}
			m.exp[j]++
			if _, isKnown := index[m.exp]; !isKnown && (k == 0 || divisors[m.exp]) {
				index[m.exp], s.monomials, s.degree = len(s.monomials), append(s.monomials, m), m.degree
			}
		}
	}
	s.findLines(index)
	for _, p := range polys {
		coefs := make([]ball.Complex, len(s.monomials))
		for _, term := range p {
			coefs[index[packed(term.Exp)]].Re = ball.FromInt(term.Coef)
		}
		s.coefs = append(s.coefs, coefs)
	}
	// Per variable, a coefficient passes through at most degree+1 sums and as many products in the
	// shift, each wrong by under 3 units. Scaling and combining add a few units more.
	s.rounding = 16 * 0x1p-53 * float64(n*(s.degree+2))
	return s, true
}

func packed(exp mpoly.Monomial) (short [MaxVariables]uint16) {
	for j, e := range exp {
		short[j] = uint16(e)
	}
	return short
}

// divisorsOf stops once they are more than maxMonomials.
func divisorsOf(job *run.Job, polys []mpoly.Poly) map[[MaxVariables]uint16]bool {
	divisors := map[[MaxVariables]uint16]bool{}
	var add func(exp [MaxVariables]uint16)
	add = func(exp [MaxVariables]uint16) {
		if divisors[exp] || len(divisors) > maxMonomials {
			return
		}
		job.Poll()
		divisors[exp] = true
		for j := range exp {
			if lower := exp; lower[j] > 0 {
				lower[j]--
				add(lower)
			}
		}
	}
	for _, p := range polys {
		for _, term := range p {
			add(packed(term.Exp))
		}
	}
	return divisors
}

func (s *System) findLines(index map[[MaxVariables]uint16]int) {
	s.lines = make([][][]int32, s.variables)
	for j := range s.lines {
		for k, m := range s.monomials {
			var line []int32
			for isKnown, exp := m.exp[j] == 0, m.exp; isKnown; k, isKnown = index[exp] {
				line = append(line, int32(k))
				exp[j]++
			}
			if len(line) > 1 {
				s.lines[j] = append(s.lines[j], line)
				s.shifts += len(line) * (len(line) - 1) / 2
			}
		}
	}
}

// Plus returns the system with a constant added to each equation.
func (s *System) Plus(constants []ball.Complex) *System {
	sum := *s
	sum.coefs = make([][]ball.Complex, len(s.coefs))
	for i, coefs := range s.coefs {
		sum.coefs[i] = slices.Clone(coefs)
		gap := 0
		if !coefs[0].IsZero() {
			gap = max(0, coefs[0].Upper().Log2()-constants[i].Upper().Log2())
		}
		sum.coefs[i][0] = coefs[0].Add(constants[i], gap+framePrec)
	}
	return &sum
}

// framePrec is what a frame keeps beyond the bits that may cancel.
const framePrec = 128

// frame is the system about a point: equation i at centre + scale z is 2^exps[i] times a polynomial in z.
type frame struct {
	centre []complex128
	scale  []float64 // powers of two
	exps   []int
	coefs  [][]complex128
	// majorant bounds the moduli of the coefficients, and times System.rounding their errors.
	majorant [][]float64
}

// newFrame serves the boxes within the given sides. It also returns its cost.
func (s *System) newFrame(job *run.Job, sides []Square) (*frame, int64) {
	f, scaleExps, depth := &frame{}, make([]int, len(sides)), 0
	for j, side := range sides {
		_, scaleExps[j] = math.Frexp(side.Half)
		f.centre, f.scale = append(f.centre, side.Centre), append(f.scale, math.Ldexp(1, scaleExps[j]))
		if _, size := math.Frexp(floats.MaxNorm(side.Centre)); side.Centre != 0 {
			depth = max(depth, size-scaleExps[j])
		}
	}
	prec := s.precAt(depth)
	for _, original := range s.coefs {
		coefs, top := s.shifted(job, original, f.centre, prec), ball.MinLog2
		for k, m := range s.monomials {
			for j, exp := range scaleExps {
				coefs[k] = coefs[k].Shift(int(m.exp[j]) * exp)
			}
			top = max(top, coefs[k].Upper().Log2())
		}
		short, majorant := make([]complex128, len(coefs)), make([]float64, len(coefs))
		for k, coef := range coefs {
			if !coef.IsZero() {
				coef = coef.Shift(-top)
				short[k] = coef.Complex128()
				majorant[k] = coef.Upper().Float().Float64() + 2*coef.Radius().Float().Float64()/s.rounding
			}
		}
		f.exps, f.coefs, f.majorant = append(f.exps, top), append(f.coefs, short), append(f.majorant, majorant)
	}
	return f, s.prices().Frame(prec)
}

func (s *System) precAt(depth int) int { return framePrec + s.degree*(depth+4) }

func (s *System) prices() cost.TaylorModel {
	return cost.TaylorModel{Variables: s.variables, Monomials: len(s.monomials), Shifts: s.shifts}
}

// MostWork estimates the nanoseconds that the expansion of one box can take.
func (s *System) MostWork() int64 { return s.prices().Frame(s.precAt(1 - math.Ilogb(finestRatio))) }

func (s *System) shifted(job *run.Job, original []ball.Complex, centre []complex128, prec int) []ball.Complex {
	coefs, row := slices.Clone(original), make([]ball.Complex, 0, s.degree+1)
	for j, lines := range s.lines {
		if centre[j] == 0 {
			continue
		}
		c := ball.FromComplex128(centre[j])
		for _, line := range lines {
			row = row[:0]
			for _, at := range line {
				row = append(row, coefs[at])
			}
			upoly.ShiftBalls(job, row, c, prec)
			for k, at := range line {
				coefs[at] = row[k]
			}
		}
	}
	return coefs
}
