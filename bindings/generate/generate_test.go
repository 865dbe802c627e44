package main

import (
	"io/fs"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

var repository = os.DirFS(root)

func read(t *testing.T, path string) string {
	t.Helper()
	file, err := fs.ReadFile(repository, path)
	if err != nil {
		t.Fatal(err)
	}
	return string(file)
}

// edited is the repository with some files replaced.
type edited map[string]string

func (e edited) Open(path string) (fs.File, error) {
	if text, ok := e[path]; ok {
		return fstest.MapFS{path: {Data: []byte(text)}}.Open(path)
	}
	return repository.Open(path)
}

func edit(t *testing.T, path, old, replacement string) edited {
	t.Helper()
	text := read(t, path)
	if !strings.Contains(text, old) {
		t.Fatalf("%s lacks %q", path, old)
	}
	return edited{path: strings.Replace(text, old, replacement, 1)}
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	files, err := generate(repository)
	if err != nil {
		t.Fatal(err)
	}
	for path, text := range files {
		if read(t, path) != text {
			t.Errorf("%s is stale: run go generate ./bindings/generate", path)
		}
	}
}

func TestABreakOfTheABIIsRefused(t *testing.T) {
	for name, change := range map[string][2]string{
		"a function goes":                {"LUR_API lur_status LUR_CALL lur_boxes_free(lur_boxes *boxes);", ""},
		"a constant changes":             {"LUR_BUSY 7", "LUR_BUSY 70"},
		"a parameter changes":            {"int64_t bits", "int32_t bits"},
		"a callback changes":             {"(const char *message, void *user)", "(void *user, const char *message)"},
		"a field goes":                   {"int64_t caret;", ""},
		"the last field goes":            {"int64_t exclusions;", ""},
		"the last field changes":         {"int64_t exclusions;", "int64_t exclusions[2];"},
		"a field comes between others":   {"int64_t caret;", "int64_t extra; int64_t caret;"},
		"a struct of a fixed size grows": {"int32_t holds;", "int32_t holds; int32_t extra;"},
	} {
		if _, err := generate(edit(t, headerPath, change[0], change[1])); err == nil || !strings.Contains(err.Error(), "only grows") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// The last declaration of the header's first section.
const versionNumber = "lur_version_number(void);"

func TestGrowthAddsOneLineToTheRecord(t *testing.T) {
	for line, change := range map[string][2]string{
		"#define LUR_EXTRA 1":                    {versionNumber, "\n#define LUR_EXTRA 1 /* a remark; */\n"},
		"int64_t extra":                          {"int64_t exclusions;", " int64_t extra; /* a remark; */"},
		"lur_status lur_extra(const char *text)": {versionNumber, "/* Since 9.0. */ LUR_API lur_status LUR_CALL lur_extra(\n const char *text);"},
	} {
		files, err := generate(edit(t, headerPath, change[0], change[0]+change[1]))
		if err != nil {
			t.Fatal(err)
		}
		if before, after, found := strings.Cut(files[recordPath], line+"\n"); !found || before+after != read(t, recordPath) {
			t.Errorf("the record has not grown by just %q", line)
		}
	}
}

func TestAFunctionNeedsItsFirstVersion(t *testing.T) {
	_, err := generate(edit(t, headerPath, versionNumber, versionNumber+"LUR_API lur_status LUR_CALL lur_extra(void);"))
	if err == nil || !strings.Contains(err.Error(), "first version") {
		t.Errorf("got %v", err)
	}
}
