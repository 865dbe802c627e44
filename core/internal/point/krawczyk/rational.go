package krawczyk

import (
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// vanishesAt evaluates the equations exactly at a rational point. It fails if the numbers would be long.
//
// With a common denominator D, a node of degree e is an integer over D^e.
func (s *System) vanishesAt(job *run.Job, x []*big.Rat) (isRoot, ok bool) {
	const mostBits = 2048
	p, e := s.program, s.borrow(job, 0)
	defer s.giveBack(e)
	common, total, term := big.NewInt(1), &e.re, &e.term
	isLong := func(n *big.Int) bool { return n.BitLen() > mostBits/max(p.Degree, 1) }
	for _, v := range x {
		if v.IsInt() || term.Rem(common, v.Denom()).Sign() == 0 {
			continue
		}
		if common.Mul(common, total.Quo(v.Denom(), term.GCD(nil, nil, common, v.Denom()))); isLong(common) {
			return false, false
		}
	}
	nodes := e.allNodes() // each has its integer in re, and its degree in exp
	for j, v := range x {
		n := &nodes[1+j]
		if n.re.Mul(v.Num(), common); !v.IsInt() {
			n.re.Quo(&n.re, v.Denom())
		}
		if n.exp = 1; isLong(&n.re) {
			return false, false
		}
	}
	defer job.Release(job.Charge(s.evaluationBytes(p.Degree, mostBits)))
	for k, product := range p.Products[:p.ValueProducts] {
		n, a, b := &nodes[1+len(x)+k], &nodes[product.A], &nodes[product.B]
		n.re.Mul(&a.re, &b.re)
		n.exp = a.exp + b.exp
	}
	// The terms of an equation rise in degree, so Horner's rule clears the denominators.
	return !slices.ContainsFunc(p.Equations, func(sum Sum) bool {
		job.Poll()
		total.SetUint64(0)
		degree := 0
		for k, index := range sum.Nodes {
			for ; degree < nodes[index].exp; degree++ {
				total.Mul(total, common)
			}
			total.Add(total, term.Mul(sum.Coefs[k], &nodes[index].re))
		}
		return total.Sign() != 0
	}), true
}
