// Package distance finds closest points.
package distance

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// FromPoint decides nothing yet.
func FromPoint(_ *hit.Query, _ *nurbs.Spline, _ nurbs.Vec) Nearest {
	return Nearest{Hi: 1e300, IsUndecided: true}
}

// Between decides nothing yet.
func Between(_ *hit.Query, _, _ *nurbs.Spline) Nearest { return Nearest{Hi: 1e300, IsUndecided: true} }

// Nearest bounds the least distance. The distance at At is at most Hi.
type Nearest struct {
	Lo, Hi      float64
	At          hit.Parameters
	IsUndecided bool
}
