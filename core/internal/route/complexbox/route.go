package complexbox

import (
	"errors"
	"fmt"

	"lur/core/internal/arith/modp"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Solve never declines: what it cannot finish stays undecided.
func Solve(job *run.Job, p *problem.Problem, request problem.Request) problem.Answer {
	return solveWithin(job, p, request, cost.ComplexBoxBudget)
}

// solveWithin takes a limit on the work, in estimated nanoseconds.
func solveWithin(job *run.Job, p *problem.Problem, request problem.Request, work int64) problem.Answer {
	t := newTask(job, p.With(lowered(job, p.Polys)), request)
	n, whole := len(p.Vars), [][]boxset.Side{t.region}
	switch {
	case mpoly.HasConstant(t.polys):
		return t.newSolver(work).answer()
	case len(t.polys) != n || n == 0:
		return t.incomplete(nil, whole, fmt.Errorf("it needs as many independent equations as variables, not %d for %d", len(t.polys), n))
	}
	if _, ok := taylor.Compile(job, t.polys); !ok {
		return t.incomplete(nil, whole, errBeyond)
	}
	s, err := t.search(work)
	switch {
	case errors.Is(err, errBeyond):
		return t.incomplete(nil, whole, err)
	case err != nil:
		return t.incomplete(s.simple, s.undecided(), err)
	}
	return s.answer()
}

func newTask(job *run.Job, system *problem.Problem, request problem.Request) *task {
	region := boxset.Everywhere(len(system.Vars), request.Complex)
	for j, side := range request.Region[:min(len(region), len(request.Region))] {
		if region[j].Re = side.Re; request.Complex {
			region[j].Im = side.Im
		}
	}
	return &task{
		job: job, system: system, request: request, polys: system.Polys, region: region,
		random: job.Random("subdivision"), primes: modp.NewPrimes(job.Random("subdivision primes")),
	}
}

func (t *task) incomplete(simple []*krawczyk.Root, undecided [][]boxset.Side, cause error) problem.Answer {
	return problem.Answer{
		Kind: problem.Incomplete, Boxes: t.request.Boxes(t.job, t.request.Simple(t.system, simple), len(t.region)),
		Failure: fmt.Errorf("subdivision cannot finish: %w", cause), Undecided: undecided,
	}
}

// answer is for a search that has succeeded.
func (s *solver) answer() problem.Answer {
	found := s.request.Simple(s.system, s.simple)
	for _, b := range s.finite {
		point := problem.Point(s.system, newMultiple(s.job, s.polys, b))
		found = append(found, boxset.Found{Point: point, Multiplicity: b.group.Count(), Alone: true})
	}
	answer := s.request.Answer(s.job, found, len(s.region), boxset.Proved)
	answer.Certificate = &problem.Certificate{Boxes: s.boxes, Checks: s.checks}
	return answer
}
