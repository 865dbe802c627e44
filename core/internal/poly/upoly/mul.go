package upoly

import (
	"math/big"
	"math/bits"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

const wordBytes = bits.UintSize / 8

// Mul returns a b.
func Mul(job *run.Job, a, b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return nil
	}
	const packing = 20 // nanoseconds for a coefficient; BenchmarkExact times the choice
	// A slot holds any coefficient of the product, and its sign.
	slot := (a.Bits()+b.Bits()+bits.Len(uint(min(len(a), len(b)))))/bits.UintSize + 1
	if schoolbookCost(a, b) <= cost.Product(float64(len(a)*slot), float64(len(b)*slot))+packing*float64(len(a)+len(b)) {
		return mulSchoolbook(job, a, b)
	}
	return mulKronecker(job, a, b, slot)
}

func schoolbookCost(a, b Poly) float64 {
	termsA, wordsA := a.size()
	termsB, wordsB := b.size()
	return float64(termsA) * float64(termsB) * cost.Product(float64(wordsA/termsA), float64(wordsB/termsB))
}

// size counts the nonzero coefficients and their words.
func (p Poly) size() (terms, words int) {
	for _, c := range p {
		terms += min(1, len(c.Bits()))
		words += len(c.Bits())
	}
	return terms, words
}

func mulSchoolbook(job *run.Job, a, b Poly) Poly {
	termsA, _ := a.size()
	termsB, _ := b.size()
	length := len(a) + len(b) - 1
	defer job.Release(job.Charge(int64(min(length, termsA*termsB)) * int64(a.Bits()+b.Bits()) / 8))
	result := zeros(length)
	var scratch big.Int
	for i, x := range a {
		if x.Sign() == 0 {
			continue
		}
		for j, y := range b {
			if y.Sign() != 0 {
				result[i+j].Add(result[i+j], bigint.MulInto(job, &scratch, x, y))
			}
		}
	}
	return result
}

// mulKronecker multiplies the values at 2^(slot words), and reads the product off the digits.
func mulKronecker(job *run.Job, a, b Poly, slot int) Poly {
	defer job.Release(job.Charge(3 * int64(len(a)+len(b)) * int64(slot) * wordBytes))
	x := a.pack(job, slot)
	y := x
	if len(a) != len(b) || &a[0] != &b[0] {
		y = b.pack(job, slot)
	}
	return unpack(job, bigint.Mul(job, x, y), len(a)+len(b)-1, slot)
}

func (p Poly) pack(job *run.Job, slot int) *big.Int {
	positive, negative := make([]big.Word, len(p)*slot), make([]big.Word, len(p)*slot)
	for i, c := range p {
		job.Poll()
		if c.Sign() > 0 {
			copy(positive[i*slot:], c.Bits())
		} else {
			copy(negative[i*slot:], c.Bits())
		}
	}
	value := new(big.Int).SetBits(positive)
	return value.Sub(value, new(big.Int).SetBits(negative))
}

// unpack returns the balanced digits of value.
func unpack(job *run.Job, value *big.Int, length, slot int) Poly {
	words, one := value.Bits(), big.NewInt(1)
	base := new(big.Int).Lsh(one, uint(slot*bits.UintSize))
	result, borrowed := zeros(length), false
	var view, digit big.Int
	for i, c := range result {
		job.Poll()
		digit.Set(view.SetBits(words[min(i*slot, len(words)):min((i+1)*slot, len(words))]))
		if borrowed {
			digit.Add(&digit, one)
		}
		if borrowed = digit.BitLen() >= slot*bits.UintSize; borrowed {
			digit.Sub(&digit, base)
		}
		if value.Sign() < 0 {
			digit.Neg(&digit)
		}
		c.Set(&digit)
	}
	return result
}
