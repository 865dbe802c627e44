package msolve

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// maxForms random linear forms are tried on a radical ideal. Each separates N roots
// but for a chance of N^2/2p, while over a tiny field there may be none that does.
const maxForms = 200

// ErrNoForm is the cause of a stop when the roots have no parametrisation that could be found.
var ErrNoForm = errors.New("the field is too small for a parametrisation: no linear form that separates the roots was found (-g 2 still gives a basis)")

// projection is what the last variable shows of the roots modulo a prime.
type projection struct {
	dimension   int         // of the ideal; the rest is set only if it is zero
	degree      int         // the number of roots, with multiplicity
	values      modp.Poly   // has each value of the variable as a simple root
	coordinates []modp.Poly // as polynomials in the variable; nil unless it generates the algebra
	nilpotent   mpoly.Poly  // the normal form of values
}

func project(job *run.Job, polys []mpoly.Poly, variables int, field *modp.Field) projection {
	trace := groebner.Learn(job, polys, variables, field)
	defer trace.Close()
	if dimension := trace.Dimension(job); dimension != 0 {
		return projection{dimension: dimension}
	}
	staircase := quotient.NewStaircase(job, trace.Leading(), variables)
	monomials := staircase.Monomials()
	program := trace.Compile(job, staircase.Targets(), monomials)
	defer program.Close()
	algebra := staircase.NewAlgebra(job)
	defer algebra.Close()
	algebra.Load(field, program.Learned())
	minimal, coordinates := algebra.Minimal()
	result := projection{degree: staircase.Dimension(), values: quotient.RadicalOfAny(job, field, minimal), coordinates: coordinates}
	if len(result.values) < len(minimal) {
		var terms []mpoly.Term
		for b, coef := range upoly.FromResidues(algebra.NormalForm(result.values)) {
			terms = append(terms, mpoly.Term{Coef: coef, Exp: monomials[b]})
		}
		result.nilpotent = mpoly.New(terms)
	}
	return result
}

func answerModulo(job *run.Job, p input, out *printer) {
	job.Begin("parametrising the roots", "", 0)
	switch first := project(job, p.Polys, len(p.Vars), p.field); {
	case first.dimension > 0:
		out.infinitelyMany(len(p.Vars))
	case first.dimension < 0:
		out.noRoot()
	default:
		form, found := findGenerator(job, p, first)
		result := parametrisation{
			degree: first.degree, form: upoly.FromResidues(form),
			eliminant: upoly.FromResidues(found.values), denominator: upoly.Poly{big.NewInt(1)},
		}
		for _, x := range found.coordinates[:len(found.coordinates)-1] {
			_, remainder := p.field.DivMod(job, x, found.values)
			result.coordinates = append(result.coordinates, coordinate{numerator: upoly.FromResidues(p.field.PolySub(nil, remainder))})
		}
		out.WriteString("[0, ")
		out.parametrisation(p, result)
		out.WriteString("]")
	}
}

// findGenerator returns a projection with coordinates. It is on the last variable
// if the form is nil, and otherwise on a new one that is minus the form.
func findGenerator(job *run.Job, p input, first projection) ([]uint64, projection) {
	if first.coordinates != nil {
		return nil, first
	}
	variables, random := len(p.Vars), job.Random("separating form")
	randomForm := func() []uint64 {
		form := make([]uint64, variables)
		for i := range form {
			form[i] = p.field.Random(random)
		}
		return form
	}
	// Most ideals need no radical, which costs a basis for each variable.
	if first.nilpotent == nil {
		form := randomForm()
		if found := projectOnForm(job, p, form); found.coordinates != nil {
			return form, found
		}
	}
	p.Polys = radical(job, p, first)
	if found := project(job, p.Polys, variables, p.field); found.coordinates != nil {
		return nil, found
	}
	tried := map[string]bool{}
	for range maxForms {
		form := randomForm()
		if key := fmt.Sprint(form); !tried[key] {
			tried[key] = true
			if found := projectOnForm(job, p, form); found.coordinates != nil {
				return form, found
			}
		}
	}
	job.Stop(ErrNoForm)
	return nil, projection{}
}

func projectOnForm(job *run.Job, p input, form []uint64) projection {
	variables := len(p.Vars) + 1
	definition := mpoly.LinearForm(append(upoly.FromResidues(form), big.NewInt(1)))
	return project(job, append(mpoly.AllPlaced(p.Polys, 0, variables), definition), variables, p.field)
}

// radical adds a squarefree polynomial in each variable, which over a perfect
// field makes the ideal radical (Seidenberg's lemma).
func radical(job *run.Job, p input, onLast projection) []mpoly.Poly {
	polys, last := append(slices.Clone(p.Polys), onLast.nilpotent), len(p.Vars)-1
	for i := range last {
		swapped := make([]mpoly.Poly, len(polys))
		for k, g := range polys {
			swapped[k] = g.Swapped(i, last)
		}
		polys = append(polys, project(job, swapped, len(p.Vars), p.field).nilpotent.Swapped(i, last))
	}
	return polys
}
