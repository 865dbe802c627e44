package upoly

import (
	"math/big"

	"lur/core/internal/run"
)

// Ring is an integral domain of immutable elements. A polynomial over it is a []T,
// from the lowest degree up and without a leading zero.
type Ring[T any] interface {
	One() T
	IsZero(a T) bool
	IsOne(a T) bool
	Sub(a, b T) T
	Mul(a, b T) T
	// Quo returns a/b for a b that divides a.
	Quo(a, b T) T
	// Fit stops the job if elements that have just grown are too large for its memory.
	Fit(elements []T)
}

// Power returns a^n.
func Power[T any](r Ring[T], a T, n int) T {
	switch {
	case n == 0:
		return r.One()
	case n == 1:
		return a
	case n%2 == 1:
		return r.Mul(Power(r, a, n-1), a)
	}
	half := Power(r, a, n/2)
	return r.Mul(half, half)
}

// Polys returns the ring of the Poly. A polynomial over it is a plane curve.
func Polys(job *run.Job) Ring[Poly] { return polys{job} }

type polys struct{ job *run.Job }

var one = Poly{big.NewInt(1)}

func (polys) One() Poly          { return one }
func (polys) IsZero(a Poly) bool { return len(a) == 0 }
func (polys) IsOne(a Poly) bool  { return len(a) == 1 && isOne(a[0]) }
func (polys) Sub(a, b Poly) Poly { return Sub(a, b) }
func (polys) Fit([]Poly)         {} // each product charges for itself

func (r polys) Quo(a, b Poly) Poly { return Quo(r.job, a, b) }

func (r polys) Mul(a, b Poly) Poly {
	if r.IsOne(b) {
		return a
	}
	return Mul(r.job, a, b)
}
