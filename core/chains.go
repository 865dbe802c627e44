package core

import (
	"context"
	"math/big"

	"lur/core/internal/ideal/chains"
	"lur/core/internal/io/format"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// Chains describes a system's roots by disjoint squarefree regular chains.
type Chains struct {
	system        *System
	decomposition *chains.Decomposition
	list          format.Chains
}

// Chain is a triangular system whose roots are simple, and are roots of one
// multiplicity of the system that it comes from.
type Chain struct {
	Multiplicity int
	// System's equation k has the variable k of [Chains.Order], and none that comes later.
	System *System
}

// RepresentChains decomposes a system. One that is triangular needs no elimination, however many roots it has.
func RepresentChains(ctx context.Context, given Problem, options ...Option) (*Chains, error) {
	o, err := gather(options)
	if err != nil {
		return nil, err
	}
	var result *Chains
	err = representWith(ctx, given, o, func(job *run.Job) error {
		decomposition, err := decompositionOf(job, given, o.proof)
		if err == nil {
			result = newChains(job, given.System(), decomposition)
		}
		return err
	})
	return result, err
}

func decompositionOf(job *run.Job, given Problem, proof bool) (*chains.Decomposition, error) {
	switch given := given.(type) {
	case *Chains:
		if proof {
			return problem.Recounted(job, given.decomposition), nil
		}
		return given.decomposition, nil
	case *System:
		decomposition, verdict := given.problem().Chains(job, proof)
		if verdict != nil {
			return nil, infinite(given, verdict)
		}
		return decomposition, nil
	}
	rational, err := rationalOf(job, given, proof)
	if err != nil {
		return nil, err
	}
	return problem.ChainsOf(job, rational, proof), nil
}

func newChains(job *run.Job, system *System, decomposition *chains.Decomposition) *Chains {
	return &Chains{system, decomposition, format.ListChains(job, decomposition)}
}

// System returns the system whose roots c represents.
func (c *Chains) System() *System { return c.system }

func (c *Chains) isValid() bool { return c != nil && c.decomposition != nil }

// Order returns the variables in the order in which a chain brings them in.
func (c *Chains) Order() []string { return c.list.Order() }

// Chains returns the chains by rising multiplicity. There are none if there is no root.
func (c *Chains) Chains() []Chain {
	list := make([]Chain, len(c.list.Chains))
	for k, chain := range c.list.Chains {
		list[k] = Chain{chain.Multiplicity, newSystem(mpoly.System{Vars: c.system.system.Vars, Polys: chain.Polys})}
	}
	return list
}

// Count returns the number of complex roots, without and with their multiplicities.
func (c *Chains) Count() (distinct, withMultiplicity *big.Int) {
	return new(big.Int).Set(c.list.Distinct), new(big.Int).Set(c.list.Total)
}

// Completeness returns what backs the claim that c gives exactly the system's roots.
func (c *Chains) Completeness() Completeness {
	return Completeness(format.CompletenessName(c.decomposition.Completeness()))
}

// MarshalJSON returns the stored form, which [Read] takes.
func (c *Chains) MarshalJSON() ([]byte, error) { return c.list.Store() }

// String writes the chains out for people.
func (c *Chains) String() string { return c.list.Describe() }
