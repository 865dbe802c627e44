package polytope

import (
	"math"
	"math/bits"
)

// Binomial is the start system of a cell: x^(a_i - b_i) = exp(2 pi i angle_i), where a_i and b_i are the first
// and the second point of pair i.
//
// With x = exp(2 pi i θ) and the matrix E of those differences, θ is E^-1 (angle + k) for a vector k of integers.
// The shifts E^-1 k form a group modulo 1. All is computed in words that count 2^-64 of a turn, so whole
// turns cost no accuracy.
type Binomial struct {
	n          int
	volume     uint64
	inverse    []fixed // column after column
	generators []generator
}

// fixed is a number with 64 bits on each side of the point.
type fixed struct{ whole, fraction uint64 }

// generator is a shift over the denominator volume. Each shift is one sum of multiples below the orders.
type generator struct {
	shift []uint64
	order uint64
}

// Binomial returns the start system of a cell.
func (s *Subdivision) Binomial(cell int) Binomial {
	n, volume := len(s.supports), int64(s.Cells[cell].Volume)
	b := Binomial{n: n, volume: uint64(volume), inverse: make([]fixed, n*n)}
	residues := make([]uint64, n*n)
	for i, x := range s.basis(cell, n+1)[n:] {
		whole, rest := x/volume, x%volume
		if rest < 0 {
			whole, rest = whole-1, rest+volume
		}
		b.inverse[i], residues[i] = fixed{uint64(whole), b.turns(uint64(rest))}, uint64(rest)
	}
	// The Hermite form of the columns, beside the volume times each unit vector.
	for v, left := 0, b.volume; left > 1; v++ {
		pivot := make([]uint64, n)
		pivot[v] = b.volume
		for i := range n {
			for column := residues[i*n:][:n]; column[v] != 0; {
				quotient := pivot[v] / column[v]
				pivot[v], column[v] = column[v], pivot[v]%column[v]
				for k := v + 1; k < n; k++ {
					pivot[k], column[k] = column[k], b.addProduct(pivot[k], quotient, b.volume-column[k])
				}
			}
		}
		if order := b.volume / pivot[v]; order > 1 {
			b.generators, left = append(b.generators, generator{pivot, order}), left/order
		}
	}
	return b
}

// addProduct returns a + x y modulo the volume.
func (b Binomial) addProduct(a, x, y uint64) uint64 {
	hi, lo := bits.Mul64(x, y)
	return (a + bits.Rem64(hi, lo, b.volume)) % b.volume
}

// turns divides a residue by the volume.
func (b Binomial) turns(residue uint64) uint64 {
	quotient, _ := bits.Div64(residue, 0, b.volume)
	return quotient
}

// Root returns one of the roots, which are numbered from 0 to below the cell's volume. Angles are in turns.
func (b Binomial) Root(angles []float64, number int) []complex128 {
	phases := make([]uint64, b.n)
	digits := uint64(number)
	for _, g := range b.generators {
		for v, x := range g.shift {
			phases[v] = b.addProduct(phases[v], digits%g.order, x)
		}
		digits /= g.order
	}
	for v, residue := range phases {
		phases[v] = b.turns(residue)
	}
	for i, angle := range angles {
		turn := uint64((angle-math.Floor(angle))*0x1p63) << 1
		for v, x := range b.inverse[i*b.n:][:b.n] {
			part, _ := bits.Mul64(x.fraction, turn)
			phases[v] += x.whole*turn + part
		}
	}
	root := make([]complex128, b.n)
	for v, phase := range phases {
		sin, cos := math.Sincos(float64(int64(phase)) * (2 * math.Pi * 0x1p-64))
		root[v] = complex(cos, sin)
	}
	return root
}
