// Package simplify turns a problem into easier ones, exactly: it drops equations that follow from
// others, solves linear ones, and splits by variables and by factors. Package solve drives it.
//
// Arithmetic modulo primes only suggests a step. Each is then made, or checked, over the rationals.
package simplify

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// equation is one of a derived problem.
type equation struct {
	mpoly.Poly
	origin int // the position of the equation whose written form it has, or rewritten
}

const rewritten = -1

// equationsOf leaves out 0 = 0.
func equationsOf(p *problem.Problem) []equation {
	equations := make([]equation, 0, len(p.Polys))
	for k, f := range p.Polys {
		if len(f) > 0 {
			equations = append(equations, equation{f, k})
		}
	}
	return equations
}

// derived makes a problem that keeps the written forms of another, as a search of a domain does better
// with those. Images gives the old variables in the new ones, and is nil if they are the same.
func derived(written formula.Equations, vars []string, equations []equation, images func() []formula.Expr) *problem.Problem {
	p := problem.New(mpoly.System{Vars: vars, Polys: make([]mpoly.Poly, max(1, len(equations)))})
	for k, e := range equations {
		p.Polys[k] = e.Poly
	}
	if written == nil {
		return p
	}
	p.Written = func(job *run.Job) []formula.Expr {
		old, formulas := written(job), make([]formula.Expr, len(equations))
		var values []formula.Expr
		if images != nil {
			values = images()
		}
		for k, e := range equations {
			switch {
			case e.origin == rewritten || e.origin >= len(old) || !isPolynomial(old[e.origin]):
				formulas[k] = formula.Of(job, []mpoly.Poly{e.Poly}, nil)[0]
			case images == nil:
				formulas[k] = old[e.origin]
			default:
				formulas[k] = old[e.origin].Substituted(values)
			}
		}
		return formulas
	}
	return p
}

// IsLinear reports whether no equation has a higher degree than 1.
func IsLinear(p *problem.Problem) bool {
	return !slices.ContainsFunc(p.Polys, func(f mpoly.Poly) bool { return f.Degree() > 1 })
}

// hasFewRoots tells the problems whose paths are few even if a step destroys all sparsity.
func hasFewRoots(p *problem.Problem) bool {
	const few = 32
	return p.ForecastByDegrees().Roots <= few
}

// variablesOf lists those that occur in f, in rising order.
func variablesOf(f mpoly.Poly) (variables []int32) {
	for _, term := range f.Sparse() {
		for _, power := range term.Powers {
			variables = append(variables, power.Variable)
		}
	}
	slices.Sort(variables)
	return slices.Compact(variables)
}

// pick returns some entries of a list, which may be short: the missing ones are zero. Nil stays nil.
func pick[T any](list []T, positions []int) []T {
	if list == nil {
		return nil
	}
	picked := make([]T, len(positions))
	for k, j := range positions {
		if j < len(list) {
			picked[k] = list[j]
		}
	}
	return picked
}

// fraction is a polynomial over a positive integer.
type fraction struct {
	num mpoly.Poly
	den *big.Int
}

var one = big.NewInt(1)

func (a fraction) times(job *run.Job, b fraction) fraction {
	if len(a.num) > len(b.num) {
		a, b = b, a // Mul sorts once for each term of its first factor
	}
	return fraction{mpoly.Mul(job, a.num, b.num), new(big.Int).Mul(a.den, b.den)}
}

// power takes a positive exponent.
func (a fraction) power(job *run.Job, exponent int) fraction {
	if len(a.num) > 1 { // squaring a long sum costs more than it saves
		result := a
		for range exponent - 1 {
			result = result.times(job, a)
		}
		return result
	}
	if exponent == 1 {
		return a
	}
	result := a.power(job, exponent/2)
	if result = result.times(job, result); exponent%2 == 1 {
		result = result.times(job, a)
	}
	return result
}

func sumOf(job *run.Job, summands []fraction) fraction {
	den := big.NewInt(1)
	for _, s := range summands {
		job.Poll()
		if s.den.Cmp(one) != 0 {
			bigint.LCM(den, s.den)
		}
	}
	var terms []mpoly.Term
	for _, s := range summands {
		job.Poll()
		terms = append(terms, s.num.Scale(new(big.Int).Quo(den, s.den))...)
	}
	return fraction{mpoly.New(terms), den}
}
