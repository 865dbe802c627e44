package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// likeMsolve returns the output without comments and white space.
func likeMsolve(t *testing.T, system string, flags ...string) result {
	t.Helper()
	input := filepath.Join(t.TempDir(), "system.ms")
	if err := os.WriteFile(input, []byte(system), 0o600); err != nil {
		t.Fatal(err)
	}
	got := lur(t.Context(), nil, append([]string{"msolve", "-f", input}, flags...)...)
	if got.code == 0 && !strings.HasSuffix(got.out, ":\n") {
		t.Errorf("%q ends badly", got.out)
	}
	if _, after, ok := strings.Cut(got.out, "#---\n["); ok {
		got.out = "[" + after
	}
	got.out = strings.Join(strings.Fields(got.out), "")
	return got
}

func TestAnswersInMsolvesFormats(t *testing.T) {
	const circle = "x^2+y^2-1,x-2*y"
	for _, c := range []struct{ system, flags, want string }{
		{"x,y\n0\n2*x-1,y^2-9", "-p 8", "[0,[1,[[[1/2,1/2],[-3,-3]],[[1/2,1/2],[3,3]]]]]:"},
		{"x\n0\nx^2+1", "", "[0,[1,[]]]:"},
		{"x,y\n0\nx*y-1,x*y-2", "", "[-1]:"},
		{"x,y\n7\nx*y-1,x*y-8", "", "[1,2,-1,[]]:"},
		{"x,y,z\n0\nx*y,z", "-P 1", "[1,3,-1,[]]:"},
		{"x,y\n0\n" + circle, "-P 2", "[0,[0,2,2,['x','y'],[0,1],[1,[[2,[-1,0,5]],[1,[0,10]],[[[1,[-4,0]],1]]]]]]:"},
		{"x,y\n7\n" + circle, "-P 2", "[0,[7,2,2,['x','y'],[0,1],[1,[[2,[4,0,1]],[0,[1]],[[[1,[0,5]]]]]]]]:"},
		{"x,y\n0\nx^2-2,y-1", "-P 2", "[0,[0,3,2,['x','y','A'],[-1,0,1],[1,[[2,[-2,0,1]],[1,[0,2]],[[[1,[-4,0]],1],[[1,[0,-2]],1]]]]]]:"},
		{"x,y\n0\n" + circle, "-g 2 -t 2 -v 0", "[x-2*y,5*y^2-1]:"},
		{"x,y\n7\n" + circle, "-g 2", "[1*x^1+5*y^1,1*y^2+4]:"},
		{"x,y\n7\n1/2*x-700000000000000000001,y", "-g 2", "[1*y^1,1*x^1+5]:"},
		{"x,y\n0\n" + circle, "-g 1", "[x,y^2]:"},
		{"t,x,y\n0\nx-t^2,y-t^3", "-g 2 -e 1", "[x^3-y^2]:"},
		{"x,y\n0\nx^2*y,x*y^2-x,x", "-S -g 2", "[1]:"},
		{"x,y\n65521\nx*y-x,x^2-x*y,x", "-S -g 2", "[1*y^1+65520,1*x^1+65520]:"},
		// The last variable does not separate these roots, and msolve lists them backwards.
		{"x,y\n0\nx^2-1,y^2-1", "", "[0,[1,[[[-1,-1],[-1,-1]],[[1,1],[-1,-1]],[[-1,-1],[1,1]],[[1,1],[1,1]]]]]:"},
		{"x(1),x',x.1,x$1,x_{1}\n0\nx(1)*x'-x.1^2*x$1+x_{1}", "-g 2", "[x.1^2*x$1-x(1)*x'-x_{1}]:"},
		{"x(1),x_{1}\n7\nx(1)-1,x_{1}-2", "", "[0,[7,2,1,['x(1)','x_{1}'],[0,1],[1,[[1,[5,1]],[0,[1]],[[[0,[6]]]]]]]]:"},
		// msolve 0.10.1 loses the first of these roots.
		{"x,y\n0\ny^4-2*y^2+1,x*y^2+3*y^3-2*x*y-6*y^2+x+3*y,9*y^3+x^2-6*x*y-9*y^2+9*y", "", "[0,[1,[[[3,3],[-1,-1]],[[3,3],[1,1]]]]]:"},
	} {
		if got := likeMsolve(t, c.system, strings.Fields(c.flags)...); got.code != 0 || got.out != c.want {
			t.Errorf("%q with %q: %+v, want %s", c.system, c.flags, got, c.want)
		}
	}
}

func TestFlagsAreReadAsMsolveReadsThem(t *testing.T) {
	const system = "x,y\n0\nx^2-2,y-x"
	for _, c := range []struct{ flags, same, warning string }{
		{"-g 3", "-g 2", ""}, {"-P 3", "-P 2", ""}, {"-p -1", "", ""}, {"-g -1 -P -1 -e -1 -n -1 -t -1", "", ""},
		{"-p 0100", "-p 100", ""}, {"-g 09", "-g 2", ""}, {"-N -1 -g 2", "-g 2", ""},
		{"--prec 200 --t=2 --verb 0", "-p 200", ""}, {"--g=2 --e 1", "-g 2 -e 1", ""}, {"--pa 1 --ra 5", "-P 1", ""},
		{"-I 1 -R 1 -i -M 1 -N 1 -l x --i 1", "", ""},
		{"-g 1.9", "-g 1", `-g "1.9" is read as 1`}, {"-g two", "", "read as 0"}, {"-g 4294967297", "-g 1", "read as 1"},
		{"stray -g 2", "-g 2", `"stray" belongs to no flag`},
	} {
		got, want := likeMsolve(t, system, strings.Fields(c.flags)...), likeMsolve(t, system, strings.Fields(c.same)...)
		if got.code != 0 || got.out != want.out || !strings.Contains(got.err, c.warning) || c.warning == "" && got.err != "" {
			t.Errorf("%q gives %+v, and %q gives %+v", c.flags, got, c.same, want)
		}
	}
}

func TestEliminationKeepsDegreesDown(t *testing.T) {
	got := likeMsolve(t, "x,y\n65521\n(x+2*y+3)^6+(x-y)^5+7*x^2-1,(3*x-y+1)^6+(x+5*y)^4+y", "-g", "1", "-e", "1")
	if got.out != "[y^36,x]:" && got.out != "[y^36,x^1]:" {
		t.Errorf("%+v", got)
	}
}

func TestNoEarlierAnswerOutlivesAFailure(t *testing.T) {
	output := filepath.Join(t.TempDir(), "answer")
	for _, flags := range [][]string{{"-o", output}, {"-o", output, "-f", output + ".missing"}} {
		if err := os.WriteFile(output, []byte("[-1]:\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		got := likeMsolve(t, "x\n0\nx-", flags...)
		if left, err := os.ReadFile(output); got.code != exitBadInput || err != nil || len(left) > 0 {
			t.Errorf("%q: %+v leaves %q, %v", flags, got, left, err)
		}
	}
}

func TestMsolvesProbesAndRefusals(t *testing.T) {
	if help := lur(t.Context(), nil, "msolve", "-h"); !strings.HasPrefix(help.out, "\nmsolve library for polynomial system solving") || !strings.Contains(help.out, "lur") {
		t.Errorf("the help is %+v", help)
	}
	if version := lur(t.Context(), nil, "msolve", "-V"); version.out != "0.10.1\n" {
		t.Errorf("the version is %+v", version)
	}
	for _, c := range []struct{ system, flags, want string }{
		{"x\n0\nx", "-n 1", "-n (normal forms)"},
		{"x\n0\nx", "-g 2 -e 1", "leaves none"},
		{"x\n0\nx", "-g 2 -N 1", "-N (a truncated basis)"},
		{"x\n0\nx", "-O 0", "-O (binary output)"},
		{"x\n0\nx", "--p 1", "--parametrization or --precision"},
		{"2x\n0\n2x-1", "", "no digit at the start"},
		{"x\n6\nx", "", "characteristic 6"},
		{"x\n7\nx-1/14", "", "multiple of the characteristic"},
		{"x^2-2", "", "not in msolve's format"},
	} {
		if got := likeMsolve(t, c.system, strings.Fields(c.flags)...); got.code != exitBadInput || !strings.Contains(got.err, c.want) {
			t.Errorf("%q with %q: %+v, want %q", c.system, c.flags, got, c.want)
		}
	}
}
