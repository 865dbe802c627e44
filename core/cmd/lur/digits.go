package main

import (
	"context"
	"slices"

	"lur/core"
)

// The table has relative widths, so that a tiny coordinate shows its digits. They need a proof that a
// coordinate is zero. In a box or near a guess, with more variables than these, that can cost far more than the root.
const fewVariables = 6

// withDigitsWhereCheap makes the widths relative unless some coordinate seems to be zero, and is not known to be.
func withDigitsWhereCheap(ctx context.Context, problem core.Problem, options []core.Option, solve task) (printable, error) {
	const lookBits = 1100 // below the least double
	result, err := solve(ctx, problem, append(slices.Clip(options), core.WithRelative(false)))
	boxes, ok := result.(*core.BoxSet)
	if err != nil || !ok {
		return result, err
	}
	refined := func(more ...core.Option) *core.BoxSet {
		finer, _ := boxes.Refine(ctx, slices.Concat(options, more)...) // at a limit, the answer that there is will do
		return finer
	}
	if hasVagueZero(boxes) {
		if finer := refined(core.WithRelative(false), core.WithBits(lookBits)); finer == nil || hasVagueZero(finer) {
			return boxes, nil
		}
	}
	if finer := refined(core.WithRelative(true)); finer != nil {
		return finer, nil
	}
	return boxes, nil
}

func hasVagueZero(boxes *core.BoxSet) bool {
	holdsZero := func(a core.Interval) bool { return a.Lo().Sign() <= 0 && a.Hi().Sign() >= 0 }
	return slices.ContainsFunc(boxes.Roots(), func(root core.Root) bool {
		return slices.ContainsFunc(root.Box(), func(side core.Coordinate) bool {
			return holdsZero(side.Re()) && holdsZero(side.Im()) && side.Re().Lo().Cmp(side.Re().Hi()) != 0
		})
	})
}
