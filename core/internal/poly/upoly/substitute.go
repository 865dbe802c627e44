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
	longest := max(slope.BitLen(), offset.BitLen(), den.BitLen())
	defer job.Release(job.Charge(int64(len(p)) * int64(p.Bits()+len(p)*(longest+1)) / 4))
	coefs, result := make([]big.Int, len(p)), make([]*big.Int, len(p))
	for i, c := range p {
		result[i] = coefs[i].Set(c)
	}
	Affine(job, coefs, Whole(coefs), slope, offset, den)
	return New(result)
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
	var power, product big.Int
	power.SetInt64(1)
	for i := 1; i <= a.Degree; i++ {
		power.Set(bigint.MulInto(job, &product, &power, c))
		for start := range a.Lines(len(t)) {
			coef := &t[start+i*a.Stride]
			coef.Set(bigint.MulInto(job, &product, coef, &power))
		}
	}
}

func isOne(c *big.Int) bool { return c.BitLen() == 1 && c.Sign() > 0 }
