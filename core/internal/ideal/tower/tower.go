// Package tower computes over towers: triangular sets of polynomials, in which
// level k brings in one more variable. It splits them into squarefree regular
// chains, isolates their roots, and answers exact questions about those roots.
//
// Nothing here grows with the number of complex roots unless a polynomial is that
// dense. Signs are taken from balls; only one that stays open is decided by gcds
// modulo the tower, which splits a level when it meets a zero divisor.
package tower

import (
	"errors"
	"math"
	"math/big"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// ErrMultiplicity is the cause of a stop when a multiplicity does not fit an int.
var ErrMultiplicity = errors.New("the multiplicity of a root is too large for an integer of the machine")

// Tower is a triangular set. It is never modified.
type Tower struct {
	order   []int // the variable of each level
	levels  []intPoly
	isChain bool // proved to be regular and squarefree
}

// New returns the tower of one polynomial for each variable. It fails unless
// polys[k] has the variable order[k], and none that comes later in that permutation.
func New(job *run.Job, polys []mpoly.Poly, order []int) (*Tower, bool) {
	t := &Tower{order: order}
	for level, p := range polys {
		converted := primitive(job, fromTerms(job, p, order))
		if converted.level != level || converted.isConstant() {
			return nil, false
		}
		t.levels = append(t.levels, converted)
	}
	return t, true
}

// Polys returns the levels, each primitive.
func (t *Tower) Polys() []mpoly.Poly {
	polys := make([]mpoly.Poly, len(t.levels))
	for i, level := range t.levels {
		polys[i] = toTerms(level, t.order)
	}
	return polys
}

// Degree is the product of the levels' degrees. It bounds the number of isolated
// roots, and is the number of roots of a squarefree regular chain.
func (t *Tower) Degree() *big.Int {
	product := big.NewInt(1)
	for _, level := range t.levels {
		product.Mul(product, big.NewInt(int64(level.degree())))
	}
	return product
}

// timesMultiplicity gives a root's multiplicity from that of the root below it
// and that of its last coordinate in the level's polynomial there.
func timesMultiplicity(job *run.Job, below, here int) int {
	if below > math.MaxInt/here {
		job.Stop(ErrMultiplicity)
	}
	return below * here
}
