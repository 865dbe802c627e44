package interval

import (
	"math"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/graph"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/interval/contract"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// model has the constraints from which each frame is made.
type model struct {
	polys        []mpoly.Poly   // the nonzero equations
	written      []formula.Expr // for the first of them, if any
	inequalities []mpoly.Poly
}

func newModel(job *run.Job, p *problem.Problem, request problem.Request) model {
	m := model{polys: p.Nonzero(), inequalities: request.Inequalities}
	if p.Written == nil {
		return m
	}
	for k, e := range p.Written(job) {
		if k < len(p.Polys) && len(p.Polys[k]) > 0 {
			m.written = append(m.written, e)
		}
	}
	return m
}

// denseVariables marks those of the polynomials of high degree that seem to have all lower terms, like a patch
// that was multiplied out. A shift to the middle of the box adds few terms there, and lessens their cancelling.
func (m *model) denseVariables(variables int) []bool {
	const highDegree = 4
	isDense := make([]bool, variables)
	for _, p := range m.polys {
		if p.Degree() < highDegree {
			continue
		}
		divisors := 1.0
		for _, e := range p[0].Exp {
			divisors *= float64(e + 1)
		}
		if divisors <= float64(len(p)) && len(p) > 2*highDegree {
			for j, degree := range p.Degrees(variables) {
				isDense[j] = isDense[j] || degree > 1
			}
		}
	}
	return isDense
}

// isModest tells the sides whose middle is as good a guess at the roots as the origin is.
func isModest(side boxset.Interval) bool {
	lo, hi := side.Float64()
	return hi-lo <= 16
}

// reader puts the variables of one frame into the constraints.
type reader struct {
	*graph.Builder
	job         *run.Job
	hasExpanded bool
	failed      bool // a power was too high
}

func newReader(job *run.Job, c cell) *reader {
	return &reader{Builder: graph.NewBuilder(job, c.images(), slices.Clone(c.box)), job: job}
}

func (r *reader) poly(p mpoly.Poly, style graph.Style) graph.Form {
	f, ok := r.Read(formula.Of(r.job, []mpoly.Poly{p}, nil)[0], style)
	r.failed = r.failed || !ok
	return f
}

// equation takes the expanded polynomial where the user wrote a radical or a quotient.
func (r *reader) equation(m *model, i int, style graph.Style) graph.Form {
	if i < len(m.written) {
		if f, ok := r.Read(m.written[i], style); ok {
			return f
		}
	}
	return r.poly(m.polys[i], style)
}

// narrower keeps a constraint as it was written, unless its terms cancel in the box.
func (r *reader) narrower(read func(graph.Style) graph.Form, isShifted bool) graph.Form {
	const cancelling = 4
	written := read(graph.AsWritten)
	if !isShifted {
		return written
	}
	expanded := read(graph.Expanded)
	shift := expanded.Log2()
	if width := r.Range(written, shift).Width(); width < cancelling*r.Range(expanded, shift).Width() && !math.IsInf(width, 1) {
		return written
	}
	r.hasExpanded = true
	return expanded
}

// framed returns a box of the user's as a cell in a frame of its own, and the price of making that.
// The frame has no system if the powers are too high for it.
func (m *model) framed(job *run.Job, sides []boxset.Interval, isCentred bool) (cell, float64) {
	c := cell{frame: &frame{axes: make([]axis, len(sides))}, box: make(contract.Box, len(sides))}
	isDense := m.denseVariables(len(sides))
	for j, side := range sides {
		c.axes[j] = axisFor(side, isCentred || isDense[j] && isModest(side))
		c.box[j] = c.axes[j].place(side)
	}
	isShifted := slices.ContainsFunc(c.axes, func(a axis) bool { return a.centre.Sign() != 0 })
	r := newReader(job, c)
	var equations, inequalities []graph.Form
	for i := range m.polys {
		equations = append(equations, r.narrower(func(style graph.Style) graph.Form { return r.equation(m, i, style) }, isShifted))
	}
	for _, p := range m.inequalities {
		inequalities = append(inequalities, r.narrower(func(style graph.Style) graph.Form { return r.poly(p, style) }, isShifted))
	}
	c.isExpanded = r.hasExpanded
	return c, r.finish(c.frame, equations, inequalities)
}

func (r *reader) finish(f *frame, equations, inequalities []graph.Form) (price float64) {
	if !r.failed {
		f.system = contract.Compile(r.Graph(equations, inequalities))
		price = cost.GraphEdge * float64(f.system.Edges)
	}
	return price + cost.RationalWord*float64(r.Work)
}
