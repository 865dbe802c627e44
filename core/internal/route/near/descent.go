package near

import (
	"math"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/ball"
)

// descent is where the least squares of the equations lead.
type descent struct {
	end        []ball.Complex
	residual   vector
	gain       float64 // the bits by which the residual fell; +Inf if it is lost in the last bits of the point
	isStuck    bool    // at a least residual that is not zero
	isCrawling bool    // the steps ran out far from a root, and the last ones gained little
}

// seemsRoot allows for the slow approach to a multiple root.
func (d descent) seemsRoot() bool { return d.gain > 32 }

// descend is the method of Levenberg and Marquardt. It takes any shape and rank, and its short
// steps end near the start also where the roots are not isolated.
func (w *walk) descend(x []ball.Complex, s scales) descent {
	const (
		enoughBits             = 100
		firstDamping           = 0x1p-10
		leastDamping           = 0x1p-200
		mostDamping            = 0x1p40
		leastGain, maxIdleRuns = 0x1p-30, 6
		lastSteps              = 16
	)
	r, ok := scaledVector(w.residual(x), s.rows)
	d := descent{end: x, residual: r}
	first, damping, idle := r.log2(), firstDamping, 0
	earlierGain := 0.0
	for steps := maxSteps(len(x)); ok && d.gain < enoughBits && !d.isStuck; steps-- {
		if steps == lastSteps {
			earlierGain = d.gain
		} else if steps == 0 {
			d.isCrawling = d.gain < earlierGain+1 && !d.seemsRoot()
			break
		}
		j, isInRange := w.jacobian(d.end)
		if !isInRange {
			break
		}
		a := j.scaled(s)
		noise := w.noise(a, s, d.end)
		if d.residual.isBelow(noise) {
			d.gain = math.Inf(1)
			break
		}
		before := d.residual.log2()
		for d.isStuck = true; d.isStuck && damping < mostDamping; damping *= 4 {
			change := w.newStep(w.dampedStep(a, d.residual, damping), s, d.end)
			if !change.isFinite() {
				continue
			}
			trial := w.moved(d.end, change, 0)
			if r, isBounded := scaledVector(w.residual(trial), s.rows); isBounded && r.log2() < before {
				d.end, d.residual, d.gain, d.isStuck = trial, r, first-r.log2(), false
				damping = max(damping/32, leastDamping)
			}
		}
		if idle++; before-d.residual.log2() > leastGain {
			idle = 0
		}
		if d.isStuck = d.isStuck || idle >= maxIdleRuns; d.isStuck && d.residual.log2() <= slices.Max(noise) {
			// At a multiple root, one row's noise can hide what is left of another's residual.
			d.gain, d.isStuck = math.Inf(1), false
		}
	}
	return d
}

// noise returns the logarithm of the residual, in each scaled row, that the last bits of x explain.
func (w *walk) noise(a matrix, s scales, x []ball.Complex) []float64 {
	logs := slices.Repeat([]float64{math.Inf(-1)}, len(a.rows))
	for i, row := range a.rows {
		for _, e := range row {
			logs[i] = max(logs[i], math.Log2(cmplx.Abs(e.value))+float64(s.columns[e.column]+x[e.column].CenterLog2()-w.bits+2*noiseBits))
		}
	}
	return logs
}

// dampedStep minimises |a y - r|^2 + |damping y|^2. The augmented matrix stays sparse, and does not square the condition number.
func (w *walk) dampedStep(a matrix, r vector, damping float64) vector {
	m, n := len(a.rows), a.columns
	augmented := matrix{make([][]entry, m+n), m + n}
	for i, row := range a.rows {
		augmented.rows[i] = append(augmented.rows[i], entry{i, complex(damping, 0)})
		for _, e := range row {
			augmented.rows[i] = append(augmented.rows[i], entry{m + e.column, e.value})
			augmented.rows[m+e.column] = append(augmented.rows[m+e.column], entry{i, cmplx.Conj(e.value)})
		}
	}
	for j := m; j < m+n; j++ {
		augmented.rows[j] = append(augmented.rows[j], entry{j, complex(-damping, 0)})
	}
	b := make([]complex128, m+n)
	copy(b, r.values)
	return vector{factor(w.job, augmented, 0).solve(b)[m:], r.exp}
}

// unmet lists the equations that share a least residual. It is orthogonal to the columns of the Jacobian, so they are dependent there.
func (d descent) unmet() (equations []int) {
	share := 0x1p-7
	if d.isCrawling {
		share = 0x1p-3 // the others have not yet settled
	}
	_, most := largest(d.residual.values)
	for i, z := range d.residual.values {
		if cmplx.Abs(z) > share*most {
			equations = append(equations, i)
		}
	}
	return equations
}

// scatter returns numbers between 1/2 and 1 in size, of both signs, that follow no pattern of a system.
// They are fixed, so that a guess leads to the same root whatever the seed and the other guesses.
func scatter(i int) float64 {
	_, fraction := math.Modf(float64(float64(i+1)*float64(i+2)*math.Phi) + 0.25)
	return math.Copysign(0.5+fraction/2, float64(int(fraction*64)%2)-0.5)
}

// nudged moves each coordinate slightly in a direction, to leave a place where the Jacobian happens to be singular.
func (w *walk) nudged(x []ball.Complex, direction complex128) []ball.Complex {
	const shareLog2 = -10
	next := make([]ball.Complex, len(x))
	for j, z := range x {
		log := 0 // a large coordinate may only be an offset, so it moves no more than one of size 1
		if !z.IsZero() {
			log = max(min(0, z.CenterLog2()), z.CenterLog2()-w.bits/2)
		}
		next[j] = z.Add(ball.FromComplex128(direction*complex(scatter(j), 0)).Shift(log+shareLog2), w.bits).Center()
	}
	return next
}
