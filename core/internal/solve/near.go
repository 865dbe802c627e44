package solve

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/problem/rewrite"
	"lur/core/internal/route/near"
	"lur/core/internal/run"
)

// Near is what an answer from guesses bears as its method. It has no row in the table, as it never finds all roots.
const Near = "near"

// Guesses is the search for the roots near some guesses.
type Guesses struct{ *near.Search }

// NewGuesses takes each guess as a box that is a point.
func NewGuesses(system *rewrite.System, request problem.Request, guesses [][]boxset.Side) *Guesses {
	return &Guesses{near.New(system, request, guesses, lastResort.try)}
}

// Answer has the roots that Run has proved so far.
func (g *Guesses) Answer(job *run.Job) problem.Answer {
	answer := g.Search.Answer(job)
	answer.Methods = []string{Near}
	return answer
}

// Holder is the equation that holds a variable at a value, or at its conjugate.
func Holder(variable int, value boxset.Side, variables int) mpoly.Poly {
	return near.Holder(variable, value, variables)
}
