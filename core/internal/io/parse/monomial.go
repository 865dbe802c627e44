package parse

import "encoding/binary"

// monomial packs pairs of a variable and its positive exponent, by rising
// variable. Its size does not grow with the variables that it lacks, and it can key a map.
type monomial string

const pairBytes = 6

func appendPair(packed []byte, variable, exponent int) []byte {
	packed = binary.LittleEndian.AppendUint16(packed, uint16(variable))
	return binary.LittleEndian.AppendUint32(packed, uint32(exponent))
}

func (m monomial) first() (variable, exponent int) {
	return int(m[0]) | int(m[1])<<8, int(m[2]) | int(m[3])<<8 | int(m[4])<<16 | int(m[5])<<24
}

func (m monomial) pairs(yield func(variable, exponent int) bool) {
	for m != "" && yield(m.first()) {
		m = m[pairBytes:]
	}
}

func (m monomial) degree() int {
	degree := 0
	for _, exponent := range m.pairs {
		degree += exponent
	}
	return degree
}

// of returns the exponent of a variable.
func (m monomial) of(variable int) int {
	for v, exponent := range m.pairs {
		if v == variable {
			return exponent
		}
	}
	return 0
}

// with sets the exponent of a variable.
func (m monomial) with(variable, exponent int) monomial {
	var others, own []byte
	for v, e := range m.pairs {
		if v != variable {
			others = appendPair(others, v, e)
		}
	}
	if exponent > 0 {
		own = appendPair(own, variable, exponent)
	}
	return monomial(appendProduct(nil, monomial(others), monomial(own)))
}

func (m monomial) power(n int) monomial {
	if n == 0 {
		return ""
	}
	if n == 1 {
		return m
	}
	packed := make([]byte, 0, 4*pairBytes)
	for variable, exponent := range m.pairs {
		packed = appendPair(packed, variable, exponent*n)
	}
	return monomial(packed)
}

func appendProduct(packed []byte, a, b monomial) []byte {
	for a != "" && b != "" {
		x, i := a.first()
		y, j := b.first()
		switch {
		case x < y:
			packed, a = append(packed, a[:pairBytes]...), a[pairBytes:]
		case x > y:
			packed, b = append(packed, b[:pairBytes]...), b[pairBytes:]
		default:
			packed, a, b = appendPair(packed, x, i+j), a[pairBytes:], b[pairBytes:]
		}
	}
	return append(append(packed, a...), b...)
}
