// Package clipping finds the real roots of a square system in a bounded box, in float64 with
// every rounding error bounded.
//
// The box is mapped to the cube [-1, 1]^n exactly, and only then are the coefficients rounded.
// Each equation is a sum of tensors in the Bernstein basis, one for each group of variables that
// its terms connect. On a cell, the tensors put each equation and each of n combinations between
// two parallel planes, and the cell is clipped to where those meet. What does not shrink is halved.
// A cell is done when nothing is left of it, or when the interval Jacobian is regular on a slightly
// larger cell in which Krawczyk's test has found a root.
package clipping

import (
	"math/big"
	"sync"

	"lur/core/internal/arith/double"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// FarthestBits bounds the logarithms of the ends of a box that Search takes.
const FarthestBits = 300

// MaxVariables is the most that Search takes.
const MaxVariables = 8

const (
	maxDegree  = 128   // total
	maxEntries = 16384 // in the tensors of one cell
	maxBlocks  = 24

	// unit bounds the relative error of one operation. The bounds in this package
	// hold whether or not products are fused with sums.
	unit = 0x1p-53
	// tiny outweighs all that an equation loses to underflow and to dropped coefficients.
	tiny = 0x1p-400
	// up outweighs the rounding errors of a short sum of nonnegative products.
	up = 1 + 0x1p-40
)

type (
	vector [MaxVariables]float64
	matrix [MaxVariables]vector
)

// Root is a simple real root.
type Root struct {
	Enclosures [MaxVariables]boxset.Enclosure
	// No other root is within Alone 2^Exp of the middle of each enclosure.
	Alone float64
}

// Result holds distinct roots, perhaps outside the box. Every other root in the box lies in an undecided cell.
type Result struct {
	Roots     []Root
	Undecided [][]boxset.Interval
}

// solver is the scratch space of one call.
type solver struct {
	job     *run.Job
	n       int
	frame   [MaxVariables]side
	blocks  []block
	entries int                               // of all blocks
	degree  [MaxVariables]int                 // of each equation
	steps   [MaxVariables]int                 // of each equation: the most that the degrees of one of its blocks sum to
	highest [MaxVariables]int                 // the degree in each variable
	worth   float64                           // the sum of the parts'
	curved  uint8                             // the variables that occur in a term of degree above 1
	homes   [MaxVariables][MaxVariables]uint8 // by equation and variable, the block that has those terms

	// The coefficients of the powers in the cube, laid out as the tensors of a cell are.
	precise []double.Real
	powers  []float64

	roots     []root
	undecided []cell
	budget    budget

	stack               [][]float64 // the tensors at each depth
	charged             int64
	deviations, scratch []float64
	preciseScratch      []double.Real
	words               []big.Word
	lengths             []int
}

var solvers = sync.Pool{New: func() any { return new(solver) }}

// Search gives up, and returns false, if the system or the box does not suit it, if much stays undecided, or
// if it has spent what the system is worth. The caller bounds that from both sides, in nanoseconds.
func Search(job *run.Job, polys []mpoly.Poly, box []boxset.Interval, least, most float64) (Result, bool) {
	s := solvers.Get().(*solver)
	defer s.recycle()
	s.job, s.n, s.roots, s.undecided = job, len(box), s.roots[:0], s.undecided[:0]
	if s.n == 0 || s.n > MaxVariables || len(polys) != s.n || !s.group(polys) || !s.plan(min(least+s.worth, most)) || !s.fit(polys, box) {
		return Result{}, false
	}
	if !s.search(s.wholeCube(), 0) {
		return Result{}, false
	}
	result := Result{Roots: make([]Root, len(s.roots))}
	for i := range s.roots {
		result.Roots[i] = s.inBox(&s.roots[i])
	}
	for i := range s.undecided {
		if part, ok := s.partOfBox(&s.undecided[i], box); ok {
			result.Undecided = append(result.Undecided, part)
		}
	}
	return result, true
}

func (s *solver) recycle() {
	s.job.Release(s.charged)
	s.job, s.charged = nil, 0
	solvers.Put(s)
}

func resized[T any](buffer []T, length int) []T {
	if cap(buffer) < length {
		return make([]T, length)
	}
	return buffer[:length]
}
