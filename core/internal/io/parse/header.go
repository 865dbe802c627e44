package parse

import (
	"slices"
	"strings"
	"unicode"
)

// file tells the formats apart by their first lines.
func (p *parser) file() {
	tokens := p.headerLexer()
	first := p.headerLine(&tokens)
	afterFirst := tokens
	second := p.headerLine(&tokens)
	ahead := afterFirst
	hasBody := ahead.next().kind != end // a single line is no header
	if hasBody && p.isCount(first) {
		p.phcpack(first, afterFirst)
		return
	}
	checkUTF8(p.text)
	switch {
	case isNameList(first) && p.isCharacteristic(second):
		p.msolve(first, second[0], tokens)
		return
	case hasBody && isNameList(first) && first[len(first)-1].kind == name && p.looksLikeHeader(first, second):
		refuse(first[0].start, "the first line looks like a list of variables, but the second is not a characteristic",
			"put 0 alone on the second line, or write = 0 after each equation")
	}
	p.plain(0, len(p.text))
}

// headerLexer knows the verbatim names of msolve's header, where a name is whatever stands between commas.
func (p *parser) headerLexer() lexer {
	usual := lexer{text: p.text}
	ahead := usual
	start := ahead.next().start
	line := firstLine(p.text[start:])
	ahead.offset = start + len(line)
	if !p.isCharacteristic(p.headerLine(&ahead)) {
		return usual
	}
	line, _, _ = strings.Cut(line, " #")
	names := strings.SplitN(strings.TrimSuffix(strings.TrimRightFunc(line, unicode.IsSpace), ","), ",", MaxVariables+2)
	for i := range names {
		if names[i] = strings.TrimSpace(names[i]); !isName(names[i]) {
			return usual
		}
	}
	// x/2 may be a polynomial and x#1 a name with a comment, unless they come again.
	ambiguous := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !hasPlainMeaning(name) })
	recurs := func(name string) bool {
		p.budget.job.Poll()
		return strings.Contains(p.text[ahead.offset:], name)
	}
	if len(ambiguous) > 0 && !slices.ContainsFunc(ambiguous, recurs) {
		return usual
	}
	return lexer{text: p.text, verbatim: verbatimNames(names)}
}

func (p *parser) isCharacteristic(line []token) bool { return len(line) == 1 && p.isInteger(line[0]) }

// headerLine returns the tokens of the next line, or none if it is too long for a header.
func (p *parser) headerLine(tokens *lexer) []token {
	var line []token
	for len(line) <= 2*MaxVariables+2 {
		ahead := *tokens
		t := ahead.next()
		if t.kind == end || t.newline && len(line) > 0 {
			return line
		}
		line, *tokens = append(line, t), ahead
	}
	if isNameList(line) && line[1].kind == comma {
		checkVariables(line[0].start, len(line)/2)
	}
	return nil
}

func (p *parser) isInteger(t token) bool {
	return t.kind == number && skipDigits(p.text, t.start) >= t.end
}

func isNameList(line []token) bool {
	for _, t := range line {
		if t.kind != name && t.kind != comma {
			return false
		}
	}
	return len(line) > 0 && line[0].kind == name
}

func (p *parser) looksLikeHeader(names, next []token) bool {
	return len(names) > 1 && names[1].kind == comma ||
		len(next) == 2 && p.isInteger(next[0]) && p.endsStatement(next[1])
}

func (p *parser) msolve(header []token, characteristic token, body lexer) {
	var vars []token
	for i, t := range header {
		if (t.kind == comma) != (i%2 == 1) {
			refuse(t.start, "the list of variables is malformed", "put one comma between the names")
		}
		if t.kind == name {
			vars = append(vars, t)
		}
	}
	if text := p.spelling(characteristic); strings.Trim(text, "0") != "" {
		refuse(characteristic.start, "characteristic "+short(text)+" is not supported",
			"write 0 to solve over the real or complex numbers")
	}
	p.names.declareHeader(p.text, vars)
	p.layout = layout{separated: true, separator: ",", commaList: true, headedList: true}
	p.seek(body)
	p.list(end)
}
