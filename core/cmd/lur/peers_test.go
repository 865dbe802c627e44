package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLeadingZerosAreDecimal(t *testing.T) {
	for _, command := range []string{"solve", "represent", "verify"} {
		for _, flag := range []string{"--threads", "--seed"} {
			if got := lur(t.Context(), nil, command, flag, "09", "--help"); got.code != 0 {
				t.Errorf("%s %s 09: %+v", command, flag, got)
			}
		}
	}
	answer := func(arguments string) result {
		return lur(t.Context(), strings.NewReader("a\n010/03"), strings.Fields(arguments)...)
	}
	const solve, weigh = "solve -e x^2=2 --json --method lur ", "represent -e x^2=2 y=1 --weights "
	for written, plain := range map[string]string{
		solve + "--bits 0100": solve + "--bits 100", solve + "--bits +0_100": solve + "--bits 100", solve + "--bits 00": solve + "--bits 0",
		solve + "--bits 0x64": solve + "--bits 100", solve + "--bits 1_00": solve + "--bits 100",
		solve + "--in x=0:010/07": solve + "--in x=0:10/7", weigh + "01/010": weigh + "1/10", "solve -e x^010=010/3": "solve -e x^10=10/3",
	} {
		if got, want := answer(written), answer(plain); got.code != 0 || got != want {
			t.Errorf("%s gives %+v, want %+v", written, got, want)
		}
	}
	if got := answer("solve -e x=a --parameters -"); !strings.Contains(got.out, `"a":"10/3"`) {
		t.Errorf("a cell: %+v", got)
	}
}

func TestSurplusPolynomialsAreSkippedWithAWarning(t *testing.T) {
	const warning = "lur: warning: standard input: line 4, column 1: the first line, in PHCpack's format, announces 1 polynomial, and more follow"
	got := lur(t.Context(), strings.NewReader("1\n2*x - 1;\n\ny - x;\nTITLE : a"), "solve", "-")
	if got.code != 0 || !strings.Contains(got.out, "1/2") || !strings.HasPrefix(got.err, warning) {
		t.Errorf("%+v", got)
	}
	if got = lur(t.Context(), strings.NewReader("1\n2*x - 1;\nTITLE : a; b"), "solve", "-"); got.code != 0 || got.err != "" {
		t.Errorf("with a remark: %+v", got)
	}
	// PHCpack would not read this, so the first line may be no count.
	if got = lur(t.Context(), strings.NewReader("1\n2x = 1;\ny = x;"), "solve", "-"); got.code != exitBadInput || !strings.Contains(got.err, "more follow") {
		t.Errorf("plain text: %+v", got)
	}
}

func TestPeersNamesServeEverywhere(t *testing.T) {
	file := func(text string) string {
		path := filepath.Join(t.TempDir(), "input")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		return path
	}
	system := file("x(1),x'\n0\nx(1)^2-4,3*x'-x(1)")
	stored := file(lur(t.Context(), nil, "represent", system, "--json").out)
	for _, c := range []struct {
		arguments []string
		want      string
	}{
		{[]string{"solve", system, "--where", "x'>0", "--vars", "x',x(1)"}, "1 2/3 2"},
		{[]string{"solve", stored, "--in", "x(1)=:0"}, "1 -2 -2/3"},
		{[]string{"verify", file(lur(t.Context(), nil, "solve", system, "--json").out), system}, "confirmed"},
		// Systems that divide are printed and read again for each row.
		{[]string{"solve", file("a,a'\n0\n1/a'-a"), "--parameters", file("a\n4")}, `"re":["1/4","1/4"]`},
		{[]string{"solve", file("1 2\n5e-1/e - a;"), "--parameters", file("a\n2")}, `"re":["1/4","1/4"]`},
	} {
		if got := lur(t.Context(), nil, c.arguments...); got.code != 0 || !strings.Contains(strings.Join(strings.Fields(got.out), " "), c.want) {
			t.Errorf("%q: %+v", c.arguments, got)
		}
	}
}
