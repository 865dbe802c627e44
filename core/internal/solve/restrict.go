package solve

import (
	"slices"

	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// answer keeps the roots that the request wants, and puts them in boxes. Every route ends here.
func (r Request) answer(job *run.Job, found []boxset.Found, variables int, completeness boxset.Completeness, methods ...string) Answer {
	return Answer{Boxes: r.Boxes(job, found, variables), Completeness: completeness, Methods: methods}
}

// Boxes puts those of the roots that the request wants in boxes. It takes over the slice.
func (r Request) Boxes(job *run.Job, found []boxset.Found, variables int) *boxset.Set {
	if r.Select != nil {
		found, variables = r.Select(job, found)
	}
	if !r.Complex {
		found = slices.DeleteFunc(found, func(f boxset.Found) bool { return !f.Point.IsReal() })
	}
	if r.Region != nil {
		found = inRegion(job, found, r.Region[:min(variables, len(r.Region))])
	}
	return boxset.New(job, found, variables, r.Width)
}

// domain returns the bounds on real parts for so many variables, or nil if there are none.
func (r Request) domain(variables int) []boxset.Interval {
	if r.Region == nil {
		return nil
	}
	domain := make([]boxset.Interval, variables)
	for i := range min(variables, len(r.Region)) {
		domain[i] = r.Region[i].Re
	}
	return domain
}

// inRegion decides edges exactly. A region that is not symmetric can part a root from its conjugate.
func inRegion(job *run.Job, found []boxset.Found, region []boxset.Side) []boxset.Found {
	job.Begin("placing the roots in the domain", "", 0)
	return algebraic.Keep(job, found, !slices.ContainsFunc(region, boundsImaginaryPart), func(root algebraic.Root) bool {
		return within(job, root, region, algebraic.Re) && within(job, root, region, algebraic.Im)
	})
}

func within(job *run.Job, root algebraic.Root, region []boxset.Side, part algebraic.Part) bool {
	for i, side := range region {
		x, bounds := algebraic.Coordinate{Root: root, Variable: i}, side.Re
		if part == algebraic.Im {
			bounds = side.Im
		}
		if bounds.Lo != nil && x.CompareRational(job, part, bounds.Lo) < 0 || bounds.Hi != nil && x.CompareRational(job, part, bounds.Hi) > 0 {
			return false
		}
	}
	return true
}
