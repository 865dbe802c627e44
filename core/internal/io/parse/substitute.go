package parse

import "strings"

// Substitute replaces names by texts in brackets, in one of the Texts of a radical.System with these variables.
func Substitute(equation string, vars []string, texts map[string]string) string {
	var out strings.Builder
	tokens, done := lexer{text: equation, verbatim: verbatimNames(vars)}, 0
	for t := tokens.next(); t.kind != end; t = tokens.next() {
		if text, ok := texts[equation[t.start:t.end]]; ok && t.kind == name {
			out.WriteString(equation[done:t.start] + "(" + text + ")")
			done = t.end
		}
	}
	return out.String() + equation[done:]
}
