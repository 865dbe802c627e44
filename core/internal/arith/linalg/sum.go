package linalg

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Sum adds up complex products in reused integers, and rounds once. The zero value is empty.
type Sum struct {
	parts       [2][]product // real and imaginary
	total, term big.Int
}

type product struct {
	a, b     ball.Float
	negative bool
}

// Add adds a b.
func (s *Sum) Add(a, b ball.Complex) { s.add(a, b, false) }

// Sub subtracts a b.
func (s *Sum) Sub(a, b ball.Complex) { s.add(a, b, true) }

func (s *Sum) add(a, b ball.Complex, negative bool) {
	s.note(0, product{a.Re.Mid, b.Re.Mid, negative})
	s.note(0, product{a.Im.Mid, b.Im.Mid, !negative})
	s.note(1, product{a.Re.Mid, b.Im.Mid, negative})
	s.note(1, product{a.Im.Mid, b.Re.Mid, negative})
}

func (s *Sum) note(part int, p product) {
	if p.a.Sign() != 0 && p.b.Sign() != 0 {
		s.parts[part] = append(s.parts[part], p)
	}
}

// Take empties the sum, and returns it to about prec bits of its largest product.
func (s *Sum) Take(job *run.Job, prec int) ball.Complex {
	top := ball.MinLog2
	for _, products := range s.parts {
		for _, p := range products {
			top = max(top, p.a.Log2()+p.b.Log2())
		}
	}
	return ball.Exact(s.take(job, 0, top-prec), s.take(job, 1, top-prec))
}

// take adds up one part in multiples of 2^unit.
func (s *Sum) take(job *run.Job, part, unit int) ball.Float {
	total, term := s.total.SetUint64(0), &s.term
	for _, p := range s.parts[part] {
		a, aExp := p.a.Parts()
		b, bExp := p.b.Parts()
		bigint.MulInto(job, term, a, b)
		negative := p.negative != (term.Sign() < 0)
		bigint.Shift(term, term.Abs(term), aExp+bExp-unit)
		if negative {
			total.Sub(total, term)
		} else {
			total.Add(total, term)
		}
	}
	s.parts[part] = s.parts[part][:0]
	return ball.NewFloat(total, unit)
}

func one() ball.Complex { return ball.FloatFromInt64(1).Complex() }

// Inverse returns about 1/z, or 0 if z is 0.
func Inverse(z ball.Complex, prec int) ball.Complex {
	if z.IsZero() {
		return z
	}
	return one().Div(z, prec).Center()
}
