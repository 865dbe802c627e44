// Package touch finds all that two surfaces do other than cross.
package touch

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// Finder gathers the places of one query.
type Finder struct {
	q       *hit.Query
	splines []*nurbs.Spline
	left    []hit.Hit
}

// New starts a query whose nets are relative to an origin.
func New(q *hit.Query, a, b *nurbs.Spline, _ nurbs.Vec) *Finder {
	return &Finder{q: q, splines: []*nurbs.Spline{a, b}}
}

// Same returns the one overlap of identical surfaces.
func (f *Finder) Same() (hit.Hit, bool) { return hit.Hit{}, false }

// Take accounts for all the near pairs of two pieces, or declines.
func (f *Finder) Take(_, _ *nurbs.Net) bool { return false }

// Force accounts for two pieces, if need be as undecided.
func (f *Finder) Force(x, y *nurbs.Net) {
	f.left = append(f.left, hit.UndecidedIn(hit.Join(f.splines, x.Range, y.Range)))
}

// Hits adds the places to the branches.
func (f *Finder) Hits(branches []hit.Hit) []hit.Hit {
	space := hit.NewSpace(f.q.Tolerance, f.splines...)
	return append(branches, space.MergeUndecided(f.q, f.left)...)
}
