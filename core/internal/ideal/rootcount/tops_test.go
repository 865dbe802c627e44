package rootcount

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestEchelonHasFullRankJustWhereTheDeterminantIsNotZero(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 500 {
		e := echelon{columns: 1 + round%6}
		var rows [][]uint64
		for range e.columns {
			var row [maxColumns]uint64
			for j := range e.columns {
				row[j] = quickField.Sub(random.Uint64N(3), 1)
			}
			rows = append(rows, slices.Clone(row[:e.columns]))
			e.add(&row)
		}
		if d := quickField.Determinant(run.Background(), rows); (d != 0) != (e.rank == e.columns) {
			t.Fatalf("the rank is %d of %d, and the determinant %d", e.rank, e.columns, d)
		}
	}
}
