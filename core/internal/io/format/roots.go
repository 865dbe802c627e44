package format

import (
	"bytes"
	"math/big"
	"strconv"

	"lur/core/internal/point/boxset"
)

// withRoots fills the empty list of roots in the JSON of an answer, with the bytes that json.Marshal
// gives for rootJSON. That takes ten times as long, and roots are nearly all of a large answer.
func withRoots(answer []byte, roots []boxset.Root) []byte {
	if len(roots) == 0 {
		return answer
	}
	const key = `,"roots":[` // no string holds this, since its quotes would be escaped
	at := bytes.Index(answer, []byte(key)) + len(key)
	room := len(appendRoot(nil, roots[len(roots)-1])) * len(roots) // the last root is the likeliest to be complex
	text := append(make([]byte, 0, len(answer)+room+room/16), answer[:at]...)
	for k, root := range roots {
		if k > 0 {
			text = append(text, ',')
		}
		text = appendRoot(text, root)
	}
	return append(text, answer[at:]...)
}

func appendRoot(text []byte, root boxset.Root) []byte {
	text = append(strconv.AppendBool(append(text, `{"real":`...), root.Point.IsReal()), `,"multiplicity":`...)
	if root.Multiplicity > 0 {
		text = strconv.AppendInt(text, int64(root.Multiplicity), 10)
	} else {
		text = append(text, "null"...)
	}
	text = append(text, `,"box":[`...)
	for i, side := range root.Box {
		if i > 0 {
			text = append(text, ',')
		}
		text = appendEnds(append(text, `{"re":`...), side.Re)
		text = append(appendEnds(append(text, `,"im":`...), side.Im), '}')
	}
	return append(text, "]}"...)
}

func appendEnds(text []byte, a boxset.Interval) []byte {
	text = appendFraction(append(text, `["`...), a.Lo)
	return append(appendFraction(append(text, `","`...), a.Hi), `"]`...)
}

// appendFraction appends x.RatString().
func appendFraction(text []byte, x *big.Rat) []byte {
	if text = appendInteger(text, x.Num()); x.IsInt() {
		return text
	}
	text = append(text, '/')
	if log := x.Denom().BitLen() - 1; log < shortBits && x.Denom().TrailingZeroBits() == uint(log) {
		return append(text, powersOfTwo()[log]...)
	}
	return appendInteger(text, x.Denom())
}
