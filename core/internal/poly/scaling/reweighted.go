package scaling

import (
	"math"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Reweighted fits as LeastSquares does, and then again with less weight on the coefficients
// that lie far off, so that one tiny coefficient does not push every root away.
//
// Stored checkpoints name their pieces by the scaled system, so its results must stay as they are.
func Reweighted(job *run.Job, polys []mpoly.Poly, variables int) []int {
	const rounds, passes, settled = 12, 40, 0.02
	rows := make([]logRow, len(polys))
	for i, poly := range polys {
		rows[i] = logRow{poly: poly, logs: make([]float64, len(poly)), weights: slices.Repeat([]float64{1}, len(poly)), means: make([]float64, variables)}
		for t, term := range poly {
			rows[i].logs[t] = float64(term.Coef.BitLen())
		}
	}
	fit := make([]float64, variables)
	for round, outliers := 0, true; round < rounds && outliers; round++ {
		for _, row := range rows {
			row.centre()
		}
		for pass, change := 0, math.Inf(1); pass < passes && change > settled; pass++ {
			change = 0
			for j := range fit {
				job.Poll()
				step := fitVariable(rows, j)
				fit[j], change = fit[j]+step, max(change, math.Abs(step))
			}
		}
		outliers = false
		for _, row := range rows {
			outliers = row.reweigh() || outliers
		}
	}
	scales := make([]int, variables)
	for j, scale := range fit {
		scales[j] = int(math.Round(scale))
	}
	return scales
}

// logRow is an equation in the fit. Centring its logarithms and exponents leaves its own scale free.
type logRow struct {
	poly          mpoly.Poly
	logs, weights []float64 // for each term
	means         []float64 // of each variable's exponents
}

func (r logRow) centre() {
	clear(r.means)
	total, mean := 0.0, 0.0
	for _, w := range r.weights {
		total += w
	}
	for t, term := range r.poly {
		mean += r.weights[t] / total * r.logs[t]
		for j, e := range term.Exp {
			r.means[j] += r.weights[t] / total * float64(e)
		}
	}
	for t := range r.logs {
		r.logs[t] -= mean
	}
}

// reweigh reports whether any coefficient lies far off.
func (r logRow) reweigh() (outliers bool) {
	const usualBits = 6
	for t, log := range r.logs {
		r.weights[t] = usualBits / max(usualBits, math.Abs(log))
		outliers = outliers || r.weights[t] < 1
	}
	return outliers
}

// fitVariable applies and returns the best change in the scale of one variable.
func fitVariable(rows []logRow, j int) float64 {
	slope, curvature := 0.0, 0x1p-30
	for _, r := range rows {
		for t := 0; t < len(r.poly) && r.means[j] > 0; t++ {
			e := float64(r.poly[t].Exp[j]) - r.means[j]
			slope, curvature = slope+r.weights[t]*r.logs[t]*e, curvature+r.weights[t]*e*e
		}
	}
	step := -slope / curvature
	for _, r := range rows {
		for t := 0; t < len(r.poly) && r.means[j] > 0; t++ {
			r.logs[t] += step * (float64(r.poly[t].Exp[j]) - r.means[j])
		}
	}
	return step
}
