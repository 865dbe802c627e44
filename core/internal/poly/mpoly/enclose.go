package mpoly

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/run"
)

// Enclose returns a ball that holds the value of p at every point of a box. It works term by term, at
// a precision in bits. To evaluate one system many times, compile it instead: see package krawczyk.
func Enclose(job *run.Job, p Poly, box []ball.Complex, prec int) ball.Complex {
	powers := map[[2]int]ball.Complex{}
	var sum ball.Complex
	for _, term := range p {
		job.Poll()
		product := ball.Complex{Re: ball.FromInt(term.Coef)}
		for i, exponent := range term.Exp {
			if exponent == 0 {
				continue
			}
			key := [2]int{i, int(exponent)}
			if _, ok := powers[key]; !ok {
				powers[key] = box[i].Pow(job, int(exponent), prec)
			}
			product = product.Mul(powers[key], prec)
		}
		sum = sum.Add(product, prec)
	}
	return sum
}
