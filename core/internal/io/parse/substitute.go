package parse

import "strings"

// Substitute replaces names by texts in brackets, in the Texts or Conditions of a radical.System with these variables.
func Substitute(lines, vars []string, texts map[string]string) []string {
	verbatim, replaced := verbatimNames(vars), make([]string, len(lines))
	for k, line := range lines {
		var out strings.Builder
		tokens, done := lexer{text: line, verbatim: verbatim}, 0
		for t := tokens.next(); t.kind != end; t = tokens.next() {
			if text, ok := texts[line[t.start:t.end]]; ok && t.kind == name {
				out.WriteString(line[done:t.start] + "(" + text + ")")
				done = t.end
			}
		}
		replaced[k] = out.String() + line[done:]
	}
	return replaced
}
