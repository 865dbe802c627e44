package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// frame is a system rewritten so that a linear form is its last variable, with
// what was learned about it modulo one prime.
type frame struct {
	form      []*big.Int
	slots     []int // the index that each original variable has here
	variables int
	field     *modp.Field
	trace     *groebner.Trace
	staircase *quotient.Staircase
	program   *groebner.Program
}

// learnFrame moves the form to the end if it is a variable, and otherwise gives it a new one.
func learnFrame(job *run.Job, equations []mpoly.Poly, form []*big.Int, field *modp.Field, memo *rootcount.Memo) *frame {
	return sampleFrame(job, equations, form, field, memo, rootcount.ManySamples)
}

// sampleFrame is learnFrame with a limit on the samples of a fresh run of F4. With none, it finds all leads for certain.
func sampleFrame(job *run.Job, equations []mpoly.Poly, form []*big.Int, field *modp.Field, memo *rootcount.Memo, samples int) *frame {
	n, sole := len(form), SoleVariable(form)
	f := &frame{form: form, slots: make([]int, n), variables: n, field: field}
	for i := range f.slots {
		f.slots[i] = i
	}
	if sole < 0 {
		f.variables++
	} else {
		for i := sole + 1; i < n; i++ {
			f.slots[i]--
		}
		f.slots[sole] = n - 1
	}
	polys := make([]mpoly.Poly, len(equations))
	for k, p := range equations {
		job.Poll()
		polys[k] = f.moved(p)
	}
	if sole < 0 {
		polys = append(polys, mpoly.LinearForm(append(slices.Clone(form), big.NewInt(-1))))
	}
	job.Begin("computing a Groebner basis", groebner.Rows, 0)
	if f.trace = memo.Take(polys, field); f.trace == nil {
		f.trace = rootcount.NewLearner(job, polys, f.variables, field, samples).Finish()
	}
	return f
}

func (f *frame) moved(p mpoly.Poly) mpoly.Poly {
	if f.variables == len(f.slots) && slices.IsSorted(f.slots) {
		return p
	}
	return p.MapMonomials(func(m mpoly.Monomial) mpoly.Monomial {
		moved := make(mpoly.Monomial, f.variables)
		for i, e := range m {
			moved[f.slots[i]] = e
		}
		return moved
	})
}

// compile prepares the normal forms that describe the algebra. The dimension must be 0.
func (f *frame) compile(job *run.Job) {
	job.Begin("building the quotient algebra", "", 0)
	f.staircase = quotient.NewStaircase(job, f.trace.Leading(), f.variables)
	f.program = f.trace.Compile(job, f.staircase.Targets(), f.staircase.Monomials())
}

// learnedImage describes the roots modulo the learning prime.
func (f *frame) learnedImage(job *run.Job, generic bool) (quotient.Image, bool) {
	algebra := f.staircase.NewAlgebra(job)
	defer algebra.Close()
	return f.image(algebra, f.field, f.program.Learned(), generic)
}

// image describes the roots by the frame's form, in the original variables.
// Multiple roots need a generic form.
func (f *frame) image(algebra *quotient.Algebra, field *modp.Field, normalForms []uint64, generic bool) (quotient.Image, bool) {
	algebra.Load(field, normalForms)
	image, ok := algebra.Roots(generic)
	for k, part := range image.Parts {
		image.Parts[k].V = make([]modp.Poly, len(f.slots))
		for i, slot := range f.slots {
			image.Parts[k].V[i] = part.V[slot]
		}
	}
	return image, ok
}

// close may be called twice.
func (f *frame) close() {
	if f.trace != nil {
		f.trace.Close()
	}
	if f.program != nil {
		f.program.Close()
	}
	f.trace, f.program = nil, nil
}
