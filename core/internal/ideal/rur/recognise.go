package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Recognise guesses the part whose points lie in some boxes, at which the form has distinct values. It returns
// nil if the boxes are too wide, or if the points lack a conjugate over the rationals. It proves nothing, but T is squarefree.
func Recognise(job *run.Job, boxes [][]ball.Complex, form []*big.Int, prec int) *Part {
	weights := (&RUR{Form: form}).Weights()
	// With T the product of the z - t, each V is the sum of x T / (z - t).
	values, monic := make([]ball.Complex, len(boxes)), []ball.Complex{ball.FloatFromInt64(1).Complex()}
	partial := make([][]ball.Complex, len(boxes))
	for k, box := range boxes {
		job.Poll()
		values[k], partial[k] = ball.Combine(weights, box, prec), monic
		monic = timesLinear(monic, values[k], prec)
	}
	t, _ := fractions(job, monic, big.NewInt(1), prec)
	if t == nil {
		return nil
	}
	part := &Part{T: upoly.New(t).Primitive()}
	if !isSquarefree(job, part.T) {
		return nil
	}
	var all []ball.Complex
	for i := range form {
		var v []ball.Complex
		for k, box := range boxes {
			job.Poll()
			v = timesLinear(v, values[k], prec)
			for j, c := range partial[k] {
				v[j] = v[j].Add(c.Mul(box[i], prec), prec)
			}
		}
		all = append(all, v...)
	}
	numerators, denominator := fractions(job, all, part.T.Lead(), prec)
	if numerators == nil {
		return nil
	}
	for v := range slices.Chunk(numerators, len(boxes)) {
		part.V = append(part.V, upoly.New(v))
	}
	part.Scale = denominator.Quo(denominator, part.T.Lead())
	return part
}

// timesLinear returns p times z - root.
func timesLinear(p []ball.Complex, root ball.Complex, prec int) []ball.Complex {
	product := append(make([]ball.Complex, 1, len(p)+1), p...)
	for j, c := range p {
		product[j] = product[j].Sub(c.Mul(root, prec), prec)
	}
	return product
}

// fractions finds a rational in each ball, far shorter than chance would put there. It returns them over a multiple of known, or nil.
func fractions(job *run.Job, balls []ball.Complex, known *big.Int, prec int) (numerators []*big.Int, denominator *big.Int) {
	const marginBits = 24
	denominator = new(big.Int).Set(known)
	numerators = make([]*big.Int, len(balls))
	for k, z := range slices.Backward(balls) { // the leading coefficients have the shortest denominators
		job.Poll()
		x := z.Re.Mul(ball.FromInt(denominator), prec)
		spare := min(prec, -x.Rad.Log2()) - marginBits
		if spare < 2 || !z.Im.ContainsZero() {
			return nil, nil
		}
		r := boxset.Simplest(boxset.Interval{Lo: x.Lo().Rat(), Hi: x.Hi().Rat()}, spare/2)
		if r == nil {
			return nil, nil
		}
		if numerators[k] = new(big.Int).Set(r.Num()); !r.IsInt() {
			denominator.Mul(denominator, r.Denom())
			for _, earlier := range numerators[k+1:] {
				earlier.Mul(earlier, r.Denom())
			}
		}
	}
	return numerators, denominator
}
