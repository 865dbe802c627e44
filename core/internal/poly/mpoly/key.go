package mpoly

import "encoding/binary"

// Key differs for different lists of polynomials in the same variables, and serves as the key of a map.
func Key(polys ...Poly) string {
	var bytes []byte
	for _, p := range polys {
		bytes = binary.AppendUvarint(bytes, uint64(len(p)))
		for _, term := range p {
			words := term.Coef.Bits()
			bytes = binary.AppendVarint(bytes, int64(len(words)*term.Coef.Sign()))
			for _, word := range words {
				bytes = binary.AppendUvarint(bytes, uint64(word))
			}
			for _, e := range term.Exp {
				bytes = binary.AppendUvarint(bytes, uint64(e))
			}
		}
	}
	return string(bytes)
}
