package core_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"lur/core"
)

var storedSamples = []string{"answer-1.json", "answer-subdivision-1.json", "lur-1.json", "rur-1.json", "chains-1.json"}

// open verifies an answer about storedSystem, or reads a representation.
func open(t *testing.T, name, text string) error {
	t.Helper()
	if !strings.HasPrefix(name, "answer") {
		_, err := core.Read(t.Context(), strings.NewReader(text))
		return err
	}
	v, err := core.Verify(t.Context(), mustParse(t, storedSystem), strings.NewReader(text), core.WithMethod(core.MethodLUR))
	if err == nil && !v.IsConfirmed() {
		return errors.New(v.String())
	}
	return err
}

func wantDamaged(t *testing.T, name, text, want string) {
	t.Helper()
	err := open(t, name, text)
	if _, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("want %q, got %v from %s", want, err, text)
	}
}

// eachValue calls visit with the key and the span of every value inside a compact JSON object. An entry of a list has no key.
func eachValue(t *testing.T, text string, visit func(key string, start, end int)) {
	t.Helper()
	for _, at := range regexp.MustCompile(`"(\w+)":|[\[,]`).FindAllStringSubmatchIndex(text, -1) {
		var value json.RawMessage
		if json.NewDecoder(strings.NewReader(text[at[1]:])).Decode(&value) != nil || text[at[1]+len(value)] == ':' {
			continue
		}
		visit(text[max(at[2], 0):max(at[3], 0)], at[1], at[1]+len(value))
	}
}

func TestNoPartOfAFileMayBeNullRepeatedOrInAnotherCase(t *testing.T) {
	for _, name := range storedSamples {
		text := string(sample(t, name))
		eachValue(t, text, func(key string, start, end int) {
			wantDamaged(t, name, text[:start]+"null"+text[end:], "")
			if key == "" {
				return
			}
			other := strings.ToUpper(key)
			if other == key {
				other = strings.ToLower(key)
			}
			wantDamaged(t, name, fmt.Sprintf("%s,%q:%s", text[:end], key, text[start:]), "comes twice")
			wantDamaged(t, name, fmt.Sprintf("%s,%q:%s", text[:end], other, text[start:]), "must be spelled")
		})
		wantDamaged(t, name, text+"{}", "after top-level value")
	}
}

func TestOnlyKeysThatClaimNothingMayBeMissing(t *testing.T) {
	for _, name := range storedSamples {
		text := string(sample(t, name))
		eachValue(t, text, func(key string, start, _ int) {
			switch key {
			case "", "methods", "completeness", "error_bound_log2", "undecided", "certificate":
			default:
				wantDamaged(t, name, text[:start-2]+"_"+text[start-2:], "")
			}
		})
	}
}

func TestUnknownKeysAreAllowed(t *testing.T) {
	for _, name := range storedSamples {
		text := strings.ReplaceAll(string(sample(t, name)), "{", `{"note":null,"note":{"re":[1e999,null,{"KIND":0}]},`)
		if err := open(t, name, text); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestStoredNumbersAreDecimal(t *testing.T) {
	for _, name := range storedSamples {
		text := string(sample(t, name))
		for _, at := range regexp.MustCompile(`"-?([0-9]+)[0-9/]*"`).FindAllStringSubmatchIndex(text, -1) {
			for _, prefix := range []string{"0", "0x", "+", " ", "0_"} {
				wantDamaged(t, name, text[:at[2]]+prefix+text[at[2]:], "damaged")
			}
			wantDamaged(t, name, text[:at[3]]+".0"+text[at[3]:], "damaged")
		}
	}
}

func TestAnswersOfTheWrongShapeAreRefused(t *testing.T) {
	const name = "answer-subdivision-1.json"
	for _, c := range []struct{ old, damaged, want string }{
		{`"re":["1","1"]`, `"re":["1","1","7"]`, `column 193: the answer is damaged: "re" has more than 2 entries`},
		{`"re":["1","1"]`, `"re":["1"]`, "fewer than 2"},
		{`"re":["1","1"]`, `"re":["1","010/010"]`, "leading zero"},
		{`"re":["1","1"]`, `"re":["-1/-1","1"]`, "denominator"},
		{`"re":["1","1"]`, `"re":[1,1]`, "JSON number"},
		{`"box":[`, `"box":[{"re":["1","1"],"im":["0","0"]},`, "3 sides"},
		{`"multiplicity":2`, `"multiplicity":-2`, "positive multiplicity"},
		{`"multiplicity":2`, `"multiplicity":2.5`, "JSON number"},
		{`"undecided":[]`, `"domain":[{"re":[],"im":[]},{"re":[],"im":[]}]`, "fewer than 2"},
		{`"undecided":[]`, `"domain":[]`, "0 sides"},
		{`"undecided":[]`, `"where":[null]`, "null"},
		{`"undecided":[]`, `"dimension":1`, "dimension 1"},
		{`"undecided":[]`, `"error_bound_log2":3`, "chance of error"},
		{`"undecided":[]`, `"ſtatus":"solved"`, "must be spelled"},
		{`"proved"`, `"certain"`, "completeness"},
		{`["x","y"]`, `["x","x"]`, "about the variables"},
		{`"claim":"roots"`, `"claim":"other"`, "claim"},
		{`"boxes":8164`, `"boxes":-1`, "counts -1"},
	} {
		wantDamaged(t, name, strings.Replace(string(sample(t, name)), c.old, c.damaged, 1), c.want)
	}
}

func TestAnEmptyObjectLacksItsKind(t *testing.T) {
	for _, name := range []string{"answer", "representation"} {
		wantDamaged(t, name, " { }\n", name+`: it has no "kind"`)
	}
}
