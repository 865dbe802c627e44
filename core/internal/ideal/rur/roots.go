package rur

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/complexroot"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/realroot"
	"lur/core/internal/run"
)

// Roots returns the real roots, and with all set one of each conjugate pair as
// well. Each is proved to be a root. The completeness is that of the list.
func (r *RUR) Roots(job *run.Job, all bool) ([]boxset.Found, boxset.Completeness) {
	var found []boxset.Found
	completeness := r.Count
	for _, part := range r.Parts {
		points, isWhole := r.points(job, part, isolate(job, part, all))
		if !isWhole && !all {
			completeness = min(completeness, boxset.Probable)
		}
		for _, point := range points {
			found = append(found, boxset.Found{Point: point, Multiplicity: part.Multiplicity})
		}
	}
	return found, completeness
}

// points proves that the values give roots, and reports whether it has proved
// that for all roots of T, listed or not.
func (r *RUR) points(job *run.Job, part *Part, values []value) (points []boxset.Point, isWhole bool) {
	reader := newReader(r, part)
	if !r.isCheapToProve(part) {
		if len(values) == 0 {
			return nil, false
		}
		if part.Multiplicity == 1 && len(r.equations) == len(r.Form) {
			if points := reader.certified(job, values); points != nil {
				return points, false
			}
		}
		job.Begin("proving the representation", "", 0)
	}
	if !r.isProved(job, part) {
		job.Stop(ErrNotRoots)
	}
	for _, t := range values {
		points = append(points, exactPoint{reader: reader, t: t})
	}
	return points, true
}

// value is an isolated root of a part's T.
type value interface {
	isReal() bool
	ball() ball.Complex
	refine(job *run.Job, bits int) value
}

type realValue struct{ root realroot.Root }

func (realValue) isReal() bool                          { return true }
func (v realValue) ball() ball.Complex                  { return ball.Complex{Re: v.root.Ball()} }
func (v realValue) refine(job *run.Job, bits int) value { return realValue{v.root.Refine(job, bits)} }

type complexValue struct{ root complexroot.Root }

func (v complexValue) isReal() bool       { return v.root.IsReal() }
func (v complexValue) ball() ball.Complex { return v.root.Ball() }
func (v complexValue) refine(job *run.Job, bits int) value {
	return complexValue{v.root.Refine(job, bits)}
}

// rationalValue is known exactly, so its ball may hold other roots too.
type rationalValue struct {
	x    *big.Rat
	bits int
}

func (rationalValue) isReal() bool { return true }

func (v rationalValue) ball() ball.Complex {
	return ball.Complex{Re: ball.FromRat(v.x, v.bits+v.x.Num().BitLen()+2)}
}

func (v rationalValue) refine(_ *run.Job, bits int) value {
	return rationalValue{v.x, max(v.bits, bits)}
}

func isolate(job *run.Job, part *Part, all bool) []value {
	var values []value
	rest := part.T
	if len(part.V) == 1 {
		var rationals []*big.Rat
		rationals, rest = factor.SplitRational(job, rest)
		for _, x := range rationals {
			values = append(values, rationalValue{x: x})
		}
	}
	if all {
		for _, root := range complexroot.Isolate(job, rest, nil) {
			values = append(values, complexValue{root})
		}
		return values
	}
	for _, root := range realroot.Isolate(job, rest) {
		values = append(values, realValue{root})
	}
	return values
}
