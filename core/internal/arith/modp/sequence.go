package modp

import "lur/core/internal/run"

// Numerator returns N such that N/minimal is the sum of sequence[j] t^(-j-1).
// It reads as many terms as the degree of minimal.
func (f *Field) Numerator(job *run.Job, sequence []uint64, minimal Poly) Poly {
	degree := len(minimal) - 1
	return Trim(f.product(job, reversed(sequence[:degree]), minimal, degree, degree))
}

// PowerSums returns the sums of the 0th, ..., (count-1)th powers of the roots of monic.
func (f *Field) PowerSums(job *run.Job, monic Poly, count int) []uint64 {
	if count == 0 {
		return nil
	}
	// They are the expansion of monic'/monic at infinity.
	slope := reversed(padded(f.Derivative(monic), len(monic)-1))
	return f.product(job, slope, f.seriesInverse(job, reversed(monic), count), 0, count)
}

// FromPowerSums returns the monic polynomial of degree len(sums)-1, which is
// below p, whose roots have the given power sums.
func (f *Field) FromPowerSums(job *run.Job, sums []uint64) Poly {
	degree := len(sums) - 1
	if uint64(degree) >= f.P {
		panic("modp: power sums need a degree below p")
	}
	inverses := append(make([]uint64, 0, degree+1), 0, 1)
	for k := uint64(2); k <= uint64(degree); k++ {
		inverses = append(inverses, f.Neg(f.Mul(f.P/k, inverses[f.P%k]))) // p = q k + r, so 1/k = -q/r
	}
	monic := make(Poly, degree+1)
	monic[degree] = 1
	for k := 1; k <= degree; k++ { // Newton's identities
		job.Poll()
		monic[degree-k] = f.Neg(f.Mul(inverses[k], f.Dot(monic[degree-k+1:], sums[1:])))
	}
	return monic
}
