package floatfilter

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/floatfilter/clipping"
	"lur/core/internal/run"
)

// isolateIn is isolate by whichever search suits the domain. If it fails, it may leave its Progress in the problem.
func isolateIn(job *run.Job, p *problem.Problem, domain []boxset.Interval) (found, onEdge []boxset.Found, ok bool) {
	box, isBox := closed(p.System, domain)
	if !isBox {
		return isolate(job, p, domain, math.Inf(1))
	}
	// The natural scale is only good to a bit or so, which a high degree makes into many.
	const someBits, manyBits = 12, 32
	hasCharts := len(p.Vars) <= maxVariables
	if hasCharts && (isTiny(p.System) || !isModest(box) && excessBits(p.System, box) > manyBits) {
		if found, onEdge, ok = isolate(job, p, domain, boxBudget(p)); ok {
			return found, onEdge, true
		}
		return clip(job, p, box)
	}
	if found, onEdge, ok = clip(job, p, box); ok || !hasCharts || excessBits(p.System, box) <= someBits {
		return found, onEdge, ok
	}
	return isolate(job, p, domain, boxBudget(p))
}

func isBounded(side boxset.Interval) bool { return side.Lo != nil && side.Hi != nil }

// closed returns a bounded box that holds the same roots as the domain, if there plainly is one. A variable that
// occurs in an equation only as a term of degree 1, like the parameter of a ray, is bounded by the other terms.
func closed(system mpoly.System, domain []boxset.Interval) ([]boxset.Interval, bool) {
	if domain == nil || len(domain) > clipping.MaxVariables {
		return nil, false
	}
	box := domain
	for k, side := range domain {
		if isBounded(side) {
			continue
		}
		least := math.MaxInt
		for _, poly := range system.Polys {
			least = min(least, boundingBits(poly, k, domain))
		}
		if least > clipping.FarthestBits {
			return nil, false
		}
		end := ball.FloatFromInt64(1).Shift(max(least, -clipping.FarthestBits)).Rat()
		box = slices.Clone(box)
		box[k] = side.Intersection(boxset.Interval{Lo: new(big.Rat).Neg(end), Hi: end})
	}
	return box, true
}

// boundingBits returns an e such that variable k is at most 2^e in size at the zeros of a polynomial in a domain, or math.MaxInt.
func boundingBits(poly mpoly.Poly, k int, domain []boxset.Interval) int {
	slope, largest := 0, -clipping.FarthestBits
	for _, t := range poly {
		if t.Exp[k] == 1 && t.Exp.Degree() == 1 {
			slope = t.Coef.BitLen()
			continue
		}
		size := t.Coef.BitLen()
		for j, power := range t.Exp {
			if power == 0 {
				continue
			}
			if !isBounded(domain[j]) || power > maxDegree {
				return math.MaxInt
			}
			size += int(power) * max(readEnd(domain[j].Lo, 0).size(), readEnd(domain[j].Hi, 0).size(), -clipping.FarthestBits)
		}
		largest = max(largest, size)
	}
	if slope == 0 {
		return math.MaxInt
	}
	return largest + bits.Len(uint(len(poly))) - (slope - 1)
}

// isModest reports whether a box is no larger than those of parameters and of angles usually are.
func isModest(box []boxset.Interval) bool {
	return !slices.ContainsFunc(box, func(side boxset.Interval) bool {
		return max(readEnd(side.Lo, 0).size(), readEnd(side.Hi, 0).size()) > 2
	})
}

func countTerms(system mpoly.System) (terms int) {
	for _, poly := range system.Polys {
		terms += len(poly)
	}
	return terms
}

// isTiny reports whether the exact shift to a box would cost as much as the search of a chart.
func isTiny(system mpoly.System) bool { return len(system.Vars) <= 2 && countTerms(system) <= 20 }

// excessBits estimates how much larger the terms get in a box than at the natural scale of the variables.
// So many bits near the origin drown in the errors of the values far out, unless charts cover the box.
func excessBits(system mpoly.System, box []boxset.Interval) (most float64) {
	s := solvers.Get().(*solver)
	defer s.recycle()
	if s.n = len(box); len(system.Polys) != s.n || !s.read(system.Polys) {
		return 0
	}
	s.balance()
	var excess vector
	for k, side := range box {
		lo, hi := readEnd(side.Lo, 0), readEnd(side.Hi, 0)
		near, far := float64(s.scale[k]), max(lo.log2(), hi.log2())
		if lo.fraction*hi.fraction > 0 {
			near = max(near, min(lo.log2(), hi.log2()))
		}
		if max(far, -near) > clipping.FarthestBits-2 {
			return math.Inf(1)
		}
		excess[k] = max(0, far-near)
	}
	for _, e := range s.equations[:s.n] {
		for i := range e.terms {
			sum := 0.0
			for k := range s.n {
				sum += float64(e.terms[i].exp[k+1]) * excess[k]
			}
			most = max(most, sum)
		}
	}
	return most
}

// boxBudget is in nanoseconds. Tensors pay where terms are many, as the intervals of a long sum
// are both slow and wide. So a sparse system, which the next route does better, is soon given up.
func boxBudget(p *problem.Problem) float64 {
	terms := float64(countTerms(p.System))
	return min(2e5+1000*terms*terms, p.EliminationCost(mpoly.BezoutUpTo(p.Polys, 1<<20)))
}

func clip(job *run.Job, p *problem.Problem, box []boxset.Interval) (found, onEdge []boxset.Found, ok bool) {
	if slices.ContainsFunc(box, boxset.Interval.IsEmpty) {
		return nil, nil, true
	}
	result, ok := clipping.Search(job, p.Polys, box, boxBudget(p))
	if !ok {
		return nil, nil, false
	}
	points, domain := make([]point, len(result.Roots)), make([]side, len(box))
	for i, r := range result.Roots {
		points[i] = point{owner: p, root: root{alone: r.Alone}, variables: len(box), enclosures: r.Enclosures}
		for k, interval := range box {
			domain[k] = between(readEnd(interval.Lo, 0), readEnd(interval.Hi, 0), r.Enclosures[k].Exp)
		}
		switch root := (boxset.Found{Point: &points[i], Multiplicity: 1}); points[i].locate(domain) {
		case inside:
			found = append(found, root)
		case unsure:
			onEdge = append(onEdge, root)
		}
	}
	if len(result.Undecided) > 0 {
		p.Progress = &problem.Progress{Found: append(found, onEdge...), Cells: result.Undecided}
		return nil, nil, false
	}
	return found, onEdge, true
}
