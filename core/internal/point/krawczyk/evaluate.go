package krawczyk

import (
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// evaluator runs a program at an exact point, at any precision. It reuses its
// integers, and bounds the rounding errors in advance, not by carrying radii.
//
// Cutting a node to w bits has relative error below e = 2^(1.5-w) in modulus.
// A monomial of degree d meets fewer than 2d cuts, so it is off by at most
// 4de < d 2^(4-w) of its computed value. In a sum of k terms whose parts are
// below 2^t, the moduli add up to less than size = k 2^(t+1), and cutting each
// term to a multiple of 2^(t-w) loses less than size 2^-w in all.
// So the sum is off by less than (16d+1) 2^-w size.
type evaluator struct {
	program *Program
	job     *run.Job
	nodes   []node
	shorts  []short
	working int  // w
	exact   bool // nothing has been cut off

	re, im, term big.Int
}

// node is (re + i im) 2^exp.
type node struct {
	re, im big.Int
	exp    int
	length int // the larger bit length of the parts
}

// value is within 2^-prec size of a true value, and equal to it if exact.
type value struct {
	center ball.Complex
	size   ball.Mag
	exact  bool
}

// Enclose returns balls around the values of the equations at an exact point.
func (s *System) Enclose(job *run.Job, x []ball.Complex, prec int) []ball.Complex {
	if !s.pointInRange(x) {
		return slices.Repeat([]ball.Complex{ball.Complex{}.Widen(ball.Inf())}, len(s.polys))
	}
	return ball.Map(s.residual(job, x, prec), func(v value) ball.Complex { return v.center.Widen(v.size.Shift(-prec)) })
}

// FactorJacobian factors the Jacobian at an exact point, nearly. It returns nil if that looks singular.
func (s *System) FactorJacobian(job *run.Job, x []ball.Complex, prec int) *linalg.LU {
	return s.factor(job, s.jacobian(job, x, prec), prec)
}

// residual evaluates the equations at x.
func (s *System) residual(job *run.Job, x []ball.Complex, prec int) []value {
	p := s.program
	defer job.Release(job.Charge(s.evaluationBytes(len(p.Equations), prec)))
	e := s.borrow(job, prec)
	defer s.giveBack(e)
	if e.working <= s.short.working() {
		// Only the long way can tell that a zero is exact.
		if values := e.shortResidual(&s.short, x); slices.ContainsFunc(values, func(v value) bool { return !v.center.IsZero() }) {
			return values
		}
	}
	e.monomials(x, p.ValueProducts)
	values := make([]value, len(p.Equations))
	for i, sum := range p.Equations {
		values[i] = e.sum(sum)
	}
	return values
}

// jacobian evaluates the entries that the program lists.
func (s *System) jacobian(job *run.Job, x []ball.Complex, prec int) []value {
	p := s.program
	defer job.Release(job.Charge(s.evaluationBytes(len(p.Jacobian), prec)))
	e := s.borrow(job, prec)
	defer s.giveBack(e)
	e.monomials(x, len(p.Products))
	values := make([]value, len(p.Jacobian))
	for k, entry := range p.Jacobian {
		values[k] = e.sum(entry.Sum)
	}
	return values
}

func (s *System) evaluationBytes(outputs, prec int) int64 {
	return int64(s.program.Nodes()+outputs) * int64(prec/4+160)
}

// borrow may return an evaluator that a stop interrupted: a run overwrites all that it reads.
func (s *System) borrow(job *run.Job, prec int) *evaluator {
	e := s.scratch.Get().(*evaluator)
	e.job, e.exact = job, true
	e.working = max(prec, 1) + bits.Len(uint(16*s.program.Degree+1))
	return e
}

func (s *System) giveBack(e *evaluator) {
	e.job = nil
	s.scratch.Put(e)
}

func (e *evaluator) allNodes() []node {
	if e.nodes == nil {
		e.nodes = make([]node, e.program.Nodes())
		e.nodes[0].re.SetInt64(1)
		e.nodes[0].length = 1
	}
	return e.nodes
}

func (e *evaluator) monomials(x []ball.Complex, products int) {
	e.allNodes()
	for j, z := range x {
		e.load(&e.nodes[1+j], z)
	}
	for k, product := range e.program.Products[:products] {
		e.job.Poll()
		e.multiply(&e.nodes[1+len(x)+k], &e.nodes[product.A], &e.nodes[product.B])
	}
}

func (e *evaluator) load(n *node, z ball.Complex) {
	re, reExp := z.Re.Mid.Parts()
	im, imExp := z.Im.Mid.Parts()
	if im.Sign() == 0 {
		imExp = reExp
	} else if re.Sign() == 0 {
		reExp = imExp
	}
	n.exp = max(min(reExp, imExp), z.CenterLog2()-e.working)
	e.shift(&n.re, re, reExp-n.exp)
	e.shift(&n.im, im, imExp-n.exp)
	n.length = max(n.re.BitLen(), n.im.BitLen())
}

func (e *evaluator) multiply(n, a, b *node) {
	re, im := bigint.MulInto(e.job, &e.re, &a.re, &b.re), e.im.SetUint64(0)
	if a.im.Sign() != 0 || b.im.Sign() != 0 {
		re.Sub(re, bigint.MulInto(e.job, &e.term, &a.im, &b.im))
		im.Add(bigint.MulInto(e.job, im, &a.re, &b.im), bigint.MulInto(e.job, &e.term, &a.im, &b.re))
	}
	cut := max(0, max(re.BitLen(), im.BitLen())-e.working)
	n.exp = a.exp + b.exp + cut
	e.shift(&n.re, re, -cut)
	e.shift(&n.im, im, -cut)
	n.length = max(n.re.BitLen(), n.im.BitLen())
}

func (e *evaluator) sum(sum Sum) value {
	top, count := 0, 0
	for k, index := range sum.Nodes {
		if n := &e.nodes[index]; n.length > 0 {
			if log := n.exp + n.length + sum.Coefs[k].BitLen(); count == 0 || log > top {
				top = log
			}
			count++
		}
	}
	exp := top - e.working
	re, im := e.re.SetUint64(0), e.im.SetUint64(0)
	for k, index := range sum.Nodes {
		e.job.Poll()
		n := &e.nodes[index]
		e.accumulate(re, sum.Coefs[k], &n.re, n.exp-exp)
		e.accumulate(im, sum.Coefs[k], &n.im, n.exp-exp)
	}
	return value{exactly(re, im, exp), ball.NewMag(float64(count), top+1), e.exact}
}

// exactly returns (re + i im) 2^exp.
func exactly(re, im *big.Int, exp int) ball.Complex {
	return ball.Exact(ball.NewFloat(re, exp), ball.NewFloat(im, exp))
}

// accumulate adds coef x 2^shift to total, with an error below 1.
func (e *evaluator) accumulate(total, coef, x *big.Int, shift int) {
	if x.Sign() != 0 {
		e.shift(&e.term, bigint.MulInto(e.job, &e.term, x, coef), shift)
		total.Add(total, &e.term)
	}
}

// shift sets z to x 2^by, cut towards zero.
func (e *evaluator) shift(z, x *big.Int, by int) {
	sign := x.Sign()
	if by >= 0 || sign == 0 {
		z.Lsh(x, uint(max(by, 0)))
		return
	}
	e.exact = e.exact && int(x.TrailingZeroBits()) >= -by
	if sign > 0 {
		z.Rsh(x, uint(-by))
		return
	}
	z.Neg(z.Rsh(z.Neg(x), uint(-by)))
}
