package rootcount

// The height bound. A root can escape to infinity modulo p, as in px = 1, only if p divides
// the coefficient c of u_0^N in the Chow form C = c Π (u_0 + u_1 z_1 + ... + u_n z_n), taken
// primitive, over the N isolated roots z with multiplicity. Let M be the Mahler measure. Then
// log2 M(C) bounds both log2 |c| and the sum of the roots' heights, and is itself at most
//
//	H = Q (h Σ 1/d_i + 2n log2(n+1)),    Q = d_1 ... d_n,
//
// for n equations of degrees d_i, with integer coefficients below 2^h.
//
//  1. Put F_i = f_i + s x_i^d_i. The resultant R(s, u) of the F_i and u_0 + u_1 x_1 + ... is
//     not zero. Its lowest coefficient in s is a product of linear forms, one for the limit of
//     each root of F as s goes to 0. So C divides it, and M(C) <= M(R).
//  2. By Poisson's formula, Res(F, G_1, ..., G_n) is a constant times the values of F at the
//     roots of the G_j. Scale those to max-norm 1: each value is at most the 1-norm of F, and
//     the constant is at most M(Res(l, G_1, ..., G_n))^deg F for a generic linear form l.
//  3. Do that for each F_i in turn, with |s| = 1. What is left is the Q-th power of a generic
//     determinant of order n+1, whose measure is at most its 2-norm, sqrt((n+1)!).
//  4. F_i has the 1-norm 2^h (n+1)^d_i at most, to the power Q/d_i, and (n+1)! <= (n+1)^n.
//     That gives H with 1.5n in place of 2n.
//
// Poisson's formula is the one lemma that is cited unread, as a textbook fact. The sharper
// bounds of Krick, Pardo and Sombra (2001) and of Sombra (2004) are not used.
//
// With m > n equations of falling degrees, take g_i = f_i + Σ a_ij f_j over j > i. Each g_i must
// cut at most Q components that do not consist of roots, so weights from 0 to Q will do. The
// isolated roots stay isolated and lose no multiplicity, and h grows by log2 Q + log2 m.
//
// Roots of dimension e > 0 keep that dimension modulo p unless all of a component escapes. It
// is a component of n-e such combinations, now with Q = d_1 ... d_(n-e), and e equations x_j = a
// with a from 0 to Q cut it down to points. Each of these adds Q log2(Q+2) to H.

import (
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// heightMargin covers rounding in the bounds, and the step from a measure to the
// coefficients of a Chow form, which are at most (n+1)^N times as large.
const heightMargin = 4

// HeightLog2 returns log2 of heightMargin times H, for the isolated roots.
func HeightLog2(system mpoly.System) float64 {
	return shapeOf(system).heightLog2(0) + math.Log2(heightMargin)
}

// escapeLog2 returns log2 of a bound on the bits of an integer that is a multiple of
// every prime modulo which the roots are fewer, or of a lower dimension.
func escapeLog2(system mpoly.System) float64 {
	s, most := shapeOf(system), HeightLog2(system)
	for dimension := max(1, s.variables-len(s.degrees)); dimension < s.variables; dimension++ {
		most = max(most, s.heightLog2(dimension))
	}
	return most
}

// shape is all that H depends on.
type shape struct {
	variables int
	degrees   []int // ascending
	bits      int
}

func shapeOf(system mpoly.System) shape {
	s := shape{variables: len(system.Vars)}
	for _, p := range system.Polys {
		s.degrees = append(s.degrees, max(p.Degree(), 1))
		s.bits = max(s.bits, p.Bits())
	}
	slices.Sort(s.degrees)
	return s
}

// heightLog2 returns log2 H for roots of a dimension.
func (s shape) heightLog2(dimension int) float64 {
	extra := max(0, len(s.degrees)-(s.variables-dimension))
	productLog2, reciprocals := 0.0, 0.0
	for _, degree := range s.degrees[extra:] {
		productLog2 += math.Log2(float64(degree))
		reciprocals += 1 / float64(degree)
	}
	h, n := float64(s.bits), float64(s.variables)
	if extra > 0 {
		h += productLog2 + math.Log2(float64(len(s.degrees)))
	}
	// Q itself may be too large for a float.
	cuts := float64(dimension) * (productLog2 + math.Log2(1+math.Exp2(1-productLog2)))
	return productLog2 + math.Log2(h*reciprocals+cuts+2*n*math.Log2(n+1))
}

// ReachesBezout reports whether a square system's degrees multiply to count.
func ReachesBezout(system mpoly.System, count int) bool {
	return len(system.Polys) == len(system.Vars) && count > 0 && mpoly.Bezout(system.Polys) == float64(count)
}
