package krawczyk

import (
	"math"
	"math/big"
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/sparse"
	"lur/core/internal/run"
)

// sparseRoot is what all refinements of a real root of a sparse system share.
//
// For x in the region, Y f(x) = Y J (x - z), with J a mean of the Jacobian from the root z to x.
// So |x - z| <= |Y| |f(x)| + M |x - z|. Let |f(x)| <= t u, and |Y| u <= k w for the weights with M w <= w/4.
// Then |x - z| <= (4/3) t k w, and putting that in on the right, |x - z| <= t (|Y| u + k w/3).
// The units u may be anything positive. They are about the sums of the rows of |J|.
type sparseRoot struct {
	units []int      // the logarithms of u
	gains []ball.Mag // |x - z| <= t gains

	first     *Root // as it was proved
	rationals run.Lazy[[]*big.Rat]
}

func (n *newton) newSparseRoot(root *Root, weights []ball.Mag) *sparseRoot {
	s := n.system
	sums, u := make([]float64, len(weights)), make([]ball.Mag, len(weights))
	for k, x := range floatEntries(s.program, realFloats, n.base, s.rounded.reals) {
		sums[s.program.Jacobian[k].Row] += math.Abs(x)
	}
	r := &sparseRoot{units: make([]int, len(u)), first: root}
	for i, sum := range sums {
		_, exp := math.Frexp(sum)
		r.units[i] = exp + s.heights[i]
		u[i] = ball.Pow2(r.units[i])
	}
	r.gains = n.linear.amplify(u)
	k := excess(r.gains, weights) + 1
	for j, w := range weights {
		r.gains[j] = r.gains[j].Add(w.Shift(k - 1))
	}
	return r
}

// enclose returns a box around x, which lies in the region, with the root in its inner half.
func (r *sparseRoot) enclose(x []ball.Complex, t ball.Mag) []ball.Complex {
	box := make([]ball.Complex, len(x))
	for j, z := range x {
		box[j] = square(z, t.Mul(r.gains[j]).Shift(1), true)
	}
	return box
}

// measure returns the least t that is proved by a residual of that precision.
func (r *sparseRoot) measure(residual []value, prec int) (t ball.Mag) {
	for i, v := range residual {
		size := v.center.Upper()
		if !v.exact {
			size = size.Add(v.size.Shift(-prec))
		}
		t = t.Max(size.Shift(-r.units[i]))
	}
	return t
}

// polishSparse is polish without an inverse: each step costs a residual and a sparse solve.
// It returns nil if it does not apply, or if float64 gains too little.
func (r *Root) polishSparse(job *run.Job, goal []ball.Mag) *probe {
	const (
		usualGain, leastGain = 40, 4 // bits a step
		patience             = 3     // idle steps in a row; with uneven scales the residual need not fall at each
	)
	s := r.system
	if r.sparse == nil || slices.ContainsFunc(r.sparse.gains, ball.Mag.IsInf) {
		return nil
	}
	start := &probe{box: r.box, scale: r.scale}
	if s.newNewton(job, nil, floatPrec, true).bestStride(max(start.knownBits(), 3*floatPrec), missingBits(r.box, goal), usualGain) != keepSteps {
		return nil
	}
	x := ball.Centers(r.box)
	factors := s.factors.Get().(*sparse.LU)
	defer s.factors.Put(factors)
	if _, jacobian := s.sparseJacobian(job, x); factors.Factor(job, jacobian, 0) < len(x) {
		return nil
	}
	// These are logarithms in the units of t. The size of the terms is a guess until a residual tells it.
	wanted, expected, size := -excess(r.sparse.gains, goal)-2, r.radius.Log2(), 0
	for _, scale := range r.scale {
		size = max(size, scale.Log2())
	}
	for idle, best := 0, ball.MaxLog2; idle <= patience && s.pointInRange(x); idle++ {
		noise := max(wanted, expected-2*floatPrec) - guardBits
		prec := max(size-noise, floatPrec)
		residual := s.residual(job, x, prec)
		t := r.sparse.measure(residual, prec)
		switch {
		case t.Log2() <= wanted:
			// The caller checks that the box, and so x, lies in the region.
			return &probe{box: r.sparse.enclose(x, t), scale: r.scale}
		case t.Log2() <= best-leastGain:
			idle, best = 0, t.Log2()
		}
		expected, size = t.Log2(), ball.MinLog2
		for i, v := range residual {
			size = max(size, v.size.Log2()-r.sparse.units[i])
		}
		if x = s.stepSparse(factors, x, residual, ball.Pow2(noise)); x == nil {
			return nil
		}
	}
	return nil
}

// stepSparse returns the next point of Newton's method, rounded within the tolerance, or nil after an overflow.
func (s *System) stepSparse(factors *sparse.LU, x []ball.Complex, residual []value, tolerance ball.Mag) []ball.Complex {
	exp, step := ball.MinLog2, make([]float64, len(x))
	for i, v := range residual {
		exp = max(exp, v.center.CenterLog2()-s.heights[i])
	}
	for i, v := range residual {
		step[i] = v.center.Re.Mid.Shift(-s.heights[i] - exp).Float64()
	}
	factors.Solve(step, step)
	next := make([]ball.Complex, len(x))
	for j, d := range step {
		if !(math.Abs(d) <= math.MaxFloat64) {
			return nil
		}
		next[j] = subtract(x[j], ball.FloatFromFloat64(d).Shift(exp).Complex(), tolerance).Center()
	}
	return next
}

// refinements remembers what Refine gave for one root. Each question about each
// coordinate asks for the same few widths, and would refine all coordinates again.
type refinements struct {
	lock  sync.Mutex
	roots [8]*Root // entry k has (k+1) refinementBits bits
	last  *Root    // of more bits than those
	bits  int      // of last
}

const refinementBits = 128

func (m *refinements) get(job *run.Job, r *Root, bits int) *Root {
	k := (max(bits, 1) - 1) / refinementBits
	bits = (k + 1) * refinementBits
	job.Lock(&m.lock)
	defer m.lock.Unlock()
	if k >= len(m.roots) {
		if m.bits != bits {
			m.last, m.bits = r.refineAll(job, bits), bits
		}
		return m.last
	}
	if m.roots[k] == nil {
		m.roots[k] = r.refineAll(job, bits)
	}
	return m.roots[k]
}
