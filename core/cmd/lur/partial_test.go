package main

import (
	"strings"
	"testing"
)

func TestIsolatedAndPartialOnTheCommandLine(t *testing.T) {
	const beside = "solve|-e|(x^2 + y^2 - 1)(x - 2)|-e|(x^2 + y^2 - 1)(y - 3)"
	for _, c := range []struct {
		arguments string
		code      int
		want      string
	}{
		{beside, 3, "--isolated gives the roots beside it"},
		{beside + "|--isolated", 0, "The other complex roots form a set of dimension 1."},
		{beside + "|--isolated|--json", 0, `"dimension":1`},
		{beside + "|--partial", 0, "There may be others."},
		{beside + "|--isolated|--partial|--json", 0, `"completeness":"unknown"`},
		{"solve|-e|x^2 = 2|--partial|--json", 0, `"status":"solved"`},
		{beside + "|--partial|--proof", 2, "only one of the two"},
		{beside + "|--isolated|--near|x=2,y=3", 2, "only one of the two"},
	} {
		got := lur(t.Context(), strings.NewReader(""), strings.Split(c.arguments, "|")...)
		if got.code != c.code || !strings.Contains(got.out+got.err, c.want) {
			t.Errorf("%s: %+v", c.arguments, got)
		}
	}
}
