package exact

import (
	"math/big"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/spline/hit"
)

type vector [3]*big.Int

// isOneToOne proves that the patch is regular inside a box, and that only points of a collapsed side have the same image.
//
// Along a segment through the inside, the mean of S_u is a sum of all the vectors a of its cone with positive factors, and
// that of S_v one of all b. If n.(a x b) is never negative and once positive, the two means are independent, and so
// the ends of the segment have different images. Exact arithmetic lets the vectors of a pole be zero.
func (s *search) isOneToOne(c *cell, box hit.Bounds) bool {
	defer s.q.Release(s.q.Mark())
	_, net := s.nets(c, box)
	if chart := net.Chart(normal(&net)); chart.IsOneToOne() {
		return true
	}
	var n vector
	for k, x := range normal(&net).Array() {
		n[k] = big.NewInt(int64(x * 0x1p20))
	}
	p := s.piece(s.b, c.spanB())
	alongU, alongV := s.cone(p, 0, box), s.cone(p, 1, box)
	isRegular := false
	var across [3]big.Int
	var sum, term big.Int
	for _, b := range alongV {
		for k := range across {
			i, j := (k+1)%3, (k+2)%3
			across[k].Sub(across[k].Mul(b[i], n[j]), term.Mul(b[j], n[i]))
		}
		bits := bigint.MaxBits(across[:])
		s.afford(productsPrice(3*len(alongU), bits, bits))
		for _, a := range alongU {
			sum.SetInt64(0)
			for k := range a {
				sum.Add(&sum, term.Mul(a[k], &across[k]))
			}
			if sum.Sign() < 0 {
				return false
			}
			isRegular = isRegular || sum.Sign() > 0
		}
	}
	return isRegular
}

// cone returns positive multiples of the Bernstein coefficients, on a box, of the numerator of a patch's derivative along an axis k.
func (w *work) cone(p *piece, k int, box hit.Bounds) (vectors []vector) {
	weights, bits := p.poly(weight), bigint.MaxBits(p.coords[0])+bigint.MaxBits(p.coords[weight])
	w.afford(productsPrice(12*len(p.coords[0])*len(weights), bits, bits))
	var slopes [3]mpoly.Poly
	var degree [2]int
	for i := range slopes {
		x := p.poly(i)
		slopes[i] = mpoly.Sub(mpoly.Mul(w.job, x.Derivative(k), weights), mpoly.Mul(w.job, x, weights.Derivative(k)))
		degree[0], degree[1] = max(degree[0], slopes[i].DegreeIn(0)), max(degree[1], slopes[i].DegreeIn(1))
	}
	stride, size := [2]int{degree[1] + 1, 1}, (degree[0]+1)*(degree[1]+1)
	tensor := make([]big.Int, 3*size)
	for i, slope := range slopes {
		for _, term := range slope {
			tensor[i*size+int(term.Exp[0])*stride[0]+int(term.Exp[1])].Set(term.Coef)
		}
	}
	for axis, r := range box[1:3] {
		w.toBernstein(tensor, upoly.Axis{Degree: degree[axis], Stride: stride[axis]}, intervalOf(r))
	}
	for at := range size {
		vectors = append(vectors, vector{&tensor[at], &tensor[size+at], &tensor[2*size+at]})
	}
	return vectors
}
