package deflation

import (
	"math"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run/cost"
)

// These hold for equations and unknowns that are scaled to size 1. Rounding hides a double root at a distance
// of about 1e-8, where the least singular value is about as small.
const (
	kernel     = 1e-5  // a pivot below this counts as zero
	frozen     = 1e-6  // no step goes along one below this
	negligible = 1e-11 // the same for a Jacobian that is thought to be regular
	noise      = 1e-14 // in a residual
)

type outcome int

const (
	lost outcome = iota
	known
	regular
	singular
)

// stage is a deflated system and a guess of its root: the equations vanish on one jet for each variable.
type stage struct {
	*System
	jets
	x       []complex128 // the jets, one after another
	isFixed []bool       // such entries choose one vector from each kernel
	coranks []byte       // of the stages before

	unknowns      []int     // the other entries
	columns, rows []float64 // the sizes of the unknowns, and of the equations' entries
	factors       *linalg.QR
}

func (s *System) newStage(x []complex128) *stage {
	return &stage{System: s, jets: series(1), x: slices.Clone(x), isFixed: make([]bool, len(x))}
}

func (s *stage) point() []complex128 {
	x := make([]complex128, s.program.Variables)
	for j := range x {
		x[j] = s.x[j*s.size]
	}
	return x
}

// extent is the size of the coordinate to which an entry belongs.
func (s *stage) extent(entry int) float64 { return s.magnitude(s.x[entry-entry%s.size]) }

// measure finds the sizes. That of an equation's entry is the sum of the moduli of its terms.
func (s *stage) measure() {
	s.unknowns, s.columns = nil, nil
	moduli := make([]complex128, len(s.x))
	for k, z := range s.x {
		size := max(floats.MaxNorm(z), s.extent(k))
		if !s.isFixed[k] {
			s.unknowns, s.columns = append(s.unknowns, k), append(s.columns, size)
		}
		if k%s.size > 0 {
			size = max(floats.MaxNorm(z), s.extent(k)/float64(s.program.Degree))
		}
		moduli[k] = complex(size, 0)
	}
	sums := s.values(s.moduli, s.nodes(s.program, moduli))
	s.rows = make([]float64, len(sums))
	for i, sum := range sums {
		s.rows[i] = real(sum)
	}
}

func (s *stage) values(coefs [][]float64, nodes []complex128) []complex128 {
	values := make([]complex128, len(coefs)*s.size)
	for i, equation := range s.program.Equations {
		s.sum(values[i*s.size:], equation.Nodes, coefs[i], nodes)
	}
	return values
}

// linearise factors the scaled Jacobian, and returns the scaled residual.
func (s *stage) linearise(least float64) []complex128 {
	defer s.job.Release(s.job.Charge(16 * int64(len(s.rows)*len(s.x)+s.program.Nodes()*s.size)))
	s.Budget -= cost.DeflationStep(len(s.program.Products)*len(s.products)+s.terms*s.size, len(s.rows), len(s.unknowns))
	nodes := s.nodes(s.program, s.x)
	all, slope := make([]complex128, len(s.x)*len(s.rows)), make([]complex128, s.size)
	for k, entry := range s.program.Jacobian {
		s.sum(slope, entry.Nodes, s.jacobian[k], nodes)
		for _, p := range s.products {
			all[(entry.Column*s.size+p.b)*len(s.rows)+entry.Row*s.size+p.c] = slope[p.a]
		}
	}
	columns := make([][]complex128, len(s.unknowns))
	for k, entry := range s.unknowns {
		columns[k] = all[entry*len(s.rows):][:len(s.rows)]
		for i, z := range columns[k] {
			columns[k][i] = floats.Scale(z, s.columns[k]/s.rows[i])
		}
	}
	s.factors = linalg.FactorQR(s.job, columns, least)
	residual := s.values(s.equations, nodes)
	for i, z := range residual {
		residual[i] = floats.Scale(z, 1/s.rows[i])
	}
	return residual
}

func norm(v []complex128) (largest float64) {
	for _, z := range v {
		largest = max(largest, floats.MaxNorm(z))
	}
	return largest
}

// settle is the method of Gauss and Newton. At a singular root it goes on until the pivots that tend to zero are below least.
func (s *stage) settle(least float64, roots []*Root) outcome {
	const maxSteps, maxStalls, farOff, consistent = 60, 6, 1, 1e-5
	start, best, stalls := s.point(), math.Inf(1), 0
	s.measure()
	for steps := 0; steps < maxSteps && stalls < maxStalls && s.Budget > 0; steps++ {
		x := s.point()
		if !s.isWithin(start, x, farOff) {
			return lost
		}
		if s.isKnown(x, roots) {
			return known
		}
		residual := s.linearise(least)
		step, gain := s.factors.Solve(residual)
		for k, entry := range s.unknowns {
			s.x[entry] -= floats.Scale(step[k], s.columns[k])
		}
		if stalls++; gain < 0.9*best {
			best, stalls = gain, 0
		}
		if gain < noise {
			break
		}
		if norm(step) > 0.1 {
			s.measure()
		}
	}
	switch {
	case s.Budget <= 0 || !(norm(s.linearise(least)) < consistent):
		return lost
	case s.corank() == 0 || least < frozen && len(s.factors.Pivots) == len(s.unknowns):
		return regular
	}
	return singular
}

func (s *stage) isKnown(x []complex128, roots []*Root) bool {
	s.Budget -= 2 * cost.CompareGuesses * float64(len(roots))
	mirrored := conjugate(x)
	return slices.ContainsFunc(roots, func(r *Root) bool { return s.isWithin(r.rough, x, same) || s.isWithin(r.rough, mirrored, same) })
}

func (s *stage) corank() int {
	rank := slices.IndexFunc(s.factors.Pivots, func(pivot float64) bool { return pivot < kernel })
	if rank < 0 {
		rank = len(s.factors.Pivots)
	}
	return len(s.unknowns) - rank
}

// widened has larger jets, which start as these do.
func (s *stage) widened(larger jets) *stage {
	n := s.program.Variables
	next := &stage{System: s.System, jets: larger, x: make([]complex128, n*larger.size), isFixed: make([]bool, n*larger.size)}
	next.coranks = append(slices.Clone(s.coranks), byte(s.corank()))
	for j := range n {
		copy(next.x[j*larger.size:], s.x[j*s.size:][:s.size])
		copy(next.isFixed[j*larger.size:], s.isFixed[j*s.size:][:s.size])
	}
	return next
}

// lengthened has one more term of a series. One variable is linear in the parameter.
func (s *stage) lengthened() *stage {
	if s.size == 1 {
		return s.doubled(nil)
	}
	next := s.widened(series(s.size + 1))
	for j := range s.program.Variables {
		next.isFixed[j*next.size+s.size] = s.isFixed[j*s.size+1]
	}
	return next
}

// doubled adds an infinitesimal times a vector of the kernel, which is random unless the kernel is a line.
func (s *stage) doubled(random *rand.Rand) *stage {
	next := s.widened(nested(2 * s.size))
	twin := func(entry int) int { return entry + (entry/s.size+1)*s.size }
	for entry, isFixed := range s.isFixed {
		next.isFixed[twin(entry)] = isFixed
	}
	rank := len(s.unknowns) - s.corank()
	weights := make([]complex128, s.corank())
	for k := range weights {
		if weights[k] = complex(1/float64(s.program.Degree), 0); len(weights) > 1 {
			weights[k] *= complex(0.5+random.Float64(), 0)
		}
		next.isFixed[twin(s.unknowns[s.factors.Order[rank+k]])] = true
	}
	for k, z := range s.factors.Kernel(weights) {
		next.x[twin(s.unknowns[k])] = floats.Scale(z, s.columns[k])
	}
	return next
}
