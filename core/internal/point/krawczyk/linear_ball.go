package krawczyk

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/linalg"
	"lur/core/internal/run"
)

// ballLinearization serves where float64 lacks the precision or the range.
type ballLinearization struct {
	job        *run.Job
	program    *Program
	prec       int
	inverse    []ball.Complex
	absInverse []ball.Mag
	defect     []ball.Mag   // at least |I - Y J|, for J as computed
	slack      []ball.Mag   // for each entry of J, its error
	sizes      []ball.Mag   // for each node, at least its modulus
	coefs      [][]ball.Mag // for each entry of J, the sizes of its coefficients
}

func (s *System) linearizeBalls(job *run.Job, base []ball.Complex, prec int) linearization {
	n, program := len(base), s.program
	defer job.Release(job.Charge(int64(2*n*n) * int64(prec/2+256)))
	entries := s.jacobian(job, base, prec)
	factors := s.factor(job, entries, prec)
	if factors == nil {
		return nil
	}
	l := &ballLinearization{job: job, program: program, prec: prec, inverse: factors.Inverse(job)}
	for _, entry := range entries {
		l.slack = append(l.slack, entry.size.Shift(-prec))
	}
	one := fromScalar(1.0)
	product := make([]ball.Complex, n)
	for i := range n {
		row := l.inverse[i*n:][:n]
		clear(product)
		product[i] = one
		for k, entry := range program.Jacobian {
			job.Poll()
			product[entry.Column] = product[entry.Column].Sub(row[entry.Row].Mul(entries[k].center, prec), prec)
		}
		for j := range n {
			l.absInverse, l.defect = append(l.absInverse, row[j].Upper()), append(l.defect, product[j].Upper())
		}
	}
	l.measure(base)
	return l
}

// factor returns nil if the Jacobian with these entries looks singular.
func (s *System) factor(job *run.Job, entries []value, prec int) *linalg.LU {
	n := s.program.Variables
	matrix := make([]ball.Complex, n*n)
	for k, entry := range s.program.Jacobian {
		matrix[entry.Row*n+entry.Column] = entries[k].center
	}
	return linalg.Factor(job, matrix, n, prec)
}

func (l *ballLinearization) measure(base []ball.Complex) {
	l.sizes = monomials(l.program, base, ball.Pow2(0), ball.Complex.Upper, ball.Mag.Mul)
	for _, entry := range l.program.Jacobian {
		sizes := make([]ball.Mag, len(entry.Coefs))
		for t, coef := range entry.Coefs {
			sizes[t] = ball.NewFloat(coef, 0).Mag()
		}
		l.coefs = append(l.coefs, sizes)
	}
}

func (l *ballLinearization) apply(f []ball.Complex) ([]ball.Complex, []ball.Mag) {
	n := len(f)
	step, err := make([]ball.Complex, n), make([]ball.Mag, n)
	for j, z := range f {
		z = z.Round(l.prec)
		for i := range step {
			l.job.Poll()
			step[i] = step[i].Add(l.inverse[i*n+j].Mul(z, l.prec), l.prec)
		}
	}
	for i, z := range step {
		step[i], err[i] = z.Center(), z.Re.Rad.Add(z.Im.Rad)
	}
	return step, err
}

func (l *ballLinearization) amplify(v []ball.Mag) []ball.Mag {
	bounds := make([]ball.Mag, len(v))
	addProduct(bounds, l.absInverse, v)
	return bounds
}

func (l *ballLinearization) spread(reach, weights []ball.Mag) []ball.Mag {
	changes := append(make([]ball.Mag, 1, len(l.sizes)), reach...)
	for _, p := range l.program.Products {
		changes = append(changes, l.sizes[p.A].Mul(changes[p.B]).Add(changes[p.A].Mul(l.sizes[p.B].Add(changes[p.B]))))
	}
	rows := make([]ball.Mag, len(weights))
	for k, entry := range l.program.Jacobian {
		l.job.Poll()
		change := l.slack[k]
		for t, node := range entry.Nodes {
			change = change.Add(l.coefs[k][t].Mul(changes[node]))
		}
		rows[entry.Row] = rows[entry.Row].Add(change.Mul(weights[entry.Column]))
	}
	bounds := l.amplify(rows)
	addProduct(bounds, l.defect, weights)
	return bounds
}

// addProduct adds the product of a square matrix and v to sum.
func addProduct(sum, matrix, v []ball.Mag) {
	for i := range sum {
		for j, m := range v {
			sum[i] = sum[i].Add(matrix[i*len(v)+j].Mul(m))
		}
	}
}
