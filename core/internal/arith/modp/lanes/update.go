package lanes

// Block is a few dense rows, stored by columns of Width vectors.
type Block struct {
	Words []uint64
	Width int
	// Shared says that a coefficient is one word, for all lanes, which then hold
	// different rows modulo one prime. Otherwise a coefficient is a vector.
	Shared bool
}

// Column returns the words of a column.
func (b *Block) Column(c uint32) []uint64 {
	size := b.Width * Count
	return b.Words[int(c)*size:][:size]
}

// Term is a row of residues, times the weights in a column of the block.
type Term struct {
	Coefs  []uint64
	Weight uint32
}

// maxTerms keeps the weights of one pass, and a line of each row, in the first cache.
const maxTerms = 32

// Update subtracts, for each j from the given one on, coefficient j of each term
// times its weights from the sums in columns[j]. The assembly checks no bounds.
//
// A weight is -w R. A pass adds up T, at most maxTerms products below 2^100, and
// adds (T + m p)/R to the sum, with 0 <= m <= R such that the division is exact.
// That is below 2^54, so subtracting the limit once brings the sum back below it.
// For AVX2 a weight is -w as a float, and dev/asmgen/lanes/fma.go has the bounds.
func (m *Moduli) Update(b *Block, columns []uint32, from int, terms []Term) {
	if from >= len(columns) {
		return
	}
	for len(terms) > 0 {
		count := len(terms)
		if count > maxTerms {
			count = min(maxTerms, count/2)
		}
		m.update(b, columns, from, terms[:count])
		terms = terms[count:]
	}
}
