package isolated

import (
	"math"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/local"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Compute returns a verified representation of the isolated roots, and the dimension of all roots. Its Count
// backs both. With strict, that is boxset.Proved. A census of the system, if not nil, saves work.
func Compute(job *run.Job, system mpoly.System, strict bool, c *Census) (*rur.RUR, int) {
	for attempt := range maxAttempts {
		var f *frame
		if c == nil || attempt > 0 {
			if c, f = count(job, system, primesOf(attempt)); c == nil {
				continue
			}
		}
		if r := c.lift(job, f, 1); r != nil {
			if r.Count = c.Confirm(job, strict); r.Count != boxset.Unknown {
				return r, c.Dimension
			}
		}
	}
	job.Stop(errUnlucky)
	return nil, 0
}

// Multiple lifts only the multiple isolated roots. They are proved to be roots, to be isolated, and to have their
// multiplicities, which add up to Roots - Simple. Its Count is boxset.Unknown. It is nil if the prime was unlucky.
func (c *Census) Multiple(job *run.Job) *rur.RUR { return c.lift(job, nil, 2) }

// lift takes the roots from some multiplicity on. It closes the frame of the census, which may be nil.
//
// The points reduce to roots that the census has shown isolated, so they are isolated too: under
// reduction, the dimension at a point cannot fall.
func (c *Census) lift(job *run.Job, f *frame, least int) *rur.RUR {
	wanted := func(image quotient.Image) quotient.Image {
		image.Parts = slices.DeleteFunc(slices.Clone(image.Parts), func(part quotient.Part) bool { return part.Multiplicity < least })
		return image
	}
	var replayer *groebner.Replayer
	defer func() {
		if f.close(); replayer != nil {
			replayer.Close()
		}
	}()
	primes := modp.NewPrimes(job.RandomAt("images of isolated roots", c.image.Field.P))
	r := rur.FromImages(job, c.given, wanted(c.image), func() ([]quotient.Image, int) {
		if f == nil {
			if f = learnFrame(job, c.system, c.image.Field); f == nil || f.size == 0 {
				return nil, 1
			}
			f.prepareProducts(job)
		}
		if replayer == nil {
			replayer = f.program.NewReplayer(job)
		}
		fields := primes.Draw(groebner.Lanes)
		forms, images := replayer.Run(job, fields), make([]quotient.Image, len(fields))
		job.Parallel(len(fields), func(i int) {
			if forms[i] == nil {
				return
			}
			t := newTorsion(job, f, fields[i], forms[i])
			defer t.close()
			if t.length() == c.torsion {
				images[i] = wanted(t.points(c.torsion > c.Roots).image())
			}
		})
		return images, len(fields)
	})
	if r == nil || !hasMultiplicities(job, c.system, r) {
		return nil
	}
	return r
}

// hasMultiplicities proves those of the multiple points, as roots of a system.
func hasMultiplicities(job *run.Job, system mpoly.System, r *rur.RUR) bool {
	prover := local.NewProver(job, system, math.Inf(1))
	for _, part := range r.Parts {
		if part.Multiplicity == 1 {
			continue
		}
		job.Begin("proving the multiplicities", "", 0)
		if slices.ContainsFunc(prover.Multiplicities(part, part.Multiplicity), func(orbit *rur.Part) bool { return orbit.Multiplicity != part.Multiplicity }) {
			return false
		}
	}
	return true
}
