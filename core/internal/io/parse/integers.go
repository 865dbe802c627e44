package parse

import "math/big"

// Most numbers in a system are short, and allocating them is most of the work of reading it.

// smallest bounds the integers that are made only once.
const smallest = 64

var smallTerms = func() (terms [2*smallest + 1]term) {
	values := make([]shortInt, len(terms))
	for i := range terms {
		terms[i].coef = values[i].zero().SetInt64(int64(i - smallest))
	}
	terms[smallest+1].coef = one
	return terms
}()

// shortInt has room for one word beside its header, which spares an allocation.
type shortInt struct {
	value big.Int
	word  [1]big.Word
}

func (s *shortInt) zero() *big.Int { return s.value.SetBits(s.word[:0]) }

func newInt(x int64) *big.Int {
	if -smallest <= x && x <= smallest {
		return smallTerms[x+smallest].coef
	}
	return new(shortInt).zero().SetInt64(x)
}

func copied(x *big.Int) *big.Int {
	if x.IsInt64() {
		return newInt(x.Int64())
	}
	return new(big.Int).Set(x)
}
