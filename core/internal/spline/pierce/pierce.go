// Package pierce intersects a curve and a surface.
package pierce

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Intersect decides nothing yet.
func Intersect(_ *hit.Query, a, b *nurbs.Spline) []hit.Hit { return []hit.Hit{hit.Unknown(a, b)} }
