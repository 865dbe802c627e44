package touch

import (
	"reflect"

	"lur/core/internal/spline/hit"
)

// Same returns the one overlap of surfaces that were given by the same numbers.
func (f *Finder) Same() (hit.Hit, bool) {
	a, b := f.splines[0], f.splines[1]
	if a != b && (a.Origin != b.Origin || !reflect.DeepEqual(&a.Given, &b.Given)) {
		return hit.Hit{}, false
	}
	h := hit.Unknown(a, b)
	h.Kind = hit.Overlap
	return h, true
}

func (f *Finder) appendExact(hits []hit.Hit, space *hit.Space, cells []cell, h hit.Hit) []hit.Hit {
	f.undecided = append(f.undecided, h)
	return hits
}
