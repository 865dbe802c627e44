package modp

import "lur/core/internal/run"

// GCD returns the monic greatest common divisor; that of two zeros is zero.
func (f *Field) GCD(job *run.Job, a, b Poly) Poly {
	gcd, _ := f.euclid(job, a, b, nil)
	return f.Monic(gcd)
}

// InvMod returns the inverse of a modulo a nonzero m, if they are coprime.
func (f *Field) InvMod(job *run.Job, a, m Poly) (Poly, bool) {
	_, a = f.DivMod(job, a, m)
	gcd, cofactor := f.euclid(job, m, a, Poly{1})
	if len(gcd) != 1 {
		return nil, false
	}
	return f.PolyScale(f.Inv(gcd[0]), cofactor), true
}

// shiftable holds a polynomial between zeros, so that words is t times it.
type shiftable struct {
	words  []uint64
	length int
}

func newShiftable(p Poly, room int) *shiftable {
	s := &shiftable{words: make([]uint64, room+2)}
	s.set(p)
	return s
}

func (s *shiftable) poly() Poly { return s.words[1 : 1+s.length] }

func (s *shiftable) set(p Poly) {
	clear(s.poly())
	s.length = copy(s.words[1:], p)
}

// step sets s to a s + (b t + c) other.
func (s *shiftable) step(f *Field, a, b, c uint64, other *shiftable) {
	dst := s.words[1 : 1+max(s.length, other.length+1)]
	f.mix(dst, a, b, c, dst, other.words, other.words[1:])
	s.length = len(Trim(dst))
}

// euclid returns a greatest common divisor g, and unit times a cofactor s with
// s b = g modulo a. unit is 1, or 0 to save the work on s.
func (f *Field) euclid(job *run.Job, a, b, unit Poly) (gcd, cofactor Poly) {
	room := max(len(a), len(b))
	r0, r1 := newShiftable(a, room), newShiftable(b, room)
	s0, s1 := newShiftable(nil, room), newShiftable(unit, room)
	for ; r1.length > 0; r0, r1, s0, s1 = r1, r0, s1, s0 {
		job.Poll()
		if n := r1.length; r0.length == n+1 {
			// The usual step, scaled by the square of the divisor's lead to spare an inversion.
			lead, top := r1.words[n], r0.words[n+1]
			scale, linear := f.Mul(lead, lead), f.Neg(f.Mul(lead, top))
			constant := f.Sub(f.Mul(top, r1.words[n-1]), f.Mul(lead, r0.words[n]))
			r0.step(f, scale, linear, constant, r1)
			if len(unit) > 0 {
				s0.step(f, scale, linear, constant, s1)
			}
			continue
		}
		q, r := f.DivMod(job, r0.poly(), r1.poly())
		r0.set(r)
		s0.set(f.PolySub(s0.poly(), f.PolyMul(job, q, s1.poly())))
	}
	return r0.poly(), s0.poly()
}

// Factor is a squarefree polynomial and the power to which it divides another.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Squarefree returns the monic, coprime, squarefree factors of a by rising
// multiplicity (Yun's algorithm). The degree of a is below p.
func (f *Field) Squarefree(job *run.Job, a Poly) []Factor {
	var factors []Factor
	rest, slope := a, f.Derivative(a)
	for multiplicity := 0; len(rest) > 1; multiplicity++ {
		if multiplicity >= len(a) {
			panic("modp: squarefree factors need a degree below p")
		}
		if common := f.GCD(job, rest, slope); len(common) > 1 {
			if multiplicity > 0 {
				factors = append(factors, Factor{common, multiplicity})
			}
			rest, _ = f.DivMod(job, rest, common)
			slope, _ = f.DivMod(job, slope, common)
		}
		slope = f.PolySub(slope, f.Derivative(rest))
	}
	return factors
}
