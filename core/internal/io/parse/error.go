package parse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Error says why input was refused.
type Error struct {
	Line, Column int // from 1, in characters; 0 when there is no position
	Cause, Cure  string
	Source       string // the offending line, shortened and safe to print
	Caret        int    // the character of Source that Column points at, from 1
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause + "; " + e.Cure
	}
	return fmt.Sprintf("line %d, column %d: %s; %s", e.Line, e.Column, e.Cause, e.Cure)
}

// nowhere is the offset of a refusal that has no position.
const nowhere = -1

// refusal unwinds to catch, which knows the text that the offset points into.
type refusal struct {
	offset      int
	cause, cure string
}

func refuse(offset int, cause, cure string) { panic(refusal{offset, cause, cure}) }

// catch must be deferred. It lets every other panic pass, a job's stop among them.
func catch(text string, err *error) {
	switch value := recover().(type) {
	case nil:
	case refusal:
		*err = value.locate(text)
	default:
		panic(value)
	}
}

func (r refusal) locate(text string) *Error {
	err := &Error{Cause: r.cause, Cure: r.cure}
	if r.offset == nowhere {
		return err
	}
	err.Line = 1
	lineStart := 0
	for i, c := range text[:r.offset] {
		if isLineEnd(c) {
			lineStart = i + utf8.RuneLen(c)
			if !strings.HasPrefix(text[i:], "\r\n") {
				err.Line++
			}
		}
	}
	const reach = 36
	before := text[lineStart:r.offset]
	err.Column = utf8.RuneCountInString(before) + 1
	before = printable(lastCharacters(before, reach))
	err.Caret = utf8.RuneCountInString(before) + 1
	err.Source = before + printable(firstCharacters(firstLine(text[r.offset:]), reach))
	return err
}

func firstLine(text string) string {
	if stop := strings.IndexFunc(text, isLineEnd); stop >= 0 {
		return text[:stop]
	}
	return text
}

func firstCharacters(text string, count int) string {
	for i := range text {
		if count--; count < 0 {
			return text[:i] + "..."
		}
	}
	return text
}

func lastCharacters(text string, count int) string {
	start := len(text)
	for ; start > 0 && count > 0; count-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start > 0 {
		return "..." + text[start:]
	}
	return text
}

// printable replaces, one for one, the characters that could steer a terminal.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case unicode.IsSpace(c):
			return ' '
		case unicode.IsPrint(c):
			return c
		}
		return utf8.RuneError
	}, text)
}

// short makes a piece of the input fit for a message.
func short(text string) string { return printable(firstCharacters(text, 30)) }

func quote(text string) string { return `"` + short(text) + `"` }
