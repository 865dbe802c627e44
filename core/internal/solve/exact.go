package solve

import (
	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Eliminate is the exact route's first step. With proof, the count or the verdict is proved.
func Eliminate(job *run.Job, system mpoly.System, proof bool) (*rur.RUR, *rur.Infinite) {
	if proof {
		return rur.ComputeProved(job, system)
	}
	return rur.Compute(job, system)
}

// exactly solves any system, by elimination.
func exactly(job *run.Job, system mpoly.System, request Request) Answer {
	rational, infinite := Eliminate(job, system, request.Proof)
	if infinite != nil {
		return InfinitelyMany(infinite)
	}
	return FromRUR(job, rational, request)
}

// InfinitelyMany returns the exact route's verdict as an answer.
func InfinitelyMany(verdict *rur.Infinite) Answer {
	return Answer{Dimension: verdict.Dimension, Completeness: verdict.Completeness, Methods: []string{LUR}}
}

// FromRUR solves without elimination. Boxes need none of the polynomials T_i, so
// those are made only if their method is asked for.
func FromRUR(job *run.Job, rational *rur.RUR, request Request) Answer {
	if request.Method == Chains {
		return FromChains(job, ChainsOf(job, rational, request.Proof), request)
	}
	if request.Proof && (request.Method == LUR || rational.Count != boxset.Proved) {
		rational = rational.Proved(job)
	}
	if request.Method == LUR {
		linear, err := lur.Build(job, rational, nil)
		if err != nil {
			job.Stop(err)
		}
		return FromLUR(job, linear, len(rational.Form), request)
	}
	// Certifying the non-real roots too is far cheaper than the exact identity.
	all := request.Complex || request.Proof && rational.Completeness() != boxset.Proved
	found, completeness := rational.Roots(job, all)
	return request.answer(job, found, len(rational.Form), max(completeness, rational.Completeness()), LUR)
}

// FromLUR gives the distinct values of the first coordinates, by the way back from the T_i.
func FromLUR(job *run.Job, linear *lur.LUR, coordinates int, request Request) Answer {
	return request.answer(job, linear.Roots(coordinates, request.Complex), coordinates, completenessOf(job, linear, request), LUR)
}

// Fibre gives the roots above a partial root from FromLUR.
func Fibre(job *run.Job, linear *lur.LUR, partial boxset.Root, request Request) (Answer, error) {
	found, err := linear.Fibre(partial, request.Complex)
	if err != nil {
		return Answer{}, err
	}
	return request.answer(job, found, len(linear.T), completenessOf(job, linear, request), LUR), nil
}

func completenessOf(job *run.Job, linear *lur.LUR, request Request) boxset.Completeness {
	if request.Proof {
		linear = linear.Proved(job)
	}
	return linear.Completeness
}
