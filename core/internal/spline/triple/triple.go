// Package triple intersects three surfaces.
package triple

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Intersect decides nothing yet.
func Intersect(_ *hit.Query, a, b, c *nurbs.Spline) []hit.Hit { return []hit.Hit{hit.Unknown(a, b, c)} }
