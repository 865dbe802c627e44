package parse

// layout says what parts the equations, and so what the end of a line means.
type layout struct {
	separated  bool   // by commas, semicolons or a list's brackets: a sign continues the line before
	separator  string // if not empty, it must part the equations, and a line end cannot
	commaList  bool   // commas are expected, so that 2,3*y is two things
	headedList bool   // msolve's format, where constant polynomials are common

	takesInequalities bool
}

// outline is what a first pass over plain text finds.
type outline struct {
	isList             bool // one pair of brackets holds everything
	commas, semicolons bool // between equations
}

func (p *parser) outline(tokens lexer) outline {
	first := tokens.next()
	var outside, inside outline // the first pair of brackets
	inside.isList = first.kind == opening
	depth, closed := 0, false
	for t := first; t.kind != end; t = tokens.next() {
		p.budget.job.Poll()
		if closed && !p.endsStatement(t) {
			inside.isList = false
		}
		level := &outside
		if depth == 1 && !closed {
			level = &inside
		}
		switch {
		case t.kind == opening:
			depth++
		case t.kind == closing:
			depth--
			closed = closed || depth == 0
		case depth == 0 || level == &inside:
			level.commas = level.commas || t.kind == comma
			level.semicolons = level.semicolons || t.kind == semicolon
		}
	}
	if inside.isList && (inside.commas || p.spelling(first) != "(") {
		return inside
	}
	return outside
}

// endsStatement knows what Maple, Python and prose put after a list.
func (p *parser) endsStatement(t token) bool {
	s := p.spelling(t)
	return s == ";" || s == ":" || s == "." || s == ","
}

// plain reads text[start:stop], which has no header.
func (p *parser) plain(start, stop int) {
	tokens := lexer{text: p.text[:stop], offset: start, verbatim: p.names.verbatim}
	found := p.outline(tokens)
	p.layout = layout{separated: found != outline{}, commaList: found.isList && !found.semicolons, takesInequalities: p.isRich}
	p.seek(tokens)
	if !found.isList {
		p.list(end)
		return
	}
	if found.commas {
		p.separator = ","
	}
	opener := p.advance()
	p.list(closing)
	p.checkCloser(opener)
}

// list reads equations up to a token of the given kind, or the end.
func (p *parser) list(last kind) {
	var before *commaSide // the equation before, if a comma after it may be a decimal one
	for p.current.kind != last && p.current.kind != end {
		mark, first := len(p.nodes), p.current
		p.checkLabel(mark == 0)
		p.equation()
		side := commaSide{hasEquals: p.hasEquals, isConstant: !p.hasVariableSince(mark)}
		if before != nil {
			side.number = first
			p.checkComma(*before, side)
			before = nil
		}
		switch {
		case p.current.kind == comma || p.current.kind == semicolon:
			if p.atTightComma() {
				side.number, side.isExponent = p.previous, p.previous.end == p.lastExponent
				before = &side
			}
			p.advance()
		case p.current.kind == last || p.current.kind == end:
		case !p.current.newline:
			p.unexpected()
		case p.separator != "":
			p.refuseLineEnd()
		}
	}
}

// signContinues tells whether the current sign belongs to the sum before it.
func (p *parser) signContinues() bool {
	if !p.current.newline || p.depth > 0 || p.separated {
		return true
	}
	if !p.hasEquals {
		refuse(p.current.start, "a line that starts with a sign is ambiguous: it may continue the line before, or be a new equation",
			"end each equation with a comma, or move the sign to the end of the line before")
	}
	return false
}

// lineEndsEquation is asked where an operand follows another.
func (p *parser) lineEndsEquation() bool {
	if p.current.newline && (p.depth > 0 || p.separator != "") {
		p.refuseLineEnd()
	}
	return p.current.newline
}

func (p *parser) refuseLineEnd() {
	if p.current.kind == invalid {
		p.unexpected()
	}
	cure := "end the line before with an operator, or close its brackets"
	if p.depth == 0 {
		cure = "end the line before with " + quote(p.separator) + " or with an operator"
	}
	refuse(p.current.start, "it is ambiguous whether this line continues the one before", cure)
}
