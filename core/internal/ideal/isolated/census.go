// Package isolated finds the isolated roots of a system that also has curves or surfaces of roots.
// docs/isolated.md has the method, and docs/proofs.md the arguments.
//
// The largest ideal of finite dimension in the quotient algebra is its torsion. It is the sum of the
// local rings of the isolated roots, and of nilpotent parts at the embedded points.
package isolated

import (
	"errors"
	"math"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// maxAttempts primes are tried for a claim. Each is unlucky with a tiny chance.
const maxAttempts = 8

// runMemory is the peak of a run over what it keeps, with room to spare.
const runMemory = 16

var errUnlucky = errors.New("every prime tried for the isolated roots was unlucky")

// Census is what one prime shows. It is most likely true, but only Confirm backs it. It is immutable.
type Census struct {
	Dimension int // of all roots; -1 if there are none
	Roots     int // the isolated ones, with multiplicity
	Simple    int // those of them that are simple

	given, system mpoly.System // the second has distinct equations
	primes        source
	image         quotient.Image
	torsion       int   // its length
	bytes         int64 // that a run takes, roughly
}

// Count takes a census.
func Count(job *run.Job, system mpoly.System) *Census {
	for attempt := range maxAttempts {
		c, f := count(job, system, primesOf(attempt))
		if f.close(); c != nil {
			return c
		}
	}
	job.Stop(errUnlucky)
	return nil
}

// source starts the same sequence of primes each time.
type source func(*run.Job) rootcount.Source

func primesOf(attempt int) source {
	return func(job *run.Job) rootcount.Source {
		return modp.NewPrimes(job.RandomAt("isolated roots", uint64(attempt)))
	}
}

// count uses the first of the primes. It returns nil if that is plainly unlucky.
func count(job *run.Job, given mpoly.System, primes source) (*Census, *frame) {
	job.Begin("counting the isolated roots", groebner.Rows, 0)
	system := mpoly.System{Vars: given.Vars, Polys: mpoly.Distinct(job, given.Polys, len(given.Polys))}
	free, tally := job.Available(), rootcount.Tally{Source: primes(job)}
	f := learnFrame(job, system, tally.NextFor(job, system.Polys))
	if f == nil {
		return nil, nil
	}
	c := &Census{Dimension: f.dimension, given: given, system: system, primes: primes}
	c.torsion, c.image = f.survey(job, 0)
	c.Roots, c.bytes = total(c.image), runMemory*(free-job.Available())
	if c.Roots > 0 && c.image.Parts[0].Multiplicity == 1 {
		c.Simple = len(c.image.Parts[0].T) - 1
	}
	return c, f
}

// survey returns the length of the torsion modulo the learning prime, and the isolated roots if it passes a threshold.
func (f *frame) survey(job *run.Job, threshold int) (length int, image quotient.Image) {
	if image.Field = f.field; f.size == 0 {
		return 0, image
	}
	t := newTorsion(job, f, f.field, f.program.Learned())
	defer t.close()
	if t.length() > threshold {
		f.prepareProducts(job)
		image = t.points(true).image()
	}
	return t.length(), image
}

func total(image quotient.Image) (roots int) {
	for _, part := range image.Parts {
		roots += part.Multiplicity * (len(part.T) - 1)
	}
	return roots
}

// Confirm shows that the dimension is right, and that there are at most so many isolated roots with multiplicity.
// The caller must have proved that there are as many, and that Simple of them are simple. Unknown means that the prime was unlucky.
func (c *Census) Confirm(job *run.Job, strict bool) boxset.Completeness {
	badPrimes := c.badPrimes()
	switch {
	case strict || !rootcount.CanConvince(badPrimes):
		if !c.prove(job, math.Inf(1)) {
			return boxset.Unknown
		}
		return boxset.Proved
	case c.prove(job, cost.IsolatedBudget):
		return boxset.Proved
	case c.holdsInFullRuns(job, badPrimes):
		return boxset.Probable
	}
	return boxset.Unknown
}

// badPrimes adds as many as make up for the chance that a run overlooks roots, as its random choices are not generic.
func (c *Census) badPrimes() float64 {
	length := float64(c.torsion)
	return rootcount.IsolationBadPrimes(c.system, max(c.Dimension, 0)) + length*(length+8) + rootcount.SampledBadPrimes
}

// holdsInFullRuns cannot use replays: an element of the ideal that they miss could cut a curve down to points.
func (c *Census) holdsInFullRuns(job *run.Job, badPrimes float64) bool {
	tally := rootcount.Tally{Source: c.primes(job)}
	tally.NextFor(job, c.system.Polys)
	tally.Pass()
	return tally.ConvincedByRuns(job, "confirming the count of isolated roots", badPrimes, c.bytes, func(field *modp.Field) bool {
		return c.holdsModulo(job, field)
	})
}

func (c *Census) holdsModulo(job *run.Job, field *modp.Field) bool {
	f := sampleFrame(job, c.system, field, rootcount.ManySamples)
	defer f.close()
	if f == nil || f.dimension != c.Dimension {
		return false
	}
	length, image := f.survey(job, c.Roots)
	return length <= c.torsion && total(image) <= c.Roots
}
