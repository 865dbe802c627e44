package main

import (
	"encoding/json"
	"strings"
	"testing"

	"lur/core"
)

func TestGuessesOnTheCommandLine(t *testing.T) {
	const circle = "solve|-e|x^2 + y^2 = 1|-e|x = y|"
	for _, c := range []struct {
		arguments, table string
		code             int
		want             string
	}{
		{circle + "--near|x=1,y=0.5", "", 0, "Guess 1 leads to root 1, at a distance of 0.293."},
		{circle + "--near|y = 1/2; x = 1|--near|x=-1,y=-1e0|--near|x=2,y=2|--json", "", 0, `"guesses":[1,0,1]`},
		{"solve|-e|x[1,2]^2 = 4|--near|x[1,2]=-1", "", 0, "-2"},
		{"solve|-e|x^2 + y^2 = 1|--near|x=1,y=0.1|--near|x=2,y=2|--json", "", 0, `"guesses":[0,null]`},
		{"solve|-e|x^2 + y^2 = 1|--near|x=1,y=0.1", "", 0, "with y held as guessed"},
		{"solve|-e|x = 1|-e|x = 2|--near|x=1|--json", "", 4, `"hint":{"proved":false,"dependent":[],"conflicting":[0,1]}`},
		{"solve|-e|x^2 + 1|--near|x=-i", "", 2, "add --complex"},
		{circle + "--near|x=1", "", 2, "no value for y"},
		{circle + "--near|x=1,y=NaN", "", 2, `"NaN" for y`},
		{circle + "--near|x=1,5,y=2", "", 2, "decimal points"},
		{circle + "--near|1,2", "", 2, "x=1.2,y=3"},
		{circle + "--near|", "", 2, "x=1.2,y=3"},
		{circle + "--near|missing.csv", "", 2, "no such file"},
		{circle + "--near|x=1,y=1|--proof", "", 2, "leave out --proof"},
		{"solve|-|--near|-", "", 2, "only one of the two"},
		{circle + "--near|-|--near|x=1,y=1|--json", "Guesses\nname;Y;x\na;-0,7;-1\n\nb;1;1\n", 0, `"guesses":[0,1,1]`},
		{circle + "--near|-|--complex|--json", "# x,y\n (7e-01+1e-01j), (7e-01-0j)\n", 0, `"guesses":[0]`},
		{circle + "--near|-", "x,z\n1,1\n", 2, `lacks ["y"]`},
		{circle + "--near|-", "1,2\n3,4\n", 2, "the header must name"},
		{circle + "--near|-", "x,y\n", 2, "no guess below"},
		{circle + "--near|-", "x,y\n1,1\n1,nan\n", 2, `line 3: the cell "nan" of column y`},
		{circle + "--near|-", "x,y\n1\n", 2, "is empty"},
		{"solve|-e|x^2 = a|--near|x=-1|--parameters|-", "a\n4\n-1\n", 4, `"re":["-2","-2"]`},
	} {
		got := lur(t.Context(), strings.NewReader(c.table), strings.Split(c.arguments, "|")...)
		if got.code != c.code || !strings.Contains(got.out+got.err, c.want) {
			t.Errorf("%s: %+v", c.arguments, got)
		}
		if line, _, _ := strings.Cut(got.out, "\n"); strings.HasSuffix(c.arguments, "--json") && !json.Valid([]byte(line)) {
			t.Errorf("%s: %s", c.arguments, line)
		}
	}
}

func TestComplexNumbers(t *testing.T) {
	for text, want := range map[string]string{
		"1.5": "3/2 0", "-i": "0 -1", "2j": "0 2", "1e-1i": "0 1/10", "-1e+1-2e-1j": "-10 -1/5", "1 + 2im": "1 2", "1/2−1/3*I": "1/2 -1/3", "(1+i)": "1 1",
		"": "", "1+": "", "i+1": "", "1+2i+3i": "", "e1i": "", "inf": "", "1 2i": "", "(0.75)": "",
	} {
		got := ""
		if re, im, err := complexNumber(text, core.ParseNumber); err == nil {
			got = re.RatString() + " " + im.RatString()
		}
		if got != want {
			t.Errorf("%q is read as %q", text, got)
		}
	}
}
