package core

import (
	"context"
	"math/big"

	"lur/core/internal/point/algebraic"
	"lur/core/internal/run"
)

// MaxTerms limits the terms of a continued fraction.
const MaxTerms = 1 << 20

// ContinuedFraction is the start of the regular continued fraction of a real number.
type ContinuedFraction struct {
	Terms       []*big.Int // the floor, and then positive integers
	Convergents []*big.Rat // the value of each start of Terms: the best approximations
	Exact       bool       // the number is rational, and these are all its terms
}

// ContinuedFraction returns up to count terms of coordinate i, which must be real.
func (r Root) ContinuedFraction(ctx context.Context, i, count int, options ...Option) (ContinuedFraction, error) {
	var result ContinuedFraction
	if count < 1 || count > MaxTerms {
		return result, refusal("the number of terms must be from 1 to %d, not %d", MaxTerms, count)
	}
	err := r.askOfReal(ctx, i, options, func(job *run.Job, x algebraic.Coordinate) {
		expansion := x.ContinuedFraction(job, count)
		result = ContinuedFraction{expansion.Terms, expansion.Convergents(job), expansion.Exact}
	})
	return result, err
}

// BestApproximation returns the rational nearest to coordinate i, which must be
// real, among those whose denominator is at most the limit.
func (r Root) BestApproximation(ctx context.Context, i int, limit *big.Int, options ...Option) (*big.Rat, error) {
	if limit == nil || limit.Sign() <= 0 {
		return nil, refusal("the limit on the denominator must be positive")
	}
	var best *big.Rat
	err := r.askOfReal(ctx, i, options, func(job *run.Job, x algebraic.Coordinate) { best = x.BestApproximation(job, limit) })
	return best, err
}

func (r Root) askOfReal(ctx context.Context, i int, options []Option, question func(*run.Job, algebraic.Coordinate)) error {
	return r.askOf(ctx, i, nil, options, func(job *run.Job, x algebraic.Coordinate) error {
		if !x.IsReal(job) {
			return refusal("%s is not real at this root", r.owner.variables[i])
		}
		question(job, x)
		return nil
	})
}
