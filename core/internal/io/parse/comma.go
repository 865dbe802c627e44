package parse

import "strings"

// atTightComma reports a comma with a number on one side and a digit on the other.
func (p *parser) atTightComma() bool {
	return p.spelling(p.current) == "," && p.isAdjacent() && p.previous.kind == number &&
		isDigit(runeAt(p.tokens.text, p.current.end))
}

// commaSide describes an equation beside a tight comma.
type commaSide struct {
	number                token // the one that touches the comma
	isExponent            bool  // that number is
	hasEquals, isConstant bool
}

// checkComma lets a tight comma part two equations only where that is plain.
func (p *parser) checkComma(left, right commaSide) {
	whole, fraction := p.spelling(left.number), p.spelling(right.number)
	var plain bool
	switch {
	case left.hasEquals || right.hasEquals:
		plain = left.hasEquals && right.hasEquals // one equation cannot have both
	case !p.commaList && !left.isExponent && p.isInteger(left.number):
	case fraction == "0":
		plain = true
	case right.isConstant || fraction[0] == '0' && p.isInteger(right.number):
	default:
		plain = p.headedList || !left.isConstant && whole != "0"
	}
	if !plain {
		p.refuseDecimalComma(left.number.end)
	}
}

func (p *parser) refuseDecimalComma(at int) {
	left := p.text[len(strings.TrimRightFunc(p.text[:at], isDigit)):at]
	right := p.text[at+1 : skipDigits(p.text, at+1)]
	refuse(at, quote(left+","+right)+" looks like a number with a decimal comma",
		"write "+short(left+"."+right)+", or put a space after a comma that ends an equation")
}
