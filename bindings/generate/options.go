package main

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

// A plain option is a function of core, such as WithMaxMemory, that takes one value of a type in plainTypes.
type option struct {
	name   string // MaxMemory
	goType string
}

// plainTypes says for each Go type how lur.h spells it, how capi does, and how the one becomes the other.
var plainTypes = map[string]struct{ cType, cgoType, conversion string }{
	"bool":    {"int32_t ", "cInt32", "value != 0"},
	"int":     {"int64_t ", "cInt64", "int(value)"},
	"int64":   {"int64_t ", "cInt64", "int64(value)"},
	"uint64":  {"uint64_t ", "C.uint64_t", "uint64(value)"},
	"float64": {"double ", "cDouble", "float64(value)"},
	"string":  {"const char *", "*cChar", "goString(value)"},
}

// addsUp lists the options that look plain, but of which a call takes any number.
var addsUp = []string{"Condition"}

// key turns MaxMemory into max_memory, which is the option's name in C and Python.
func (o option) key() string {
	return strings.ToLower(regexp.MustCompile(`([a-z0-9])([A-Z])`).ReplaceAllString(o.name, "${1}_$2"))
}

// sources returns the text of the files that match a pattern, but for tests and generated files.
func sources(tree fs.FS, pattern string) ([]string, error) {
	paths, err := fs.Glob(tree, pattern)
	if err != nil {
		return nil, err
	}
	var texts []string
	for _, path := range paths {
		file, err := fs.ReadFile(tree, path)
		if err != nil {
			return nil, err
		}
		if text := string(file); !strings.HasSuffix(path, "_test.go") && !strings.HasPrefix(text, banner) {
			texts = append(texts, text)
		}
	}
	return texts, nil
}

// readOptions returns the plain options, by name.
func readOptions(tree fs.FS) ([]option, error) {
	texts, err := sources(tree, "core/*.go")
	if err != nil {
		return nil, err
	}
	var options []option
	for _, text := range texts {
		file, err := parser.ParseFile(token.NewFileSet(), "a file of core", text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		for _, declared := range file.Decls {
			if o, ok := plainOption(declared); ok {
				options = append(options, o)
			}
		}
	}
	slices.SortFunc(options, func(a, b option) int { return strings.Compare(a.name, b.name) })
	return options, nil
}

func plainOption(declared ast.Decl) (option, bool) {
	f, ok := declared.(*ast.FuncDecl)
	if !ok || f.Recv != nil || f.Type.Params.NumFields() != 1 {
		return option{}, false
	}
	name, isOption := strings.CutPrefix(f.Name.Name, "With")
	o := option{name, types.ExprString(f.Type.Params.List[0].Type)}
	_, isPlain := plainTypes[o.goType]
	return o, isOption && isPlain && !slices.Contains(addsUp, name)
}

// setters writes the Go body of each option's C setter, unless capi has one of its own that checks the value.
func setters(tree fs.FS, h *header, options []option) (string, error) {
	written, err := sources(tree, "capi/*.go")
	if err != nil {
		return "", err
	}
	text := "package main\n\n// #include \"bridge.h\"\nimport \"C\"\n\nimport \"lur/core\"\n"
	for _, o := range options {
		setter, value := function{name: "lur_options_set_" + o.key()}, plainTypes[o.goType]
		if strings.Contains(strings.Join(written, ""), "//export "+setter.goName()+"\n") {
			continue
		}
		if !slices.ContainsFunc(h.functions, func(f function) bool {
			return f.name == setter.name && len(f.parameters) == 3 && f.parameters[2].cType == value.cType
		}) {
			return "", fmt.Errorf("%s lacks the setter of core.With%s: %s(lur_context *ctx, lur_options *options, %svalue)",
				headerPath, o.name, setter.name, value.cType)
		}
		text += fmt.Sprintf(`
//export %[1]s
func %[1]s(ctx, id handle, value %[2]s) status {
	return set(ctx, id, func(s *settings) { s.put(%[3]q, core.With%[4]s(%[5]s)) })
}
`, setter.goName(), value.cgoType, o.key(), o.name, value.conversion)
	}
	return goFile(text)
}

// requestFields writes the part of a request from Python that holds the options.
func requestFields(options []option) (string, error) {
	var fields, appends string
	for _, o := range options {
		fields += fmt.Sprintf("%s *%s `json:%q`\n", o.name, o.goType, o.key())
		appends += fmt.Sprintf("if p.%[1]s != nil {\nlist = append(list, core.With%[1]s(*p.%[1]s))\n}\n", o.name)
	}
	return goFile(fmt.Sprintf(`package bridge

import "lur/core"

// plainOptions are core's options of one plain value. One that is left out keeps core's default.
type plainOptions struct {
%s}

func (p *plainOptions) appendTo(list []core.Option) []core.Option {
%sreturn list
}
`, fields, appends))
}

func goFile(text string) (string, error) {
	formatted, err := format.Source([]byte(banner + text))
	return string(formatted), err
}
