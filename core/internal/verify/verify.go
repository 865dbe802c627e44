// Package verify checks the claims of a stored answer against roots that were found anew.
// Every decision is exact: floating point only rules out pairs of boxes that are plainly apart.
package verify

import (
	"fmt"
	"slices"

	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// The names of the claims.
const (
	Disjoint       = "disjoint"
	Real           = "real"
	Existence      = "existence"
	Uniqueness     = "uniqueness"
	Multiplicities = "multiplicities"
	Complete       = "completeness"
	Dimension      = "dimension"
)

// Box is a root as an answer states it.
type Box struct {
	Sides        []boxset.Side
	IsReal       bool
	Multiplicity int // 0 if not stated
}

// Answer is what a stored answer claims.
type Answer struct {
	Boxes     []Box
	Undecided [][]boxset.Side
	IsWhole   bool // the status is "solved"
}

// Finding is the verdict on one claim.
type Finding struct {
	Claim   string
	Failure string // the first counterexample; empty if the claim holds
}

type findings []Finding

func (f findings) refute(claim, format string, arguments ...any) {
	for k := range f {
		if f[k].Claim == claim && f[k].Failure == "" {
			f[k].Failure = fmt.Sprintf(format, arguments...)
		}
	}
}

// Check compares an answer with all the roots that it should have. Boxes are counted from 1.
func Check(job *run.Job, answer Answer, roots []boxset.Root, describe func([]boxset.Side) string) []Finding {
	job.Begin("comparing the answer with the roots", "", 0)
	f := findings{{Claim: Disjoint}, {Claim: Real}, {Claim: Existence}, {Claim: Uniqueness}, {Claim: Multiplicities}, {Claim: Complete}}
	if !answer.IsWhole {
		f = slices.DeleteFunc(f, func(finding Finding) bool { return finding.Claim == Uniqueness })
	}
	floatBoxes := f.checkBoxes(job, answer.Boxes)
	held := make([][]boxset.Root, len(answer.Boxes))
	for _, root := range roots {
		job.Poll()
		around, isListed := rounded(root.Box), false
		for k, box := range answer.Boxes {
			if around.meets(floatBoxes[k]) && holds(job, box.Sides, root) {
				held[k], isListed = append(held[k], root), true
			}
		}
		if !isListed && !slices.ContainsFunc(answer.Undecided, func(box []boxset.Side) bool { return holds(job, box, root) }) {
			f.refute(Complete, "no box holds the root %s", describe(root.Box))
		}
	}
	for k, box := range answer.Boxes {
		f.checkContents(k, box, held[k])
	}
	return f
}

// checkBoxes decides the claims that need no roots, and returns the boxes rounded outward.
func (f findings) checkBoxes(job *run.Job, boxes []Box) []floatBox {
	floatBoxes := make([]floatBox, len(boxes))
	for k, box := range boxes {
		job.Poll()
		floatBoxes[k] = rounded(box.Sides)
		f.checkShape(k, box)
		for j, other := range boxes[:k] {
			if floatBoxes[k].meets(floatBoxes[j]) && meet(box.Sides, other.Sides) {
				f.refute(Disjoint, "boxes %d and %d overlap", j+1, k+1)
			}
		}
	}
	return floatBoxes
}

// IsFlat reports whether a bounded box lies in the real space.
func IsFlat(box []boxset.Side) bool {
	return !slices.ContainsFunc(box, func(s boxset.Side) bool { return s.Im.Lo.Sign() != 0 || s.Im.Hi.Sign() != 0 })
}

func (f findings) checkShape(k int, box Box) {
	isFlat := IsFlat(box.Sides)
	missesReals := slices.ContainsFunc(box.Sides, func(s boxset.Side) bool { return s.Im.ExcludesZero() })
	switch {
	case box.IsReal && !isFlat:
		f.refute(Real, "box %d is marked real, but has an imaginary part", k+1)
	case !box.IsReal && !missesReals:
		f.refute(Real, "box %d is not marked real, but meets the real space", k+1)
	}
}

func (f findings) checkContents(k int, box Box, roots []boxset.Root) {
	if len(roots) == 0 {
		f.refute(Existence, "box %d holds no root", k+1)
		return
	}
	if len(roots) > 1 {
		f.refute(Uniqueness, "box %d holds %d roots", k+1, len(roots))
	}
	if box.Multiplicity != 0 && !slices.ContainsFunc(roots, func(root boxset.Root) bool { return root.Multiplicity == box.Multiplicity }) {
		f.refute(Multiplicities, "the root in box %d has multiplicity %d, not %d", k+1, roots[0].Multiplicity, box.Multiplicity)
	}
}

func holds(job *run.Job, box []boxset.Side, root boxset.Root) bool {
	if !meet(box, root.Box) {
		return false
	}
	for i, side := range box {
		x := algebraic.Coordinate{Root: algebraic.Root{Point: root.Point, Conjugate: root.Conjugate}, Variable: i}
		if !within(job, x, algebraic.Re, root.Box[i].Re, side.Re) || !within(job, x, algebraic.Im, root.Box[i].Im, side.Im) {
			return false
		}
	}
	return true
}

// within asks the root only about those ends of the bounds that cut its enclosure.
func within(job *run.Job, x algebraic.Coordinate, part algebraic.Part, enclosure, bounds boxset.Interval) bool {
	return (bounds.Lo == nil || bounds.Lo.Cmp(enclosure.Lo) <= 0 || x.CompareRational(job, part, bounds.Lo) >= 0) &&
		(bounds.Hi == nil || bounds.Hi.Cmp(enclosure.Hi) >= 0 || x.CompareRational(job, part, bounds.Hi) <= 0)
}
