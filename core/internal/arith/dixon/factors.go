package dixon

import (
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// factors are the LU factors of a largest regular block modulo a prime. The first pivots are sparse, and the rest dense.
type factors struct {
	field         *modp.Field
	rows, columns []int32 // of the pivots, in their order
	sparse        []pivot
	// Row k has the multipliers of the dense pivots before it, its pivot's inverse, and the rest of the row over the pivot.
	dense [][]uint64
}

// entry is a residue in a row or in a column.
type entry struct {
	at    int32
	value uint64
}

const entryBytes = 16

type pivot struct {
	inverse uint64
	right   []entry // the rest of its row, over the pivot
	below   []entry // the rest of its column
}

// active is what is left of the matrix.
type active struct {
	*factors
	job     *run.Job
	account *run.Account
	entries [][]entry // of each row, by rising column
	open    []int32   // the rows without a pivot
	rowsOf  [][]int32 // for each column: those that have it, and some that had
	counts  []int32   // of each column's entries
}

func factor(job *run.Job, account *run.Account, field *modp.Field, rows []Row, columns int) *factors {
	job.Begin("factoring the matrix", "", 0)
	a := active{
		factors: &factors{field: field}, job: job, account: account,
		entries: make([][]entry, len(rows)), rowsOf: make([][]int32, columns), counts: make([]int32, columns),
	}
	for i, row := range rows {
		job.Poll()
		account.Charge(2 * entryBytes * len(row.Columns))
		a.open, a.entries[i] = append(a.open, int32(i)), make([]entry, 0, len(row.Columns))
		for k, j := range row.Columns {
			if value := field.FromBig(row.Values[k]); value != 0 {
				a.entries[i], a.rowsOf[j] = append(a.entries[i], entry{j, value}), append(a.rowsOf[j], int32(i))
				a.counts[j]++
			}
		}
	}
	for a.eliminateSparse() {
	}
	a.eliminateDense()
	return a.factors
}

// eliminateSparse takes the shortest row, and of that the shortest column, which makes little fill (Markowitz).
// It stops where rows are so full that vector kernels are quicker.
func (a *active) eliminateSparse() bool {
	const denseShare = 8
	a.job.Poll()
	a.open = slices.DeleteFunc(a.open, func(i int32) bool { return len(a.entries[i]) == 0 })
	if len(a.open) == 0 {
		return false
	}
	i := slices.MinFunc(a.open, func(i, k int32) int { return len(a.entries[i]) - len(a.entries[k]) })
	row := a.entries[i]
	if denseShare*len(row) > len(a.counts)-len(a.columns) {
		return false
	}
	chosen := slices.MinFunc(row, func(x, y entry) int { return int(a.counts[x.at] - a.counts[y.at]) })
	p := pivot{inverse: a.field.Inv(chosen.value)}
	a.entries[i] = nil
	for _, e := range row {
		if a.counts[e.at]--; e.at != chosen.at {
			p.right = append(p.right, entry{e.at, a.field.Mul(e.value, p.inverse)})
		}
	}
	for _, k := range a.rowsOf[chosen.at] {
		other := a.entries[k]
		if at, ok := slices.BinarySearchFunc(other, chosen.at, func(e entry, j int32) int { return int(e.at - j) }); ok {
			p.below = append(p.below, entry{k, other[at].value})
			a.subtract(k, at, p.right)
		}
	}
	a.counts[chosen.at], a.rowsOf[chosen.at] = 0, nil
	a.rows, a.columns, a.sparse = append(a.rows, i), append(a.columns, chosen.at), append(a.sparse, p)
	return true
}

// subtract takes one entry out of a row, and subtracts that many times the rest of the pivot's row.
func (a *active) subtract(i int32, at int, right []entry) {
	a.job.Poll()
	factor := a.field.Neg(a.entries[i][at].value)
	row := slices.Delete(a.entries[i], at, at+1)
	sum, fill := make([]entry, 0, len(row)+len(right)), 0
	for _, e := range right {
		for len(row) > 0 && row[0].at < e.at {
			sum, row = append(sum, row[0]), row[1:]
		}
		if e.value = a.field.Mul(e.value, factor); len(row) > 0 && row[0].at == e.at {
			e.value, row = a.field.Add(e.value, row[0].value), row[1:]
		} else {
			a.rowsOf[e.at], fill = append(a.rowsOf[e.at], i), fill+1
			a.counts[e.at]++
		}
		if e.value != 0 {
			sum = append(sum, e)
		} else {
			a.counts[e.at]--
		}
	}
	a.account.Charge(2 * entryBytes * fill)
	a.entries[i] = append(sum, row...)
}

// eliminateDense reduces one row after another by the pivots so far, so a tall matrix is seldom read to its end.
func (a *active) eliminateDense() {
	var order []int32 // the columns that are left, those of the pivots first
	place := make([]int, len(a.counts))
	for j, count := range a.counts {
		if count > 0 {
			place[j], order = len(order), append(order, int32(j))
		}
	}
	for _, i := range a.open {
		rank := len(a.dense)
		if rank == len(order) {
			break
		}
		a.job.Poll()
		row := make([]uint64, len(order))
		for _, e := range a.entries[i] {
			row[place[e.at]] = e.value
		}
		for k, earlier := range a.dense {
			if row[k] != 0 {
				a.field.Axpy(row[k+1:], a.field.Neg(row[k]), earlier[k+1:])
			}
		}
		next := rank + slices.IndexFunc(row[rank:], func(x uint64) bool { return x != 0 })
		if next < rank {
			continue
		}
		a.account.Charge(8 * len(row))
		a.dense = append(a.dense, row)
		for _, r := range a.dense {
			r[rank], r[next] = r[next], r[rank]
		}
		order[rank], order[next] = order[next], order[rank]
		place[order[rank]], place[order[next]] = rank, next
		row[rank] = a.field.Inv(row[rank])
		a.field.Scale(row[rank+1:], row[rank], row[rank+1:])
		a.rows, a.columns = append(a.rows, i), append(a.columns, order[rank])
	}
}

// solve takes an entry for every row, which it destroys, and gives one for every column. Only those of pivots count.
func (f *factors) solve(job *run.Job, b []uint64, columns int) []uint64 {
	field, first := f.field, len(f.sparse)
	x, y := make([]uint64, columns), make([]uint64, len(f.dense))
	for k, p := range f.sparse {
		value := field.Mul(b[f.rows[k]], p.inverse)
		for _, e := range p.below {
			b[e.at] = field.Sub(b[e.at], field.Mul(e.value, value))
		}
		x[f.columns[k]] = value
	}
	job.Poll()
	for k, row := range f.dense {
		y[k] = field.Mul(field.Sub(b[f.rows[first+k]], field.Dot(row[:k], y)), row[k])
	}
	for k, row := range slices.Backward(f.dense) {
		y[k] = field.Sub(y[k], field.Dot(y[k+1:], row[k+1:]))
		x[f.columns[first+k]] = y[k]
	}
	for k, p := range slices.Backward(f.sparse) {
		value := x[f.columns[k]]
		for _, e := range p.right {
			value = field.Sub(value, field.Mul(e.value, x[e.at]))
		}
		x[f.columns[k]] = value
	}
	return x
}
