package parse

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"
	"unicode"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func FuzzText(f *testing.F) {
	for _, c := range readable {
		f.Add(c.text)
	}
	for _, c := range refused {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []func(*run.Job) (mpoly.System, error){
			func(job *run.Job) (mpoly.System, error) { return rational(Dialect{}.Text(job, text)) },
			func(job *run.Job) (mpoly.System, error) { return Equations(job, strings.Split(text, "|"), nil) },
		} {
			var system mpoly.System
			err := run.Do(context.Background(), run.Config{MaxMemory: 1 << 17}, func(job *run.Job) (err error) {
				system, err = read(job)
				return err
			})
			if err == nil {
				checkReadsBack(t, system)
			} else if !errors.Is(err, run.ErrMemory) {
				checkError(t, err)
			}
		}
		if _, err := Number(text); err != nil {
			checkError(t, err)
		}
		if err := Names([]string{text}); err != nil && !errors.As(err, new(*Error)) {
			t.Fatal(err)
		}
	})
}

func checkError(t *testing.T, err error) {
	t.Helper()
	var e *Error
	if !errors.As(err, &e) || e.Cause == "" || e.Cure == "" {
		t.Fatalf("%v is not a full refusal", err)
	}
	aboutWhole := strings.Contains(e.Cause, "empty") || strings.Contains(e.Cause, "no variable")
	if !aboutWhole && (e.Line < 1 || e.Column < 1) {
		t.Fatalf("%v has no position", err)
	}
	if strings.ContainsFunc(e.Error()+e.Source, func(c rune) bool { return !unicode.IsPrint(c) }) {
		t.Fatalf("%q is not safe to print", e.Error()+e.Source)
	}
}

// writer turns choices into an expression, and works out its value at a point.
type writer struct{ choices []byte }

var point = []*big.Rat{big.NewRat(1009, 7), big.NewRat(-13, 101)}

func (w *writer) choose(count int) int {
	if len(w.choices) == 0 {
		return 0
	}
	choice := int(w.choices[0]) % count
	w.choices = w.choices[1:]
	return choice
}

func (w *writer) pick(options ...string) string { return options[w.choose(len(options))] }

func (w *writer) sum(depth int) (string, *big.Rat) {
	text, value := w.product(depth)
	for range w.choose(4) {
		operand, addend := w.product(depth)
		if w.choose(2) == 0 {
			text += w.pick("+", " +\n") + operand
			value.Add(value, addend)
		} else {
			text += w.pick("-", " − ", "+-") + operand
			value.Sub(value, addend)
		}
	}
	return text, value
}

func (w *writer) product(depth int) (string, *big.Rat) {
	text, value := w.power(depth)
	for range w.choose(3) {
		operand, factor := w.power(depth)
		switch w.choose(3) {
		case 0:
			text += "*-" + operand
			factor.Neg(factor)
		case 1:
			divisor := int64(1 + w.choose(9))
			text += fmt.Sprintf("/%d·%s", divisor, operand)
			factor.Quo(factor, big.NewRat(divisor, 1))
		default:
			if operand[0] == 'x' || operand[0] == 'y' {
				text += " " + operand
			} else {
				text += "*" + operand
			}
		}
		value.Mul(value, factor)
	}
	return text, value
}

func (w *writer) power(depth int) (string, *big.Rat) {
	text, base := w.atom(depth)
	n := 1 + w.choose(3)
	value := big.NewRat(1, 1)
	for range n {
		value.Mul(value, base)
	}
	if n > 1 {
		text += fmt.Sprintf(w.pick("^%d", "**%d", "^{%d}", "^(%d/1)"), n)
	}
	return text, value
}

func (w *writer) atom(depth int) (string, *big.Rat) {
	switch choice := w.choose(5); {
	case choice < 2:
		return "xy"[choice : choice+1], new(big.Rat).Set(point[choice])
	case choice == 2 || depth == 0:
		text := fmt.Sprintf(w.pick("%d", "%d.50", "0.0%d", "%de-2", "1.%dE+21"), w.choose(20))
		value, _ := new(big.Rat).SetString(text)
		return text, value
	}
	text, value := w.sum(depth - 1)
	return "(" + text + ")", value
}

// checkExpansion adds the variable z, whose coefficient shows how the equation was scaled.
func checkExpansion(t *testing.T, choices []byte) {
	text, want := (&writer{choices}).sum(2)
	system, err := rational(Dialect{Vars: []string{"x", "y", "z"}}.Text(run.Background(), "z + "+text))
	if err != nil {
		t.Fatalf("%q: %v", text, err)
	}
	got, scale := new(big.Rat), new(big.Rat)
	for _, term := range system.Polys[0] {
		value := new(big.Rat).SetInt(term.Coef)
		if term.Exp[2] == 1 {
			scale = value
			continue
		}
		for i, coordinate := range point {
			for range term.Exp[i] {
				value.Mul(value, coordinate)
			}
		}
		got.Add(got, value)
	}
	if scale.Sign() <= 0 || got.Quo(got, scale).Cmp(want) != 0 {
		t.Fatalf("%q was read as %q", text, describe(system))
	}
}

const maxChoices = 80

func FuzzExpansion(f *testing.F) {
	random := run.Background().Random("expressions")
	for range 200 {
		choices := make([]byte, random.IntN(maxChoices))
		for i := range choices {
			choices[i] = byte(random.Uint32())
		}
		f.Add(choices)
	}
	f.Fuzz(func(t *testing.T, choices []byte) { checkExpansion(t, choices[:min(len(choices), maxChoices)]) })
}
