package floatfilter

import (
	"math"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/scaling"
	"lur/core/internal/problem"
	"lur/core/internal/route/floatfilter/clipping"
	"lur/core/internal/run"
)

const (
	// Clipping may spend so many nanoseconds on any system, and more on full tensors. In a few variables it mostly
	// ends within fewNanos. In more, or in a wide box, the next route does better on a sparse system.
	fewNanos, briefNanos = 3e6, 5e4
	// With such an excess a box may be wide, or surely is. The natural scale is only
	// good to a bit or so, which a high degree makes into many.
	someBits, manyBits = 12, 32
)

// isolateIn is isolate by whichever search suits the domain. If it fails, it may leave its Progress in the problem.
func isolateIn(job *run.Job, p *problem.Problem, domain []boxset.Interval) (found, onEdge []boxset.Found, ok bool) {
	box, isBox := closed(p.System, domain)
	if !isBox || len(p.Polys) != len(box) {
		return isolate(job, p, domain, math.Inf(1))
	}
	hasCharts := len(box) <= maxVariables
	isTiny := len(box) <= 2 && !slices.ContainsFunc(p.Polys, func(poly mpoly.Poly) bool { return poly.Degree() > 3 })
	isPlain := isTiny || hasCharts && isDenseAndEven(p.System)
	isWide := !isPlain && !isModest(box) && excessBits(p.System, box) > manyBits
	switch {
	case !hasCharts && isWide:
		return nil, nil, false
	case !hasCharts:
		return clip(job, p, box, briefNanos)
	case isPlain || isWide:
		nanos := math.Inf(1) // the bound on its cells is enough for a tiny system
		if !isTiny {
			nanos = mostNanos(p)
		}
		if found, onEdge, ok = isolate(job, p, domain, nanos); ok {
			return found, onEdge, true
		}
		return clip(job, p, box, briefNanos)
	}
	// Charts can help only where cells have drowned in their errors.
	if found, onEdge, ok = clip(job, p, box, fewNanos); p.Progress == nil || excessBits(p.System, box) <= someBits {
		return found, onEdge, ok
	}
	return isolate(job, p, domain, mostNanos(p))
}

// isDenseAndEven reports whether a system has nothing to gain from clipping, whose start and cells cost
// more: it has no separate terms, and its powers do not cancel as those of a patch do.
func isDenseAndEven(system mpoly.System) bool { return isEven(system.Polys) && density(system) > 0.9 }

// isModest reports whether a box is no larger than those of parameters and of sines usually are.
func isModest(box []boxset.Interval) bool {
	return !slices.ContainsFunc(box, func(side boxset.Interval) bool {
		return max(readEnd(side.Lo, 0).size(), readEnd(side.Hi, 0).size()) > 2
	})
}

// excessBits estimates how much larger the terms get in a box than at the natural scale of the variables.
// So many bits near the origin drown in the errors of the values far out, unless charts cover the box.
func excessBits(system mpoly.System, box []boxset.Interval) (most float64) {
	scales, ok := naturalScales(system)
	if !ok {
		return 0
	}
	var excess [clipping.MaxVariables]float64
	for k, side := range box {
		lo, hi := readEnd(side.Lo, 0), readEnd(side.Hi, 0)
		near, far := float64(scales[k]), max(lo.log2(), hi.log2())
		if lo.fraction*hi.fraction > 0 {
			near = max(near, min(lo.log2(), hi.log2()))
		}
		if max(far, -near) > clipping.FarthestBits-2 {
			return math.Inf(1)
		}
		excess[k] = max(0, far-near)
	}
	for _, poly := range system.Polys {
		for _, t := range poly {
			sum := 0.0
			for k, power := range t.Exp {
				sum += float64(power) * excess[k]
			}
			most = max(most, sum)
		}
	}
	return most
}

// naturalScales fails for a square system that neither search takes.
func naturalScales(system mpoly.System) (scales [clipping.MaxVariables]int, ok bool) {
	n := len(system.Vars)
	if slices.ContainsFunc(system.Polys, func(poly mpoly.Poly) bool { return len(poly) == 0 || len(poly) > maxEntries }) {
		return scales, false
	}
	if n > maxVariables {
		if !isEven(system.Polys) {
			copy(scales[:], scaling.LeastSquares(system.Polys, n))
		}
		return scales, true
	}
	s := solvers.Get().(*solver)
	defer s.recycle()
	if s.n = n; !s.read(system.Polys) {
		return scales, false
	}
	s.balance(system.Polys)
	copy(scales[:], s.scale[:n])
	return scales, true
}

// mostNanos bounds a search in a box by the price of elimination.
func mostNanos(p *problem.Problem) float64 {
	return p.EliminationCost(mpoly.BezoutUpTo(p.Polys, 1<<20))
}

func clip(job *run.Job, p *problem.Problem, box []boxset.Interval, leastNanos float64) (found, onEdge []boxset.Found, ok bool) {
	if slices.ContainsFunc(box, boxset.Interval.IsEmpty) {
		return nil, nil, true
	}
	result, ok := clipping.Search(job, p.Polys, box, leastNanos, mostNanos(p))
	if !ok {
		return nil, nil, false
	}
	points, domain := make([]point, len(result.Roots)), make([]side, len(box))
	for i := range result.Roots {
		r := &result.Roots[i]
		points[i] = point{owner: p, root: root{alone: r.Alone}, enclosures: r.Enclosures[:len(box):len(box)]}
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
