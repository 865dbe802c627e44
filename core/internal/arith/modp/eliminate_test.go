package modp

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

// byMinors expands a determinant along its first column.
func byMinors(f *Field, rows [][]uint64) uint64 {
	if len(rows) == 0 {
		return 1
	}
	var sum uint64
	for i, row := range slices.Backward(rows) {
		minor := slices.Delete(slices.Clone(rows), i, i+1)
		for k := range minor {
			minor[k] = minor[k][1:]
		}
		sum = f.Sub(f.Mul(row[0], byMinors(f, minor)), sum)
	}
	return sum
}

func TestDeterminantsAndRelations(t *testing.T) {
	random, job := rand.New(rand.NewPCG(1, 2)), run.Background()
	for round := range 600 {
		f, n := NewField([]uint64{2, 3, 1<<31 - 1}[round%3]), 1+random.IntN(5)
		rows := make([][]uint64, n+1)
		for k := range n * (n + 1) {
			rows[k/n] = append(rows[k/n], f.Random(random)*uint64(min(1, random.IntN(3))))
		}
		relation, sum := f.Relation(job, rows), make([]uint64, n)
		for i, row := range rows {
			f.Axpy(sum, relation[i], row)
		}
		if len(Trim(sum)) > 0 || !slices.Contains(relation, 1) {
			t.Fatalf("modulo %d, %v is no relation of %v", f.P, relation, rows)
		}
		want := byMinors(f, rows[:n])
		if got := f.Determinant(job, rows[:n]); got != want {
			t.Fatalf("modulo %d, a determinant is %d, want %d", f.P, got, want)
		}
	}
}
