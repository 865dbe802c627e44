package groebner

import (
	"math/bits"

	"lur/core/internal/run"
)

// formFamilies sorts pivots into families with nearly the same nonzero columns.
// The rows of a family form a dense block, where a product is a few times cheaper than in a
// sparse row, so it pays to store some zeros.
// It returns the columns of each family, and the family of each pivot.
func formFamilies(job *run.Job, pivots []pivot, free int) (families [][]uint32, familyOf []int) {
	var unions [][]uint64
	familyOf = make([]int, len(pivots))
	own := make([]uint64, free/64+1)
	for i, p := range pivots {
		job.Poll()
		clear(own)
		size := 0
		for c, coef := range p.tail {
			if coef != 0 {
				own[c/64] |= 1 << (c % 64)
				size++
			}
		}
		best, leastWaste := len(unions), size/2+2
		for f, union := range unions {
			if waste := waste(own, union, p.lead); waste < leastWaste {
				best, leastWaste = f, waste
			}
		}
		if best == len(unions) {
			unions = append(unions, make([]uint64, len(own)))
		}
		for w, word := range own {
			unions[best][w] |= word
		}
		familyOf[i] = best
	}
	for _, union := range unions {
		columns := make([]uint32, 0, len(pivots[0].tail)/len(unions))
		for w, word := range union {
			for ; word != 0; word &= word - 1 {
				columns = append(columns, uint32(64*w+bits.TrailingZeros64(word)))
			}
		}
		families = append(families, columns)
	}
	return families, familyOf
}

// waste counts the zeros that a row would store in a family. A column that it brings
// counts double, since the other members pay for it.
func waste(own, union []uint64, lead uint32) (zeros int) {
	for w := range lead/64 + 1 {
		theirs := union[w]
		if w == lead/64 {
			theirs &= 1<<(lead%64) - 1
		}
		zeros += bits.OnesCount64(theirs&^own[w]) + 2*bits.OnesCount64(own[w]&^theirs)
	}
	return zeros
}
