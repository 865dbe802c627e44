package msolve

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/rational"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

func answerOverRationals(job *run.Job, system mpoly.System, request Request, out *printer) {
	// The spare bit pays for rounding to dyadic ends.
	p := problem.New(system)
	wanted := problem.Request{Method: solve.Auto, Width: boxset.Width{Bits: request.Bits + 1, Relative: true}}
	if request.Output == RealRoots {
		switch answer := solve.Solve(job, p, wanted); {
		case answer.Kind == problem.Infinite:
			out.infinitelyMany(len(system.Vars))
		case len(answer.Boxes.Roots) == 0 && hasNoComplexRoot(job, p):
			out.noRoot()
		default:
			out.WriteString("[0, ")
			out.boxes(dyadicBoxes(answer.Boxes.Roots, request.Bits))
			out.WriteString("]")
		}
		return
	}
	rational, infinite := p.Representation(job, false)
	switch {
	case infinite != nil:
		out.infinitelyMany(len(system.Vars))
	case len(rational.Parts) == 0:
		out.noRoot()
	default:
		out.WriteString("[0, ")
		out.parametrisation(input{System: system}, joinParts(job, rational))
		if request.Output == ParametrisationAndRoots {
			out.WriteString(",")
			out.boxes(dyadicBoxes(solve.FromRUR(job, rational, wanted).Boxes.Roots, request.Bits))
		}
		out.WriteString("]")
	}
}

// hasNoComplexRoot is for a system with finitely many.
func hasNoComplexRoot(job *run.Job, p *problem.Problem) bool {
	defer p.Traces.Close()
	// By Krull's theorem over the integers, an isolated root of a square
	// system modulo a prime comes from a root over the rationals.
	// A sampled run of F4, as in p.Traces, would not prove that there is one.
	if len(p.Polys) == len(p.Vars) {
		polys, tally := p.Nonzero(), rootcount.Tally{Source: rootcount.Primes(job)}
		trace := groebner.Learn(job, polys, len(p.Vars), tally.NextFor(job, polys))
		dimension := trace.Dimension(job)
		if trace.Close(); dimension == 0 {
			return false
		}
	}
	rational, _ := p.Representation(job, false)
	return rational != nil && len(rational.Parts) == 0
}

// joinParts gives the roots of all multiplicities by one polynomial T. At a root
// of a part, T' is the part's derivative times the other parts, so its numerators take that factor too.
func joinParts(job *run.Job, r *rur.RUR) parametrisation {
	result := parametrisation{eliminant: r.T, denominator: r.T.Derivative()}
	last := len(r.Form) - 1
	variables := last
	if rur.SoleVariable(r.Form) != last {
		for _, weight := range r.Form {
			result.form = append(result.form, new(big.Int).Neg(weight))
		}
		variables++
	}
	scale := big.NewInt(1)
	for _, part := range r.Parts {
		result.degree += part.Multiplicity * part.T.Degree()
		scale.Mul(scale, new(big.Int).Abs(part.Scale))
	}
	sums := make([]upoly.Poly, variables)
	for _, part := range r.Parts {
		others := upoly.Quo(job, r.T, part.T).Scale(new(big.Int).Quo(scale, part.Scale))
		for i := range sums {
			sums[i] = upoly.Sub(sums[i], upoly.Mul(job, part.V[i], others))
		}
	}
	for _, sum := range sums {
		result.coordinates = append(result.coordinates, lowestTerms(job, sum, scale, r.T.Degree()))
	}
	return result
}

// lowestTerms pads the numerator with zeros, as msolve does.
func lowestTerms(job *run.Job, numerator upoly.Poly, divisor *big.Int, length int) coordinate {
	common := bigint.GCD(job.Poll, append(slices.Clip(numerator), divisor))
	reduced := coordinate{make([]*big.Int, length), new(big.Int).Quo(divisor, common)}
	for j := range length {
		job.Poll()
		if reduced.numerator[j] = new(big.Int); j < len(numerator) {
			reduced.numerator[j].Quo(numerator[j], common)
		}
	}
	return reduced
}

// dyadicBoxes widens the sides whose ends are other fractions, by too little to
// make boxes meet. The boxes ascend in the last variable. msolve's ascend in the variable
// of its parametrisation, so the orders agree where that is the last one.
func dyadicBoxes(roots []boxset.Root, bits int) [][]boxset.Interval {
	longest, longestOther := bits, 0
	boxes := make([][]boxset.Interval, len(roots))
	for k, root := range roots {
		for _, side := range root.Box {
			boxes[k] = append(boxes[k], side.Re)
			for _, end := range []*big.Rat{side.Re.Lo, side.Re.Hi} {
				if longest = max(longest, end.Denom().BitLen()); !rational.IsDyadic(end) {
					longestOther = max(longestOther, end.Denom().BitLen())
				}
			}
		}
	}
	// Distinct fractions lie at least the reciprocal of the product of their denominators apart.
	grid := new(big.Int).Lsh(big.NewInt(1), uint(longest+longestOther+2))
	round := func(end *big.Rat, up int64) *big.Rat {
		if rational.IsDyadic(end) {
			return end
		}
		steps := new(big.Int).Mul(end.Num(), grid)
		return new(big.Rat).SetFrac(steps.Div(steps, end.Denom()).Add(steps, big.NewInt(up)), grid)
	}
	for _, box := range boxes {
		for i, side := range box {
			box[i] = boxset.Interval{Lo: round(side.Lo, 0), Hi: round(side.Hi, 1)}
		}
	}
	slices.SortStableFunc(boxes, func(a, b []boxset.Interval) int { return a[len(a)-1].Lo.Cmp(b[len(b)-1].Lo) })
	return boxes
}
