package core_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core"
)

// broyden has two real roots in [-100, 100]^n, among 2^n complex ones. Its first variable is negative at one.
func broyden(n int) string {
	var text strings.Builder
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, "(3 - 2*x%d)*x%[1]d + 1", i)
		if i > 1 {
			fmt.Fprintf(&text, " - x%d", i-1)
		}
		if i < n {
			fmt.Fprintf(&text, " - 2*x%d", i+1)
		}
		text.WriteString(" = 0\n")
	}
	return text.String()
}

func inCube(system *core.System, lo, hi string, more ...core.Option) []core.Option {
	for _, name := range system.Variables() {
		more = append(more, core.WithBounds(name, rat(lo), rat(hi)))
	}
	return more
}

func TestTheDefaultFollowsTheBox(t *testing.T) {
	for _, c := range []struct {
		name, extra string
		conditions  []string
		roots       int
	}{
		{"as it is", "", nil, 2},
		{"an inequality", "", []string{"x1*x2 < 0"}, 1},
		{"an exclusion", "", []string{"x1 != x2"}, 2},
		{"a radical", "z = sqrt(2)*x1", nil, 2},
		{"a quotient", "z = 1/x1", []string{"z/x2 > 0"}, 1},
		{"a repeated equation", "2*(3 - 2*x1)*x1 + 2 = 4*x2", nil, 2},
		{"a conflicting equation", "x1 = x60", nil, 0},
	} {
		system := mustParse(t, broyden(60)+c.extra)
		boxes := mustSolve(t, system, inCube(system, "-100", "100", where(c.conditions...)...)...)
		if boxes.Len() != c.roots || boxes.Completeness() != core.Proved || !slices.Equal(boxes.Methods(), []core.Method{core.MethodInterval}) {
			t.Errorf("%s: %d roots, %s by %v", c.name, boxes.Len(), boxes.Completeness(), boxes.Methods())
		}
		checkBoxes(t, boxes, core.DefaultBits)
	}
}

func TestConditionsPruneOnlyWhatFailsThem(t *testing.T) {
	system := mustParse(t, "x^2 = 2, y^2 = 3")
	for condition, roots := range map[string]int{
		"x > y": 2, "x*y <= 0": 2, "x^2 >= 2": 4, "x^2 > 2": 0, "x + y < 3": 3, "1/(x - y) < 0": 2, "(x + y)/(-x) > -1": 2, "x != y": 4,
		"sqrt(3)*x >= sqrt(2)*y": 3,
	} {
		options := inCube(system, "-2", "2", core.WithCondition(condition), core.WithMethod(core.MethodInterval))
		if got := mustSolve(t, system, options...).Len(); got != roots {
			t.Errorf("%s: %d roots, not %d", condition, got, roots)
		}
	}
}

func TestFewComplexRootsStayWithTheGlobalRoutes(t *testing.T) {
	// Its degrees allow 2*3^7 roots, and it has 64.
	eco := "(x1 + x1*x2 + x2*x3 + x3*x4 + x4*x5 + x5*x6 + x6*x7)*x8 = 1, (x2 + x1*x3 + x2*x4 + x3*x5 + x4*x6 + x5*x7)*x8 = 2," +
		"(x3 + x1*x4 + x2*x5 + x3*x6 + x4*x7)*x8 = 3, (x4 + x1*x5 + x2*x6 + x3*x7)*x8 = 4, (x5 + x1*x6 + x2*x7)*x8 = 5," +
		"(x6 + x1*x7)*x8 = 6, x7*x8 = 7, x1 + x2 + x3 + x4 + x5 + x6 + x7 + 1 = 0"
	system := mustParse(t, eco)
	boxes := mustSolve(t, system, inCube(system, "-100000000", "100000000")...)
	if boxes.Len() != 8 || slices.Contains(boxes.Methods(), core.MethodInterval) {
		t.Errorf("%d roots by %v", boxes.Len(), boxes.Methods())
	}
}

func TestMultipleRootsGoOnToAlgebra(t *testing.T) {
	system := mustParse(t, "y = (x^2 - 2)^2*(x - 1), y = 0")
	boxes := mustSolve(t, system, inCube(system, "0", "2", core.WithMethod(core.MethodInterval))...)
	if boxes.Len() != 2 || boxes.Root(1).Multiplicity() != 2 || !slices.Equal(boxes.Methods(), []core.Method{core.MethodInterval, core.MethodLUR}) {
		t.Errorf("by %v:\n%s", boxes.Methods(), boxes)
	}
}

// unsplit keeps a system in one piece, as a record of boxes speaks of the whole.
var unsplit = core.WithVisits(true)

// stoppedAt cancels a solve at the first report that is accepted.
func stoppedAt(t *testing.T, system *core.System, isTime func(core.Progress) bool, options []core.Option) *core.BoxSet {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := core.Solve(ctx, system, append(options, core.WithProgress(func(p core.Progress) {
		if isTime(p) {
			cancel()
		}
	}))...)
	stopped, ok := errors.AsType[*core.IncompleteError](err)
	if !ok {
		t.Fatalf("the error is %v", err)
	}
	return stopped.Answer
}

func TestALimitLeavesOnlyTheCellOfADoubleRoot(t *testing.T) {
	// Above Broyden's first root there are two simple roots and a double one.
	system := mustParse(t, broyden(30)+"(z^2 - 2)^2*(z - 1)*(z + x1) = 0")
	options := inCube(system, "-1", "2", core.WithBounds("x1", nil, rat("0")), core.WithMethod(core.MethodInterval), unsplit)
	hasSearched := false
	answer := stoppedAt(t, system, func(p core.Progress) bool {
		hasSearched = hasSearched || p.Unit == "cells"
		return hasSearched && p.Unit != "cells"
	}, options)
	cells := answer.Undecided()
	if answer.Len() != 2 || len(cells) != 1 {
		t.Fatalf("%d roots and %d cells", answer.Len(), len(cells))
	}
	for _, side := range cells[0] {
		if width(side.Re()).Cmp(big.NewRat(1, 1e6)) > 0 {
			t.Errorf("a side of the cell is %v", side)
		}
	}
}

func TestAStoppedSearchLosesNoRoot(t *testing.T) {
	// The 1,296 roots are more than a stopped solve puts in boxes.
	var equations []string
	for _, pair := range []string{"xy", "yz", "zw", "wx"} {
		equations = append(equations, fmt.Sprintf("(%c^2 - 1)*(%[1]c^2 - 4)*(%[1]c^2 - 9) = %c/7", pair[0], pair[1]))
	}
	system := mustParse(t, strings.Join(equations, ","))
	options := inCube(system, "-4", "4", core.WithMethod(core.MethodInterval))
	all := mustSolve(t, system, options...)
	for name, isTime := range map[string]func(core.Progress) bool{
		"midway":     func(p core.Progress) bool { return p.Unit == "cells" && p.Done > 500 },
		"at the end": func(p core.Progress) bool { return p.Unit == "roots" },
	} {
		answer := stoppedAt(t, system, isTime, options)
		var boxes [][]core.Interval
		for _, root := range answer.Roots() {
			boxes = append(boxes, intervals(root))
		}
		for _, cell := range answer.Undecided() {
			var box []core.Interval
			for _, side := range cell {
				box = append(box, side.Re(), side.Im())
			}
			boxes = append(boxes, box)
		}
		if len(boxes) < 10 {
			t.Errorf("%s: only %d boxes", name, len(boxes))
		}
		for _, root := range all.Roots() {
			if !slices.ContainsFunc(boxes, func(box []core.Interval) bool { return overlap(box, intervals(root)) }) {
				t.Fatalf("%s: a root is neither listed nor in a cell", name)
			}
		}
	}
}

func TestALargeAnswerInABoxIsVerified(t *testing.T) {
	system := mustParse(t, broyden(40))
	stored, err := mustSolve(t, system, inCube(system, "-100", "100")...).MarshalJSON()
	if err != nil {
		t.Fatal(err)
	}
	for other, isRight := range map[string]bool{broyden(40): true, strings.Replace(broyden(40), "+ 1", "+ 1.001", 1): false} {
		v, err := core.Verify(t.Context(), mustParse(t, other), bytes.NewReader(stored))
		if err != nil || v.IsConfirmed() != isRight || v.IsIndependent {
			t.Errorf("%+v, %v", v, err)
		}
	}
}

func TestATangencyInALargeSystem(t *testing.T) {
	// Two circles touch at (u, v), and all else hangs on that point.
	system := mustParse(t, "a = 6, b^2 = 64, u^2 + v^2 = 9, (u - a)^2 + (v - b)^2 = 49\n"+strings.Replace(broyden(50), "+ 1", "+ u - 4/5", 1))
	boxes := mustSolve(t, system, inCube(system, "-5", "9")...)
	if boxes.Len() != 2 || boxes.Completeness() != core.Proved || !slices.Equal(boxes.Methods(), []core.Method{core.MethodInterval, core.MethodLUR}) {
		t.Fatalf("%d roots, %s by %v", boxes.Len(), boxes.Completeness(), boxes.Methods())
	}
	finer, err := boxes.Refine(t.Context(), core.WithBits(300))
	if err != nil {
		t.Fatal(err)
	}
	checkBoxes(t, finer, 300)
	for _, root := range finer.Roots() {
		if checkSign(t, "interval", root, "5*u - 9", 0, 0); root.Multiplicity() != 2 {
			t.Errorf("the multiplicity is %d", root.Multiplicity())
		}
	}
}

// symmetric has a root whose middle coordinate is zero, which only algebra could prove. It has three more roots in z.
func symmetric() string {
	text := "u1^3/100 = -1 - 2*u1 + u2, u21^3/100 = u20 - 2*u21 + 1, (z - u11)*(z^2 - 1)*(z - 1/2) = 0"
	for i := 2; i < 21; i++ {
		text += fmt.Sprintf(", u%d^3/100 = u%d - 2*u%[1]d + u%[3]d", i, i-1, i+1)
	}
	for i := 12; i <= 21; i++ { // opposite coordinates would give a quick proof
		text = strings.ReplaceAll(text, fmt.Sprint("u", i), fmt.Sprintf("(%d/11*u%[1]d)", i))
	}
	return text
}

func TestAStopAtAnEdgeLeavesThatRootACell(t *testing.T) {
	system := mustParse(t, symmetric())
	answer := stoppedAt(t, system, func(p core.Progress) bool { return strings.HasPrefix(p.Phase, "placing") }, inCube(system, "-2", "2", core.WithBounds("z", rat("0"), nil), unsplit))
	if answer.Len()+len(answer.Undecided()) != 3 || answer.Len() == 3 || !strings.Contains(answer.String(), "undecided") {
		t.Errorf("%d cells, and\n%s", len(answer.Undecided()), answer)
	}
}

func TestLongRationalCoordinates(t *testing.T) {
	const a = "0.12345678901234567890123456789"
	for gap, roots := range map[string]int{"0": 2, "1e-400": 0} {
		system := mustParse(t, broyden(12)+fmt.Sprintf("u + v = 1 + %s + %s, u - v = %[1]s - 1 + %[2]s", a, gap))
		ctx, cancel := context.WithCancel(t.Context())
		boxes, err := core.Solve(ctx, system, inCube(system, "-9", "9", core.WithBounds("u", nil, rat(a)), unsplit, core.WithProgress(func(p core.Progress) {
			if strings.Contains(p.Phase, "Groebner") {
				cancel()
			}
		}))...)
		// Just beyond the edge, only algebra can tell.
		if cancel(); err != nil && roots > 0 || err == nil && boxes.Len() != roots {
			t.Errorf("a gap of %s: %v\n%v", gap, err, boxes)
		}
	}
}

func TestHoldingAVariableHidesNoMultiplicity(t *testing.T) {
	system := mustParse(t, "x^2 = 0, y = 0")
	stored, _ := mustSolve(t, system, near("0", "0")).MarshalJSON()
	forged := strings.NewReplacer(`"multiplicity":2`, `"multiplicity":1`, `"held":[]`, `"held":["x"]`).Replace(string(stored))
	if v, err := core.Verify(t.Context(), system, strings.NewReader(forged)); err != nil || v.IsConfirmed() || !strings.Contains(forged, `["x"]`) {
		t.Errorf("%v, %v: %s", v, err, forged)
	}
}
