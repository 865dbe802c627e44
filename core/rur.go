package core

import (
	"cmp"
	"context"
	"math/big"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/format"
	"lur/core/internal/run"
)

// RUR is a rational univariate representation of a system's roots, by the
// values t of a linear form that separates them.
type RUR struct {
	system   *System
	rational *rur.RUR
}

// RURPart gives the roots of one multiplicity: x_i = V[i](t) / (Denominator T'(t))
// at each root t of T. Polynomials list their lowest degree first.
type RURPart struct {
	Multiplicity int
	T            []*big.Int // squarefree and primitive
	V            [][]*big.Int
	Denominator  *big.Int
}

// RepresentRational returns a rational univariate representation.
func RepresentRational(ctx context.Context, given Problem, options ...Option) (*RUR, error) {
	o, err := gather(options)
	if err != nil {
		return nil, err
	}
	var result *RUR
	err = representWith(ctx, given, o, func(job *run.Job) error {
		rational, err := rationalOf(job, given, o.proof)
		if err == nil {
			result = &RUR{given.System(), rational}
		}
		return err
	})
	return result, err
}

func representWith(ctx context.Context, given Problem, o options, work func(*run.Job) error) error {
	if isNil(given) {
		return refusal("there is no system to represent")
	}
	system := given.System()
	if err := cmp.Or(system.checkRational(), system.checkUnrestricted()); err != nil {
		return err
	}
	o, err := o.withFarm(ctx, system)
	if err != nil {
		return err
	}
	return public(o.do(ctx, o.withWeights(system.seed()), work), &BoxSet{variables: system.system.Vars, complex: true})
}

func rationalOf(job *run.Job, given Problem, proof bool) (*rur.RUR, error) {
	var rational *rur.RUR
	switch given := given.(type) {
	case *LUR:
		rational = given.linear.Certificate
	case *RUR:
		rational = given.rational
	default:
		system := given.System()
		var verdict *rur.Infinite
		if rational, verdict = system.problem().Representation(job, proof); verdict != nil {
			return nil, infinite(system, verdict)
		}
	}
	if proof {
		rational = rational.Proved(job)
	}
	return rational, nil
}

// System returns the system whose roots r represents.
func (r *RUR) System() *System { return r.system }

func (r *RUR) isValid() bool { return r != nil && r.rational != nil }

// Form returns the weight of each variable in t.
func (r *RUR) Form() []*big.Int { return copyInts(r.rational.Form) }

// Parts returns the roots by rising multiplicity.
func (r *RUR) Parts() []RURPart {
	parts := make([]RURPart, len(r.rational.Parts))
	for k, part := range r.rational.Parts {
		parts[k] = RURPart{Multiplicity: part.Multiplicity, T: copyInts(part.T), Denominator: new(big.Int).Set(part.Scale)}
		for _, v := range part.V {
			parts[k].V = append(parts[k].V, copyInts(v))
		}
	}
	return parts
}

// Completeness returns what backs the claim that r gives exactly the system's roots.
func (r *RUR) Completeness() Completeness {
	return Completeness(format.CompletenessName(r.rational.Completeness()))
}

// MarshalJSON returns the stored form, which [Read] takes.
func (r *RUR) MarshalJSON() ([]byte, error) { return format.StoreRUR(r.rational) }

// String writes the representation out for people.
func (r *RUR) String() string { return format.DescribeRUR(r.rational) }
