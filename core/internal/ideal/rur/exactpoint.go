package rur

import (
	"math/big"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// reader turns roots of a part's T into points.
type reader struct {
	rur  *RUR
	part *Part
	sole int // the variable that is t itself, or -1

	// evaluators holds one for each V, and last for Scale T'.
	evaluators func() []*upoly.Evaluator
}

func newReader(r *RUR, part *Part) *reader {
	return &reader{r, part, SoleVariable(r.Form), sync.OnceValue(func() []*upoly.Evaluator {
		var evaluators []*upoly.Evaluator
		for _, v := range part.V {
			evaluators = append(evaluators, upoly.NewEvaluator(v))
		}
		return append(evaluators, upoly.NewEvaluator(part.Denominator()))
	})}
}

// quotients encloses V/W on a ball. Rounding adds about 2^-bits, or that part of a quotient above 1.
func (r *reader) quotients(job *run.Job, t ball.Complex, bits int) []ball.Complex {
	point := make([]ball.Complex, len(r.part.V))
	if len(point) == 1 && r.sole == 0 {
		return []ball.Complex{t}
	}
	evaluators := r.evaluators()
	denominator := evaluators[len(point)]
	w := denominator.Relative(job, t.Center(), bits+4)
	errLog2 := -bits - 4
	if !w.ContainsZero() {
		errLog2 += w.Upper().Log2()
	}
	if !t.Radius().IsZero() {
		w = denominator.At(job, t, errLog2)
	}
	for i := range point {
		if i == r.sole {
			point[i] = t
		} else {
			point[i] = evaluators[i].At(job, t, errLog2).Div(w, bits+8)
		}
	}
	return point
}

// exactPoint is the point of a root of T. It is a root of the system once the part's identity is proved.
type exactPoint struct {
	reader *reader
	t      value
	balls  []ball.Complex
	loss   int // how many more bits t needs than the coordinates get
}

func (p exactPoint) IsReal() bool          { return p.t.isReal() }
func (p exactPoint) Balls() []ball.Complex { return p.balls }

func (p exactPoint) Refine(job *run.Job, bits int) boxset.Point {
	for attempt := 0; p.balls == nil || ball.BoxRadius(p.balls).Log2() > -bits; attempt++ {
		job.Poll()
		if attempt > 0 {
			p.loss = grownLoss(p.loss, ball.BoxRadius(p.balls), bits)
		}
		p.t = p.t.refine(job, bits+p.loss+1)
		p.balls = p.reader.quotients(job, p.t.ball(), bits+p.loss+1)
	}
	return p
}

// grownLoss adds what a radius falls short of 2^-bits.
func grownLoss(loss int, radius ball.Mag, bits int) int {
	if radius.IsInf() {
		return 2*loss + 64
	}
	return loss + min(radius.Log2()+bits+8, 2*loss+bits+256)
}

func (p exactPoint) Has(job *run.Job, values []*big.Rat, _ bool) bool {
	if t, ok := p.t.(rationalValue); ok && p.reader.sole == 0 {
		return values[0] == nil || values[0].Cmp(t.x) == 0
	}
	for i, x := range values {
		if x != nil && !p.reader.splitAt(job, i, x).holds(job, p.enclosure(job)) {
			return false
		}
	}
	return true
}

// enclosure returns ever narrower balls around t.
func (p exactPoint) enclosure(job *run.Job) func(bits int) ball.Complex {
	return func(bits int) ball.Complex {
		p.t = p.t.refine(job, bits)
		return p.t.ball()
	}
}
