package core

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"os"
	"testing"

	"lur/core/internal/io/parse"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

// draws notes the first number of each job, and objects if two inputs share one.
type draws map[uint64]string

func (d draws) note(t *testing.T, input string, job *run.Job) {
	t.Helper()
	number := job.Random("test").Uint64()
	if other, ok := d[number]; ok {
		t.Errorf("%s meets the same numbers as %s", input, other)
	}
	d[number] = input
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func (d draws) noteSolve(t *testing.T, input string, system *System, options ...Option) (systemNumber uint64) {
	t.Helper()
	must(answerWith(t.Context(), system, system.Variables(), options, func(job *run.Job, request problem.Request) (problem.Answer, error) {
		d.note(t, input, job)
		systemNumber = job.SystemRandom("test").Uint64()
		return solve.Solve(job, system.problem(), request), nil
	}))
	return systemNumber
}

func TestWeightsChangeThePrimes(t *testing.T) {
	seen, system := draws{}, must(Parse(t.Context(), "x = 1"))
	for _, weights := range [][]*big.Rat{nil, {nil}, {big.NewRat(1, 20)}, {big.NewRat(1, 21)}, {big.NewRat(1, 2), big.NewRat(11, 2)}, {big.NewRat(1, 21), big.NewRat(1, 2)}} {
		must(0, representWith(t.Context(), system, options{weights: weights}, func(job *run.Job) error {
			seen.note(t, "a list of weights", job)
			return nil
		}))
	}
}

func TestBoundsChangeThePrimesButNotThePieces(t *testing.T) {
	seen, system := draws{}, must(Parse(t.Context(), "x^2 = 2, y = x"))
	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	unbounded := seen.noteSolve(t, "no bounds", system)
	for name, bounds := range map[string]Option{
		"x >= 1": WithBounds("x", one, nil), "x >= 2": WithBounds("x", two, nil), "x <= 1": WithBounds("x", nil, one),
		"y >= 1": WithBounds("y", one, nil), "Im x >= 1": WithImaginaryBounds("x", one, nil),
	} {
		if seen.noteSolve(t, name, system, bounds) != unbounded {
			t.Errorf("%s changes the pieces", name)
		}
	}
	seen.noteSolve(t, "a condition", system, WithCondition("x > 1"))
	seen.noteSolve(t, "another condition", system, WithCondition("x > 2"))
	seen.noteSolve(t, "another seed", system, WithSeed(1))
}

func TestAStoredFileChangesThePrimes(t *testing.T) {
	seen := draws{}
	for _, name := range []string{"lur-1.json", "rur-1.json", "chains-1.json"} {
		stored := must(Read(t.Context(), bytes.NewReader(must(os.ReadFile("testdata/stored/"+name)))))
		seen.noteSolve(t, name, stored.System())
	}
}

func TestQuestionsChangeThePrimes(t *testing.T) {
	seen, system := draws{}, must(Parse(t.Context(), "x^2 = 2"))
	ask := func(name string, question reading, options ...Option) {
		read := question.read
		question.read = func(job *run.Job, scope parse.Scope) (radical.Quotient, radical.Tower, error) {
			seen.note(t, name, job)
			return read(job, scope)
		}
		if _, _, err := must(Solve(t.Context(), system, options...)).Root(0).sign(t.Context(), question, nil); err != nil {
			t.Fatal(err)
		}
	}
	ask("x - 1", textOf("x - 1"))
	ask("x - 2", textOf("x - 2"))
	ask("x - 1 under bounds", textOf("x - 1"), WithBounds("x", new(big.Rat), nil))
	ask("x - 1 under a condition", textOf("x - 1"), WithCondition("x > 0"))
	ask("the term x", sumOf([]Term{{big.NewRat(1, 1), []int{1}}}))
	ask("the term 2x", sumOf([]Term{{big.NewRat(2, 1), []int{1}}}))
	ask("the term x^2", sumOf([]Term{{big.NewRat(1, 1), []int{2}}}))
}

func TestNamesChangeThePrimesButNotThePieces(t *testing.T) {
	seen, pieces := draws{}, map[uint64]bool{}
	for _, text := range []string{"x = 1, y = 2", "y = 1, x = 2"} {
		system := must(Parse(t.Context(), text, WithVariables(text[:1], text[7:8])))
		pieces[seen.noteSolve(t, text, system, WithCondition("x > 0"))] = true
		for _, unit := range []string{"", "J"} {
			must(0, must(Solve(t.Context(), system)).Root(0).ask(t.Context(), "x", []Option{WithImaginaryUnit(unit)}, func(job *run.Job, _ algebraic.Root) error {
				seen.note(t, "a question about "+text+" with the unit "+unit, job)
				return nil
			}))
		}
	}
	if len(pieces) != 1 {
		t.Error("names change the pieces")
	}
}

func TestTheOtherRootChangesThePrimes(t *testing.T) {
	seen, own := draws{}, must(Solve(t.Context(), must(Parse(t.Context(), "x^2 = 2")))).Root(0)
	for _, other := range []*BoxSet{
		must(Solve(t.Context(), must(Parse(t.Context(), "x^2 = 3")))),
		must(Solve(t.Context(), must(Parse(t.Context(), "x^2 = 5")))),
		must(Solve(t.Context(), must(Parse(t.Context(), "x^2 = 5")), WithBounds("x", new(big.Rat), nil))),
	} {
		must(0, own.askOfBoth(t.Context(), 0, other.Root(0), 0, nil, func(job *run.Job, _, _ algebraic.Coordinate) {
			seen.note(t, other.String(), job)
		}))
	}
}

// Checkpoints are named by the digest, so its bytes may not change.
func TestExponentsAreHashedAsVarints(t *testing.T) {
	for length := range 40 {
		for place := range length {
			m := make(mpoly.Monomial, length)
			m[place], m[place/3] = 300, 1
			var want []byte
			for _, exponent := range m {
				want = binary.AppendUvarint(want, uint64(exponent))
			}
			if got := appendExponents(nil, m); string(got) != string(want) {
				t.Fatalf("%v became %v", m, got)
			}
		}
	}
}
