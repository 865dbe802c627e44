package deflation

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run/cost"
)

// Root is what seems to be a singular root.
type Root struct {
	Guesses int    // how many lay near it
	Kind    string // is mostly the same for roots that are conjugate over the rationals

	stage  *stage
	rough  []complex128
	jets   []ball.Complex
	bits   int // that seem right
	isReal bool
}

// firstBits are enough to tell a singular root from simple ones that float64 sees as one.
const firstBits = 80

// root takes a regular stage. It returns nil if more bits show that there is no root.
func (s *stage) root() *Root {
	r := &Root{Kind: string(s.coranks), stage: s, jets: ball.Map(s.x, ball.FromComplex128), bits: 40}
	if !r.Refine(firstBits) {
		return nil
	}
	for j := range s.program.Variables {
		r.rough = append(r.rough, r.jets[j*s.size].Complex128())
	}
	r.isReal = s.isWithin(r.rough, conjugate(r.rough), 0x1p-60)
	return r
}

// IsReal is a guess.
func (r *Root) IsReal() bool { return r.isReal }

// Box most likely holds the root, in the system's own variables.
func (r *Root) Box() []ball.Complex {
	const margin = 4
	s := r.stage
	box := make([]ball.Complex, s.program.Variables)
	for j := range box {
		box[j] = r.jets[j*s.size].Widen(ball.NewMag(s.extent(j*s.size), margin-r.bits)).Shift(s.scales[j])
	}
	if r.isReal {
		return ball.RealParts(box)
	}
	return box
}

// Refine gains accuracy by long residuals and the Jacobian in float64. It fails if the residuals stop falling, or the budget ends.
func (r *Root) Refine(bits int) bool {
	const leastGain, guard = 4, 64
	s := r.stage
	for last := 0; r.bits < bits; {
		if s.Budget <= 0 {
			return false
		}
		prec := r.bits + 2*guard
		residual, log := r.residual(prec)
		if log < guard/2-prec { // only rounding is left
			r.bits += guard / 2
			continue
		}
		if -log < last+leastGain {
			return false
		}
		step, _ := s.factors.Solve(residual)
		if !(norm(step) < 1/negligible) {
			return false
		}
		for k, entry := range s.unknowns {
			r.jets[entry] = r.jets[entry].Sub(ball.FromComplex128(floats.Scale(step[k], s.columns[k])).Shift(log), prec).Center()
		}
		last, r.bits = -log, -log-ball.NewMag(norm(step), 0).Max(ball.Pow2(0)).Log2()
	}
	return true
}

// residual returns the scaled one over 2^log, which is about its size.
func (r *Root) residual(prec int) (residual []complex128, log int) {
	s, program := r.stage, r.stage.program
	defer s.job.Release(s.job.Charge(int64(program.Nodes()*s.size) * int64(200+prec/4)))
	var sum linalg.Sum
	nodes := append(make([]ball.Complex, s.size, program.Nodes()*s.size), r.jets...)
	nodes[0] = ball.FloatFromInt64(1).Complex()
	for _, factors := range program.Products[:program.ValueProducts] {
		s.job.Poll()
		a, b := nodes[int(factors.A)*s.size:], nodes[int(factors.B)*s.size:]
		for k, p := range s.products {
			if sum.Add(a[p.a], b[p.b]); k+1 == len(s.products) || s.products[k+1].c != p.c {
				nodes = append(nodes, sum.Take(s.job, prec))
			}
		}
	}
	values, products := make([]ball.Complex, 0, len(s.rows)), program.ValueProducts*len(s.products)
	log = ball.MinLog2
	for i, equation := range program.Equations {
		s.job.Poll()
		coefs := ball.Map(equation.Coefs, func(c *big.Int) ball.Complex { return ball.NewFloat(c, -s.heights[i]).Complex() })
		for a := range s.size {
			for k, node := range equation.Nodes {
				sum.Add(coefs[k], nodes[int(node)*s.size+a])
			}
			value := sum.Take(s.job, prec).Mul(ball.FromComplex128(complex(1/s.rows[len(values)], 0)), 64)
			values, log = append(values, value), max(log, value.CenterLog2())
		}
		products += len(coefs) * s.size / 2
	}
	s.Budget -= cost.DeflationResidual(products, prec)
	residual = make([]complex128, len(values))
	for i, value := range values {
		if !value.Center().IsZero() {
			residual[i] = value.Center().Shift(-log).Complex128()
		}
	}
	return residual, log
}
