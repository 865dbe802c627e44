package realroot

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
)

const (
	descartesMaxSpread = 26 // bits between the coefficients and the level of a model that float64 can afford
	descartesMaxDepth  = 10 // beyond it lies a cluster
	// descartesUlp is twice the unit roundoff. The spare factor pays for terms of second
	// order, for underflow, and for rounding in the bounds themselves.
	descartesUlp = 0x1p-52
)

// descartesPiece is an interval (lo, hi] of t on which the function is monotone. At an
// end that is not open, its sign is strictly the one that a root inside would give.
type descartesPiece struct {
	lo, hi          float64
	rising          bool
	openLo, openHi  bool
	slopeLog2, gain int
}

// descartes is a model in float64, scaled by 2^-scale to coefficients of at most 1.
type descartes struct {
	coefs    []float64
	scale    int
	err      float64 // of value and slope, against the exact polynomial of coefs
	rounding float64 // bounds the error of Horner's rule, in either basis
	pieces   []descartesPiece
}

// descartesPieces covers all roots of the model, or fails for want of precision.
func descartesPieces(m *taylorModel) ([]descartesPiece, bool) {
	d := descartes{coefs: make([]float64, len(m.coefs)), scale: bigint.MaxBits(m.coefs)}
	frac, exp := m.err.Frexp()
	d.err = math.Ldexp(frac, exp-d.scale)
	var top big.Int
	drop, count := max(d.scale-62, 0), 2
	unit := math.Ldexp(1, drop-d.scale)
	for k := range d.coefs {
		d.coefs[k] = float64(top.Rsh(&m.coefs[k], uint(drop)).Int64()) * unit
		if math.Abs(d.coefs[k]) > descartesUlp {
			count = max(count, k+1)
		}
	}
	for k, c := range d.coefs {
		size := float64(k+1) * math.Abs(c)
		d.err += float64(k+1)*unit + size*descartesUlp
		if k >= count {
			d.err += size
		} else {
			d.rounding += 4 * descartesUlp * size
		}
	}
	d.err *= 1 + 0x1p-20
	d.coefs = append(d.coefs, 0)[:count]
	store := make([]float64, count*(descartesMaxDepth+1))
	copy(store, d.coefs)
	bernstein.FromPowers(store[:count], upoly.Whole(d.coefs), -1, 1)
	ok := d.search(store[:count], store[count:], -1, 1, d.rounding)
	return d.pieces, ok
}

// search takes Bernstein coefficients on [lo, hi], each off by at most noise, and spoils them.
func (d *descartes) search(b, spare []float64, lo, hi, noise float64) bool {
	least, most := slices.Min(b), slices.Max(b)
	noiseBound, size, degree := (noise+d.err)*(1+0x1p-20), max(most, -least), len(b)-1
	if least > noiseBound || most < -noiseBound {
		return true
	}
	// The slope lies in the hull of the steps times degree / (hi - lo).
	leastStep, mostStep := bernstein.Differences(b, upoly.Whole(b))
	step := max(leastStep, -mostStep)*(1-0x1p-20) - 2*noise
	if slope := step * float64(degree) / (hi - lo); slope > 2*d.err {
		d.monotone(lo, hi, b[0], b[degree], noiseBound, math.Copysign(slope/2, leastStep))
		return true
	}
	if len(spare) == 0 || size < 16*noiseBound {
		return false
	}
	left := spare[:len(b)]
	bernstein.Halve(b, left, upoly.Whole(b))
	noise += float64(degree) * descartesUlp * size
	middle := (lo + hi) / 2
	return d.search(left, spare[len(b):], lo, middle, noise) && d.search(b, spare[len(b):], middle, hi, noise)
}

// monotone records a piece on which the function is steeper than slope, unless it has no root.
func (d *descartes) monotone(lo, hi, atLo, atHi, noiseBound, slope float64) {
	sign := math.Copysign(1, slope)
	if sign*atLo > noiseBound || sign*atHi < -noiseBound {
		return
	}
	t, value, tangent := d.newton(lo, hi, sign)
	// By the mean value theorem, the sign is settled at this distance from t.
	distanceLog2 := max(ball.NewMag((math.Abs(value)+d.rounding+d.err)/slope, 0).Log2()+1, -48)
	distance, grid := math.Ldexp(1, distanceLog2), math.Ldexp(1, min(distanceLog2, 0)-1)
	piece := descartesPiece{
		lo: max(lo, math.Floor(t/grid)*grid-distance), hi: min(hi, math.Ceil(t/grid)*grid+distance), rising: sign > 0,
	}
	piece.openLo = piece.lo == lo && sign*atLo >= -noiseBound
	piece.openHi = piece.hi == hi && sign*atHi <= noiseBound
	piece.slopeLog2 = math.Ilogb(max(math.Abs(tangent), math.Abs(slope))) + d.scale
	piece.gain = math.Ilogb((hi-lo)/(piece.hi-piece.lo)) - 2
	d.pieces = append(d.pieces, piece)
}

// newton returns a point of [lo, hi] near the root, with the value and the slope there.
func (d *descartes) newton(lo, hi, sign float64) (t, value, slope float64) {
	next := (lo + hi) / 2
	for range 64 {
		t, value, slope = next, 0, 0
		for k := len(d.coefs) - 1; k >= 0; k-- {
			value, slope = value*t+d.coefs[k], slope*t+value
		}
		if math.Abs(value) <= d.rounding+d.err {
			break
		}
		if sign*value < 0 {
			lo = t
		} else {
			hi = t
		}
		if next = t - value/slope; !(lo < next && next < hi) {
			next = (lo + hi) / 2
		}
	}
	return t, value, slope
}
