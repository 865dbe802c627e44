package taylor

import (
	"math"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

const (
	// A box gets a new frame if an equation is this small beside the terms that were summed for it,
	blurred = 0x1p-28
	// or if the box is so small in its frame that its offset might not be exact.
	smallestInFrame = 0x1p-40
	// outward outweighs the rounding in a sum of maxMonomials moduli.
	outward = 1 + 0x1p-32
)

// Model is the expansion of a system on the polydisc around one box, which it takes
// to the unit polydisc. It is for one goroutine.
type Model struct {
	*System
	// Work estimates the nanoseconds spent so far. It is the same on every machine.
	Work int64

	box    Box
	offset [MaxVariables]complex128 // of the box in its frame
	radius [MaxVariables]float64    // likewise

	// Equation i is 2^exps[i] times expansion[i], whose coefficients sum to about 1 or less in modulus.
	expansion [][]complex128
	exps      [MaxVariables]int
	errs      [MaxVariables]float64 // bound the errors on the unit polydisc; they dwarf what floats.Modulus loses to underflow
	norms     [MaxVariables]float64 // the sums of the moduli of the coefficients
	moduli    [][]float64

	// The rows of inverse make the linear parts of combined about diagonal. Each has a largest entry near 1.
	inverse         matrix
	combined        [][]complex128
	combinedModuli  [][]float64
	powers, sizes   []float64
	values, partial []complex128
}

// NewModel returns scratch space for expansions.
func (s *System) NewModel() *Model {
	count := len(s.monomials)
	m := &Model{System: s, powers: make([]float64, count), sizes: make([]float64, count), values: make([]complex128, count)}
	for range s.variables {
		m.expansion, m.combined = append(m.expansion, make([]complex128, count)), append(m.combined, make([]complex128, count))
		m.moduli, m.combinedModuli = append(m.moduli, make([]float64, count)), append(m.combinedModuli, make([]float64, count))
	}
	return m
}

// Expand turns to a box, and notes in it how to split it.
func (m *Model) Expand(job *run.Job, box *Box) {
	job.Poll()
	if !box.fitsFrame() || !m.expand(*box) {
		frame, work := m.newFrame(job, box.Sides)
		box.frame, m.Work = frame, m.Work+work
		m.expand(*box)
	}
	box.split = m.steepest(int(box.turn))
}

func (b Box) fitsFrame() bool {
	for j, side := range b.Sides {
		if b.frame == nil || side.Half < smallestInFrame*b.frame.scale[j] {
			return false
		}
	}
	return true
}

// expand reports whether the result is sharp. It is valid either way.
func (m *Model) expand(box Box) (isSharp bool) {
	m.box, m.Work = box, m.Work+m.prices().Expand()
	for j, side := range box.Sides {
		scale := 1 / box.frame.scale[j]
		m.offset[j], m.radius[j] = floats.Scale(side.Centre-box.frame.centre[j], scale), side.radius()*scale
	}
	fillPowers(m, m.powers, m.radius)
	majorants := m.majorants(1)
	isSharp = true
	for i, coefs := range m.expansion {
		copy(coefs, box.frame.coefs[i])
		m.shift(coefs)
		_, exp := math.Frexp(majorants[i])
		unit, norm := math.Ldexp(1, -exp), 0.0
		for k, coef := range coefs {
			coefs[k] = floats.Scale(coef, m.powers[k]*unit)
			m.moduli[i][k] = floats.Modulus(coefs[k])
			norm += m.moduli[i][k]
		}
		m.exps[i], m.errs[i], m.norms[i] = box.frame.exps[i]+exp, m.rounding*majorants[i]*unit, norm
		isSharp = isSharp && norm > blurred
	}
	return isSharp
}

// fillPowers evaluates the monomials.
func fillPowers[T floats.Scalar](m *Model, powers []T, base [MaxVariables]T) {
	powers[0] = 1
	for k := 1; k < len(powers); k++ {
		powers[k] = powers[m.monomials[k].parent] * base[m.monomials[k].variable]
	}
}

// majorants bounds, in the units of the frame, the terms of each equation on the polydisc grown by
// a factor of at most maxGrowth. Its floor stands for underflow: no coordinate there is above 8.
func (m *Model) majorants(growth float64) (sums [MaxVariables]float64) {
	var reach [MaxVariables]float64
	for j := range m.variables {
		reach[j] = (floats.Modulus(m.offset[j]) + growth*m.radius[j]) * outward
	}
	fillPowers(m, m.sizes, reach)
	for i, majorant := range m.box.frame.majorant {
		sums[i] = math.Ldexp(1, 3*m.degree-960)
		for k, size := range m.sizes {
			sums[i] += majorant[k] * size
		}
	}
	return sums
}

func (m *Model) shift(coefs []complex128) {
	var buffer [MaxDegree + 1]complex128
	for j, lines := range m.lines {
		c := m.offset[j]
		for _, line := range lines {
			for len(line) > 1 && coefs[line[len(line)-1]] == 0 {
				line = line[:len(line)-1]
			}
			row := buffer[:len(line)]
			for k, at := range line {
				row[k] = coefs[at]
			}
			upoly.ShiftFloats(row, c)
			for k, at := range line {
				coefs[at] = row[k]
			}
		}
	}
}

// steepest returns the divisible side that makes an equation vary most, or -1. As the
// equations take turns, each gets flatter, however differently the variables are scaled.
func (m *Model) steepest(equation int) int32 {
	var shares [MaxVariables]float64
	for k, size := range m.moduli[equation] {
		for j, exp := range m.monomials[k].exp[:m.variables] {
			shares[j] += size * float64(exp)
		}
	}
	best := -1
	for j, side := range m.box.Sides {
		if side.isDivisible() && (best < 0 || shares[j] > shares[best]) {
			best = j
		}
	}
	return int32(best)
}

// combine multiplies the expansion by about the inverse of its linear part. Any matrix would be valid.
func (m *Model) combine() {
	n := m.variables
	m.Work += m.prices().Precondition()
	for i, coefs := range m.expansion {
		for j := range n {
			m.inverse[i*n+j] = floats.Scale(coefs[1+j], 1/(m.norms[i]+m.errs[i]))
		}
	}
	linalg.InvertSmall(m.inverse[:], n, tinyPivot)
	for i, sum := range m.combined {
		row, largest := m.inverse[i*n:][:n], 0.0
		for j := range row {
			row[j] = floats.Scale(row[j], 1/(m.norms[j]+m.errs[j]))
			largest = max(largest, floats.MaxNorm(row[j]))
		}
		clear(sum)
		for j := range row {
			row[j] = floats.Scale(row[j], 1/largest)
			for k, coef := range m.expansion[j] {
				sum[k] += row[j] * coef
			}
		}
		for k, coef := range sum {
			m.combinedModuli[i][k] = floats.Modulus(coef)
		}
	}
}

// weighted bounds combination i of numbers with the given moduli.
func (m *Model) weighted(i int, sizes [MaxVariables]float64) (sum float64) {
	for j, y := range m.inverse[i*m.variables:][:m.variables] {
		sum += floats.Taxicab(y) * sizes[j]
	}
	return sum * outward
}
