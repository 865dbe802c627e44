package certified

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// Isolated is a root in a box, within a region that holds no other root. It lies in the interior of the region.
type Isolated interface {
	IsReal() bool
	Box() []ball.Complex
	Region() []ball.Complex
}

// IsSame refines a point until it lies in the root's region, or apart from its box. If the point
// is a root too, it is then this root, or it is not. It may have further coordinates.
func IsSame(job *run.Job, root Isolated, other boxset.Point) bool {
	for bits := 64; ; bits *= 2 {
		job.Poll()
		other = other.Refine(job, bits)
		balls := other.Balls()[:len(root.Box())]
		if ball.BoxContains(root.Region(), balls) {
			return true
		}
		if !ball.BoxesOverlap(root.Box(), balls) {
			return false
		}
	}
}
