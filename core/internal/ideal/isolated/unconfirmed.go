package isolated

import (
	"lur/core/internal/ideal/rur"
	"lur/core/internal/run"
)

// Unconfirmed lifts the roots of the census, with no claim that they are all. It is nil if the prime was unlucky.
func (c *Census) Unconfirmed(job *run.Job) *rur.RUR { return c.lift(job, nil, 1) }
