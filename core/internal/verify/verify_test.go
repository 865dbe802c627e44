package verify

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// sides reads "1:2, 0:1;3:4". An imaginary part follows a semicolon, and is otherwise zero.
func sides(t *testing.T, text string) (box []boxset.Side) {
	t.Helper()
	end := func(text string) *big.Rat {
		if strings.TrimSpace(text) == "" {
			return nil
		}
		g := fixture.Parsed(t, "x - ("+text+")").Polys[0]
		if len(g) == 1 {
			return new(big.Rat)
		}
		return new(big.Rat).SetFrac(new(big.Int).Neg(g[1].Coef), g[0].Coef)
	}
	interval := func(text string) boxset.Interval {
		lo, hi, _ := strings.Cut(text, ":")
		return boxset.Interval{Lo: end(lo), Hi: end(hi)}
	}
	for side := range strings.SplitSeq(text, ",") {
		parts := strings.Split(side+";0:0", ";")
		box = append(box, boxset.Side{Re: interval(parts[0]), Im: interval(parts[1])})
	}
	return box
}

// refuted lists the claims that fail. The true roots come in wide boxes, which settle little.
func refuted(t *testing.T, equations string, answer Answer) string {
	t.Helper()
	job, system := run.Background(), fixture.Parsed(t, strings.Split(equations, ",")...)
	r, _ := rur.Compute(job, system)
	found, _ := r.Roots(job, true)
	roots := boxset.New(job, found, len(system.Vars), boxset.Width{Bits: 2}).Roots
	var claims []string
	for _, finding := range Check(job, answer, roots, func(box []boxset.Side) string { return fmt.Sprint(box) }) {
		if finding.Failure != "" {
			claims = append(claims, finding.Claim)
		}
	}
	return strings.Join(claims, " ")
}

func TestEachClaimIsHeldExactly(t *testing.T) {
	realBox := func(text string) Box { return Box{sides(t, text), true, 1} }
	otherBox := func(text string) Box { return Box{sides(t, text), false, 1} }
	const reals, pair, missed = "9*x^2 - 1", "9*x^2 + 1", "existence completeness"
	left, below := realBox("-1:-1/4"), otherBox("-1:1;-1:-1/4")
	for _, c := range []struct {
		name, equations string
		boxes           []Box
		want            string
	}{
		{"true", reals, []Box{left, realBox("0:1")}, ""},
		{"a root on both ends", reals, []Box{left, realBox("1/3:1/3")}, ""},
		{"a root just below", reals, []Box{left, realBox("1/3+1/2^2000:1")}, missed},
		{"a root just above", reals, []Box{left, realBox("0:1/3-1/2^2000")}, missed},
		{"a root just outside, in y", "x, 3*y - 1", []Box{realBox("-1:1, 0:1/3-1/2^2000")}, missed},
		{"a root left out", reals, []Box{left}, Complete},
		{"a box too many", reals, []Box{left, realBox("0:1"), realBox("2:3")}, Existence},
		{"two roots in a box", reals, []Box{realBox("-1:1")}, Uniqueness},
		{"boxes that touch", reals, []Box{left, realBox("-1/4:1")}, Disjoint},
		{"boxes that touch, the other way", reals, []Box{realBox("-1/4:1"), left}, Disjoint},
		{"boxes closer than floats", reals, []Box{left, realBox("-1/4+1/2^2000:1")}, ""},
		{"boxes that touch beyond floats", "x*(x - 2^1101)", []Box{realBox("0:2^1100"), realBox("2^1100:2^1102")}, Disjoint},
		{"a multiplicity", "x^2", []Box{realBox("-1:1")}, Multiplicities},
		{"no multiplicity", "x^2", []Box{{sides(t, "-1:1"), true, 0}}, ""},
		{"a conjugate pair", pair, []Box{below, otherBox("0:0;1/3:1/3")}, ""},
		{"a conjugate left out", pair, []Box{below}, Complete},
		{"an imaginary part just outside", pair, []Box{below, otherBox("-1:1;1/3+1/2^2000:1")}, missed},
		{"a lower imaginary part just outside", pair, []Box{otherBox("-1:1;-1:-1/3-1/2^2000"), otherBox("-1:1;1/4:1")}, missed},
		{"a complex root marked real", pair, []Box{below, realBox("-1:1;0:1")}, Real},
		{"a real root not marked", reals, []Box{left, otherBox("0:1;0:1")}, Real},
	} {
		if got := refuted(t, c.equations, Answer{Boxes: c.boxes, IsWhole: true}); got != c.want {
			t.Errorf("%s: refuted %q, want %q", c.name, got, c.want)
		}
	}
}

func TestUndecidedBoxesExcuseOnlyTheirOwnRoots(t *testing.T) {
	for undecided, want := range map[string]string{"1.4142135:": "", ":;:": "", "1.4142136:": Complete, ":0": Complete} {
		// The box holds two roots, which an incomplete answer does not deny.
		answer := Answer{Boxes: []Box{{sides(t, "-2:0"), true, 0}}, Undecided: [][]boxset.Side{sides(t, undecided)}}
		if got := refuted(t, "x*(x^2 - 2)", answer); got != want {
			t.Errorf("%s undecided: refuted %q, want %q", undecided, got, want)
		}
	}
}
