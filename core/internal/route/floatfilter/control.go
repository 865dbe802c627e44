package floatfilter

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// maxControlDegree keeps one line of the conversion well under a second.
const maxControlDegree = 1000

// FromBernstein returns the primitive polynomial that is a positive multiple of
// the one with the given tensor Bernstein coefficients on a box. The index of the
// last variable runs fastest. Every double is taken at its exact value.
func FromBernstein(job *run.Job, control []float64, degrees []int, box []boxset.Interval) (mpoly.Poly, error) {
	if err := checkControl(control, degrees, box); err != nil {
		return nil, err
	}
	bits := int64(2200) // the span of float64
	for k, side := range box {
		ends := side.Lo.Num().BitLen() + side.Lo.Denom().BitLen() + side.Hi.Num().BitLen() + side.Hi.Denom().BitLen()
		bits += int64(degrees[k]) * int64(ends+2)
	}
	defer job.Release(job.Charge(int64(len(control)) * (bits/4 + 96 + 4*int64(len(box)))))
	tensor := commonIntegers(control)
	stride := len(tensor)
	for k, degree := range degrees {
		stride /= degree + 1
		toPowers(job, tensor, axis{degree: degree, stride: stride}, box[k])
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

func checkControl(control []float64, degrees []int, box []boxset.Interval) error {
	if len(degrees) != len(box) {
		return fmt.Errorf("there are %d degrees for a box in %d variables", len(degrees), len(box))
	}
	count := 1.0
	for k, degree := range degrees {
		if degree < 0 || degree > maxControlDegree {
			return fmt.Errorf("the degree %d is not between 0 and %d", degree, maxControlDegree)
		}
		if box[k].Lo == nil || box[k].Hi == nil || box[k].Lo.Cmp(box[k].Hi) >= 0 {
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
	const room = 4 // words: enough for usual input never to allocate again
	integers, words := make([]big.Int, len(values)), make([]big.Word, room*len(values))
	for i, x := range values {
		z := integers[i].SetBits(words[room*i : room*i : room*(i+1)])
		if fraction, exp := math.Frexp(x); x != 0 {
			z.Lsh(z.SetInt64(int64(fraction*0x1p53)), uint(exp-least))
		}
	}
	return integers
}

// toPowers changes the basis along one axis. With u = (p x - q)/r running from 0
// to 1, a line is the sum of C(d, j) (j-th forward difference) u^j; it is multiplied by r^d.
func toPowers(job *run.Job, tensor []big.Int, a axis, side boxset.Interval) {
	r := new(big.Int).Mul(side.Hi.Num(), side.Lo.Denom())
	q := new(big.Int).Mul(side.Lo.Num(), side.Hi.Denom())
	p := new(big.Int).Mul(side.Lo.Denom(), side.Hi.Denom())
	r.Sub(r, q)
	factors := make([]big.Int, a.degree+1) // C(d, j) r^(d-j)
	var product big.Int
	factors[a.degree].SetInt64(1)
	for j := a.degree - 1; j >= 0; j-- {
		job.Poll()
		product.Mul(&factors[j+1], r)
		factors[j].Quo(product.Mul(&product, big.NewInt(int64(j+1))), big.NewInt(int64(a.degree-j)))
	}
	for block := 0; block < len(tensor); block += (a.degree + 1) * a.stride {
		for start := block; start < block+a.stride; start++ {
			c := func(j int) *big.Int { return &tensor[start+j*a.stride] }
			for level := 1; level <= a.degree; level++ {
				job.Poll()
				for j := a.degree; j >= level; j-- {
					c(j).Sub(c(j), c(j-1))
				}
			}
			for j := range factors {
				c(j).Set(product.Mul(c(j), &factors[j]))
			}
			for level := 0; level < a.degree && q.Sign() != 0; level++ {
				for j := a.degree - 1; j >= level; j-- {
					job.Poll()
					c(j).Sub(c(j), product.Mul(c(j+1), q))
				}
			}
			if p.BitLen() > 1 {
				power := big.NewInt(1)
				for j := 1; j <= a.degree; j++ {
					job.Poll()
					c(j).Set(product.Mul(c(j), power.Mul(power, p)))
				}
			}
		}
	}
}
