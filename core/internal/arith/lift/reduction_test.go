package lift

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// Each basis of n rows starts with a vector whose squared length is within about 2^(n-1) of the least.
func TestReductionAgreesWithTheOneOnIntegers(t *testing.T) {
	const modulus = 1 << 40
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		r := reduction{rank: 2 + round%(maxRank-1)}
		rows := linalg.Zeros(r.rank, r.rank)
		for i := range r.rank {
			rows[0][i], rows[i][i] = float64(random.Int64N(modulus)), modulus
		}
		rows[0][0] = 1
		for i, row := range rows {
			r.old[i][i] = 1
			copy(r.change[i][:], row)
		}
		first := slices.Clone(rows[0])
		general := linalg.NewLattice(run.Background(), rows)
		if !r.reduce() || !general.Reduce() {
			t.Fatalf("the lattice of %v was not reduced", first)
		}
		ratio := r.change[0].dot(&r.change[0]) / linalg.Dot(general.Rows[0], general.Rows[0])
		if max(ratio, 1/ratio) > float64(int(1)<<r.rank) {
			t.Fatalf("the lattice of %v starts with %v and with %v", first, r.change[0], general.Rows[0])
		}
	}
}
