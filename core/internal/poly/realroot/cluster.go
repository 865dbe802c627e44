package realroot

import (
	"math/big"
	"math/bits"
	"sort"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// minJump is the fewest halvings that a step towards a cluster must save.
const minJump = 3

// cluster looks for a much narrower span that holds all roots of this one. It also
// returns the extra precision that lets the next step go twice as far.
//
// If q looks like (t - t0)^k, Newton's step for its derivative of order k-1 finds t0.
// Around t0, no root lies at a distance where term k outweighs the others and the error.
func (m *taylorModel) cluster(job *run.Job, span interval) (inner interval, extra int, ok bool) {
	k, weight := 0, 3+bits.Len(uint(len(m.coefs)))
	for j := range m.coefs {
		if m.coefs[j].Sign() != 0 && m.coefs[j].BitLen()+weight*j > m.coefs[k].BitLen()+weight*k {
			k = j
		}
	}
	if k < 2 {
		return inner, 0, false
	}
	reach := (m.coefs[k].BitLen() - m.err.Log2()) / k
	if reach < minJump {
		return inner, 0, false
	}
	shift := reach + weight
	numerator := new(big.Int).Lsh(&m.coefs[k-1], uint(shift))
	numerator.Quo(numerator, new(big.Int).Mul(&m.coefs[k], big.NewInt(int64(-k))))
	if numerator.BitLen() > shift+1 || m.valueLog2(job, numerator, shift) > m.coefs[k].BitLen()-minJump*k {
		return inner, 0, false
	}
	t0 := ball.NewFloat(numerator, -shift)
	lower, others := m.around(job, t0, k)
	// As |t0| < 2, the span lies within the distance 4.
	if !dominates(lower, k, others, 2) {
		return inner, 0, false
	}
	jump := sort.Search(reach, func(i int) bool { return !dominates(lower, k, others, -i-1) })
	if jump < minJump {
		return inner, 0, false
	}
	// Doubling the radius makes room to shorten the centre.
	jump--
	t0 = t0.RoundToGrid(-jump - 1)
	if edge := ball.FloatPow2(0).Sub(ball.FloatPow2(-jump)); t0.Cmp(edge) > 0 {
		t0 = edge
	} else if t0.Cmp(edge.Neg()) < 0 {
		t0 = edge.Neg()
	}
	return interval{span.center.Add(t0.Shift(span.radiusLog2)), span.radiusLog2 - jump}, 2 * k * jump, true
}

// around expands q at t0. It returns a lower bound for term k, and upper bounds for the
// others, with the error of the model in the constant term.
func (m *taylorModel) around(job *run.Job, t0 ball.Float, k int) (lower ball.Float, others []ball.Mag) {
	terms, prec := make([]ball.Real, len(m.coefs)), bigint.MaxBits(m.coefs)+len(m.coefs)
	for j := range terms {
		terms[j] = ball.FromInt(&m.coefs[j])
	}
	upoly.ShiftBalls(job, terms, ball.Real{Mid: t0}, prec)
	for _, term := range terms {
		others = append(others, term.Upper())
	}
	others[0], others[k] = others[0].Add(m.err), ball.Mag{}
	return terms[k].Lower(), others
}
