package sparse

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func matrixOf(m, n int, entry func(i, j int) float64) *Matrix {
	a := &Matrix{Columns: n}
	a.clearRows()
	for i := range m {
		for j := range n {
			if x := entry(i, j); x != 0 {
				a.add(int32(j), x)
			}
		}
		a.endRow()
	}
	return a
}

// checkSolves holds both solves against the regular part, by their backward errors.
func checkSolves(t *testing.T, random *rand.Rand, f *LU, a *Matrix) {
	t.Helper()
	var transposed Matrix
	a.setTransposed(&transposed, slices.Repeat([]float64{1}, a.Rows()))
	rows, columns := f.Pivots()
	check := func(a *Matrix, rows, columns []int32, solve func(x, b []float64)) {
		x, b := slices.Repeat([]float64{7}, a.Columns), make([]float64, a.Rows())
		for i := range b {
			b[i] = random.NormFloat64()
		}
		solve(x, b)
		size := 1.0
		for j, v := range x {
			if size = max(size, math.Abs(v)); v != 0 && !slices.Contains(columns, int32(j)) {
				t.Fatalf("unknown %d was skipped, yet is %v", j, v)
			}
		}
		for _, i := range rows {
			if residual := a.rowTimes(int(i), x) - b[i]; !(math.Abs(residual) < 1e-10*size) {
				t.Fatalf("equation %d is off by %v", i, residual)
			}
		}
	}
	check(a, rows, columns, f.Solve)
	check(&transposed, columns, rows, f.SolveTransposed)
}

func TestAnyShapeIsSolved(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var f LU
	for range 2000 {
		m, n, density := random.IntN(40), random.IntN(40), math.Pow(random.Float64(), 2)
		a := matrixOf(m, n, func(int, int) float64 {
			if random.Float64() > density {
				return 0
			}
			return float64(random.IntN(7) - 3)
		})
		rank := f.Factor(run.Background(), a, 1e-11)
		checkSolves(t, random, &f, a)
		var transposed Matrix
		a.setTransposed(&transposed, slices.Repeat([]float64{1}, m))
		if other := f.Factor(run.Background(), &transposed, 1e-11); other != rank {
			t.Fatalf("the rank is %d, and that of the transpose %d", rank, other)
		}
	}
}

func TestStructureKeepsTheFactorsSparse(t *testing.T) {
	const n = 1000
	random := rand.New(rand.NewPCG(3, 4))
	band := func(i, j int) float64 { return []float64{2, -1, 0}[min(max(i-j, j-i), 2)] }
	bordered := func(inner func(i, j int) float64) func(i, j int) float64 {
		return func(i, j int) float64 {
			if i == 0 || j == 0 {
				return 1
			}
			return inner(i, j)
		}
	}
	for name, entry := range map[string]func(i, j int) float64{
		"band":          band,
		"bordered band": bordered(band),
		"arrow":         bordered(func(i, j int) float64 { return []float64{math.Sin(float64(i)), 0}[min(max(i-j, j-i), 1)] }),
		"tree": func(i, j int) float64 {
			if i == j || i/2 == j || j/2 == i {
				return math.Sin(float64(3*i + j + 1))
			}
			return 0
		},
	} {
		rows, columns := random.Perm(n), random.Perm(n)
		a := matrixOf(n, n, func(i, j int) float64 { return entry(rows[i], columns[j]) })
		var f LU
		if rank := f.Factor(run.Background(), a, 1e-13); rank != n || f.Entries() > 8*n || f.Work() > 20*n {
			t.Errorf("%s: rank %d, %d entries, work %d", name, rank, f.Entries(), f.Work())
		}
		checkSolves(t, random, &f, a)
		job, x := run.Background(), make([]float64, n)
		if count := testing.AllocsPerRun(2, func() { f.Factor(job, a, 0); f.Solve(x, x); f.SolveTransposed(x, x) }); count > 0 {
			t.Errorf("%s: %v allocations in steady use", name, count)
		}
	}
}

func TestInverseHasTheSolutionsAsColumns(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for n := 1; n < 40; n++ {
		a := matrixOf(n, n, func(i, j int) float64 {
			if j != (i+1)%n && random.IntN(n) > 2 {
				return 0
			}
			return math.Ldexp(random.NormFloat64(), i%7)
		})
		var f LU
		f.Factor(run.Background(), a, 0)
		inverse := f.Inverse(run.Background())
		for j := range n {
			for i := range n {
				if got := a.rowTimes(i, inverse[j*n:]); !(math.Abs(got-float64(1-min(max(i-j, j-i), 1))) < 1e-8) {
					t.Fatalf("entry %d, %d of the product is %v", i, j, got)
				}
			}
		}
	}
}

func TestToleranceIsRelativeToEachRow(t *testing.T) {
	for _, n := range []int{4, 40} { // dense and sparse
		a := matrixOf(n, n, func(i, j int) float64 {
			if i < 4 && j < 4 {
				return [4][4]float64{{1e-100, 1e-100}, {1e100, 1.000001e100}, {0, 0, math.NaN(), 1}, {0, 0, 1, math.Inf(1)}}[i][j]
			}
			return 0
		})
		var f LU
		if fine, coarse := f.Factor(run.Background(), a, 1e-9), f.Factor(run.Background(), a, 1e-3); fine != 2 || coarse != 1 {
			t.Errorf("the ranks are %d and %d", fine, coarse)
		}
	}
}

func TestSolvesLeaveNoDenormals(t *testing.T) {
	const n = 600
	var f LU
	f.Factor(run.Background(), matrixOf(n, n, func(i, j int) float64 { return []float64{7, -1, 0}[min(max(i-j, j-i), 2)] }), 0)
	for _, solve := range []func(x, b []float64){f.Solve, f.SolveTransposed} {
		x := make([]float64, n)
		x[0] = 1
		solve(x, x)
		if x[100] == 0 || slices.ContainsFunc(x, func(v float64) bool { return v != 0 && math.Abs(v) < 1e-300 }) {
			t.Errorf("the solution decays as %v", x)
		}
	}
}
