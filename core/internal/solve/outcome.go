package solve

import (
	"context"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// outcome is an answer whose roots have no boxes yet. They hold all that are wanted, and perhaps others.
type outcome struct {
	problem.Answer
	found []boxset.Found
}

// nothing is the outcome to which those of several problems are added.
func nothing() outcome {
	return outcome{Answer: problem.Answer{Kind: problem.Finite, Completeness: boxset.Proved}}
}

// restOn makes o depend on another answer, which gets the credit too.
func (o *outcome) restOn(other problem.Answer) {
	o.Completeness = min(o.Completeness, other.Completeness)
	o.credit(other)
}

func (o *outcome) credit(other problem.Answer) {
	for _, method := range other.Methods {
		if !slices.Contains(o.Methods, method) {
			o.Methods = append(o.Methods, method)
		}
	}
	if other.Search != nil {
		counts := other.Search.Counts
		if o.Search != nil {
			c := o.Search.Counts
			counts.Steps, counts.Splits = counts.Steps+c.Steps, counts.Splits+c.Splits
			counts.Reductions, counts.Exclusions = counts.Reductions+c.Reductions, counts.Exclusions+c.Exclusions
		}
		o.Search = &problem.Search{Counts: counts}
	}
}

// gather solves a simpler problem, and takes its roots before they get boxes.
func (d *driver) gather(p *problem.Problem, request problem.Request, h history) (o outcome) {
	if d.solves++; d.solves > maxProbableSolves {
		request.Proof = true
	}
	request.Given, request.Budget = p, nil
	request.Select = func(_ *run.Job, found []boxset.Found) ([]boxset.Found, int) {
		o.found = found
		return nil, len(p.Vars)
	}
	switch o.Answer = d.solve(p, request, h); {
	case o.Kind == problem.Incomplete:
		d.job.Stop(o.Failure)
	case o.Boxes == nil:
		o.found = nil
	}
	o.Boxes, o.found = nil, d.withoutUnwanted(o.found, request)
	return o
}

// withoutUnwanted drops the roots that balls show to be unwanted. Exact tests are left to the end, when Select has had its turn.
func (d *driver) withoutUnwanted(found []boxset.Found, request problem.Request) []boxset.Found {
	const bits = 64
	found = slices.DeleteFunc(slices.Clone(found), func(f boxset.Found) bool { return !request.Complex && !f.Point.IsReal() })
	if request.Region == nil && request.Inequalities == nil {
		return found
	}
	d.job.Parallel(len(found), func(k int) {
		point := found[k].Point.Refine(d.job, bits)
		balls, isOutside := point.Balls(), false
		for j, side := range request.Region {
			isOutside = isOutside || side.Re.Intersection(boxset.IntervalOf(balls[j].Re)).IsEmpty()
		}
		if found[k].Point = point; isOutside || slices.ContainsFunc(request.Inequalities, func(g mpoly.Poly) bool {
			return mpoly.Enclose(d.job, g, balls, 2*bits).Re.Hi().Sign() < 0
		}) {
			found[k].Point = nil
		}
	})
	return slices.DeleteFunc(found, func(f boxset.Found) bool { return f.Point == nil })
}

// answer draws the boxes of an outcome whose roots are p's.
func (d *driver) answer(p *problem.Problem, request problem.Request, o outcome) problem.Answer {
	switch {
	case o.Kind == problem.Infinite:
	case o.Kind == problem.Partial && request.Given != p && request.Given != nil:
		// The boxes must hold one root each without the variables that p has beyond the user's.
		o.Boxes = request.PartialAnswer(d.job, o.found, len(p.Vars)).Boxes
	default:
		o.Boxes = request.Boxes(d.job, o.found, len(p.Vars))
	}
	return o.Answer
}

// dimension returns an answer with that of all complex roots of a problem, or -1 if there are none. If an outcome
// that is not partial cannot tell, as it lists only real roots or those of a region, the problem is solved again.
func (d *driver) dimension(p *problem.Problem, request problem.Request, o outcome) problem.Answer {
	isEverywhere := request.Complex && request.Region == nil
	if o.Dimension <= 0 && !isEverywhere && (len(o.found) == 0 || isLocal(request)) {
		o = d.everyRoot(p, Auto, request.Proof)
	}
	if o.Dimension == 0 && len(o.found) == 0 {
		o.Dimension = -1
	}
	return o.Answer
}

func (d *driver) everyRoot(p *problem.Problem, method string, proof bool) outcome {
	return d.gather(p, problem.Request{Method: method, Complex: true, Proof: proof}, history{})
}

// afterStop does a little work for the progress of a job that has ended. It reports whether that was finished.
func afterStop(work func(*run.Job)) bool {
	return run.Do(context.Background(), run.Config{Threads: 1}, func(job *run.Job) error {
		work(job)
		return nil
	}) == nil
}
