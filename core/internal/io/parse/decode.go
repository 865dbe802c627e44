package parse

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

const saveAsUTF8 = "save the system as text in UTF-8"

// Decode turns UTF-8 or UTF-16, with or without a byte-order mark, into UTF-8 without one.
func Decode(text string) (decoded string, err error) {
	if text, err = transcode(text); err != nil {
		return "", err
	}
	defer catch(text, &err)
	checkUTF8(text)
	return text, nil
}

// transcode is Decode without the check that the result is UTF-8.
func transcode(text string) (string, error) {
	if len(text) > MaxInputBytes {
		return "", inputTooLong()
	}
	if high, isUTF16 := highByte(text); isUTF16 {
		text = fromUTF16(text, high)
	}
	return strings.TrimPrefix(text, "\uFEFF"), nil
}

// highByte tells which byte of each UTF-16 unit is the high one. Without a
// mark, UTF-16 shows in that this byte is zero in most units.
func highByte(text string) (high int, isUTF16 bool) {
	switch {
	case strings.HasPrefix(text, "\xFE\xFF"):
		return 0, true
	case strings.HasPrefix(text, "\xFF\xFE"):
		return 1, true
	case len(text)%2 != 0 || strings.IndexByte(text, 0) < 0:
		return 0, false
	}
	var zeros [2]int
	for i := range len(text) {
		if text[i] == 0 {
			zeros[i%2]++
		}
	}
	if zeros[1] > zeros[0] {
		high = 1
	}
	return high, zeros[high] > len(text)/4
}

// fromUTF16 ends its result with a byte that is not UTF-8 where the text is damaged.
func fromUTF16(text string, high int) string {
	unit := func(i int) rune { return rune(text[i+high])<<8 | rune(text[i+1-high]) }
	var decoded strings.Builder
	decoded.Grow(len(text) / 2)
	i := 0
	for ; i+1 < len(text); i += 2 {
		c := unit(i)
		if utf16.IsSurrogate(c) {
			if i+3 >= len(text) {
				break
			}
			if c = utf16.DecodeRune(c, unit(i+2)); c == utf8.RuneError {
				break
			}
			i += 2
		}
		decoded.WriteRune(c)
	}
	if i < len(text) {
		decoded.WriteByte(0xFF)
	}
	return decoded.String()
}

func checkUTF8(text string) {
	if at := strings.IndexByte(text, 0); at >= 0 {
		refuse(at, "the input has a NUL byte, so it is binary or in an unknown encoding", saveAsUTF8)
	}
	if utf8.ValidString(text) {
		return
	}
	for at, c := range text {
		if c == utf8.RuneError && !strings.HasPrefix(text[at:], "\uFFFD") {
			refuse(at, "the input is neither UTF-8 nor UTF-16; it may be Latin-1, damaged or binary", saveAsUTF8)
		}
	}
}
