package bridge

import (
	"context"
	"math"

	"lur/core"
)

// questions are the operations on the root Index of an answer, or on that root's coordinate Variable.
var questions = map[string]*operation{
	"continued fraction": on(continuedFraction),
	"best approximation": on(bestApproximation),
	"sign":               on(sign),
	"enclose":            on(enclose),
	"compare":            on(compare),
	"minimal polynomial": on(minimalPolynomial),
	"rational":           on(rational),
	"double":             on(double),
}

func continuedFraction(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	f, err := a.root(r.Index).ContinuedFraction(ctx, r.Variable, r.Count, options...)
	return answered([]any{each(f.Terms, integer), each(f.Convergents, ratio), f.Exact}, err)
}

func bestApproximation(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	limit, err := core.ParseNumber(r.Limit)
	if err != nil {
		return failed(err)
	}
	best, err := a.root(r.Index).BestApproximation(ctx, r.Variable, limit.Num(), options...)
	return answered(ratio(best), err)
}

func sign(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	re, im, err := a.root(r.Index).Sign(ctx, r.Expression, options...)
	return answered([]int{re, im}, err)
}

func enclose(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	value, err := a.root(r.Index).Enclose(ctx, r.Expression, options...)
	return answered(each(ends(value), ratio), err)
}

func compare(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	b, err := as[answer](r.other)
	if err != nil {
		return failed(err)
	}
	re, im, err := a.root(r.Index).Compare(ctx, r.Variable, b.root(r.Place[0]), r.Place[1], options...)
	return answered([]int{re, im}, err)
}

func minimalPolynomial(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	coefficients, err := a.root(r.Index).MinimalPolynomial(ctx, r.Variable, options...)
	return answered(each(coefficients, integer), err)
}

func rational(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	value, err := a.root(r.Index).Rational(ctx, r.Variable, options...)
	return answered(ratio(value), err)
}

// double replies with the bits of both parts, since JSON has no infinity.
func double(ctx context.Context, a answer, r *request, options []core.Option) outcome {
	value, err := a.root(r.Index).Complex128(ctx, r.Variable, options...)
	return answered([]uint64{math.Float64bits(real(value)), math.Float64bits(imag(value))}, err)
}
