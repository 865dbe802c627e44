package solve

import "slices"

// Size tells which routes can afford a system.
type Size struct {
	Variables int
	Bezout    float64
}

// Earlier describes an answer that is to be checked by solving again.
type Earlier struct {
	Methods   []string
	Complex   bool
	HasDomain bool
	Infinite  bool // only an elimination can confirm that
}

// IsIndependent reports whether the methods share no work with the earlier ones. All that may start from an elimination do.
func (e Earlier) IsIndependent(methods []string) bool {
	for _, a := range methods {
		for _, b := range e.Methods {
			if a == b || eliminates(a) && eliminates(b) {
				return false
			}
		}
	}
	return true
}

func eliminates(method string) bool { r := named(method); return r.isNamed() && r.fromRUR != nil }

// needsSearch reports whether a search of the domain gave an answer that no global route is likely to reach.
func (e Earlier) needsSearch(size Size) bool {
	const manyRoots = 2000
	return e.HasDomain && !e.Complex && !e.Infinite && size.Bezout > manyRoots &&
		(slices.Contains(e.Methods, Interval) || slices.Equal(e.Methods, []string{Fractions}))
}

// Checkers lists the methods to try in turn. The last eliminates, or falls back on that, so it can solve any system.
func (e Earlier) Checkers(size Size) (methods []string) {
	if e.needsSearch(size) {
		return []string{Interval}
	}
	if e.IsIndependent([]string{lastResort.method}) {
		return []string{lastResort.method}
	}
	last := lastResort.method
	for _, r := range routes {
		switch {
		case !r.isNamed() || slices.Contains(e.Methods, r.method):
		case r.fromRUR != nil:
			last = r.method
		case !e.Infinite && (!r.isRealOnly || !e.Complex) && r.checks != nil && r.checks(size):
			methods = append(methods, r.method)
		}
	}
	return append(methods, last)
}

// LocalCheckers lists the methods that can solve a domain with a curve outside it. The earlier ones come last.
func (e Earlier) LocalCheckers() []string {
	var fresh, used []string
	for _, r := range routes {
		switch {
		case !r.isNamed() || !r.isLocal || r.isRealOnly && e.Complex:
		case slices.Contains(e.Methods, r.method):
			used = append(used, r.method)
		default:
			fresh = append(fresh, r.method)
		}
	}
	return append(fresh, used...)
}
