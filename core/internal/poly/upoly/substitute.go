package upoly

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Reflected returns p(-z).
func (p Poly) Reflected() Poly {
	reflected := slices.Clone(p)
	for k := 1; k < len(p); k += 2 {
		reflected[k] = new(big.Int).Neg(p[k])
	}
	return reflected
}

// Reversed returns z^degree p(1/z), for a degree that is at least that of p.
func (p Poly) Reversed(degree int) Poly {
	coefs := slices.Repeat([]*big.Int{new(big.Int)}, degree+1)
	copy(coefs, p)
	slices.Reverse(coefs)
	return New(coefs)
}

// Affine returns den^degree p((slope z + offset) / den).
func (p Poly) Affine(job *run.Job, slope, offset, den *big.Int) Poly {
	defer job.Release(job.Charge(p.affineBytes(slope, offset, den)))
	coefs := make([]big.Int, len(p))
	for i, c := range p {
		coefs[i].Set(c)
	}
	Affine(job, coefs, Whole(p), slope, offset, den)
	return New(pointersTo(coefs))
}

// ShiftedByImaginary returns the real and imaginary parts of den^degree p(z + i num/den).
// As z + ic = i (c - iz), it is a real affine map between two quarter turns.
func (p Poly) ShiftedByImaginary(job *run.Job, num, den *big.Int) (re, im Poly) {
	defer job.Release(job.Charge(2 * p.affineBytes(den, num, den)))
	parts := make([]big.Int, 2*len(p))
	turn := func() { // substitutes iz for z
		for k := range p {
			for x, y, n := &parts[k], &parts[len(p)+k], k%4; n > 0; n-- {
				*x, *y = *y.Neg(y), *x
			}
		}
	}
	for k, c := range p {
		parts[k].Set(c)
	}
	turn()
	Affine(job, parts, Whole(p), new(big.Int).Neg(den), num, den)
	turn()
	return New(pointersTo(parts[:len(p)])), New(pointersTo(parts[len(p):]))
}

func (p Poly) affineBytes(slope, offset, den *big.Int) int64 {
	longest := max(slope.BitLen(), offset.BitLen(), den.BitLen())
	return int64(len(p)) * int64(p.Bits()+len(p)*(longest+1)) / 4
}

// Affine substitutes (slope z + offset) / den for z in place, and multiplies by den^Degree.
func Affine(job *run.Job, t []big.Int, a Axis, slope, offset, den *big.Int) {
	dilate(job, t, a.Reversed(), den)
	Shift(job, t, a, offset)
	dilate(job, t, a, slope)
}

// Homography substitutes (a z + b) / (c z + d) for z in place, and multiplies by
// (c z + d)^Degree. It needs d != 0, and on the way twice the bits that the result gains.
//
// The fraction is (det w + b) / d with w = 1 / (d/z + c), so two affine maps do it, the
// second on the reversed lines. The first leaves a factor d^Degree.
func Homography(job *run.Job, t []big.Int, axis Axis, a, b, c, d *big.Int) {
	det := new(big.Int).Mul(a, d)
	Affine(job, t, axis, det.Sub(det, new(big.Int).Mul(b, c)), b, d)
	Affine(job, t, axis.Reversed(), d, c, big.NewInt(1))
	if isOne(d) {
		return
	}
	excess := new(big.Int).Exp(d, big.NewInt(int64(axis.Degree)), nil)
	for i := range t {
		job.Poll()
		t[i].Quo(&t[i], excess)
	}
}

// dilate substitutes c z for z.
func dilate(job *run.Job, t []big.Int, a Axis, c *big.Int) {
	if isOne(c) {
		return
	}
	power := big.NewInt(1)
	for i := 1; i <= a.Degree; i++ {
		bigint.MulInto(job, power, power, c)
		for start := range a.Lines(len(t)) {
			coef := &t[start+i*a.Stride]
			bigint.MulInto(job, coef, coef, power)
		}
	}
}

func isOne(c *big.Int) bool { return c.BitLen() == 1 && c.Sign() > 0 }
