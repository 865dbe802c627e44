package main

import (
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"
)

// A header is what lur.h declares. It is read by patterns, which know only the little C that it uses.
// The compiler checks the shims against the real header, and tests/c/run the library's exports.
type header struct {
	constants    []string // the lines that define them, sorted
	declarations []declaration
	functions    []function
}

type declaration struct {
	comment string // all comments since the declaration before
	text    string // on one line, without macros and the last semicolon
}

type function struct {
	result, name string
	parameters   []parameter
}

// A parameter's type is spelled as before its name, such as "size_t " or "const char *".
type parameter struct{ cType, name string }

var (
	commentPattern   = regexp.MustCompile(`(?s)/\*.*?\*/`)
	directivePattern = regexp.MustCompile(`(?m)^#ifdef __cplusplus\n.*\n#endif$|^#.*$`)
	constantPattern  = regexp.MustCompile(`(?m)^#define LUR_.*$`)
	plumbingPattern  = regexp.MustCompile(`^#define LUR_(H|API|CALL|NOEXCEPT|VERSION\w*)( |$)`)
	macroPattern     = regexp.MustCompile(`\bLUR_(API|CALL|NOEXCEPT)\b`)
	// A declaration runs to the first semicolon outside comments and braces.
	declarationPattern = regexp.MustCompile(`(?s)(?:/\*.*?\*/|\{.*?\}|[^;])*;`)
	functionPattern    = regexp.MustCompile(`^(.*[ *])(lur_\w+)\((.*)\)$`)
	parameterPattern   = regexp.MustCompile(`^([\w *]*[ *])(\w+)$`)
	sincePattern       = regexp.MustCompile(`Since \d+\.\d+`)
)

func readHeader(tree fs.FS) (*header, error) {
	file, err := fs.ReadFile(tree, headerPath)
	if err != nil {
		return nil, err
	}
	h := new(header)
	for _, line := range constantPattern.FindAllString(commentPattern.ReplaceAllString(string(file), ""), -1) {
		if !plumbingPattern.MatchString(line) {
			h.constants = append(h.constants, oneLine(line))
		}
	}
	slices.Sort(h.constants)
	for _, source := range declarationPattern.FindAllString(directivePattern.ReplaceAllString(string(file), ""), -1) {
		code := macroPattern.ReplaceAllString(commentPattern.ReplaceAllString(source, ""), "")
		d := declaration{
			comment: oneLine(strings.ReplaceAll(strings.Join(commentPattern.FindAllString(source, -1), " "), "*", "")),
			text:    strings.NewReplacer("( ", "(", "* ", "*").Replace(oneLine(strings.TrimSuffix(code, ";"))),
		}
		h.declarations = append(h.declarations, d)
		if !strings.HasPrefix(d.text, "typedef ") {
			f, err := readFunction(d)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", headerPath, err)
			}
			h.functions = append(h.functions, f)
		}
	}
	return h, nil
}

func readFunction(d declaration) (function, error) {
	match := functionPattern.FindStringSubmatch(d.text)
	if match == nil {
		return function{}, fmt.Errorf("this is neither a type nor a function: %s", d.text)
	}
	f := function{result: match[1], name: match[2]}
	if !sincePattern.MatchString(d.comment) {
		return f, fmt.Errorf("the comment of %s lacks its first version, as in \"Since 0.2.\"", f.name)
	}
	if match[3] == "void" {
		return f, nil
	}
	for text := range strings.SplitSeq(match[3], ", ") {
		parts := parameterPattern.FindStringSubmatch(text)
		if parts == nil {
			return f, fmt.Errorf("the parameter %q of %s is not a type and a name", text, f.name)
		}
		f.parameters = append(f.parameters, parameter{parts[1], parts[2]})
	}
	return f, nil
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

// isHandle tells whether a type is a struct whose fields the header does not show.
func (h *header) isHandle(name string) bool {
	return slices.ContainsFunc(h.declarations, func(d declaration) bool { return d.text == "typedef struct "+name+" "+name })
}

func (h *header) isCallback(name string) bool {
	return slices.ContainsFunc(h.declarations, func(d declaration) bool { return strings.Contains(d.text, "(*"+name+")") })
}

// goName turns lur_boxes_json into goBoxesJSON.
func (f function) goName() string {
	name := "go"
	for _, word := range strings.Split(f.name, "_")[1:] {
		if word == "json" || word == "svg" {
			word = strings.ToUpper(word)
		}
		name += strings.ToUpper(word[:1]) + word[1:]
	}
	return name
}
