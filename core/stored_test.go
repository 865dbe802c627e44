package core_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"

	"lur/core"
)

// The samples in testdata/stored hold this system, in each version of each format. They never change.
const storedSystem = "(x^2 - 2)(x - 1)^2, y^2 = x"

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "stored", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestEveryStoredVersionOpens(t *testing.T) {
	fresh := mustSolve(t, mustParse(t, storedSystem), core.WithComplex(true))
	for _, name := range []string{"lur-1.json", "rur-1.json", "chains-1.json"} {
		wide := []byte{0xff, 0xfe}
		for _, unit := range utf16.Encode([]rune(string(sample(t, name)))) {
			wide = append(wide, byte(unit), byte(unit>>8))
		}
		for _, data := range [][]byte{sample(t, name), wide, append([]byte("\ufeff\r\n"), sample(t, name)...)} {
			problem, err := core.Read(t.Context(), bytes.NewReader(data))
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			boxes := mustSolve(t, problem, core.WithComplex(true))
			if boxes.Completeness() != core.Stored || countsOf(boxes) != (counts{8, 6, 4}) {
				t.Fatalf("%s: %v", name, boxes)
			}
			for k, root := range boxes.Roots() {
				if !overlap(intervals(root), intervals(fresh.Root(k))) {
					t.Errorf("%s: root %d differs", name, k)
				}
			}
			if counted := mustSolve(t, problem, core.WithProof(true)); counted.Completeness() != core.Proved {
				t.Errorf("%s: %s after counting again", name, counted.Completeness())
			}
		}
	}
}

func TestAnswerKeepsItsKeys(t *testing.T) {
	data, _ := mustSolve(t, mustParse(t, storedSystem), core.WithComplex(true), core.WithMethod(core.MethodLUR), unsplit).MarshalJSON()
	var got, want map[string]json.RawMessage
	if err := errors.Join(json.Unmarshal(data, &got), json.Unmarshal(sample(t, "answer-1.json"), &want)); err != nil {
		t.Fatal(err)
	}
	for key, value := range want {
		if !bytes.Equal(got[key], value) {
			t.Errorf("%s is %s, not %s", key, got[key], value)
		}
	}
}

func wantRefusal(t *testing.T, text, want string, options ...core.Option) {
	t.Helper()
	problem, err := core.Read(t.Context(), strings.NewReader(text))
	if err == nil {
		_, err = core.Solve(t.Context(), problem, options...)
	}
	if _, ok := errors.AsType[*core.InputError](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("want %q, got %v from %s", want, err, text)
	}
}

func TestAnyChangedCoefficientIsRefused(t *testing.T) {
	for _, name := range []string{"lur-1.json", "rur-1.json"} {
		text := string(sample(t, name))
		for _, at := range regexp.MustCompile(`"-?[0-9]+"`).FindAllStringIndex(text, -1) {
			wantRefusal(t, text[:at[1]-1]+"1"+text[at[1]-1:], "damaged")
		}
	}
}

func TestDamagedFilesAreRefused(t *testing.T) {
	text := string(sample(t, "lur-1.json"))
	changed := func(pattern, replacement string) string {
		return regexp.MustCompile(pattern).ReplaceAllString(text, replacement)
	}
	wantRefusal(t, text[:len(text)/2], "line 1, column")
	wantRefusal(t, changed(`"format":1`, `"format":99`), "later version")
	wantRefusal(t, changed(`y\^2 - x`, "y^2 - 2*x"), "not roots")
	wantRefusal(t, changed(`"d":\["[^"]*"`, `"d":["1"`), "damaged")
	wantRefusal(t, changed(`"d":\["[^"]*"`, `"d":["1/100000"`), "damaged")
	wantRefusal(t, changed(`"s":\["[^"]*"`, `"s":["1/3"`), "damaged")
	wantRefusal(t, changed(`"s":\["[^"]*"`, `"s":["1e999999999"`), "limits")
	wantRefusal(t, changed(`"T":\[\[`, `"T":[[],[`), "polynomials")
	wantRefusal(t, string(sample(t, "answer-1.json")), "holds an answer")
}

func TestProofNoticesWhatLoadingCannot(t *testing.T) {
	text := string(sample(t, "lur-1.json"))
	more := strings.Replace(text, `"y^2 - x"`, `"(y^2 - x)*(y - 9)"`, 1)
	wantRefusal(t, more, "lacks roots", core.WithProof(true))
	wantRefusal(t, strings.ReplaceAll(text, `"multiplicity":2`, `"multiplicity":3`), "wrong multiplicity", core.WithProof(true))
}

func TestDamagedChainsAreRefused(t *testing.T) {
	text := string(sample(t, "chains-1.json"))
	for _, c := range []struct{ old, damaged, want string }{
		{`"format":1`, `"format":99`, "later version"},
		{`"x^2 - 2"`, `"x^2 - 3"`, "not roots"},
		{`"y^2 - 1"`, `"y^2 + 1"`, "not roots"},
		{`"x - 1"`, `"(x - 1)^2"`, "not squarefree"},
		{`"x - 1","y^2 - 1"`, `"x^2 - 2","y^2 - x"`, "share a root"},
		{`"y^2 - 1"`, `"(x - 1)*y^3 + y^2 - 1"`, "not regular"},
		{`"y^2 - 1"`, `"0"`, "chain 2"},
		{`"y^2 - 1"`, `"z^2 - 1"`, "in chain 2"},
		{`"x - 1",`, ``, "1 polynomials for 2 variables"},
		{`"order":["x","y"]`, `"order":["y","x"]`, "not triangular"},
		{`"order":["x","y"]`, `"order":["x","x"]`, "each variable once"},
		{`"order":["x","y"]`, `"order":["x","z"]`, "unknown variable"},
		{`"multiplicity":1`, `"multiplicity":0`, "not positive"},
		{`"chains":[`, `"other":[`, `no "chains"`},
	} {
		wantRefusal(t, strings.Replace(text, c.old, c.damaged, 1), c.want)
	}
	wantRefusal(t, strings.Replace(text, `"y^2 - 1"`, `"y - 1"`, 1), "lacks roots", core.WithProof(true))
	wantRefusal(t, strings.Replace(text, `"multiplicity":2`, `"multiplicity":3`, 1), "wrong multiplicity", core.WithProof(true))
}

func TestProofReplacesMultiplicitiesThatOnlyAddUp(t *testing.T) {
	swapped := `{"kind":"chains","format":1,"system":{"variables":["x"],"equations":["x*(x - 1)^2"]},"completeness":"proved",
		"order":["x"],"chains":[{"multiplicity":1,"equations":["x - 1"]},{"multiplicity":2,"equations":["x"]}]}`
	problem, err := core.Read(t.Context(), strings.NewReader(swapped))
	if err != nil {
		t.Fatal(err)
	}
	if boxes := mustSolve(t, problem, core.WithProof(true)); boxes.Root(0).Multiplicity() != 1 || boxes.Root(1).Multiplicity() != 2 {
		t.Errorf("got %v", boxes)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample(f, "lur-1.json"))
	f.Add(sample(f, "rur-1.json"))
	f.Add(sample(f, "chains-1.json"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := core.Read(t.Context(), bytes.NewReader(data), core.WithMaxMemory(1<<26)); errors.Is(err, core.ErrInternal) {
			t.Fatal(err)
		}
	})
}
