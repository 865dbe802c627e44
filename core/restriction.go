package core

import (
	"context"
	"math/big"
	"slices"

	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

// restriction is what a system's own text says about which roots count.
type restriction struct {
	domain     []radical.Bounds // for each variable; nil if none has bounds
	conditions []string
}

func (r restriction) isRestricted() bool { return r.domain != nil || r.conditions != nil }

// within adds a system's own bounds and conditions. A condition that the options repeat counts once.
func (o options) within(s *System) options {
	if s.domain != nil {
		own := make([]bound, len(s.domain), len(s.domain)+len(o.bounds))
		for i, b := range s.domain {
			own[i] = bound{variable: s.system.Vars[i], interval: boxset.Interval(b)}
		}
		o.bounds = append(own, o.bounds...)
	}
	if s.conditions != nil {
		given := slices.DeleteFunc(slices.Clone(o.conditions), func(text string) bool { return slices.Contains(s.conditions, text) })
		o.conditions = slices.Concat(s.conditions, given)
	}
	return o
}

// checkUnrestricted refuses what a representation would lose.
func (s *System) checkUnrestricted() error {
	if !s.isRestricted() {
		return nil
	}
	return &InputError{
		Cause: "a representation describes all roots, but the system has bounds or inequalities",
		Cure:  "solve it instead, or remove them and give them as options when you solve the representation",
	}
}

// restrictionAt returns a member's. It refuses values outside the bounds of their parameters.
func (f *Family) restrictionAt(ctx context.Context, values []*big.Rat) (r restriction, err error) {
	whole := f.whole
	for i, b := range whole.domain {
		name := whole.system.Vars[i]
		switch j := slices.Index(f.parameters, name); {
		case j < 0:
			r.domain = append(r.domain, b)
		case b.Lo != nil && values[j].Cmp(b.Lo) < 0 || b.Hi != nil && values[j].Cmp(b.Hi) > 0:
			return r, refusal("the value %.40s is outside the system's bounds %.100s", values[j].RatString(), parse.Inequalities([]string{name}, whole.domain[i:i+1], nil)[0])
		}
	}
	if !slices.ContainsFunc(r.domain, func(b radical.Bounds) bool { return b != radical.Bounds{} }) {
		r.domain = nil
	}
	if whole.conditions == nil {
		return r, nil
	}
	r.conditions = f.substituted(whole.conditions, values)
	// A value may make a divisor zero, which is this member's fault and not the family's.
	err = options{}.do(ctx, seed{}.and(r.conditions), func(job *run.Job) error {
		_, _, err := parse.Conditions(job, r.conditions, parse.Scope{Vars: f.variables})
		return err
	})
	return r, public(err, &BoxSet{})
}
