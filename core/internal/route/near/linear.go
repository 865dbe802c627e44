package near

import (
	"math"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/sparse"
	"lur/core/internal/run"
)

// entry is an entry of a sparse row.
type entry struct {
	column int
	value  complex128
}

// matrix has its entries by rows, with rising columns.
type matrix struct {
	rows    [][]entry
	columns int
}

func (a matrix) isReal() bool {
	return !slices.ContainsFunc(a.rows, func(row []entry) bool {
		return slices.ContainsFunc(row, func(e entry) bool { return imag(e.value) != 0 })
	})
}

// filtered keeps the shape, and some of the entries.
func (a matrix) filtered(keeps func(row int, e entry) bool) matrix {
	kept := matrix{make([][]entry, len(a.rows)), a.columns}
	for i, row := range a.rows {
		kept.rows[i] = slices.DeleteFunc(slices.Clone(row), func(e entry) bool { return !keeps(i, e) })
	}
	return kept
}

// factors solves with the regular part of a matrix. A complex one is factored as a real one of twice the size.
type factors struct {
	lu            sparse.LU
	rows, columns int
	parts         int // of a number: 1 or 2
	rank          int
}

func factor(job *run.Job, a matrix, tolerance float64) *factors {
	f := &factors{rows: len(a.rows), columns: a.columns, parts: 2}
	if a.isReal() {
		f.parts = 1
	}
	flat := sparse.Matrix{Columns: f.parts * a.columns, Start: []int32{0}}
	for _, row := range a.rows {
		for _, turn := range []complex128{1, -1i}[:f.parts] {
			for _, e := range row {
				z := turn * e.value
				for part, x := range []float64{real(z), -imag(z)}[:f.parts] {
					flat.Index, flat.Value = append(flat.Index, int32(f.parts*e.column+part)), append(flat.Value, x)
				}
			}
			flat.Start = append(flat.Start, int32(len(flat.Index)))
		}
	}
	f.rank = f.lu.Factor(job, &flat, tolerance) / f.parts
	return f
}

func (f *factors) solve(b []complex128) []complex128 { return f.apply(f.lu.Solve, b, f.columns) }

// solveAdjoint solves with the conjugate of the transpose.
func (f *factors) solveAdjoint(b []complex128) []complex128 {
	return f.apply(f.lu.SolveTransposed, b, f.rows)
}

func (f *factors) apply(solve func(x, b []float64), b []complex128, size int) []complex128 {
	in, out := make([]float64, 2*len(b)), make([]float64, 2*size)
	// A real matrix takes the two parts one after the other, and a complex one side by side.
	place := func(i, part, length int) int {
		if f.parts == 1 {
			return part*length + i
		}
		return 2*i + part
	}
	for i, z := range b {
		in[place(i, 0, len(b))], in[place(i, 1, len(b))] = real(z), imag(z)
	}
	if f.parts == 1 {
		solve(out[:size], in[:len(b)])
		solve(out[size:], in[len(b):])
	} else {
		solve(out, in)
	}
	x := make([]complex128, size)
	for j := range x {
		x[j] = complex(out[place(j, 0, size)], out[place(j, 1, size)])
	}
	return x
}

// vector is its values times 2^exp, so that it neither overflows nor underflows.
type vector struct {
	values []complex128
	exp    int
}

// scaledVector divides each number by 2 to its log. It fails if one is unbounded.
func scaledVector(numbers []ball.Complex, logs []int) (v vector, ok bool) {
	v = vector{make([]complex128, len(numbers)), ball.MinLog2}
	for i, z := range numbers {
		if z.Radius().IsInf() {
			return v, false
		}
		if !z.ContainsZero() {
			v.exp = max(v.exp, z.CenterLog2()-logs[i])
		}
	}
	for i, z := range numbers {
		if !z.ContainsZero() {
			v.values[i] = z.Shift(-logs[i] - v.exp).Complex128()
		}
	}
	return v, true
}

// log2 is that of the Euclidean norm. It is NaN or +Inf if a value is not finite.
func (v vector) log2() float64 {
	norm := 0.0
	for _, z := range v.values {
		norm = math.Hypot(norm, cmplx.Abs(z))
	}
	return math.Log2(norm) + float64(v.exp)
}

func (v vector) isBelow(logs []float64) bool {
	for i, z := range v.values {
		if math.Log2(cmplx.Abs(z))+float64(v.exp) > logs[i] {
			return false
		}
	}
	return true
}

func largest(values []complex128) (at int, size float64) {
	for i, z := range values {
		if modulus := cmplx.Abs(z); modulus > size {
			at, size = i, modulus
		}
	}
	return at, size
}
