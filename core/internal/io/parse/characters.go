package parse

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

func isLineEnd(c rune) bool {
	return '\n' <= c && c <= '\r' || c == '\u0085' || c == '\u2028' || c == '\u2029'
}

func isZeroWidth(c rune) bool {
	return '\u200B' <= c && c <= '\u200D' || c == '\u2060' || c == '\uFEFF'
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isSubscript(c rune) bool { return '₀' <= c && c <= '₉' }

// isLetter leaves out raised letters, as in xⁿ, and invisible ones.
func isLetter(c rune) bool {
	if c < utf8.RuneSelf {
		return 'a' <= c|0x20 && c|0x20 <= 'z'
	}
	return unicode.IsLetter(c) && c != 'ª' && c != 'º' && !unicode.Is(unicode.Lm, c) && !isInvisible(c)
}

func isInvisible(c rune) bool {
	return unicode.In(c, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector)
}

func isWordPart(c rune) bool {
	return isLetter(c) || isDigit(c) || c == '_' || c >= utf8.RuneSelf && unicode.IsMark(c) && !isInvisible(c)
}

// superscriptDigit returns -1 for any other character.
func superscriptDigit(c rune) int {
	const digits = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	if i := strings.IndexRune(digits, c); i >= 0 {
		return utf8.RuneCountInString(digits[:i])
	}
	return -1
}

// runeAt returns utf8.RuneError at the end of the text.
func runeAt(text string, i int) rune {
	c, _ := utf8.DecodeRuneInString(text[i:])
	return c
}

func skipWhile(text string, i int, wanted func(rune) bool) int {
	for length, c := range text[i:] {
		if !wanted(c) {
			return i + length
		}
	}
	return len(text)
}

func skipDigits(text string, i int) int {
	for i < len(text) && isDigit(rune(text[i])) {
		i++
	}
	return i
}

// skipOne skips one of the given ASCII characters, if it is there.
func skipOne(text string, i int, among string) int {
	if i < len(text) && strings.IndexByte(among, text[i]) >= 0 {
		return i + 1
	}
	return i
}
