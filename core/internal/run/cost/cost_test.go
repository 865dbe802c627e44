package cost

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// benchmarks lists those of core/internal, each with the name of its folder.
func benchmarks(t *testing.T) map[string]bool {
	t.Helper()
	found, declaration := map[string]bool{}, regexp.MustCompile(`(?m)^func (Benchmark\w+)`)
	err := filepath.WalkDir("../..", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := os.ReadFile(name)
		for _, match := range declaration.FindAllSubmatch(text, -1) {
			found[filepath.Base(filepath.Dir(name))+"."+string(match[1])] = true
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// comment returns that of a declaration. A method is covered by its type.
func comment(declaration ast.Decl) (text string, isPrice bool) {
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		return d.Doc.Text(), d.Recv == nil
	case *ast.GenDecl:
		return d.Doc.Text(), d.Tok != token.IMPORT
	}
	return "", false
}

func TestEachPriceNamesABenchmarkThatExists(t *testing.T) {
	exists, reference := benchmarks(t), regexp.MustCompile(`\w+\.Benchmark\w+`)
	names, err := filepath.Glob("*.go")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range names {
		if strings.HasPrefix(name, "cost") { // the budgets, and this test
			continue
		}
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, name, nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			text, isPrice := comment(declaration)
			named := reference.FindAllString(text, -1)
			if isPrice && len(named) == 0 {
				t.Errorf("%v names no benchmark", files.Position(declaration.Pos()))
			}
			for _, benchmark := range named {
				if !exists[benchmark] {
					t.Errorf("%v names %s, which does not exist", files.Position(declaration.Pos()), benchmark)
				}
			}
		}
	}
}
