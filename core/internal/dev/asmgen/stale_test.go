// Package asmgen holds the generators of the assembly kernels, one in each directory.
package asmgen

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

var directive = regexp.MustCompile(`(?m)^//go:generate go run \. -out (\S+) -stubs (\S+) -pkg (\S+)$`)

func TestGeneratedFilesAreFresh(t *testing.T) {
	generators, _ := filepath.Glob("*/main.go")
	if len(generators) == 0 {
		t.Fatal("there is no generator")
	}
	for _, generator := range generators {
		words := directive.FindStringSubmatch(string(body(t, generator)))
		if words == nil {
			t.Fatalf("%s does not say what it generates", generator)
		}
		home, scratch := filepath.Dir(generator), t.TempDir()
		fresh := func(path string) string { return filepath.Join(scratch, filepath.Base(path)) }
		generate := exec.Command("go", "run", "./"+home, "-out", fresh(words[1]), "-stubs", fresh(words[2]), "-pkg", words[3])
		if output, err := generate.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		for _, path := range words[1:3] {
			if !bytes.Equal(body(t, fresh(path)), body(t, filepath.Join(home, path))) {
				t.Errorf("%s is stale: run go generate", path)
			}
		}
	}
}

// avo hands out 32 vector registers, and a processor with AVX-512 would run them without complaint.
func TestAVX2KernelsUseSixteenRegisters(t *testing.T) {
	generators, _ := filepath.Glob("*/main.go")
	upper := regexp.MustCompile(`\b[XY](1[6-9]|[23]\d)\b`)
	for _, generator := range generators {
		assembly := body(t, filepath.Join(filepath.Dir(generator), string(directive.FindSubmatch(body(t, generator))[1])))
		for kernel := range bytes.SplitSeq(assembly, []byte("\nTEXT ")) {
			if name, _, _ := bytes.Cut(kernel, []byte("(")); bytes.Contains(name, []byte("AVX2")) && upper.Match(kernel) {
				t.Errorf("%s uses %s", name, upper.Find(kernel))
			}
		}
	}
}

// body leaves out the first line, which in a generated file quotes the command with its paths.
func body(t *testing.T, path string) []byte {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := bytes.Cut(text, []byte("\n"))
	return rest
}
