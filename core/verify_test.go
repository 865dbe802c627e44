package core_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core"
)

type storedRoot struct {
	Real         bool                     `json:"real"`
	Multiplicity *int                     `json:"multiplicity"`
	Box          []map[string]*[2]*string `json:"box"`
}

// spoiled returns an answer's JSON after a change to its roots.
func spoiled(t *testing.T, boxes *core.BoxSet, change func([]storedRoot) []storedRoot) []byte {
	t.Helper()
	var object map[string]json.RawMessage
	var roots []storedRoot
	data, err := json.Marshal(boxes)
	err = errors.Join(err, json.Unmarshal(data, &object))
	err = errors.Join(err, json.Unmarshal(object["roots"], &roots))
	if err != nil {
		t.Fatal(err)
	}
	object["roots"], _ = json.Marshal(change(roots))
	data, _ = json.Marshal(object)
	return data
}

func refutedClaims(t *testing.T, system *core.System, answer []byte) (names []string, v *core.Verification) {
	t.Helper()
	v, err := core.Verify(t.Context(), system, bytes.NewReader(answer))
	if err != nil {
		t.Fatalf("%s: %v", answer, err)
	}
	for _, claim := range v.Claims {
		if !claim.Holds {
			names = append(names, claim.Name)
		}
	}
	if v.IsConfirmed() != (len(names) == 0) {
		t.Errorf("confirmed is %v, with %v refuted", v.IsConfirmed(), names)
	}
	return names, v
}

func TestVerifyCatchesSpoiledAnswers(t *testing.T) {
	ends := func(lo, hi string) *[2]*string { return &[2]*string{&lo, &hi} }
	for _, text := range []string{"x^2 + y^2 = 1, x^3 + y = 1", "x^2 + y^2 = 4, x^3 - y^2 + x*y = 1"} {
		system := mustParse(t, text)
		for _, method := range core.Methods() {
			boxes := mustSolve(t, system, core.WithMethod(method), core.WithComplex(method != core.MethodFractions))
			for name, c := range map[string]struct {
				change func([]storedRoot) []storedRoot
				want   []string
			}{
				"whole":        {func(r []storedRoot) []storedRoot { return r }, nil},
				"dropped":      {func(r []storedRoot) []storedRoot { return r[1:] }, []string{"completeness"}},
				"dropped last": {func(r []storedRoot) []storedRoot { return r[:len(r)-1] }, []string{"completeness"}},
				"repeated":     {func(r []storedRoot) []storedRoot { return append(r, r[0]) }, []string{"disjoint"}},
				"multiplicity": {func(r []storedRoot) []storedRoot { *r[1].Multiplicity++; return r }, []string{"multiplicities"}},
				"not real":     {func(r []storedRoot) []storedRoot { r[0].Real = false; return r }, []string{"real"}},
				"moved": {func(r []storedRoot) []storedRoot {
					r[1].Box[1]["re"][0] = r[1].Box[1]["re"][1]
					return r
				}, []string{"existence", "completeness"}},
				"swallowing": {func(r []storedRoot) []storedRoot {
					r[0].Box[0]["re"], r[0].Box[1]["re"] = ends("-9", "9"), ends("-9", "9")
					return r
				}, []string{"disjoint", "uniqueness"}},
			} {
				got, v := refutedClaims(t, system, spoiled(t, boxes, c.change))
				if !slices.Equal(got, c.want) {
					t.Errorf("%s by %s, %s: refuted %v, want %v", text, method, name, got, c.want)
				}
				if !v.IsIndependent || slices.Contains(boxes.Methods(), v.Methods[0]) {
					t.Errorf("%s by %v was checked by %v", text, boxes.Methods(), v.Methods)
				}
			}
		}
	}
}

func TestVerifyKnowsEveryKindOfAnswer(t *testing.T) {
	const head = `{"kind":"answer","format":1,"methods":["homotopy"],"variables":["y","x"],`
	const realOnly, none = `"complex":false,`, `"roots":[],`
	const half = `{"real":true,"multiplicity":null,"box":[{"re":["1/3","1/3"],"im":["0","0"]},{"re":["1","2"],"im":["0","0"]}]}`
	const left = `[{"re":[null,null],"im":["0","0"]},{"re":[null,"0"],"im":["0","0"]}]`
	for _, c := range []struct{ system, answer, want string }{
		{"x^2 = 2, 3y = 1", realOnly + `"status":"incomplete","roots":[` + half + `],"undecided":[` + left + `]`, ""},
		{"x^2 = 2, 3y = 1", realOnly + `"status":"incomplete","roots":[` + half + `]`, "completeness"},
		{"x^2 = 2, 3y = 1", realOnly + none + `"status":"incomplete","undecided":[` + left + `],"domain":` + left, ""},
		{"x^2 = 2, 3y = 1", realOnly + none + `"status":"positive-dimensional","dimension":1`, "dimension"},
		{"x*y = 1", realOnly + none + `"status":"positive-dimensional","dimension":1`, ""},
		{"x*y = 1", realOnly + none + `"status":"positive-dimensional","dimension":2`, "dimension"},
		{"x*y = 1", realOnly + none + `"status":"solved"`, "dimension"},
		{"x^2 = -1, y = 0", realOnly + none + `"status":"solved"`, ""},
		{"x^2 = -1, y = 0", none + `"status":"solved","complex":true`, "completeness"},
	} {
		if got, _ := refutedClaims(t, mustParse(t, c.system), []byte(head+c.answer+"}")); strings.Join(got, " ") != c.want {
			t.Errorf("%s with %s: refuted %v, want %q", c.system, c.answer, got, c.want)
		}
	}
}

func TestVerifyRefusesWhatIsNoAnswer(t *testing.T) {
	const head = `{"kind":"answer","format":1,"status":"solved","variables":["x"],"complex":false,"roots":[`
	const root = head + `{"real":true,`
	for answer, want := range map[string]string{
		"x^2 = 2":                             "not JSON",
		`{"kind":"lur","format":1}`:           "no answer",
		`{"kind":"answer","format":2}`:        "later version",
		`{"kind":"answer","format":1}`:        "status",
		head:                                  "line 1",
		root + `"multiplicity":1,"box":[]}]}`: "0 sides",
		head + `{"multiplicity":"one"}]}`:     "cannot be a JSON string",
		root + `"multiplicity":1,"box":[{"re":["2","1"],"im":["0","0"]}]}]}`:    "above the upper",
		root + `"multiplicity":1,"box":[{"re":["1/0","1"],"im":["0","0"]}]}]}`:  "denominator",
		root + `"multiplicity":1,"box":[{"re":[null,"1"],"im":["0","0"]}]}]}`:   "lacks a bound",
		root + `"multiplicity":null,"box":[{"re":["1","2"],"im":["0","0"]}]}]}`: "multiplicity",
		strings.Replace(head, "x", "t", 1) + "]}":                               "about the variables",
	} {
		_, err := core.Verify(t.Context(), mustParse(t, "x^2 = 2"), strings.NewReader(answer))
		if _, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", answer, err, want)
		}
	}
}

func TestVerifyLooksPastACurveOutsideTheDomain(t *testing.T) {
	system := mustParse(t, "(x-y-9)*x, (x-y-9)*(y-x^2)")
	lo, hi := big.NewRat(-1, 1), big.NewRat(1, 1)
	domain := []core.Option{
		core.WithBounds("x", lo, hi), core.WithBounds("y", lo, hi), core.WithImaginaryBounds("x", lo, hi), core.WithImaginaryBounds("y", lo, hi),
	}
	for _, c := range []struct {
		method    core.Method
		isComplex bool
	}{{core.MethodAuto, false}, {core.MethodSubdivision, false}, {core.MethodSubdivision, true}} {
		boxes := mustSolve(t, system, append(domain, core.WithMethod(c.method), core.WithComplex(c.isComplex))...)
		got, v := refutedClaims(t, system, spoiled(t, boxes, slices.Clone))
		if got != nil || v.IsIndependent == c.isComplex {
			t.Errorf("%v: refuted %v by %v", c, got, v.Methods)
		}
		got, _ = refutedClaims(t, system, spoiled(t, boxes, func([]storedRoot) []storedRoot { return []storedRoot{} }))
		if !slices.Equal(got, []string{"completeness"}) {
			t.Errorf("%v without its root: refuted %v", c, got)
		}
	}

	_, err := core.Solve(t.Context(), system, append(domain, core.WithMethod(core.MethodLUR))...)
	infinite, _ := errors.AsType[*core.InfiniteError](err)
	answer, _ := json.Marshal(infinite.Answer)
	if v, err := core.Verify(t.Context(), system, bytes.NewReader(answer), core.WithMethod(core.MethodFractions)); err != nil || !v.IsConfirmed() {
		t.Errorf("the dimension: %v, %v", v, err)
	}
}

func TestVerifyDoesNotRefuteAnAnswerThatLeavesACurveUndecided(t *testing.T) {
	system := mustParse(t, "x*y = 1")
	_, err := core.Solve(t.Context(), system, core.WithMethod(core.MethodSubdivision))
	declined, _ := errors.AsType[*core.IncompleteError](err)
	answer, _ := json.Marshal(declined.Answer)
	v, err := core.Verify(t.Context(), system, bytes.NewReader(answer))
	if _, ok := errors.AsType[*core.IncompleteError](err); !ok || !strings.Contains(err.Error(), "dimension 1") {
		t.Errorf("got %v, %v", v, err)
	}
}
