package core

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"lur/core/internal/io/format"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
	"lur/core/internal/solve"
	"lur/core/internal/verify"
)

// verifyBoxes checks an answer that speaks only of its boxes, and so needs no roots but those in them.
// It proves a root afresh from the centre of each box. Where that does not settle the box, it solves within it.
func verifyBoxes(ctx context.Context, system *System, stored format.StoredAnswer, input seed, o options) (*Verification, error) {
	v := &Verification{Methods: []Method{}, Completeness: Unknown, scope: stored.Phrase(), isLocal: true}
	systems, contents := make([]*System, len(stored.Boxes)), make([][]boxset.Root, len(stored.Boxes))
	var plain []int
	var groups [][]int // of boxes with the same equations
	for k, box := range stored.Boxes {
		if systems[k] = system.holding(box, stored.Held[k]); systems[k] == system {
			plain = append(plain, k)
		} else {
			groups = append(groups, []int{k})
		}
	}
	if plain != nil {
		groups = append(groups, plain)
	}
	for _, group := range groups {
		fresh, err := fromCentres(ctx, systems[group[0]], stored, group, o)
		if err != nil {
			return nil, err
		}
		for i, k := range group {
			used := fresh
			if fresh != nil && verify.Settles(fresh.answer.Guesses[i], stored.Boxes[k]) {
				contents[k] = []boxset.Root{fresh.roots()[fresh.answer.Guesses[i].Root]}
			} else if used, err = solveInBox(ctx, systems[k], stored, k, o); err != nil {
				return nil, err
			} else if contents[k] = used.roots(); used.Completeness() == Probable {
				v.Completeness = Probable
			}
			for _, method := range used.Methods() {
				if !slices.Contains(v.Methods, method) {
					v.Methods = append(v.Methods, method)
				}
			}
		}
	}
	v.IsIndependent = !slices.ContainsFunc(v.Methods, func(m Method) bool { return !earlier(stored).IsIndependent([]string{string(m)}) })
	err := o.do(ctx, input, func(job *run.Job) error {
		v.Claims = claimsOf(verify.CheckEach(job, stored.Boxes, contents))
		return nil
	})
	if err != nil {
		return nil, public(err, &BoxSet{})
	}
	return v, nil
}

// holding adds an equation for each variable that a box holds at one value. That changes none of the roots in the box.
func (s *System) holding(box verify.Box, held []string) *System {
	whole := s.whole()
	whole.Polys, whole.Written = slices.Clip(whole.Polys), nil
	for j, side := range box.Sides {
		if slices.Contains(held, whole.Vars[j]) && side.Re.Lo.Cmp(side.Re.Hi) == 0 && side.Im.Lo.Cmp(side.Im.Hi) == 0 {
			whole.Polys = append(whole.Polys, solve.Holder(j, side, len(whole.Vars)+len(whole.Tower)))
		}
	}
	// Holding a variable lowers a multiplicity, unless the root is isolated only because of that.
	equations := 0
	for k, f := range whole.Polys {
		if len(f) > 0 || whole.Fractions[k] != nil {
			equations++
		}
	}
	if len(whole.Polys) == len(s.whole().Polys) || box.Multiplicity > 0 && equations != len(whole.Vars) {
		return s
	}
	whole.Units = s.units
	fixed := newRichSystem(whole)
	fixed.domain, fixed.conditions = s.domain, s.conditions
	return fixed
}

// fromCentres gives nil if no centre leads to a root, or if another method is asked for.
func fromCentres(ctx context.Context, system *System, stored format.StoredAnswer, boxes []int, o options) (*BoxSet, error) {
	if o.method != MethodAuto {
		return nil, nil
	}
	centre := func(a boxset.Interval) *big.Rat {
		sum := new(big.Rat).Add(a.Lo, a.Hi)
		return sum.Mul(sum, big.NewRat(1, 2))
	}
	question := append(questionOf(system, stored, o), WithProof(false))
	for _, k := range boxes {
		var re, im []*big.Rat
		for _, side := range stored.Boxes[k].Sides {
			if re = append(re, centre(side.Re)); stored.Complex {
				im = append(im, centre(side.Im))
			}
		}
		question = append(question, WithNear(nil, re, im))
	}
	fresh, err := Solve(ctx, system, question...)
	if _, failed := errors.AsType[*IncompleteError](err); failed && ctx.Err() == nil {
		return nil, nil
	}
	return fresh, err
}

// solveInBox finds all roots in box k that the answer may speak of.
func solveInBox(ctx context.Context, system *System, stored format.StoredAnswer, k int, o options) (*BoxSet, error) {
	box := slices.Clone(stored.Boxes[k].Sides)
	for j, side := range stored.Region {
		if box[j] = (boxset.Side{Re: box[j].Re.Intersection(side.Re), Im: box[j].Im.Intersection(side.Im)}); box[j].Re.IsEmpty() || box[j].Im.IsEmpty() {
			return &BoxSet{}, nil
		}
	}
	stored.Region, stored.Complex = box, stored.Complex && !verify.IsFlat(box)
	fresh, err := Solve(ctx, system, append(questionOf(system, stored, o), WithMethod(o.method))...)
	if _, isInfinite := errors.AsType[*InfiniteError](err); isInfinite {
		cause := fmt.Errorf("the answer can be neither confirmed nor refuted: the system has infinitely many roots, and box %d could not be decided", k+1)
		return nil, Incomplete(system, cause, Progress{}, WithComplex(stored.Complex))
	}
	return fresh, err
}
