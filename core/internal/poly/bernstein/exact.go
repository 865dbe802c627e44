package bernstein

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// maxDegree keeps one line of the conversion well under a second.
const maxDegree = 1000

// ToPoly returns the primitive polynomial that is a positive multiple of
// the one with the given tensor Bernstein coefficients on the box from lo to hi. The index
// of the last variable runs fastest. Every double is taken at its exact value.
func ToPoly(job *run.Job, control []float64, degrees []int, lo, hi []*big.Rat) (mpoly.Poly, error) {
	if err := checkControl(control, degrees, lo, hi); err != nil {
		return nil, err
	}
	bits := int64(2200) // the span of float64
	for k, degree := range degrees {
		ends := lo[k].Num().BitLen() + lo[k].Denom().BitLen() + hi[k].Num().BitLen() + hi[k].Denom().BitLen()
		bits += int64(degree) * int64(ends+2)
	}
	defer job.Release(job.Charge(int64(len(control)) * (bits/4 + 96 + 4*int64(len(lo)))))
	tensor := commonIntegers(control)
	stride := len(tensor)
	for k, degree := range degrees {
		stride /= degree + 1
		toPowers(job, tensor, upoly.Axis{Degree: degree, Stride: stride}, lo[k], hi[k])
	}
	terms := make([]mpoly.Term, 0, len(tensor))
	exps := make(mpoly.Monomial, len(tensor)*len(degrees))
	for at := range tensor {
		if tensor[at].Sign() == 0 {
			continue
		}
		exp := exps[at*len(degrees):][:len(degrees):len(degrees)]
		for k, rest := len(degrees)-1, at; k >= 0; k-- {
			exp[k], rest = uint32(rest%(degrees[k]+1)), rest/(degrees[k]+1)
		}
		terms = append(terms, mpoly.Term{Coef: &tensor[at], Exp: exp})
	}
	return mpoly.New(terms).Primitive(), nil
}

func checkControl(control []float64, degrees []int, lo, hi []*big.Rat) error {
	if len(degrees) != len(lo) {
		return fmt.Errorf("there are %d degrees for a box in %d variables", len(degrees), len(lo))
	}
	count := 1.0
	for k, degree := range degrees {
		if degree < 0 || degree > maxDegree {
			return fmt.Errorf("the degree %d is not between 0 and %d", degree, maxDegree)
		}
		if lo[k] == nil || hi[k] == nil || lo[k].Cmp(hi[k]) >= 0 {
			return errors.New("a Bernstein basis needs a bounded box whose sides have positive length")
		}
		count *= float64(degree + 1)
	}
	if count != float64(len(control)) {
		return fmt.Errorf("the degrees %v need %.0f control coefficients, not %d", degrees, count, len(control))
	}
	for i, x := range control {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return fmt.Errorf("the control coefficient at index %d is %v, not a finite number", i, x)
		}
	}
	return nil
}

// commonIntegers multiplies doubles by one power of two that makes them all integers.
func commonIntegers(values []float64) []big.Int {
	least := math.MaxInt
	for _, x := range values {
		if _, exp := math.Frexp(x); x != 0 {
			least = min(least, exp)
		}
	}
	const room = 128 // bits: enough for usual input never to allocate again
	integers := bigint.Zeros(len(values), room)
	for i, x := range values {
		if fraction, exp := math.Frexp(x); x != 0 {
			integers[i].Lsh(integers[i].SetInt64(int64(fraction*0x1p53)), uint(exp-least))
		}
	}
	return integers
}

// toPowers changes the basis along one axis, up to a positive factor. A line is u^d times the
// sum of C(d, j) b[j] (1/u - 1)^(d-j): a shift of the reversed line. Then u = (p x - q) / r.
func toPowers(job *run.Job, tensor []big.Int, a upoly.Axis, lo, hi *big.Rat) {
	for j, binomial := range binomials(a.Degree) {
		job.Poll()
		for start := range a.Lines(len(tensor)) {
			c := &tensor[start+j*a.Stride]
			c.Mul(c, binomial)
		}
	}
	upoly.Shift(job, tensor, a.Reversed(), big.NewInt(-1))
	p := new(big.Int).Mul(lo.Denom(), hi.Denom())
	q := new(big.Int).Mul(lo.Num(), hi.Denom())
	r := new(big.Int).Mul(hi.Num(), lo.Denom())
	upoly.Affine(job, tensor, a, p, new(big.Int).Neg(q), r.Sub(r, q))
}
