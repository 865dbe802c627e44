package fractions

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
)

// A cell is enlarged on each side by 2^-marginBits of its width, so that a root on
// a cut or an edge is in its interior.
const marginBits = 18

// isolates proves that the enlarged cell holds at most one root, and guesses where,
// as a share of each side. Every matrix in the interval Jacobian of the combined
// equations has a dominant diagonal after one scaling of the columns, and so is
// regular; the mean value theorem, row by row, does the rest. A determinant of one
// sign, which the paper asks for, would not do.
func (c *cell) isolates(combined []tensor, weights []extended.Real) (guess []float64) {
	const up = 1 + 0x1p-40
	n := len(combined)
	// On the enlarged cell the sizes of the Bernstein polynomials sum to less than 1 + growth.
	growth, err := math.Ldexp(3*c.degreeSum(), -marginBits), c.controlError()
	ratios := linalg.Zeros(n, n)
	for i, t := range combined {
		coefs := control(t, weights)
		if !bernstein.SlopeRatios(ratios[i], coefs, func(k int) upoly.Axis { return c.axis(k, lower) }, i, err, growth) {
			return nil
		}
		var faces [2]float64
		for corner, at := range c.corners {
			faces[corner>>i&1] += coefs[at]
		}
		guess = append(guess, faces[lower]/(faces[lower]-faces[upper]))
	}
	scales := slices.Repeat([]float64{1}, n)
	for range n + 2 {
		dominant := true
		for i := range scales {
			scales[i] = 1.125*linalg.Dot(ratios[i], scales) + 1
		}
		for i := range scales {
			dominant = dominant && linalg.Dot(ratios[i], scales)*up < scales[i]
		}
		if dominant {
			return guess
		}
	}
	return nil
}

// window is an enlarged cell.
type window struct {
	*chart
	inner, outer []ball.Real // inside it, and around it
	prec         int
}

func (c *cell) window() *window {
	w := &window{chart: c.chart, prec: 2*c.bitLen() + 64}
	for _, side := range c.box() {
		lo, hi := ball.FromRat(side.Lo, w.prec), ball.FromRat(side.Hi, w.prec)
		// The precision puts the radii of the ends far below the margin.
		margin := hi.Mid.Sub(lo.Mid).Shift(-marginBits)
		w.inner = append(w.inner, ball.FromBounds(lo.Mid.Sub(margin.Shift(-1)), hi.Mid.Add(margin.Shift(-1))))
		w.outer = append(w.outer, ball.FromBounds(lo.Mid.Sub(margin.Shift(1)), hi.Mid.Add(margin.Shift(1))))
	}
	return w
}

// place says whether a root is proved to be inside the window, or outside.
func (w *window) place(root *krawczyk.Root) (inside, outside bool) {
	for k, x := range root.Box() {
		if w.isPole(k) && x.Upper().Cmp(ball.Pow2(1)) <= 0 {
			return false, true // t is near 1/horizon at most
		}
	}
	inside = true
	for k, x := range w.fromAffine(root.Box(), w.prec) {
		if !x.Re.Overlaps(w.outer[k]) {
			return false, true
		}
		inside = inside && w.inner[k].Contains(x.Re)
	}
	return inside, false
}

// locate is place for a root that it refines as far as seems useful.
func (s *solver) locate(w *window, root **krawczyk.Root) (inside, outside bool) {
	if inside, outside = w.place(*root); inside || outside {
		return inside, outside
	}
	*root = (*root).Refine(s.job, w.prec)
	return w.place(*root)
}

// claim proves that the enlarged cell holds one of s.roots, which it may add to.
func (s *solver) claim(c *cell, guess []float64) bool {
	w := c.window()
	for i := range s.roots {
		s.job.Poll()
		if inside, outside := s.locate(w, &s.roots[i]); !outside {
			return inside
		}
	}
	start := make([]ball.Complex, len(guess))
	for k, share := range guess {
		if !(math.Abs(share-0.5) < 0.625) {
			return false
		}
		offset := ball.FloatFromFloat64(2*min(max(share, 0x1p-30), 1) - 1).Mul(w.inner[k].Rad.Float())
		start[k].Re.Mid = w.inner[k].Mid.Add(offset.Sub(offset.Shift(-marginBits)))
	}
	start = c.toAffine(start, w.prec)
	for k, x := range start {
		if x.Re.Rad.IsInf() {
			return false
		}
		start[k] = x.Center()
	}
	root, ok := s.compiled.Root(s.job, start, 4*w.prec+4*c.coefBits)
	if !ok {
		return false
	}
	if inside, _ := s.locate(w, &root); !inside {
		return false
	}
	s.roots = append(s.roots, root) // the others are outside the window, so it is new
	return true
}
