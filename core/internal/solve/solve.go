// Package solve picks and combines the routes to a system's roots. No other package knows that there are several.
package solve

import (
	"slices"
	"sync"

	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Methods lists the names that a request may have. The slice must not be modified.
var Methods = sync.OnceValue(func() []string {
	names := []string{Auto}
	for _, r := range slices.SortedFunc(slices.Values(routes), func(a, b *route) int { return a.number - b.number }) {
		if r.isNamed() {
			names = append(names, r.method)
		}
	}
	return names
})

// named returns the last resort for a name that no route has.
func named(method string) *route {
	for _, r := range routes {
		if r.isNamed() && r.method == method {
			return r
		}
	}
	return lastResort
}

// Solve answers by the request's method. It never declines.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	return (&driver{job: job}).solve(p, request, history{})
}

// byRoutes gives a simplification its turn before any route but the quickest. That may decline.
func byRoutes(job *run.Job, p *problem.Problem, request problem.Request, simplified func() problem.Answer) problem.Answer {
	defer func() { // the roots keep the problem alive
		p.Traces.Close()
		p.Paused, p.Progress = nil, nil
	}()
	if answer := deflated(job, p, request); answer.Kind != problem.Declined {
		return answer
	}
	if request.Method == Auto {
		return automatically(job, p, request, simplified)
	}
	if answer := simplified(); answer.Kind != problem.Declined {
		return answer
	}
	first := named(request.Method).try(job, p, request)
	if first.Kind != problem.Declined {
		return first
	}
	answer := lastResort.try(job, p, request)
	answer.Methods, answer.Search = append([]string{request.Method}, answer.Methods...), first.Search
	return answer
}

func automatically(job *run.Job, p *problem.Problem, request problem.Request, simplified func() problem.Answer) (verdict problem.Answer) {
	request.Budget = p.EliminationCost
	for _, r := range routes {
		// Infinitely many roots may all lie outside the domain.
		hasHope := verdict.Kind != problem.Infinite || r.isLocal && request.Region != nil
		if !hasHope || r.suits == nil || !r.suits(p, request) {
			continue
		}
		switch answer := r.try(job, p, request); answer.Kind {
		case problem.Declined:
		case problem.Infinite:
			verdict = answer
		default:
			if r.isRealOnly {
				return p.WithQuickDimension(job, request, answer)
			}
			return answer
		}
		if r.simplifies != nil && r.simplifies(p, request) {
			if answer := simplified(); answer.Kind != problem.Declined {
				return answer
			}
		}
	}
	return verdict
}

func (r *route) try(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	if r.isRealOnly && request.Complex {
		return problem.Answer{}
	}
	return r.signed(r.solve(job, p, request))
}

func (r *route) signed(answer problem.Answer) problem.Answer {
	if answer.Kind != problem.Declined {
		if answer.Methods = []string{r.method}; answer.HasEliminated {
			answer.Methods = append(answer.Methods, LUR)
		}
	}
	return answer
}
