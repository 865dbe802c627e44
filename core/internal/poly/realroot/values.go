package realroot

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// pointValues evaluates a polynomial at positive points; an even one as a polynomial in x^2.
type pointValues struct {
	evaluator *upoly.Evaluator
	degree    int
	even      bool
}

func newPointValues(p upoly.Poly) *pointValues {
	var evenPart upoly.Poly
	for k, c := range p {
		if k%2 == 0 {
			evenPart = append(evenPart, c)
		} else if c.Sign() != 0 {
			return &pointValues{evaluator: upoly.NewEvaluator(p), degree: p.Degree()}
		}
	}
	return &pointValues{evaluator: upoly.NewEvaluator(evenPart), degree: p.Degree(), even: true}
}

func (v *pointValues) argument(x ball.Float) ball.Complex {
	if v.even {
		x = x.Mul(x)
	}
	return x.Complex()
}

// at returns p(x) exactly or to the given bits, fastest if it is a little above 2^guessLog2.
func (v *pointValues) at(job *run.Job, x ball.Float, bits, guessLog2 int) ball.Real {
	return v.evaluator.Near(job, v.argument(x), bits, guessLog2).Re
}

// termLog2 bounds the logarithm of the largest term of p(x).
func (v *pointValues) termLog2(x ball.Float) int { return v.evaluator.TermLog2(v.argument(x)) }

// curvature bounds the second derivative between lo and hi: at most n terms, each n^2 / x^2 times one of p.
func (v *pointValues) curvature(lo, hi ball.Float) ball.Mag {
	n := ball.NewMag(float64(v.degree), 0)
	return n.Mul(n).Mul(n).Shift(v.termLog2(hi.Mag().Float())).Over(lo).Over(lo)
}
