package parse

import (
	"cmp"
	"strings"
)

// compareNaturally compares runs of digits as numbers, and the text between them by code point.
func compareNaturally(a, b string) int {
	x, y := plainDigits(a), plainDigits(b)
	for x != "" || y != "" {
		var xText, yText, xNumber, yNumber string
		xText, xNumber, x = cutNumber(x)
		yText, yNumber, y = cutNumber(y)
		if order := cmp.Or(cmp.Compare(xText, yText), cmp.Compare(len(xNumber), len(yNumber)), cmp.Compare(xNumber, yNumber)); order != 0 {
			return order
		}
	}
	return cmp.Compare(a, b)
}

func plainDigits(name string) string {
	return strings.Map(func(c rune) rune {
		if isSubscript(c) {
			return c - '₀' + '0'
		}
		return c
	}, name)
}

// cutNumber returns the first run of digits without its leading zeros, and what stands around it.
func cutNumber(name string) (before, digits, after string) {
	start := skipWhile(name, 0, func(c rune) bool { return !isDigit(c) })
	stop := skipDigits(name, start)
	return name[:start], strings.TrimLeft(name[start:stop], "0"), name[stop:]
}
