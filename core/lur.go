package core

import (
	"context"
	"math/big"

	"lur/core/internal/ideal/lur"
	"lur/core/internal/io/format"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

// LUR is a linear univariate representation of a system's roots. Let w_1 = 1,
// w_(i+1) = w_i s_i and t_i = w_1 x_1 + ... + w_i x_i. The roots of T_i are the
// values of t_i. Each root b of T_(i+1) is within w_i d_i of exactly one root a
// of T_i, in the max-norm, and x_(i+1) = (b - a) / w_(i+1).
type LUR struct {
	system *System
	linear *lur.LUR
}

// Factor is the factor of a representation's last polynomial that belongs to the roots of one multiplicity.
type Factor struct {
	Multiplicity int
	T            []*big.Int // lowest degree first
}

// Represent returns a linear univariate representation. Unless [WithWeights]
// gives them, each s_i is the largest power of two, up to 1, that is allowed.
func Represent(ctx context.Context, given Problem, options ...Option) (*LUR, error) {
	o, err := gather(options)
	if err != nil {
		return nil, err
	}
	var result *LUR
	err = representWith(ctx, given, o, func(job *run.Job) error {
		linear, err := linearOf(job, given, o)
		if err != nil {
			return err
		}
		if o.proof {
			linear = linear.Proved(job)
		}
		result = &LUR{given.System(), linear}
		return nil
	})
	return result, err
}

func linearOf(job *run.Job, given Problem, o options) (*lur.LUR, error) {
	if o.weights != nil {
		if err := lur.CheckWeights(o.weights, len(given.System().system.Vars)); err != nil {
			return nil, err
		}
	} else if known, ok := given.(*LUR); ok {
		return known.linear, nil
	}
	rational, err := rationalOf(job, given, o.proof)
	if err != nil {
		return nil, err
	}
	return lur.Build(job, rational, o.weights)
}

// System returns the system whose roots l represents.
func (l *LUR) System() *System { return l.system }

func (l *LUR) isValid() bool { return l != nil && l.linear != nil }

// T returns T_1, ..., T_n: squarefree, primitive, lowest degree first, with a positive leading coefficient.
func (l *LUR) T() [][]*big.Int {
	polys := make([][]*big.Int, len(l.linear.T))
	for i, p := range l.linear.T {
		polys[i] = copyInts(p)
	}
	return polys
}

// S returns s_1, ..., s_(n-1).
func (l *LUR) S() []*big.Rat { return copyRats(l.linear.S) }

// D returns d_1, ..., d_(n-1).
func (l *LUR) D() []*big.Rat { return copyRats(l.linear.D) }

// Multiplicities returns the factors of T_n by rising multiplicity.
func (l *LUR) Multiplicities() []Factor {
	factors := make([]Factor, len(l.linear.Factors))
	for k, factor := range l.linear.Factors {
		factors[k] = Factor{factor.Multiplicity, copyInts(factor.Poly)}
	}
	return factors
}

// Completeness returns what backs the claim that l gives exactly the system's roots.
func (l *LUR) Completeness() Completeness {
	return Completeness(format.CompletenessName(l.linear.Completeness))
}

// Project returns the partial roots (x_1, ..., x_k): the distinct values that
// the first k coordinates of the complex roots take. Without [WithComplex] it
// returns those that are real, whether or not a real root lies above them. The
// multiplicity of a partial root is the sum over the roots above it. Bounds on
// the later variables do not apply.
func (l *LUR) Project(ctx context.Context, k int, options ...Option) (*BoxSet, error) {
	if !l.isValid() {
		return nil, refusal("there is no representation to project")
	}
	variables := l.system.system.Vars
	if k < 1 || k > len(variables) {
		return nil, refusal("a partial root has from 1 to %d coordinates, not %d", len(variables), k)
	}
	if err := refuseGuesses(options); err != nil {
		return nil, err
	}
	return answerWith(ctx, l.system, variables[:k], options, func(job *run.Job, request problem.Request) (problem.Answer, error) {
		return solve.FromLUR(job, l.linear, k, request), nil
	})
}

// Fibre returns the roots above a partial root from l's own [LUR.Project].
func (l *LUR) Fibre(ctx context.Context, partial Root, options ...Option) (*BoxSet, error) {
	if !l.isValid() {
		return nil, refusal("there is no representation to take a fibre of")
	}
	if err := refuseGuesses(options); err != nil {
		return nil, err
	}
	boxes, err := answerWith(ctx, l.system, l.system.system.Vars, options, func(job *run.Job, request problem.Request) (problem.Answer, error) {
		return solve.Fibre(job, l.linear, partial.root, request)
	})
	if boxes != nil {
		boxes.isFibre = true
	}
	return boxes, err
}

// MarshalJSON returns the stored form, which [Read] takes.
func (l *LUR) MarshalJSON() ([]byte, error) { return format.StoreLUR(l.linear) }

// String writes the representation out for people.
func (l *LUR) String() string { return format.DescribeLUR(l.linear) }
