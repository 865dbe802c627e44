// Package boxset turns proved roots into the answer that users see: disjoint
// boxes of a given width, in one order.
package boxset

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Point is one proved root, as a route knows it. It is never modified.
type Point interface {
	// IsReal reports whether every coordinate is real. Either answer is proved.
	IsReal() bool
	// Refine returns the same root with radii of at most 2^-bits.
	Refine(job *run.Job, bits int) Point
	// Balls encloses the coordinates. It is valid after Refine.
	Balls() []ball.Complex
	// Has proves that the coordinates equal the values that are not nil. With
	// insist, it succeeds whenever they do, whatever that costs.
	Has(job *run.Job, values []*big.Rat, insist bool) bool
	// Vanishes reports whether g is zero at the root. Either answer is proved.
	Vanishes(job *run.Job, g mpoly.Poly) bool
	// Annihilator returns a squarefree polynomial that is proved to vanish at the value of g.
	Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly
	// Factors returns the irreducible factors of that polynomial, which many roots share.
	Factors(job *run.Job, g mpoly.Poly) []upoly.Poly
}

// Found is a root. Unless it is real or Alone, it also stands for its conjugate.
type Found struct {
	Point        Point
	Multiplicity int
	Alone        bool
	Isolation    *Isolation // nil where the other roots of the set are all that its box must avoid
}

// Isolation keeps the box of a root away from the roots that its set lacks.
type Isolation struct {
	Bits int    // no side is wider than 2^-Bits
	Held []Side // nil, or for each variable the zero Side or its value, which becomes the side
}

// followsFrom reports whether any box of that width will do, as it will for nil.
func (i *Isolation) followsFrom(width Width) bool {
	return i == nil || i.Held == nil && i.Bits <= width.Bits
}

// Completeness is what backs the claim that no root is missing, that each box
// holds only one, and that the multiplicities are right. Greater is stronger.
type Completeness int

// The levels of completeness.
const (
	Unknown  Completeness = iota
	Stored                // a stored file says so
	Probable              // wrong with a chance of at most 2^ErrorBoundLog2
	Proved
)

// ErrorBoundLog2 bounds the chance that a Probable claim is wrong.
const ErrorBoundLog2 = -64

// Width limits the sides of boxes to 2^-Bits, and with Relative also to 2^-Bits
// of the coordinate's modulus, unless that is zero.
type Width struct {
	Bits     int
	Relative bool
}

// Root is a box with exactly one of the set's roots in it.
type Root struct {
	Box          []Side
	Multiplicity int
	Point        Point // the root itself, or its conjugate
	Conjugate    bool
	cell         int
}

// Source returns the root's position in the list that its set was made from.
func (r Root) Source() int { return r.cell }

// Set holds roots in disjoint closed boxes: the real ones first, each group in
// the order of the corners that the boxes first had. It is never modified.
type Set struct {
	Roots []Root
	Width Width
	cells []cell
}
