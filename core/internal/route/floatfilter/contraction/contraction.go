// Package contraction ends Krawczyk's test for both searches of the filter, from bounds in the maximum
// norm on the map g(z) = z - Y f(z) near a point x whose coordinates are below 2.
package contraction

// Widest is the furthest that a proof looks from its point.
const Widest = 0x1p-21

// Prove shows that a simple root lies within radius of x - step, and that no other is within 1.9 alone of that or
// of its leading parts. It is given |Y f(x) - step| <= stepError, |step| + stepError <= length = L, and
// |g'(z)| <= defect + curvature |z - x| for z within Widest of x.
//
// Within outer of x, |g'| < 2^-8 + 1/4. So Y and J are regular there, the fixed
// points of g are the roots, and there is one at most. The length L is below
// outer/256, so curvature L < 2^-10, and within 1.01 L of x,
// |g'| <= q = defect + curvature 1.01 L < 0.005. Then |g(z) - x| <= L + 1.01 q L < 1.01 L:
// g maps that ball into itself, and it holds a root z. The radius bounds
// |z - (x - step)| <= |g(z) - g(x)| + stepError <= 1.01 q L + stepError.
//
// The leading parts of x - step are within L + 1.01 unit < outer/128 of x.
func Prove(defect, curvature, length, stepError float64) (radius, alone float64, ok bool) {
	const unit, up = 0x1p-53, 1 + 0x1p-40
	outer := min(Widest, 0.25/curvature)
	if !(defect < 0x1p-8 && 256*(length+unit) < outer) {
		return 0, 0, false
	}
	return (stepError + (defect+curvature*1.01*length)*1.01*length) * up, outer / 2, true
}
