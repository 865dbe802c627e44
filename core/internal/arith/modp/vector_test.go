package modp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// checkKernels compares every kernel at length n with scalar arithmetic, and so
// with its twin. Each destination ends in a word that must not change.
func checkKernels(t *testing.T, f *Field, n int, vector func(int) []uint64) {
	t.Helper()
	x, y, z, c := vector(n + 1)[1:], vector(n), vector(n), vector(3)
	elementwise := func(name string, kernel func(dst []uint64), scalar func(i int) uint64) {
		t.Helper()
		got := append(slices.Clone(x), 12345)
		want := slices.Clone(got)
		for i := range n {
			want[i] = scalar(i)
		}
		kernel(got[:n])
		expect(t, f, name, got, want)
	}
	elementwise("add", func(dst []uint64) { f.add(dst, dst, y) }, func(i int) uint64 { return f.Add(x[i], y[i]) })
	elementwise("sub", func(dst []uint64) { f.sub(dst, y, dst) }, func(i int) uint64 { return f.Sub(y[i], x[i]) })
	elementwise("Scale", func(dst []uint64) { f.Scale(dst, c[0], dst) }, func(i int) uint64 { return f.Mul(c[0], x[i]) })
	elementwise("Axpy", func(dst []uint64) { f.Axpy(dst, c[0], y) }, func(i int) uint64 { return f.Add(x[i], f.Mul(c[0], y[i])) })
	elementwise("mix", func(dst []uint64) { f.mix(dst, c[0], c[1], c[2], dst, y, z) },
		func(i int) uint64 { return naiveDot(f, c, []uint64{x[i], y[i], z[i]}) })
	src, prepared := vector(n+2), make([]uint64, n+2+overrun)
	f.prepare(prepared, src)
	elementwise("combine", func(dst []uint64) { f.combine(dst, c, prepared, 2, -1) },
		func(i int) uint64 { return f.Add(x[i], naiveDot(f, reversed(c), src[i:])) })
	expect(t, f, "Dot", []uint64{f.Dot(x, y)}, []uint64{naiveDot(f, x, y)})
	checkMatrix(t, f, 19, n, vector)
}

func checkMatrix(t *testing.T, f *Field, rows, cols int, vector func(int) []uint64) {
	t.Helper()
	data, x, want := vector(rows*cols), vector(cols), vector(rows+1)
	direct, prepared := slices.Clone(want), slices.Clone(want)
	for i := range rows {
		want[i] = naiveDot(f, x, data[i*cols:])
	}
	f.MatVec(direct[:rows], data, x)
	expect(t, f, "MatVec", direct, want)
	m := NewField(7).NewMatrix(rows, cols, make([]uint64, rows*cols))
	m.Reset(f, data)
	m.Apply(prepared[:rows], x)
	expect(t, f, "Apply after Reset", prepared, want)
	f.NewMatrix(rows, cols, data).Apply(prepared, x)
	expect(t, f, "Apply", prepared, want)
}

func naiveDot(f *Field, a, b []uint64) (sum uint64) {
	for i, x := range a {
		sum = f.Add(sum, f.Mul(x, b[i]))
	}
	return sum
}

func TestKernelsAtEveryLength(t *testing.T) {
	eachField(t, func(f *Field, random *rand.Rand) {
		uniform := func(n int) []uint64 { return randomVector(f, random, n) }
		edges := func(n int) []uint64 {
			v := make([]uint64, n)
			for i := range v {
				v[i] = []uint64{0, 1, f.P / 2, f.P - 2, f.P - 1}[random.IntN(5)]
			}
			return v
		}
		for n := range 100 {
			checkKernels(t, f, n, uniform)
			checkKernels(t, f, n, edges)
			checkMatrix(t, f, n, 5, uniform)
			checkMatrix(t, f, n, 9, func(n int) []uint64 { // rows that end in zeros
				v := uniform(n)
				for i := 0; i+9 <= n; i += 9 {
					clear(v[i+random.IntN(1+i/90%9) : i+9])
				}
				return v
			})
			checkMatrix(t, f, 100+2*n, 37, edges)
		}
	})
}

func TestLazySumsDoNotOverflow(t *testing.T) {
	eachField(t, func(f *Field, _ *rand.Rand) {
		// The squares of these have the largest high halves, and nearly the largest low ones.
		// The last two lie on either side of 2^49, where floats leave the largest low parts.
		for _, value := range []uint64{f.P - 1, (1<<26 - 1) % f.P, (1<<25 - 1) % f.P, 23726566 % f.P, 23726567 % f.P} {
			for _, n := range []int{maxTerms, maxTerms + 1, 4097, 33000} {
				checkKernels(t, f, n, func(n int) []uint64 { return slices.Repeat([]uint64{value}, n) })
			}
		}
	})
}
