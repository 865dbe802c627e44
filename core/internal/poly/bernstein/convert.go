package bernstein

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// FromPowers changes to the basis of [lo, hi] along an axis, in place, by Horner's rule:
//
//	(x p)[j] = lo (m-j)/m p[j] + hi j/m p[j-1], where x p has the degree m.
//
// Within [-1, 1] the sizes of the two weights sum to at most 1. So errors do not grow,
// and each unit of degree adds five roundings.
func FromPowers(t []float64, a upoly.Axis, lo, hi float64) {
	for m := 1; m <= a.Degree; m++ {
		low, high := lo/float64(m), hi/float64(m)
		for start := range a.Lines(len(t)) {
			// p fills the end of the line, and x p + c starts one place earlier, where c is.
			at := start + (a.Degree-m)*a.Stride
			c, previous := t[at], t[at+a.Stride]
			t[at] = lo*previous + c
			for j := 1; j < m; j++ {
				at += a.Stride
				next := t[at+a.Stride]
				t[at], previous = low*float64(m-j)*next+high*float64(j)*previous+c, next
			}
			t[at+a.Stride] = high*float64(m)*previous + c
		}
	}
}

// BallsFromPowers encloses the coefficients in the basis of [0, 2^hiLog2]. On [0, 1],
// number j is the sum of C(j, i) p[i] / C(degree, i), which Pascal's triangle builds.
func BallsFromPowers(job *run.Job, p []ball.Real, hiLog2, prec int) []ball.Real {
	degree, b := len(p)-1, make([]ball.Real, len(p))
	for i, binomial := range binomials(degree) {
		job.Poll()
		b[i] = p[i].Shift(i*hiLog2).Div(ball.FromInt(binomial), prec)
	}
	for i := range degree {
		job.Poll()
		for j := degree; j > i; j-- {
			b[j] = b[j].Add(b[j-1], prec)
		}
	}
	return b
}
