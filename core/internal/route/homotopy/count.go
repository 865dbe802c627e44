package homotopy

import (
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/isolated"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// maxPrimes learning primes are tried. Each is unlucky with a tiny chance.
const maxPrimes = 4

// counter bounds the number of roots from above: by the degrees or the monomials at first,
// and once it has learned, by the number modulo a prime. In a square system that
// number, if finite, is never too large: its roots lift. So roots that fall short
// of it are missing or multiple, while one that is too small is refuted.
type counter struct {
	job     *run.Job
	tally   rootcount.Tally
	traces  *rootcount.Memo
	modular rootcount.Run
	census  *isolated.Census // set if the roots are infinitely many, and the isolated ones have been counted
	bound   int              // on the isolated roots of every system with the same monomials and constant terms
	allowed float64          // to F4 so far, in turns with other work
	primes  int
}

func (c *counter) learned() bool { return c.modular.Trace != nil }

// isExact reports whether the goal is a count, so that a search that falls short of it has missed roots.
func (c *counter) isExact() bool { return c.census != nil || c.learned() && c.modular.Dimension <= 0 }

func (c *counter) tighten(bound int) { c.bound = min(c.bound, bound) }

// goal returns the number of roots to look for.
func (c *counter) goal() int {
	switch {
	case c.census != nil:
		return c.census.Simple
	case c.isExact():
		return c.modular.Count
	}
	return c.bound
}

// isQuick reports whether learn needs at most so much work in all. If not, it has done that much of it.
func (c *counter) isQuick(work float64) bool {
	c.allowed = work
	c.job.Begin("counting the roots", groebner.Rows, 0)
	_, ok := c.traces.LeadsWithin(c.job, c.modular.System, &rootcount.Tally{Source: rootcount.Primes(c.job)}, work)
	return ok
}

// countUrgency is the least work that the count gets for each unit of mending. If a whole pass has left the bound
// far out of reach, no answer can do without the count, and it may well show that there is nothing to mend.
func (s *search) countUrgency() float64 {
	const urgent, farShare = 8, 16
	p, bound := s.main, s.counter.bound
	if hoped := max(s.total(), s.shape.rootsOf(p.roots-p.escaped)); p.isTracked() && hoped < bound-bound/farShare {
		return urgent
	}
	return 0
}

// learn counts modulo a new prime. It fails if the roots seem infinitely many at so many primes in a row.
func (c *counter) learn(newPrimes int) bool {
	system, strict := c.modular.System, c.modular.Strict
	for ; newPrimes > 0 && c.primes < maxPrimes; newPrimes-- {
		c.primes++
		c.job.Begin("counting the roots", groebner.Rows, 0)
		c.tally.Restart()
		c.modular = c.traces.Learn(c.job, system, &c.tally)
		if c.modular.Strict = strict; c.modular.Dimension <= 0 {
			c.modular = c.modular.Counted(c.job)
			return true
		}
	}
	return false
}

// confirm says what backs the claim that distinct isolated roots, with so many multiplicities in all, are all the roots.
//
// If they meet the bound, there is no other, isolated or not: a change of the constant terms would put a simple
// root near it, and keep those that are known. That needs a Jacobian that is not singular everywhere, and so one root.
func (c *counter) confirm(found int) boxset.Completeness {
	if found == c.bound && found > 0 && c.bound < manyPaths {
		return boxset.Proved
	}
	if !c.learned() || c.modular.Dimension > 0 || found != c.modular.Count {
		return boxset.Unknown
	}
	return c.modular.Confirm(c.job, &c.tally)
}
