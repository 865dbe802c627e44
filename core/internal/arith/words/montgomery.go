package words

import "math/bits"

// Inverse returns 1/n modulo 2^64 for an odd n. It starts right to 3 bits, and each Newton step doubles them.
func Inverse(n uint64) uint64 {
	inverse := n
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return inverse
}

// Montgomery computes modulo an odd N, on residues that are scaled by R = 2^64.
type Montgomery struct {
	N       uint64
	One     uint64 // R modulo N
	inverse uint64 // 1/N modulo R
}

// NewMontgomery takes an odd n.
func NewMontgomery(n uint64) Montgomery { return Montgomery{n, -n % n, Inverse(n)} }

// Enter returns x R.
func (m Montgomery) Enter(x uint64) uint64 { return bits.Rem64(x, 0, m.N) }

// Reduce returns (hi R + lo) / R in (0, 2N), for hi < N < 2^63.
func (m Montgomery) Reduce(hi, lo uint64) uint64 {
	excess, _ := bits.Mul64(lo*m.inverse, m.N)
	return hi - excess + m.N
}

// Mul returns x y / R in [0, N), for x y < R N.
func (m Montgomery) Mul(x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	excess, _ := bits.Mul64(lo*m.inverse, m.N)
	r, borrow := bits.Sub64(hi, excess, 0)
	return r + m.N&-borrow
}

// Pow takes and returns scaled residues.
func (m Montgomery) Pow(x, e uint64) uint64 {
	power := m.One
	for ; e > 0; e >>= 1 {
		if e&1 == 1 {
			power = m.Mul(power, x)
		}
		x = m.Mul(x, x)
	}
	return power
}
