package homotopy

// The count needs roots that are proved distinct, and comparing all pairs would take too
// long. So each root gets a real interval around a(Re x) + |b(Im x)|, for two fixed linear
// forms. Equal or conjugate roots have the same value, so roots with disjoint intervals are
// neither. Only those whose intervals meet are compared, by their certificates.

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/arith/floats"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
)

// rootID names a root in a root set: twice its place, plus 1 for the conjugate.
type rootID int

const noRoot rootID = -1

// rootSet holds certified roots that are proved to differ from each other and from each other's conjugates.
type rootSet struct {
	scales      []int
	entries     []*entry
	projections []projection // by rising lo
	count       int          // of the roots and their conjugates
	batch       run.Lazy[*krawczyk.Batch]
}

// entry is a certified root. If it is only to be counted, its certificate is
// dropped, since that takes far more memory than the guess which gives it again.
type entry struct {
	lo, hi float64 // its projection
	isReal bool
	kept   *krawczyk.Root
	guess  []complex128
	again  func(guess []complex128) *krawczyk.Root // a pure function, so it gives the same root
}

func (e *entry) root() *krawczyk.Root {
	if e.kept != nil {
		return e.kept
	}
	return e.again(e.guess)
}

func (r *rootSet) newEntry(root *krawczyk.Root) *entry {
	s := r.project(root)
	return &entry{lo: s.lo, hi: s.hi, isReal: root.IsReal(), kept: root}
}

// projection is the interval of the root at a place.
type projection struct {
	lo, hi float64
	place  int
}

func (r *rootSet) project(root *krawczyk.Root) projection {
	centre, radius := make([]complex128, len(r.scales)), 0.0
	for j, z := range root.Box() {
		z = z.Shift(-r.scales[j])
		centre[j], radius = z.Complex128(), radius+math.Ldexp(z.Radius().Frexp())
	}
	return projectionNear(centre, radius)
}

// projectionNear encloses a(Re x) + |b(Im x)| in scaled coordinates, if the distances of x from the centre
// add up to at most the radius. Both may have been rounded. The weights are at most 1.
func projectionNear(centre []complex128, radius float64) projection {
	var sums [2]float64
	size := 0.0
	for j, z := range centre {
		sums[0], sums[1] = sums[0]+weight(2*j)*real(z), sums[1]+weight(2*j+1)*imag(z)
		size += floats.Taxicab(z)
	}
	// Each of the fewer than 3n + 3 roundings on the way to an end is off by at most 2^-52 size, or underflows.
	radius = 3*radius + float64(4*len(centre)+8)*0x1p-52*size + 0x1p-500
	if !(size+radius < 0x1p1000) {
		return projection{lo: math.Inf(-1), hi: math.Inf(1)}
	}
	value := sums[0] + math.Abs(sums[1])
	return projection{lo: value - radius, hi: value + radius}
}

// add enters the roots that are new, and returns the ID of each. Nil stands for no root.
func (r *rootSet) add(job *run.Job, entries []*entry) []rootID {
	known := len(r.entries)
	var fresh []projection
	for i, e := range entries {
		if e != nil {
			fresh = append(fresh, projection{e.lo, e.hi, known + i})
		}
	}
	slices.SortFunc(fresh, func(a, b projection) int { return cmp.Or(cmp.Compare(a.lo, b.lo), a.place-b.place) })
	projections := merged(r.projections, fresh)
	overlaps := make([][]int, len(entries)) // the earlier roots that each might equal
	for i, a := range projections {
		job.Poll()
		for k := i + 1; k < len(projections) && projections[k].lo <= a.hi; k++ {
			if later := max(a.place, projections[k].place); later >= known {
				overlaps[later-known] = append(overlaps[later-known], min(a.place, projections[k].place))
			}
		}
	}
	ids, places := slices.Repeat([]rootID{noRoot}, len(entries)), slices.Repeat([]int{-1}, len(entries))
	placeOf := func(provisional int) int { // -1 if that root was not entered
		if provisional < known {
			return provisional
		}
		return places[provisional-known]
	}
	for i, e := range entries {
		if e == nil {
			continue
		}
		if ids[i] = r.find(job, e, overlaps[i], placeOf); ids[i] == noRoot {
			places[i], ids[i] = len(r.entries), rootID(2*len(r.entries))
			r.enter(e)
		}
	}
	r.projections = projections[:0]
	for _, s := range projections {
		if s.place = placeOf(s.place); s.place >= 0 {
			r.projections = append(r.projections, s)
		}
	}
	return ids
}

// merged joins two lists that are sorted by lo.
func merged(a, b []projection) []projection {
	all := make([]projection, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if b[0].lo < a[0].lo {
			a, b = b, a
		}
		all, a = append(all, a[0]), a[1:]
	}
	return append(append(all, a...), b...)
}

func (r *rootSet) enter(e *entry) {
	r.entries = append(r.entries, e)
	if r.count++; !e.isReal {
		r.count++
	}
}

// find looks for a root among the overlapping roots that were entered.
func (r *rootSet) find(job *run.Job, e *entry, overlaps []int, placeOf func(int) int) rootID {
	if len(overlaps) == 0 {
		return noRoot
	}
	root := e.root()
	for _, earlier := range overlaps {
		place := placeOf(earlier)
		if place < 0 {
			continue
		}
		switch other := r.entries[place].root(); {
		case root.Equal(job, other):
			return rootID(2 * place)
		case !root.IsReal() && root.Conj().Equal(job, other):
			return rootID(2*place + 1)
		}
	}
	return noRoot
}

// kept lists the roots whose certificates were kept, from a place on.
func (r *rootSet) kept(from int) (roots []*krawczyk.Root) {
	for _, e := range r.entries[from:] {
		if e.kept != nil {
			roots = append(roots, e.kept)
		}
	}
	return roots
}

// mirrored returns the ID of the conjugate.
func (r *rootSet) mirrored(m rootID) rootID {
	if m == noRoot || r.entries[m/2].isReal {
		return m
	}
	return m ^ 1
}
