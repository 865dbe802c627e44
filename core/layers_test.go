package core_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers reads the packages from the listing in the architecture page, so that the page stays true.
func layers(t *testing.T) (order []string, routes []string) {
	t.Helper()
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, listing, _ := strings.Cut(string(page), "```layers\n")
	listing, _, _ = strings.Cut(listing, "```")
	for line := range strings.Lines(listing) {
		names, remark, _ := strings.Cut(line, "#")
		order = append(order, strings.Fields(names)...)
		if strings.Contains(remark, "routes; none") {
			routes = strings.Fields(names)
		}
	}
	return order, routes
}

func TestImportsFollowTheLayers(t *testing.T) {
	order, routes := layers(t)
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.Contains(path, "asmgen") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		inner, isInternal := strings.CutPrefix(path, "internal/")
		own, _, _ := strings.Cut(inner, "/")
		if isInternal && !slices.Contains(order, own) {
			t.Errorf("%s is not in docs/architecture.md", own)
		}
		for _, spec := range file.Imports {
			target, internal := strings.CutPrefix(strings.Trim(spec.Path.Value, `"`), "lur/core/internal/")
			other, _, _ := strings.Cut(target, "/")
			switch {
			case target == "C":
				t.Errorf("%s uses cgo", path)
			case !internal || other == own:
			case own == "cmd" && other != "msolve" && other != "run":
				t.Errorf("%s goes round the public package", path)
			case isInternal && (slices.Index(order, other) > slices.Index(order, own) || slices.Contains(routes, own) && slices.Contains(routes, other)):
				t.Errorf("%s imports %s", path, other)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
