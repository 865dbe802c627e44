// Package chains describes roots by regular chains: it recognises triangular systems,
// decomposes any other finite set of roots, and isolates the roots chain by chain.
package chains

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync/atomic"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/ideal/tower"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// maxListed is the most complex roots that are listed.
const maxListed = 1 << 20

var (
	// ErrTooManyRoots is wrapped by the cause of a stop when the complex roots cannot be listed.
	ErrTooManyRoots = errors.New("the complex roots are too many to list")
	// ErrNotRoots says that the points of a chain do not solve its system.
	ErrNotRoots = errors.New("the points of a chain are not roots of its system")
)

// Chain is a squarefree regular chain whose roots all have one multiplicity.
// Polys[k] has the variable Order[k] of its decomposition, and none that comes later.
type Chain struct {
	Polys        []mpoly.Poly
	Multiplicity int
}

// Decomposition describes the finitely many roots of a system by disjoint chains.
// It may be shared between goroutines and jobs.
type Decomposition struct {
	System mpoly.System // as given
	Order  []int        // the variables, from the one that the first polynomial of a chain has

	equations    []mpoly.Poly // of System, without zeros and repeats
	completeness boxset.Completeness

	// A triangular system is split only on demand: its real roots do not need that.
	triangular *tower.Tower
	components run.Lazy[[]*component]
	rational   *rur.RUR // where the components come from, if known
}

type component struct {
	tower.Component
	// isCheap says that its points were proved to be roots at once, with little effort.
	isCheap bool
	// proved records a later proof. It only saves work: no result depends on whether it is set.
	proved atomic.Bool
}

// Chains returns the chains, by rising multiplicity. There are none if there is no root.
func (d *Decomposition) Chains(job *run.Job) []Chain {
	var chains []Chain
	for _, c := range d.split(job) {
		job.Poll()
		chains = append(chains, Chain{c.Chain.Polys(), c.Multiplicity})
	}
	return chains
}

// Count returns the number of complex roots, without and with their multiplicities.
func (d *Decomposition) Count(job *run.Job) (distinct, withMultiplicity *big.Int) {
	distinct, withMultiplicity = new(big.Int), new(big.Int)
	for _, c := range d.split(job) {
		degree := c.Chain.Degree()
		distinct.Add(distinct, degree)
		withMultiplicity.Add(withMultiplicity, degree.Mul(degree, big.NewInt(int64(c.Multiplicity))))
	}
	return distinct, withMultiplicity
}

func (d *Decomposition) split(job *run.Job) []*component {
	return d.components.Get(job, func() []*component {
		if d.triangular == nil {
			return nil
		}
		job.Begin("splitting into regular chains", "", 0)
		parts, _ := d.triangular.Split(job)
		slices.SortStableFunc(parts, func(a, b tower.Component) int { return a.Multiplicity - b.Multiplicity })
		components := make([]*component, len(parts))
		for i, part := range parts {
			components[i] = &component{Component: part, isCheap: true}
		}
		return components
	})
}

// RootsNear returns the real roots, and with all set one of each conjugate pair as well. It may leave out
// those with a real part outside the domain. Each is proved to be a root. The completeness is that of the list.
func (d *Decomposition) RootsNear(job *run.Job, all bool, domain []boxset.Interval) ([]boxset.Found, boxset.Completeness) {
	if all {
		d.stopIfTooMany(job, domain)
	}
	if d.triangular != nil {
		return d.triangular.RootsNear(job, all, domain), d.completeness
	}
	var found []boxset.Found
	for _, c := range d.split(job) {
		roots := c.Chain.RootsNear(job, all, domain)
		if len(roots) > 0 && !c.isCheap && !d.certify(job, c, roots) {
			d.prove(job, c)
		}
		for _, root := range roots {
			found = append(found, boxset.Found{Point: root.Point, Multiplicity: c.Multiplicity})
		}
	}
	return found, d.completeness
}

// stopIfTooMany samples before it counts, since splitting a dense tower can take for ever.
func (d *Decomposition) stopIfTooMany(job *run.Job, domain []boxset.Interval) {
	limit := big.NewInt(maxListed)
	stop := func(count string) {
		job.Begin("counting the roots", "", 0)
		job.Stop(fmt.Errorf("%w (%s; ask for the real ones alone)", ErrTooManyRoots, count))
	}
	if d.triangular != nil {
		if d.triangular.Degree().Cmp(limit) <= 0 {
			return
		}
		if d.triangular.SeemsToExceed(job, maxListed, domain) {
			stop("up to " + roughly(d.triangular.Degree()))
		}
	}
	if domain == nil {
		if distinct, _ := d.Count(job); distinct.Cmp(limit) > 0 {
			stop(roughly(distinct))
		}
	}
}

func roughly(n *big.Int) string {
	digits := n.String()
	if len(digits) > 12 {
		return fmt.Sprintf("about 10^%d", len(digits)-1)
	}
	return digits
}

// prove shows exactly that the points of a component are roots.
func (d *Decomposition) prove(job *run.Job, c *component) {
	if !c.isCheap && !c.proved.Load() {
		if solves, _ := c.Chain.Solves(job, d.equations, tower.Unlimited); !solves {
			job.Stop(ErrNotRoots)
		}
		c.proved.Store(true)
	}
}
