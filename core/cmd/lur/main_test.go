package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"lur/core"
)

type result struct {
	code     int
	out, err string
}

func lur(ctx context.Context, stdin io.Reader, arguments ...string) result {
	var out, err bytes.Buffer
	code := execute(ctx, arguments, &console{in: stdin, out: &out, err: &err})
	return result{code, out.String(), err.String()}
}

// endless takes far longer than any test waits.
const endless = "x^40 + y^39*z + 3z^40 = 1, y^40 + 5x*z^39 + x = 2, z^40 + 7x^39*y + y = 3"

func TestExitCodesAndMessages(t *testing.T) {
	for _, c := range []struct {
		arguments string
		code      int
		want      string
	}{
		{"solve|-e|x^2 = 2", 0, "1.4142135623730950488"},
		{"solve|-e|-x^2 + 4|y = x/3|--vars|y,x", 0, "-2/3 -2"},
		{"solve|-e|x^2 + 1", 0, "No real root"},
		{"solve|-", 0, "1/2"},
		{"solve|-e|x^2 + 1|--complex|--json", 0, `"real":false`},
		{"solve|-e|x*y", 3, "dimension 1"},
		{"represent|-e|x*y|--json", 3, `"status":"positive-dimensional"`},
		{"represent|-e|x^2 = 2|y = 1|--weights|1/10", 0, "T2 = 100*t2^2 - 20*t2 - 199"},
		{"represent|-e|x^2 = 2|--kind|rur", 0, "T = t^2 - 2"},
		{"solve|-e|" + endless + "|--timeout|50ms", 4, "the time limit of 50ms passed while"},
		{"solve|-e|" + endless + "|--max-memory|1M|--json", 4, "the memory budget is spent"},
		{"solve|-e|x^2 = 1/2x", 2, "line 1, column"},
		{"solve|-e|(x+y+z)^1000000", 2, "limit"},
		{"solve|missing.txt", 2, "no such file"},
		{"solve|x^2 = 2", 2, "equations go after -e"},
		{"solve|-e|x + y = 1|-x + y", 2, "needs its own -e"},
		{"solve|-e|x|--bits|1e3", 2, `"--bits" flag: give a whole number`},
		{"solve|.", 2, "directory"},
		{"solve", 2, "give a file"},
		{"solve|-e|x|main.go", 2, "not both"},
		{"solve|-e|x|--bits|-3", 2, "bits"},
		{"solve|-e|x|--method|magic", 2, "no method"},
		{"solve|-e|x|--timeout|soon", 2, "30s"},
		{"solve|-e|x|--max-memory|lots", 2, "4G"},
		{"solve|-e|x|--vars|y", 2, `"x"`},
		{"represent|-e|x^2 = 2|y = 1|--weights|2", 2, "too large"},
		{"represent|-e|x|--weights|1/0", 2, "no number"},
		{"solve|-e|x^3 = 2x|--where|x > -1|--where|x != 0", 0, "1 real root where x > -1 and x != 0."},
		{"solve|-e|(x - 2)(x - j)|--imaginary-unit|j|--where|x != j|--json", 0, `"where":["x != sqrt(-1)"]`},
		{"solve|-e|x*y = sqrt(2)|--where|x > 0", 3, "dimension 1"},
		{"solve|-|--where|x = 1", 2, `lur: in the condition "x = 1", column 3`},
		{"solve|-e|x > 1", 2, "but no equation"},
		{"solve|-e|x = y > 1", 2, "use --where"},
		{"solve|-e|x = 2I", 2, "--imaginary-unit I"},
		{"solve|-e|x|--imaginary-unit|2", 2, "not a valid name"},
		{"represent|-e|1/x = 2", 2, "add t*q = 1"},
		{"frobnicate", 2, "unknown command"},
	} {
		got := lur(t.Context(), strings.NewReader("2x = 1"), strings.Split(c.arguments, "|")...)
		text, other := got.out, got.err
		if c.code == exitBadInput {
			text, other = other, text
		}
		if got.code != c.code || !strings.Contains(text, c.want) || other != "" {
			t.Errorf("%s: %+v", c.arguments, got)
		}
	}
}

func TestStoredRepresentationIsSolvedAgain(t *testing.T) {
	path := filepath.Join(t.TempDir(), "stored.json")
	if err := os.WriteFile(path, []byte(lur(t.Context(), nil, "represent", "-e", "x^2 = 2, y^2 = x", "--json").out), 0o600); err != nil {
		t.Fatal(err)
	}
	var answer struct {
		Completeness string
		Roots        []any
	}
	if err := json.Unmarshal([]byte(lur(t.Context(), nil, "solve", path, "--json").out), &answer); err != nil || answer.Completeness != "stored" || len(answer.Roots) != 2 {
		t.Errorf("%+v, %v", answer, err)
	}
}

func TestInterruptEndsABlockedRead(t *testing.T) {
	ctx, cancel := context.WithCancelCause(t.Context())
	blocked, writer := io.Pipe()
	defer func() { _ = writer.Close() }()
	cancel(errInterrupted)
	if got := lur(ctx, blocked, "solve", "-"); got.code != exitIncomplete || !strings.Contains(got.out, "interrupted while reading") {
		t.Errorf("%+v", got)
	}
}

// firstWrites reports each write, and drops those that nobody waits for.
type firstWrites chan string

func (w firstWrites) Write(data []byte) (int, error) {
	select {
	case w <- string(data):
	default:
	}
	return len(data), nil
}

func TestBarShowsThePhase(t *testing.T) {
	m, screen := &meter{done: make(chan struct{})}, make(firstWrites, 16)
	m.update(core.Progress{Phase: "lifting", Unit: "primes", Done: 3, Total: 9})
	m.drawing.Go(func() { m.draw(screen, 0, func() int { return 80 }) })
	defer m.stop()
	for {
		select {
		case text := <-screen:
			if strings.Contains(text, "lifting (primes: 3 of 9)") {
				return
			}
		case <-time.After(time.Minute):
			t.Fatal("no bar was drawn")
		}
	}
}

func TestBarFitsTheTerminal(t *testing.T) {
	for columns := 10; columns < 130; columns++ {
		for _, total := range []int{0, 123456} {
			text, total := fitted(core.Progress{Phase: "verifying the linear univariate representation", Unit: "primes", Done: 99999, Total: total}, columns)
			var screen bytes.Buffer
			bar := newBar(&screen, total)
			bar.Describe(text)
			if err := bar.Set(min(99999, total)); err != nil || !strings.Contains(screen.String(), text) {
				t.Fatalf("%q lacks %q: %v", screen.String(), text, err)
			}
			for line := range strings.SplitSeq(screen.String(), "\r") {
				if utf8.RuneCountInString(line) >= columns {
					t.Errorf("%d columns: %q", columns, line)
				}
			}
		}
	}
}
