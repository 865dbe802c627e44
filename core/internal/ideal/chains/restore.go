package chains

import (
	"errors"
	"fmt"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/ideal/tower"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// attempts is the number of random primes that must fail before chains are refused.
// One that succeeds is a proof.
const attempts = 4

// Restore checks stored chains as far as that is possible without elimination: they
// are regular, squarefree and disjoint, and their points are roots of the system. The
// job's seed must depend on all of them, or they could be built to pass modulo its primes.
func Restore(job *run.Job, system mpoly.System, order []int, chains []Chain) (*Decomposition, error) {
	if err := checkShape(system, order, chains); err != nil {
		return nil, err
	}
	d, err := verified(job, system, slices.Clone(order), chains)
	if err != nil {
		return nil, err
	}
	if len(d.equations) == 0 || len(d.equations) < len(order) && len(chains) > 0 {
		return nil, errors.New("the system has too few equations to have finitely many roots")
	}
	d.completeness = boxset.Stored
	return d, nil
}

func checkShape(system mpoly.System, order []int, chains []Chain) error {
	n := len(system.Vars)
	if n == 0 || !slices.Equal(slices.Sorted(slices.Values(order)), startingWith(0, n)) {
		return errors.New("the order does not list each variable once")
	}
	for i, c := range chains {
		switch {
		case c.Multiplicity < 1 || i > 0 && c.Multiplicity < chains[i-1].Multiplicity:
			return errors.New("the multiplicities are not positive and in rising order")
		case len(c.Polys) != n:
			return fmt.Errorf("chain %d has %d polynomials for %d variables", i+1, len(c.Polys), n)
		}
		for _, p := range c.Polys {
			if slices.ContainsFunc(p, func(term mpoly.Term) bool { return len(term.Exp) != n }) {
				return fmt.Errorf("chain %d is not in the variables of the system", i+1)
			}
		}
	}
	return nil
}

// verified shows that the chains describe distinct points, exactly, and that those are
// roots: exactly where that is cheap, and otherwise modulo fresh primes. The
// completeness of the result backs only that.
func verified(job *run.Job, system mpoly.System, order []int, chains []Chain) (*Decomposition, error) {
	job.Begin("verifying the regular chains", "chains", len(chains))
	d := &Decomposition{System: system, Order: order, completeness: boxset.Proved}
	d.equations = mpoly.Distinct(job, system.Polys, len(system.Polys))
	towers := make([]*tower.Tower, len(chains))
	for i, c := range chains {
		var ok bool
		if towers[i], ok = tower.New(job, c.Polys, order); !ok {
			return nil, fmt.Errorf("chain %d is not triangular in the given order", i+1)
		}
	}
	components, errs := make([]*component, len(chains)), make([]error, len(chains))
	job.Parallel(len(chains), func(i int) {
		c := &component{Component: tower.Component{Multiplicity: chains[i].Multiplicity}}
		if c.Chain, errs[i] = regularChain(job, towers, i); errs[i] == nil && !c.holdsRoots(job, d.equations) {
			errs[i] = ErrNotRoots
		}
		components[i] = c
		job.Advance(1)
	})
	for i, c := range components {
		if errs[i] != nil {
			return nil, errs[i]
		}
		if !c.isCheap {
			d.completeness = boxset.Probable
		}
	}
	d.components.Get(job, func() []*component { return components })
	return d, nil
}

// regularChain proves that tower i is a squarefree regular chain that avoids the earlier ones.
func regularChain(job *run.Job, towers []*tower.Tower, i int) (*tower.Tower, error) {
	var err error
	primes := modp.NewPrimes(job.Random("regular chains"))
	for range attempts {
		image, ok := towers[i].Modulo(job, primes.Next())
		if !ok {
			err = fmt.Errorf("chain %d is not regular: a leading coefficient vanishes at a root", i+1)
			continue
		}
		proved, ok := image.Chain()
		if !ok {
			err = fmt.Errorf("chain %d is not squarefree", i+1)
			continue
		}
		other := slices.IndexFunc(towers[:i], func(other *tower.Tower) bool { return !image.Avoids(other) })
		if other < 0 {
			return proved, nil
		}
		err = fmt.Errorf("chains %d and %d share a root", other+1, i+1)
	}
	return nil, err
}

func (c *component) holdsRoots(job *run.Job, equations []mpoly.Poly) bool {
	solves, decided := c.Chain.Solves(job, equations, cost.ChainBudget)
	if !decided {
		if badPrimes := rootcount.BadPrimes(c.Chain.HeightBits(job, equations)); rootcount.CanConvince(badPrimes) {
			return c.holdsRootsModuloPrimes(job, equations, badPrimes)
		}
		solves, _ = c.Chain.Solves(job, equations, tower.Unlimited)
	}
	c.isCheap = solves
	return solves
}

func (c *component) holdsRootsModuloPrimes(job *run.Job, equations []mpoly.Poly, badPrimes float64) bool {
	return rootcount.HoldsModuloPrimes(job, job.Random("roots of chains"), boxset.Probable, badPrimes, func(field *modp.Field) (holds, decided bool) {
		image, ok := c.Chain.Modulo(job, field)
		return ok && !slices.ContainsFunc(equations, func(f mpoly.Poly) bool { return !image.Solves(f) }), ok
	})
}
