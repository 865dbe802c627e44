package core_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// floors reads the listing in the architecture page, so that the page stays true.
func floors(t *testing.T) (order []string) {
	t.Helper()
	page, err := os.ReadFile("../docs/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, listing, _ := strings.Cut(string(page), "```layers\n")
	listing, _, _ = strings.Cut(listing, "```")
	for line := range strings.Lines(listing) {
		order = append(order, strings.Fields(line)[0])
	}
	return order
}

// importFault says why one package, named from core/, may not import another, or nothing if it may.
func importFault(order []string, from, to string) string {
	if to == "C" {
		return "the core is pure Go"
	}
	to, isInternal := strings.CutPrefix(to, "lur/core/internal/")
	if !isInternal {
		return ""
	}
	source, target := strings.Split(from+"//", "/"), strings.Split(to+"/", "/")
	switch {
	case target[0] == "dev" && source[1] != "dev":
		return "only tests use dev"
	case source[0] == "cmd" && to != "io/msolve" && to != "run":
		return "the command goes round the public package"
	case target[0] == "route" && source[1] != "solve" && (source[1] != "route" || source[2] != target[1]):
		return "only solve knows the routes"
	case source[0] == "internal" && slices.Index(order, target[0]) > slices.Index(order, source[1]):
		return "that floor comes later"
	}
	return ""
}

func TestImportsFollowTheFloors(t *testing.T) {
	order := floors(t)
	folders, err := os.ReadDir("internal")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		if !slices.Contains(order, folder.Name()) {
			t.Errorf("internal/%s is no floor of docs/architecture.md", folder.Name())
		}
	}
	err = filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if fault := importFault(order, path.Dir(filepath.ToSlash(name)), strings.Trim(spec.Path.Value, `"`)); fault != "" {
				t.Errorf("%s imports %s, but %s", name, spec.Path.Value, fault)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestWrongImportsAreFaults(t *testing.T) {
	for _, wrong := range [][2]string{
		{"internal/arith/ball", "poly/upoly"},
		{"internal/run", "arith/ball"},
		{"internal/route/homotopy/track", "route/fractions"},
		{"internal/route/fractions", "solve"},
		{"internal/io/format", "route/complexbox"},
		{".", "route/homotopy"},
		{"internal/io/parse", "dev/fixture"},
		{".", "dev/fixture"},
		{"cmd/lur", "solve"},
	} {
		if importFault(floors(t), wrong[0], "lur/core/internal/"+wrong[1]) == "" {
			t.Errorf("%s may import %s", wrong[0], wrong[1])
		}
	}
}
