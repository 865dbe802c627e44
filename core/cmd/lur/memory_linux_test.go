package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func cyclic(n int) string {
	var equations []string
	for length := 1; length <= n; length++ {
		terms := make([]string, n)
		for i := range terms {
			factors := make([]string, length)
			for j := range factors {
				factors[j] = fmt.Sprintf("x%d", (i+j)%n)
			}
			terms[i] = strings.Join(factors, "*")
		}
		equations = append(equations, strings.Join(terms, " + "))
	}
	return strings.Join(equations, ", ") + fmt.Sprintf(" - %d", n)
}

func linear(n int) string {
	var text strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range n {
		for j := range n {
			fmt.Fprintf(&text, "%d*x%d + ", 1+random.IntN(99), j)
		}
		text.WriteString("1\n")
	}
	return text.String()
}

func TestPeakStaysBelowTheCap(t *testing.T) {
	const capMiB = 50
	for name, system := range map[string]string{"cyclic-12": cyclic(12), "a million roots": "x^1000000 - 2", "linear": linear(400)} {
		command := program(t, "", "solve", "-", "--complex", "--max-memory", fmt.Sprint(capMiB, "M"), "--threads", "2")
		command.Stdin = strings.NewReader(system)
		output, _ := command.CombinedOutput()
		if command.ProcessState.ExitCode() != exitIncomplete || !strings.Contains(string(output), "the memory budget is spent while") {
			t.Errorf("%s: %v: %.300s", name, command.ProcessState, output)
		}
		_, report, _ := strings.Cut(string(output), peakLabel)
		var kib int
		if _, err := fmt.Sscan(report, &kib); err != nil || kib > capMiB<<10 {
			t.Errorf("%s: the peak was %d KiB: %v", name, kib, err)
		}
	}
}

func TestUlimitGivesAnAnswerOrExitCode4(t *testing.T) {
	for _, limit := range []string{"-v 1500000", "-d 150000"} {
		for _, c := range []struct {
			input, arguments string
			code             int
		}{
			{cyclic(5), "solve -", exitSolved},
			{cyclic(5), "represent -", exitSolved},
			{"x^1000000 - 2", "represent - --kind rur", exitIncomplete},
			{strings.Repeat("x+", 30<<20), "solve -", exitIncomplete},
			{strings.Repeat("x+", 30<<20), "msolve -f /dev/stdin", exitIncomplete},
			{strings.Repeat(" ", 60<<20), "verify - -e x", exitIncomplete},
		} {
			command := program(t, "export GOMAXPROCS=2; ulimit "+limit, strings.Fields(c.arguments)...)
			command.Stdin = strings.NewReader(c.input)
			if output, _ := command.CombinedOutput(); command.ProcessState.ExitCode() != c.code {
				t.Errorf("ulimit %s; lur %s: %v: %.300s", limit, c.arguments, command.ProcessState, output)
			}
		}
	}
}
