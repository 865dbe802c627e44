package core_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"

	"lur/core"
	"lur/core/internal/io/format"
	"lur/core/internal/run"
)

var bySubdivision = core.WithMethod(core.MethodSubdivision)

func TestSubdivisionShowsItsCertificate(t *testing.T) {
	system := mustParse(t, storedSystem)
	boxes := mustSolve(t, system, bySubdivision, core.WithComplex(true), core.WithThreads(1))
	certificate, ok := boxes.Certificate()
	if !ok || boxes.Completeness() != core.Proved || len(certificate.Checks) != 3 || certificate.Checks[0].Count != 8 {
		t.Fatalf("%+v", certificate)
	}
	data, _ := json.Marshal(boxes)
	if again, _ := json.Marshal(mustSolve(t, system, bySubdivision, core.WithComplex(true), core.WithThreads(3))); !bytes.Equal(data, again) {
		t.Error("the answer depends on the threads")
	}
	stored, err := format.ReadAnswer(run.Background(), data)
	if err != nil {
		t.Fatal(err)
	}
	for k, c := range stored.Certificate.Checks {
		if read := (core.Check{Claim: c.Claim, Count: c.Count, Form: c.Form, Primes: c.Primes, LowerBoundLog2: c.LowerLog2, UpperBoundLog2: c.UpperLog2}); !reflect.DeepEqual(read, certificate.Checks[k]) {
			t.Errorf("read %+v back as %+v", certificate.Checks[k], read)
		}
	}
	if _, ok := mustSolve(t, system).Certificate(); ok {
		t.Error("another route has a certificate")
	}
}

func TestStoredCertificateOpens(t *testing.T) {
	data := sample(t, "answer-subdivision-1.json")
	if refuted, _ := refutedClaims(t, mustParse(t, storedSystem), data); len(refuted) > 0 {
		t.Errorf("refuted %v", refuted)
	}
	if stored, err := format.ReadAnswer(run.Background(), data); err != nil || len(stored.Certificate.Checks[1].Primes) == 0 {
		t.Errorf("the primes were not read: %v", err)
	}
	damaged := bytes.Replace(data, []byte(`"primes":["`), []byte(`"primes":["p`), 1)
	if _, err := format.ReadAnswer(run.Background(), damaged); err == nil || !strings.Contains(err.Error(), "certificate") {
		t.Errorf("a damaged prime gave %v", err)
	}
}

func TestSubdivisionKeepsWhatItCannotDecide(t *testing.T) {
	system := mustParse(t, "(x - y)(x - 1), (x - y)(y - 2)")
	_, err := core.Solve(t.Context(), system, bySubdivision, core.WithComplex(true))
	incomplete, ok := errors.AsType[*core.IncompleteError](err)
	if !ok {
		t.Fatalf("got %v", err)
	}
	if a := incomplete.Answer; a.Len() != 1 || len(a.Undecided()) == 0 || len(a.Methods()) != 1 || !strings.Contains(a.Reason(), "infinitely many") {
		t.Errorf("got %v", a)
	}
}

// The double roots (i, -1) and (-i, -1) lie on the edges of a region that has only one of them.
func TestSubdivisionCountsInAComplexRegion(t *testing.T) {
	boxes := mustSolve(t, mustParse(t, "(x^2 + 1)^2 (x - 5), y = x^2"), bySubdivision, core.WithComplex(true),
		core.WithBounds("x", rat("0"), rat("1")), core.WithImaginaryBounds("x", rat("-1/2"), rat("1")),
		core.WithBounds("y", rat("-1"), rat("1")), core.WithImaginaryBounds("y", rat("0"), rat("1")))
	if countsOf(boxes) != (counts{2, 1, 0}) {
		t.Fatalf("got %v", boxes)
	}
	finer, err := boxes.Refine(t.Context(), core.WithBits(3000))
	if err != nil {
		t.Fatal(err)
	}
	checkBoxes(t, finer, 3000)
	for k, want := range []string{"0", "1", "-1", "0"} {
		if !holds(intervals(finer.Root(0))[k], rat(want)) {
			t.Errorf("part %d is not %s", k, want)
		}
	}
}

func TestMultipleRootsOfSubdivisionAnswerQuestions(t *testing.T) {
	boxes := mustSolve(t, mustParse(t, "(x^3 - 2)^2, y = x^2 + 1"), bySubdivision, core.WithComplex(true))
	if countsOf(boxes) != (counts{6, 3, 1}) {
		t.Fatalf("got %v", boxes)
	}
	for _, root := range boxes.Roots() {
		minimal, err := root.MinimalPolynomial(t.Context(), 1)
		if got := fmt.Sprint(minimal); err != nil || got != "[-5 3 -3 1]" {
			t.Errorf("the minimal polynomial is %s; %v", got, err)
		}
		for text, want := range map[string]int{"x*y - x - 2": 0, "10^90*(x*y - x - 2) - 1": -1} {
			if re, im, err := root.Sign(t.Context(), text); re != want || im != 0 || err != nil {
				t.Errorf("%s has the signs %d and %d; %v", text, re, im, err)
			}
		}
	}
}
