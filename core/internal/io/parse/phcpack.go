package parse

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// announcement is the first line of PHCpack's format.
type announcement struct {
	counts                []token
	polynomials, unknowns int
}

func (p *parser) isCount(line []token) bool {
	return (len(line) == 1 || len(line) == 2 && p.isInteger(line[1])) &&
		p.isInteger(line[0]) && strings.Trim(p.spelling(line[0]), "0") != ""
}

func (p *parser) phcpack(counts []token, body lexer) {
	// Out of range, Atoi gives the largest int, which no input matches.
	a := announcement{counts: counts}
	a.polynomials, _ = strconv.Atoi(p.spelling(counts[0]))
	a.unknowns, _ = strconv.Atoi(p.spelling(counts[len(counts)-1]))
	for _, unit := range []string{"i", "I"} {
		p.names.addUnit(unit, counts[0].start, "in PHCpack's format it always is, so rename the variable")
	}
	symbols, stop := p.symbols(a, body)
	checkUTF8(p.text[:stop])
	// With no implicit products and no unknown too many, each name is what it seems.
	if p.names.isExplicit = symbols != nil; p.names.isExplicit && len(p.names.declared) == 0 {
		p.names.declare(p.names.listed(p.text, symbols))
	}
	announced := "the first line, in PHCpack's format, announces " + short(p.spelling(counts[0])) + " polynomial"
	if a.polynomials > 1 {
		announced += "s"
	}
	p.polynomials(a, body, announced)
	if looksLikePolynomial(p.text[p.current.start:]) {
		p.surplus(announced)
	}
	if len(counts) == 2 && a.unknowns != len(p.names.uses) {
		refuse(counts[1].start, fmt.Sprintf("the first line announces %s unknowns, but the polynomials have %d",
			short(p.spelling(counts[1])), len(p.names.uses)), "correct the count or the names")
	}
}

func (p *parser) polynomials(a announcement, body lexer, announced string) {
	const recount = `correct or remove the count, and end each polynomial with ";"`
	p.layout = layout{separated: true, separator: ";"}
	p.seek(body)
	for i := range a.polynomials {
		if p.current.kind == end || i > 0 && startsWithHeading(p.text[p.current.start:]) {
			refuse(a.counts[0].start, fmt.Sprintf("%s, but the input has %d", announced, i), recount)
		}
		p.equation()
		switch {
		case p.atTightComma():
			p.refuseDecimalComma(p.current.start)
		case p.current.kind == end || p.current.kind == comma:
			refuse(p.previous.end, announced+`, each ending in ";"`, recount)
		case p.current.kind != semicolon:
			p.unexpected()
		}
		p.advance()
	}
}

// surplus skips further polynomials as PHCpack does, but only in a file that PHCpack would read, and never unnoticed.
func (p *parser) surplus(announced string) {
	const cure = `correct the count, or put "TITLE :" before a remark`
	if !p.names.isExplicit || p.warn == nil {
		refuse(p.current.start, announced+", but more follow", cure)
	}
	p.warn(refusal{p.current.start, announced + ", and more follow that are not read", "to have them read, correct the count"}.locate(p.text))
}

// symbols returns the unknowns in natural order, and where the remarks start. There are
// none if PHCpack would not read the polynomials: they are then plain text under a count.
func (p *parser) symbols(a announcement, tokens lexer) (symbols []token, stop int) {
	found := map[string]token{}
	afterOperand := false
	for left := a.polynomials; left > 0; {
		p.budget.job.Poll()
		t := p.symbol(&tokens)
		startsOperand := t.kind == name || t.kind == number || t.kind == opening
		if afterOperand && startsOperand || slices.Contains([]kind{end, invalid, equals, comma, superscript, radicalSign}, t.kind) {
			return nil, len(p.text)
		}
		afterOperand = t.kind == name || t.kind == number || t.kind == closing
		if t.kind == semicolon {
			left--
		}
		if text := p.spelling(t); t.kind == name && !p.names.isUnit(text) && found[text].kind != name {
			// Sqrt[2] has the form of an indexed name.
			if found[text] = t; len(found) > min(a.unknowns, MaxVariables) || isIndexedFunction(text) {
				return nil, len(p.text)
			}
		}
	}
	for _, text := range slices.SortedFunc(maps.Keys(found), func(a, b string) int { return compareNaturally(canonical(a), canonical(b)) }) {
		symbols = append(symbols, found[text])
	}
	return symbols, tokens.offset
}

// symbol returns the next token. A name runs on to an operator, unless plain text reads that run in its own way.
func (p *parser) symbol(tokens *lexer) token {
	t := tokens.next()
	if t.kind != name && t.kind != invalid {
		return t
	}
	stop := skipWhile(p.text, t.end, func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune("+-*/^;()", c) })
	if text := p.text[t.start:stop]; (stop > t.end || t.kind == invalid) && isName(text) && !hasPlainMeaning(text) &&
		!strings.ContainsAny(text, `<>≤≥≠⩽⩾≦≧!|\`) && hasToken(text, invalid, number, opening) {
		t.kind, t.end, tokens.offset = name, stop, stop
	}
	return t
}

func isIndexedFunction(text string) bool {
	head, _, indexed := strings.Cut(strings.ToLower(text), "[")
	_, isRadical := radicalNamed(head)
	return indexed && (isRadical || isFunction(head))
}

// startsWithHeading knows "TITLE :", "THE SOLUTIONS :" and the like.
func startsWithHeading(text string) bool {
	stop := skipWhile(text, 0, func(c rune) bool { return isLetter(c) || c == ' ' })
	return stop > 0 && runeAt(text, stop) == ':'
}

// looksLikePolynomial guards the remarks after PHCpack's polynomials, where a
// count that is too low would hide equations.
func looksLikePolynomial(remarks string) bool {
	remarks, _, _ = strings.Cut(remarks, ":")
	line := firstLine(remarks)
	return strings.Contains(remarks, ";") || strings.ContainsAny(line, "+-*/^=") && strings.ContainsFunc(line, isLetter)
}
