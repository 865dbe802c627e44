package format

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"lur/core/internal/ideal/chains"
	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Chains is a decomposition, written out.
type Chains struct {
	Chains          []chains.Chain
	Distinct, Total *big.Int
	decomposition   *chains.Decomposition
}

// ListChains does the work that writing a decomposition out takes.
func ListChains(job *run.Job, d *chains.Decomposition) Chains {
	c := Chains{Chains: d.Chains(job), decomposition: d}
	c.Distinct, c.Total = d.Count(job)
	return c
}

// Order returns the names of the variables, from the one that a chain's first polynomial has.
func (c Chains) Order() []string {
	return mapped(c.decomposition.Order, func(i int) string { return c.decomposition.System.Vars[i] })
}

// Describe writes the chains for people.
func (c Chains) Describe() string {
	var text strings.Builder
	for k, chain := range c.Chains {
		fmt.Fprintf(&text, "chain %d, multiplicity %d\n", k+1, chain.Multiplicity)
		for i, name := range c.Order() {
			fmt.Fprintf(&text, "  %s: %s = 0\n", name, chain.Polys[i].Format(c.decomposition.System.Vars))
		}
		text.WriteString("\n")
	}
	return text.String() + representationVerdict(c.Distinct, c.decomposition.Completeness())
}

type chainJSON struct {
	Multiplicity int      `json:"multiplicity"`
	Equations    []string `json:"equations"`
}

// Store returns the JSON that Load reads.
func (c Chains) Store() ([]byte, error) {
	stored := newStored("chains", c.decomposition.System, c.decomposition.Completeness())
	stored.Order, stored.Chains, stored.Multiplicities = c.Order(), []chainJSON{}, nil
	for _, chain := range c.Chains {
		equations := Equations(mpoly.System{Vars: c.decomposition.System.Vars, Polys: chain.Polys})
		stored.Chains = append(stored.Chains, chainJSON{chain.Multiplicity, equations})
	}
	return json.Marshal(stored)
}

func (s *storedJSON) restoreChains(job *run.Job, system mpoly.System) (*chains.Decomposition, error) {
	order := mapped(s.Order, func(name string) int { return slices.Index(system.Vars, name) })
	if s.Chains == nil || slices.Contains(order, -1) {
		return nil, errors.New(`it has no "chains", or its "order" names an unknown variable`)
	}
	list := make([]chains.Chain, len(s.Chains))
	for k, chain := range s.Chains {
		read, err := parse.Equations(job, chain.Equations, system.Vars)
		if err != nil {
			return nil, fmt.Errorf("in chain %d, %w", k+1, err)
		}
		list[k] = chains.Chain{Polys: read.Polys, Multiplicity: chain.Multiplicity}
	}
	return chains.Restore(job, system, order, list)
}
