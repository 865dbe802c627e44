package uniroot

import (
	"math"
	"math/big"

	"lur/core/internal/arith/ball"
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
func descartesPieces(m *realModel) ([]descartesPiece, bool) {
	d := descartes{coefs: make([]float64, len(m.coefs)), scale: m.bits()}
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
	d.bernstein(store[:count])
	ok := d.search(store[:count], store[count:], -1, 1, d.rounding)
	return d.pieces, ok
}

// bernstein converts to the Bernstein basis of [-1, 1] by Horner's rule. A product with t
// takes averages with signs, so errors do not grow, and each step adds five roundings.
func (d *descartes) bernstein(b []float64) {
	degree := len(d.coefs) - 1
	b[0] = d.coefs[degree]
	for n := 1; n <= degree; n++ {
		c, inverse := d.coefs[degree-n], 1/float64(n)
		b[n] = b[n-1] + c
		for i := n - 1; i > 0; i-- {
			b[i] = (float64(i)*b[i-1]-float64(n-i)*b[i])*inverse + c
		}
		b[0] = c - b[0]
	}
}

// search takes Bernstein coefficients on [lo, hi], each off by at most noise, and spoils them.
func (d *descartes) search(b, spare []float64, lo, hi, noise float64) bool {
	least, most := b[0], b[0]
	leastStep, mostStep := math.Inf(1), math.Inf(-1)
	for i, c := range b[1:] {
		least, most = min(least, c), max(most, c)
		leastStep, mostStep = min(leastStep, c-b[i]), max(mostStep, c-b[i])
	}
	noiseBound, size, degree := (noise+d.err)*(1+0x1p-20), max(most, -least), len(b)-1
	if least > noiseBound || most < -noiseBound {
		return true
	}
	// The slope lies in the hull of the steps times degree / (hi - lo).
	step := max(leastStep, -mostStep)*(1-0x1p-20) - 2*noise
	if slope := step * float64(degree) / (hi - lo); slope > 2*d.err {
		d.monotone(lo, hi, b[0], b[degree], noiseBound, math.Copysign(slope/2, leastStep))
		return true
	}
	if len(spare) == 0 || size < 16*noiseBound {
		return false
	}
	left := spare[:len(b)]
	for i := range left { // de Casteljau's algorithm leaves the right half in b
		left[i] = b[0]
		row := b[:len(b)-i]
		for j := 1; j < len(row); j++ {
			row[j-1] = (row[j-1] + row[j]) / 2
		}
	}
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
