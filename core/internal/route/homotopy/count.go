package homotopy

import (
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// maxPrimes learning primes are tried. Each is unlucky with a tiny chance.
const maxPrimes = 4

// counter bounds the number of roots from above: by Bezout's number at first,
// and once it has learned, by the number modulo a prime. In a square system that
// number, if finite, is never too large: its roots lift. So roots that fall short
// of it are missing or multiple, while one that is too small is refuted.
type counter struct {
	job     *run.Job
	tally   rootcount.Tally
	traces  *rootcount.Memo
	modular rootcount.Run
	bezout  int
	primes  int
}

func (c *counter) learned() bool { return c.modular.Trace != nil }

// goal returns the number of roots to look for.
func (c *counter) goal() int {
	if c.learned() {
		return c.modular.Count
	}
	return c.bezout
}

// learn counts modulo a new prime. It fails if the roots seem infinitely many at so many primes in a row.
func (c *counter) learn(newPrimes int) bool {
	system, strict := c.modular.System, c.modular.Strict
	for ; newPrimes > 0 && c.primes < maxPrimes; newPrimes-- {
		c.primes++
		c.job.Begin("counting the roots", "", 0)
		c.tally.Restart()
		c.modular = c.traces.Learn(c.job, system, &c.tally)
		if c.modular.Strict = strict; c.modular.Dimension <= 0 {
			c.modular = c.modular.Counted(c.job)
			return true
		}
	}
	return false
}

// confirm says what backs the claim that so many distinct simple roots are all.
func (c *counter) confirm(found int) boxset.Completeness {
	if rootcount.ReachesBezout(c.modular.System, found) {
		return boxset.Proved
	}
	if !c.learned() || found != c.modular.Count {
		return boxset.Unknown
	}
	return c.modular.Confirm(c.job, &c.tally)
}
