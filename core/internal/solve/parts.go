package solve

import (
	"math"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/problem/simplify"
	"lur/core/internal/run"
)

// byParts solves groups of variables that have nothing to do with each other. A root is a tuple of theirs,
// and is isolated if each is. Multiplicities multiply, and dimensions add up unless a part has no complex root.
func (d *driver) byParts(p *problem.Problem, request problem.Request, h history) problem.Answer {
	// A search needs the inequalities, to prune a product that may be far too large to list.
	split := simplify.Separated(d.job, p, request.Inequalities, isSearch(request))
	if split == nil {
		return problem.Answer{}
	}
	t := &product{driver: d, Split: split, request: request, variables: len(p.Vars), whole: nothing(), allowance: reportedTuples}
	if request.Partial {
		t.allowance = math.MaxInt
	}
	for _, part := range split.Parts {
		if end, isEnd := t.add(part, h); isEnd {
			t.whole.Completeness = end.Completeness
			t.whole.credit(end)
			return d.answer(p, request, t.whole)
		}
	}
	whole := t.combined()
	if whole.Kind == problem.Partial {
		t.avoidCurves()
	}
	switch {
	case whole.Kind == problem.Infinite || split.Free > 0 || slices.ContainsFunc(t.lists, func(list []boxset.Found) bool { return len(list) == 0 }):
		return d.answer(p, request, whole)
	case !t.hasReported && request.Proved != nil:
		t.allowance = reportedTuples // in case all of them are too many
		request.Proved(t.tuples(d.job, t.lists))
	}
	if whole.Kind == problem.Finite && request.Select == nil {
		whole.Boxes = boxset.Product(d.job, t.sets, t.Places, t.Point)
		return whole.Answer
	}
	const bytesPerRoot, bytesPerPart = 128, 32
	defer d.job.Release(d.job.Charge(boxset.TupleBytes(t.lists, bytesPerRoot+bytesPerPart*len(t.lists))))
	t.allowance = math.MaxInt
	whole.found = t.tuples(d.job, t.lists)
	return d.answer(p, request, whole)
}

// reportedTuples are as many as a stopped run shows, unless it was asked for a partial answer.
const reportedTuples = 1000

// product holds what is known of the parts that have been solved.
type product struct {
	*driver
	*simplify.Split
	request   problem.Request
	variables int

	whole       outcome // has their methods, and the least of their completeness
	outcomes    []outcome
	lists       [][]boxset.Found
	sets        []*boxset.Set // if no Select comes between the roots and their boxes
	allowance   int           // of tuples
	hasReported bool
}

// add solves the next part. If that shows that no root is wanted, whatever the others have, it returns the proof.
func (t *product) add(part simplify.Part, h history) (end problem.Answer, isEnd bool) {
	request := part.Request(t.request)
	o := t.gather(part.Problem, t.relayed(request), h)
	t.whole.restOn(o.Answer)
	hasNone := len(o.found) == 0
	if o.Kind == problem.Finite && request.Select == nil {
		t.sets = append(t.sets, request.Boxes(t.job, slices.Clone(o.found), len(part.Vars)))
		hasNone = len(t.sets[len(t.sets)-1].Roots) == 0
	}
	t.outcomes, t.lists = append(t.outcomes, o), append(t.lists, o.found)
	const fewRoots = 256
	switch {
	case o.Kind != problem.Finite || !hasNone:
	case isLocal(request) && !request.Isolated:
		return o.Answer, true
	case len(t.outcomes) < len(t.Parts) && mpoly.Bezout(part.Polys) <= fewRoots:
		// Without a real root it may still have complex ones, and then another part may make those infinitely many.
		end = t.dimension(part.Problem, request, o)
		return end, end.Dimension < 0
	}
	return end, false
}

// combined has all but the roots.
func (t *product) combined() outcome {
	whole, isInfinite := t.whole, t.Free > 0
	for _, o := range t.outcomes {
		if o.Kind == problem.Partial {
			whole.Kind = problem.Partial
			return whole
		}
		isInfinite = isInfinite || o.Dimension > 0
	}
	if !isInfinite {
		return whole
	}
	whole.Dimension = t.Free
	for k, part := range t.Parts {
		own := t.dimension(part.Problem, part.Request(t.request), t.outcomes[k])
		if whole.restOn(own); own.Dimension < 0 {
			whole.Dimension, whole.Completeness = 0, own.Completeness
			return whole
		}
		whole.Dimension += own.Dimension
	}
	if !t.request.Isolated {
		whole.Kind = problem.Infinite
		whole.credit(problem.Answer{Methods: []string{lastResort.method}})
	}
	return whole
}

// avoidCurves is for a partial answer, whose boxes hold no other root. Those of a solved part may meet its curves.
func (t *product) avoidCurves() {
	for k, o := range t.outcomes {
		if o.Kind == problem.Finite && o.Dimension > 0 {
			t.lists[k] = t.Parts[k].Fenced(t.job, o.found)
		}
	}
}

// tuples lists them while the allowance lasts.
func (t *product) tuples(job *run.Job, lists [][]boxset.Found) (found []boxset.Found) {
	for _, root := range boxset.Tuples(job, lists, t.Point) {
		if len(found) == t.allowance {
			break
		}
		found = append(found, root)
	}
	t.allowance -= len(found)
	return found
}

// relayed is for the next part. Only the roots of the last make roots of the whole.
func (t *product) relayed(request problem.Request) problem.Request {
	earlier, places := slices.Clip(t.lists), t.Places[len(t.lists)]
	isLast := len(earlier) == len(t.Parts)-1 && t.Free == 0
	if !isLast {
		request.Proved = nil
	}
	return relayed(request, func(found []boxset.Found) []boxset.Found {
		t.hasReported = t.hasReported || len(found) > 0
		return t.tuples(t.job, append(earlier, found))
	}, func(progress problem.Progress) (whole problem.Progress) {
		listed := 0
		if t.allowance = reportedTuples; isLast && afterStop(func(job *run.Job) {
			for _, root := range t.tuples(job, append(earlier, progress.Found)) {
				root.Point = root.Point.Refine(job, 1)
				whole.Found = append(whole.Found, root)
			}
		}) && t.allowance > 0 {
			listed = len(progress.Found)
		}
		var cells [][]boxset.Interval
		for _, box := range progress.Undecided(listed, nil) {
			cells = append(cells, problem.Request{Region: box}.Domain(len(box)))
		}
		whole.Cells = placedCells(cells, places, t.variables)
		return whole
	})
}
