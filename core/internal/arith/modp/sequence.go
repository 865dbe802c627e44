package modp

import "lur/core/internal/run"

// MinimalPolynomial returns a monic polynomial of least degree that annihilates
// the sequence. It is unique if the sequence has twice as many terms as that degree.
func (f *Field) MinimalPolynomial(job *run.Job, sequence []uint64) Poly {
	// Berlekamp-Massey without division, on polynomials aligned at their leading
	// terms: current annihilates the terms so far; previous, of a lower degree,
	// failed by missed at the term gap places back.
	n := len(sequence)
	backward := reversed(sequence)
	const margin = 2 // zeros before each polynomial, to shift it by a small gap
	current, previous, spare := make([]uint64, margin+n+2), make([]uint64, margin+n+2), make([]uint64, margin+n+2)
	current[margin], previous[margin] = 1, 1
	degree, gap, missed := 0, 1, uint64(1)
	for i := 0; i < n; i, gap = i+1, gap+1 {
		job.Poll()
		discrepancy := f.Dot(current[margin:margin+degree+1], backward[n-1-i:])
		if discrepancy == 0 {
			continue
		}
		grown := max(degree, i+1-degree)
		next := current
		if grown > degree {
			next = spare
		}
		head := max(0, gap-margin)
		f.scale(next[margin:margin+head], missed, current[margin:margin+head])
		shifted := previous[margin+head-gap:]
		f.mix(next[margin+head:margin+grown+1], missed, f.Neg(discrepancy), 0, current[margin+head:], shifted, shifted)
		if grown > degree {
			current, previous, spare = next, current, previous
			degree, gap, missed = grown, 0, discrepancy
		}
	}
	return f.Monic(reversed(current[margin : margin+degree+1]))
}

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
