package dixon

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

var job = run.Background()

// split takes rows that end with their right sides.
func split(matrix [][]*big.Int) (rows []Row, right []*big.Int) {
	for _, entries := range matrix {
		var row Row
		for j, x := range entries[:len(entries)-1] {
			if x.Sign() != 0 {
				row.Columns, row.Values = append(row.Columns, int32(j)), append(row.Values, x)
			}
		}
		rows, right = append(rows, row), append(right, entries[len(entries)-1])
	}
	return rows, right
}

// rank is Gauss's elimination without fractions, on the first columns.
func rank(matrix [][]*big.Int, columns int) int {
	var reduced [][]*big.Int
	var pivots []int
	for _, entries := range matrix {
		row, previous := append([]*big.Int{}, entries[:columns]...), big.NewInt(1)
		for k, earlier := range reduced {
			factor, pivot := row[pivots[k]], earlier[pivots[k]]
			for j := range row {
				x := new(big.Int).Mul(row[j], pivot)
				row[j] = x.Quo(x.Sub(x, new(big.Int).Mul(factor, earlier[j])), previous)
			}
			previous = pivot
		}
		for j, x := range row {
			if x.Sign() != 0 {
				reduced, pivots = append(reduced, row), append(pivots, j)
				break
			}
		}
	}
	return len(pivots)
}

func check(t *testing.T, matrix [][]*big.Int, got Solution) {
	t.Helper()
	n := len(matrix[0]) - 1
	want := n - rank(matrix, n)
	if n-rank(matrix, n+1) < want {
		want = -1
	}
	if got.Dimension != want {
		t.Fatalf("%v: dimension %d, want %d", matrix, got.Dimension, want)
	}
	for i := 0; want == 0 && i < len(matrix); i++ {
		sum := new(big.Int).Mul(matrix[i][n], got.Only.Denominator)
		for j, x := range got.Only.Numerators {
			sum.Sub(sum, new(big.Int).Mul(x, matrix[i][j]))
		}
		if sum.Sign() != 0 || got.Only.Denominator.Sign() <= 0 {
			t.Fatalf("%v: equation %d fails", matrix, i)
		}
	}
}

// randomMatrix is sparse or dense, and has rows that depend on others, with or without their right sides.
func randomMatrix(random *rand.Rand) (matrix [][]*big.Int) {
	n, length := 1+random.IntN(1+random.IntN(36)), []uint{0, 0, 0, 60, 130}[random.IntN(5)]
	density := []float64{1, 0.3, 2.5 / float64(n)}[random.IntN(3)]
	for i := range max(1, n+[]int{0, 0, 4, -2}[random.IntN(4)]) {
		row, isDependent := make([]*big.Int, n+1), i > 0 && random.IntN(2*n) == 0
		a, b := random.IntN(max(i, 1)), random.IntN(max(i, 1))
		for j := range row {
			switch row[j] = new(big.Int); {
			case isDependent && (j < n || random.IntN(4) > 0):
				row[j].Sub(row[j].Lsh(matrix[a][j], 1), matrix[b][j])
			case j == i || random.Float64() < density:
				row[j].Add(row[j].Lsh(big.NewInt(random.Int64N(7)-3), length), big.NewInt(random.Int64N(7)-3))
			}
		}
		matrix = append(matrix, row)
	}
	return matrix
}

func TestAgreesWithElimination(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 2)), map[int]bool{}
	for range 120 {
		matrix := randomMatrix(random)
		rows, right := split(matrix)
		got := Solve(job, rows, len(matrix[0])-1, right)
		check(t, matrix, got)
		seen[got.Dimension] = true
		// A tiny prime often lowers the rank.
		if got, ok := solveModulo(job, modp.NewField(5), rows, len(matrix[0])-1, right); ok {
			check(t, matrix, got)
		}
	}
	if !seen[-1] || !seen[0] || !seen[2] {
		t.Errorf("the dimensions were only %v", seen)
	}
}

func TestSystemsBuiltAgainstThePrime(t *testing.T) {
	p, small := new(big.Int).SetUint64(firstField().P), big.NewInt
	nextTo := func(exponent int64) *big.Int {
		power := new(big.Int).Exp(p, small(exponent), nil)
		return power.Add(power, small(1))
	}
	for _, matrix := range [][][]*big.Int{
		{{p, small(1)}},
		{{small(1), small(1), small(1)}, {small(1), nextTo(1), small(1)}},
		{{small(1), small(1), small(1), small(1)}, {small(1), nextTo(3), small(1), small(1)}},
		{{small(1), nextTo(9)}}, // it looks like 1 for nine digits
		{{small(1), small(1)}, {small(1), nextTo(9)}},
	} {
		rows, right := split(matrix)
		check(t, matrix, Solve(job, rows, len(matrix[0])-1, right))
	}
}
