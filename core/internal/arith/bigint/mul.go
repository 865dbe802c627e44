// Package bigint multiplies integers too long for math/big's Karatsuba.
package bigint

import (
	"math/big"
	"math/bits"

	"lur/core/internal/run"
)

const (
	// transformWords is the length of the shorter factor from which transforms win.
	transformWords = 1500
	// pollWords is the most words of the longer factor that math/big gets at once.
	pollWords = 1 << 15
	wordBytes = bits.UintSize / 8
)

// Mul returns a b as a new integer.
func Mul(job *run.Job, a, b *big.Int) *big.Int { return MulInto(job, new(big.Int), a, b) }

// MulInto sets z to a b and returns it. Short products reuse the storage of z.
func MulInto(job *run.Job, z, a, b *big.Int) *big.Int {
	job.Poll()
	long, short := a.Bits(), b.Bits()
	if len(long) < len(short) {
		long, short = short, long
	}
	if len(short) < transformWords && len(long) <= pollWords || len(short) <= 2 || bits.UintSize != 64 {
		return z.Mul(a, b)
	}
	defer job.Release(job.Charge(int64(len(long)+len(short)) * wordBytes))
	negative := a.Sign() != b.Sign()
	if piece := max(pollWords, 7*len(short)); len(long) > piece {
		z.SetBits(mulPieces(job, long, short, piece))
	} else {
		z.SetBits(mulTransform(job, long, short))
	}
	if negative {
		z.Neg(z)
	}
	return z
}

// mulPieces cuts the longer factor of a lopsided product.
func mulPieces(job *run.Job, long, short []big.Word, piece int) []big.Word {
	product := make([]big.Word, len(long)+len(short))
	var x, y, sum, overlap big.Int
	y.SetBits(short)
	for at := 0; at < len(long); at += piece {
		MulInto(job, &sum, x.SetBits(long[at:min(at+piece, len(long))]), &y)
		sum.Add(&sum, overlap.SetBits(product[at:at+len(short)]))
		copy(product[at:], sum.Bits())
	}
	return product
}
