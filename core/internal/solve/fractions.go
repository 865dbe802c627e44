package solve

import (
	"slices"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/curvepair"
	"lur/core/internal/route/floatfilter"
	"lur/core/internal/route/fractions"
	"lur/core/internal/run"
)

// byFractions leaves to the exact route what continued fractions cannot decide.
func byFractions(job *run.Job, system mpoly.System, request Request) Answer {
	answer, ok := subdivideReals(job, system, request)
	if !ok {
		search := answer.Search
		answer = exactly(job, system, request)
		answer.Methods, answer.Search = append([]string{Fractions}, answer.Methods...), search
	}
	return answer
}

// subdivideReals fails unless it decides the whole domain. Its record of the search is there either way.
func subdivideReals(job *run.Job, system mpoly.System, request Request) (Answer, bool) {
	if request.Complex {
		return Answer{}, false
	}
	domain := request.domain(len(system.Vars))
	scout := &scout{job: job, system: system, domain: domain}
	result := fractions.Solve(job, system, domain, fractions.Options{Record: request.Record, IsFutile: scout.isFutile})
	search := &Search{Counts: result.Counts, Visited: result.Visited}
	if request.Proved != nil && len(result.Undecided) > 0 {
		request.Proved(result.Found)
	}
	completeness := boxset.Proved
	switch {
	case len(result.Undecided) > 0:
		return Answer{Search: search}, false
	case request.Region == nil:
		// Without a domain, a complex curve makes the verdict "infinitely many" on every route.
		switch rootcount.Finite(job, system, request.Proof) {
		case rootcount.Refuted:
			return Answer{Search: search}, false
		case rootcount.Probable:
			completeness = boxset.Probable
		}
	}
	answer := request.answer(job, result.Found, len(system.Vars), completeness, Fractions)
	answer.Search = search
	return answer, true
}

// filtered is the floating-point front of the route by fractions. It fails fast.
func filtered(job *run.Job, system mpoly.System, request Request) (Answer, bool) {
	if request.Complex || request.Region == nil && len(system.Vars) > 3 && isSparse(system) {
		return Answer{}, false
	}
	result, ok := floatfilter.Solve(job, system, request.domain(len(system.Vars)))
	if !ok || request.Region == nil && !rootcount.PlainlyFinite(job, system) {
		return Answer{}, false
	}
	if len(result.OnEdge) == 0 && !slices.ContainsFunc(request.Region, boundsImaginaryPart) {
		request.Region = nil
	}
	return request.answer(job, append(result.Inside, result.OnEdge...), len(system.Vars), boxset.Proved, Fractions), true
}

// isSparse reports whether most monomials are missing. Paths then get cheaper, and the filter's tensors do not.
func isSparse(system mpoly.System) bool {
	terms, monomials := 0.0, 0.0
	for _, p := range system.Polys {
		count := 1.0
		for k := range len(system.Vars) {
			count *= float64(p.Degree()+k+1) / float64(k+1)
		}
		terms, monomials = terms+float64(len(p)), monomials+count
	}
	return 2*terms < monomials
}

// byResultant is the exact route's short cut for two small curves.
func byResultant(job *run.Job, system mpoly.System, request Request) (Answer, bool) {
	if request.Complex {
		return Answer{}, false
	}
	found, ok := curvepair.Solve(job, system, func(job *run.Job, p mpoly.System) ([]boxset.Found, bool) {
		result, ok := floatfilter.Solve(job, p, nil)
		return append(result.Inside, result.OnEdge...), ok
	})
	if !ok {
		return Answer{}, false
	}
	return request.answer(job, found, len(system.Vars), boxset.Proved, LUR), true
}

func boundsImaginaryPart(side boxset.Side) bool { return side.Im.Lo != nil || side.Im.Hi != nil }
