package verify

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// CheckEach is Check for an answer that claims nothing of the space between its boxes.
// For each box it takes a list of distinct roots that has all those in the box.
func CheckEach(job *run.Job, boxes []Box, candidates [][]boxset.Root) []Finding {
	job.Begin("comparing the answer with the roots", "", 0)
	f := findings{{Claim: Disjoint}, {Claim: Real}, {Claim: Existence}, {Claim: Uniqueness}, {Claim: Multiplicities}}
	f.checkBoxes(job, boxes)
	for k, box := range boxes {
		f.checkContents(k, box, slices.DeleteFunc(slices.Clone(candidates[k]), func(root boxset.Root) bool { return !holds(job, box.Sides, root) }))
	}
	return f
}

// Settles reports whether no root but that of a guess can lie in a box.
func Settles(g problem.Guess, box Box) bool {
	if g.Root == problem.NoRoot || g.Held != nil {
		return false
	}
	contains := func(outer ball.Real, inner boxset.Interval) bool {
		ends := boxset.IntervalOf(outer)
		return ends.Lo.Cmp(inner.Lo) <= 0 && ends.Hi.Cmp(inner.Hi) >= 0
	}
	for j, side := range box.Sides {
		if !contains(g.Region[j].Re, side.Re) || !contains(g.Region[j].Im, side.Im) {
			return false
		}
	}
	return true
}
