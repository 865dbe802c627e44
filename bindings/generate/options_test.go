package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func mentions(t *testing.T, files, pattern string) bool {
	t.Helper()
	texts, err := sources(repository, files)
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(texts, regexp.MustCompile(pattern).MatchString)
}

// The generator itself insists on the C setter.
func TestEachPlainOptionReachesEachLanguage(t *testing.T) {
	options, err := readOptions(repository)
	if err != nil || !slices.Contains(options, option{"MaxMemory", "int64"}) {
		t.Fatalf("got %v, %v", options, err)
	}
	for _, o := range options {
		for _, use := range []struct{ files, pattern string }{
			{"core/cmd/lur/*.go", `core\.With` + o.name + `\(`},
			{"bindings/c/include/lur/detail/options.hpp", `set\(lur_options_set_` + o.key() + `,`},
			{"bindings/python/src/lur/_*.py", `(?m)^    ` + o.key() + `: `},
		} {
			isExempt := o.name == "Budget" && strings.HasPrefix(use.files, "core/cmd") // the command has no splines
			if !isExempt && !mentions(t, use.files, use.pattern) {
				t.Errorf("core.With%s is missing from %s: nothing matches %s", o.name, use.files, use.pattern)
			}
		}
	}
}

func TestANewOptionNeedsOnlyItsDeclarationInC(t *testing.T) {
	tree := edit(t, "core/options.go", "// WithSeed ", "func WithStepSize(size float64) Option { return nil }\n// WithSeed ")
	declare := func(cType string) {
		setter := "/* Since 9.0. */ lur_status lur_options_set_step_size(lur_context *ctx, lur_options *options, " + cType + " size);"
		tree[headerPath] = edit(t, headerPath, versionNumber, versionNumber+setter)[headerPath]
	}
	refused := func(when string) {
		if _, err := generate(tree); err == nil || !strings.Contains(err.Error(), "lacks the setter of core.WithStepSize") {
			t.Errorf("%s: got %v", when, err)
		}
	}
	refused("without a setter")
	declare("float")
	refused("with a setter of another type")
	declare("double")
	files, err := generate(tree)
	if err != nil {
		t.Fatal(err)
	}
	for path, text := range map[string]string{
		recordPath:  "lur_options_set_step_size(",
		shimsPath:   "goOptionsSetStepSize(ID(ctx), ID(options), size)",
		settersPath: "core.WithStepSize(float64(value))",
		fieldsPath:  `json:"step_size"`,
	} {
		if !strings.Contains(files[path], text) {
			t.Errorf("%s lacks %s", path, text)
		}
	}
}
