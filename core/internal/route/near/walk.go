package near

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// walk evaluates a system along the way to a root. Only the linear algebra is in float64: far from
// the origin, an expanded polynomial and its derivatives cancel by more bits than a float has.
type walk struct {
	job       *run.Job
	system    *krawczyk.System
	equations int
	bits      int // that a point keeps of each coordinate
	prec      int // of the evaluations; it rises with the cancellation
	maxPrec   int
}

const (
	floatBits = 56 // a little more than a float64 has
	noiseBits = 24 // at the end of a point's bits, which steps leave alone
)

func newWalk(job *run.Job, p *problem.Problem, bits int) *walk {
	return &walk{job: job, system: p.Certifier(job), equations: len(p.Polys), bits: bits, prec: bits, maxPrec: 64 * bits}
}

// maxSteps lets a small system creep from afar, or into a multiple root.
func maxSteps(variables int) int { return min(max(60, 8000/variables), 500) }

// jacobian has the entries that are not identically zero.
type jacobian struct {
	entries []krawczyk.Entry
	values  []ball.Complex
}

// jacobian raises the precision until every row stands out from its rounding errors, if it does.
func (w *walk) jacobian(x []ball.Complex) (j jacobian, ok bool) {
	for prec := w.prec; ; prec *= 2 {
		if j.entries, j.values, ok = w.system.EncloseJacobian(w.job, x, prec); !ok {
			return j, false
		}
		sizes, isNoisy := j.rowLogs(w.equations), false
		for k, e := range j.entries {
			radius := j.values[k].Radius()
			isNoisy = isNoisy || !radius.IsZero() && radius.Log2() > sizes[e.Row]-floatBits
		}
		if !isNoisy {
			w.prec = prec
		}
		if !isNoisy || prec >= w.maxPrec {
			return j, true
		}
	}
}

func (j jacobian) rowLogs(rows int) []int {
	logs := slices.Repeat([]int{ball.MinLog2}, rows)
	for k, e := range j.entries {
		logs[e.Row] = max(logs[e.Row], j.values[k].CenterLog2())
	}
	return logs
}

// scales has the logarithms of what the rows and the columns of a Jacobian are divided by.
type scales struct{ rows, columns []int }

// scales brings the largest entry of each row to about 1. It lifts only the columns that are then
// tiny, since steps should be short in the user's own units wherever those are sensible.
func (j jacobian) scales(rows, columns int) scales {
	const tinyLog2 = -12
	s := scales{j.rowLogs(rows), slices.Repeat([]int{ball.MinLog2}, columns)}
	for k, e := range j.entries {
		if !j.values[k].ContainsZero() {
			s.columns[e.Column] = max(s.columns[e.Column], min(0, j.values[k].CenterLog2()-s.rows[e.Row]-tinyLog2))
		}
	}
	for _, logs := range [][]int{s.rows, s.columns} {
		for i, log := range logs {
			if log == ball.MinLog2 {
				logs[i] = 0
			}
		}
	}
	return s
}

func (j jacobian) scaled(s scales) matrix {
	a := matrix{make([][]entry, len(s.rows)), len(s.columns)}
	for k, e := range j.entries {
		if z := j.values[k]; !z.ContainsZero() {
			a.rows[e.Row] = append(a.rows[e.Row], entry{e.Column, z.Shift(-s.rows[e.Row] - s.columns[e.Column]).Complex128()})
		}
	}
	return a
}

func (w *walk) residual(x []ball.Complex) []ball.Complex {
	return w.system.Enclose(w.job, x, w.prec+w.bits-floatBits)
}

// step is a change of the variables, in the units of scaled columns.
type step struct {
	vector
	columns []int
	size    float64 // the vector's log2, which is -Inf for no change
}

// newStep drops what would only stir the last bits of x: in a large coordinate, that would hide the progress of a small one.
func (w *walk) newStep(v vector, s scales, x []ball.Complex) step {
	change := step{vector: v, columns: s.columns}
	if change.size = v.log2(); !(change.size < math.Inf(1)) {
		return step{size: math.Inf(1)}
	}
	for j := range x {
		if change.coordinateLog2(j) <= x[j].CenterLog2()-w.bits+noiseBits {
			v.values[j] = 0
		}
	}
	change.size = v.log2()
	return change
}

func (s step) isZero() bool   { return math.IsInf(s.size, -1) }
func (s step) isFinite() bool { return !math.IsInf(s.size, 1) }

func (s step) coordinateLog2(j int) int {
	if s.values[j] == 0 {
		return ball.MinLog2
	}
	return math.Ilogb(max(math.Abs(real(s.values[j])), math.Abs(imag(s.values[j])))) + 1 + s.exp - s.columns[j]
}

// moved returns x less 2^-halvings of a finite step.
func (w *walk) moved(x []ball.Complex, s step, halvings int) []ball.Complex {
	next := slices.Clone(x)
	for j, z := range s.values {
		if z != 0 {
			next[j] = x[j].Sub(ball.FromComplex128(z).Shift(s.exp-s.columns[j]-halvings), w.bits).Center()
		}
	}
	return next
}
