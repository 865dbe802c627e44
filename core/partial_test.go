package core_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lur/core"
)

const circleAndPoint = "(x^2 + y^2 - 1)(x - 2), (x^2 + y^2 - 1)(y - 3)"

func TestIsolatedRootsBesideACurve(t *testing.T) {
	system := mustParse(t, circleAndPoint)
	if _, err := core.Solve(t.Context(), system); err == nil || !strings.Contains(err.Error(), "--isolated") {
		t.Errorf("the verdict is %v", err)
	}
	boxes := mustSolve(t, system, core.WithIsolated(true))
	if boxes.Status() != core.StatusSolved || boxes.Dimension() != 1 || boxes.Len() != 1 || !holds(boxes.Roots()[0].Coordinate(1).Re(), rat("3")) {
		t.Error(boxes)
	}
	mustConfirm(t, system, boxes)
}

func TestAPartialBoxAvoidsRootsThatWereNotFound(t *testing.T) {
	system := mustParse(t, "y(x^2 - 2), y(3000000y - x)")
	boxes := mustSolve(t, system, core.WithPartial(true), core.WithBits(1), core.WithMethod(core.MethodHomotopy))
	if boxes.Status() != core.StatusPartial || boxes.Len() != 2 {
		t.Fatal(boxes)
	}
	for _, root := range boxes.Roots() {
		if holds(root.Coordinate(1).Re(), new(big.Rat)) {
			t.Errorf("a box meets the line of roots:\n%v", boxes)
		}
	}
	mustConfirm(t, system, boxes)
}

func TestAPartialBoxAvoidsTheCurveOfASolvedPart(t *testing.T) {
	// The line u = v + 1 passes (1, 0), just beside the root of the first part.
	system := mustParse(t, "(u - v - 1)(u - 1 - 1e-30), (u - v - 1)v, (x^2 + y^2 - 1)(x^3 + y - 2), (x^2 + y^2 - 1)(y^2 - 3 + x)")
	boxes := mustSolve(t, system, core.WithPartial(true), core.WithIsolated(true), core.WithBits(1))
	if boxes.Status() != core.StatusPartial || boxes.Len() != 2 {
		t.Fatal(boxes)
	}
	for _, root := range boxes.Roots() {
		if holds(root.Coordinate(0).Re(), rat("1")) {
			t.Errorf("a box meets the line of roots:\n%v", boxes)
		}
	}
	mustConfirm(t, system, boxes)
}

func TestALimitLeavesAPartialAnswerItsRoots(t *testing.T) {
	var equations []string
	for i := range 7 {
		equations = append(equations, fmt.Sprintf("x%d^3 + %d*x%d*x%d - x%[1]d = 1", i, i+2, (i+1)%7, (i+2)%7))
	}
	system := mustParse(t, strings.Join(equations, ","))
	for _, cause := range []error{context.DeadlineExceeded, context.Canceled} {
		ctx, stop := context.WithCancelCause(t.Context())
		seen := 0
		boxes, err := core.Solve(ctx, system, core.WithPartial(true), core.WithComplex(true), core.WithThreads(1), core.WithProgress(func(p core.Progress) {
			if p.Phase == "tracking paths" && p.Done > 0 && seen == 0 {
				seen = p.Done
				stop(cause)
			}
		}))
		stop(nil)
		_, isIncomplete := errors.AsType[*core.IncompleteError](err)
		switch {
		case errors.Is(cause, context.Canceled) != isIncomplete:
			t.Errorf("%v gives %v", cause, err)
		case !isIncomplete && (boxes.Status() != core.StatusPartial || boxes.Len() < seen):
			t.Errorf("%v, with %d roots after %d were reported", boxes.Status(), boxes.Len(), seen)
		case !isIncomplete:
			checkBoxes(t, boxes, 64)
		}
	}
}
