package problem

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// AsSimple proves a root that was found in another way on the problem itself. It is nil unless that is square and the root simple.
func (p *Problem) AsSimple(job *run.Job, point boxset.Point) boxset.Point {
	if root := p.ProveAgain(job, point); root != nil {
		return p.Simple(root).Point
	}
	return nil
}
