// Package floatfilter finds the real roots of small square systems in float64, with
// every rounding error bounded. It has two searches, and box.go chooses between them.
// That of package clipping is for bounded boxes. The one here is for the whole space,
// for wide boxes and for tiny systems, and decides the whole domain or nothing.
//
// The variables are scaled by powers of two, and the domain is covered by charts
// in which no coordinate exceeds 1. No monomial does then, so nothing overflows,
// and the errors of an equation are a fixed multiple of the sum of its
// coefficients. A chart is subdivided in the tensor Bernstein basis. A cell is
// done when a combination of the equations has one sign on it, or when the
// interval Jacobian is regular on a slightly larger cell in which Krawczyk's test
// has found a root.
package floatfilter

import (
	"sync"

	"lur/core/internal/arith/double"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

const (
	maxVariables = 4
	maxDegree    = 128   // total
	maxEntries   = 16384 // in the tensors of one cell
	maxHalvings  = 24    // of each side of a chart

	// unit bounds the relative error of one operation. The bounds in this package
	// hold whether or not products are fused with sums.
	unit = 0x1p-53
	// tiny outweighs all that an equation loses to underflow and to dropped coefficients.
	tiny = 0x1p-400
	// up outweighs the rounding errors of a short sum of nonnegative products.
	up = 1 + 0x1p-40
)

type (
	vector [maxVariables]float64
	matrix [maxVariables]vector
)

// solver is the scratch space of one call.
type solver struct {
	job       *run.Job
	n         int
	degree    int // the largest total degree
	equations [maxVariables]equation
	scale     [maxVariables]int // variable k is 2^scale[k] times the scaled one
	domain    [maxVariables]side
	extent    vector // from 1/2 to 1; no chart reaches further along an axis
	chart     chart
	roots     []root
	cellsLeft int
	nanosLeft float64

	stack, combined []float64
	powers          [maxVariables][maxDegree + 1]dual
	precisePowers   [maxVariables][maxDegree + 1]double.Real
}

var solvers = sync.Pool{New: func() any { return new(solver) }}

// isolate finds the real roots in a closed domain, whose missing ends are nil. A nil domain is all
// of real space. The roots are distinct and simple; those onEdge are too near an edge of the
// domain to tell on which side. It spends about so many nanoseconds at most. False means only that another route must decide.
func isolate(job *run.Job, system *problem.Problem, domain []boxset.Interval, nanos float64) (found, onEdge []boxset.Found, ok bool) {
	n := len(system.Vars)
	if n == 0 || n > maxVariables || len(system.Polys) != n {
		return nil, nil, false
	}
	s := solvers.Get().(*solver)
	defer s.recycle()
	s.job, s.n, s.roots = job, n, s.roots[:0]
	if !s.read(system.Polys) {
		return nil, nil, false
	}
	s.balance(system.Polys)
	oneChart := s.placeDomain(domain)
	s.normalize()
	s.cellsLeft, s.nanosLeft = s.cellBudget(), nanos
	for c := 0; c == 0 || c <= n && !oneChart; c++ {
		if !s.searchChart(c, oneChart) {
			return nil, nil, false
		}
	}
	return s.result(system)
}

func (s *solver) recycle() {
	s.job = nil
	solvers.Put(s)
}

// cellBudget is far more than well separated roots need.
func (s *solver) cellBudget() int {
	bezout := 1
	for i := range s.n {
		bezout *= s.equations[i].degree
	}
	return (64 + 4*min(bezout, 2048)) << (2 * s.n)
}

func (s *solver) result(owner *problem.Problem) (found, onEdge []boxset.Found, ok bool) {
	if len(s.roots) == 0 {
		return nil, nil, true
	}
	points, enclosures := make([]point, len(s.roots)), make([]boxset.Enclosure, len(s.roots)*s.n)
	found = make([]boxset.Found, 0, len(s.roots))
	for i := range s.roots {
		p := &points[i]
		p.enclosures = enclosures[i*s.n:][:s.n:s.n]
		if !s.toAffine(&s.roots[i], p) {
			return nil, nil, false
		}
		p.owner = owner
		switch s.locate(p) {
		case inside:
			found = append(found, boxset.Found{Point: p, Multiplicity: 1})
		case unsure:
			onEdge = append(onEdge, boxset.Found{Point: p, Multiplicity: 1})
		}
	}
	return found, onEdge, true
}

func resized(buffer []float64, length int) []float64 {
	if cap(buffer) < length {
		return make([]float64, length)
	}
	return buffer[:length]
}
