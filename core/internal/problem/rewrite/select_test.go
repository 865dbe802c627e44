package rewrite

import (
	"math/big"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

var job = run.Background()

// The second constant is so small that the first balls around it hold other roots of its equation.
func TestBranchTellsCloseConjugatesApart(t *testing.T) {
	// The 16th roots of these powers of √2 - 1 are about 2^-31 and 2^-40.
	for _, power := range []int{391, 504} {
		radicand := fixture.Parsed(t, fixture.Cancelling(2, power)).Polys[0]
		tower := radical.Tower{{Degree: 2, Radicand: mpoly.Constant(big.NewInt(2), 0)}, {Degree: 16, Radicand: radicand}}
		r, _ := rur.Compute(job, mpoly.System{Vars: fixture.Names[:2], Polys: tower.Equations(0, 2)})
		found, _ := r.Roots(job, true)
		branch := newBranch(job, tower, 0)
		kept := algebraic.Keep(job, found, false, func(root algebraic.Root) bool {
			root.Point = fixture.Coarse(root.Point)
			return branch.holds(job, root)
		})
		if len(kept) != 1 || !kept[0].Point.IsReal() {
			t.Errorf("power %d: %d roots pass for the constant", power, len(kept))
		}
	}
}
