// Package curves intersects curves.
package curves

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Intersect decides nothing yet.
func Intersect(_ *hit.Query, a, b *nurbs.Spline) []hit.Hit { return []hit.Hit{hit.Unknown(a, b)} }

// Self decides nothing yet.
func Self(_ *hit.Query, a *nurbs.Spline) []hit.Hit { return []hit.Hit{hit.Unknown(a, a)} }
