package homotopy

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
)

// mark names a root in a ledger: twice its place, plus 1 for the conjugate.
type mark int

const noRoot mark = -1

// ledger holds certified roots that are proved to differ from each other and from each other's conjugates.
type ledger struct {
	scales  []int
	entries []*entry
	shadows []shadow // by rising lo
	count   int      // of the roots and their conjugates
}

// entry is a certified root. If it is only to be counted, its certificate is
// dropped, since that takes far more memory than the guess which gives it again.
type entry struct {
	lo, hi float64 // its shadow
	isReal bool
	kept   *krawczyk.Root
	again  func() *krawczyk.Root // a pure function, so it gives the same root
}

func (e *entry) root() *krawczyk.Root {
	if e.kept != nil {
		return e.kept
	}
	return e.again()
}

func (l *ledger) newEntry(root *krawczyk.Root) *entry {
	s := l.shadowOf(root)
	return &entry{lo: s.lo, hi: s.hi, isReal: root.IsReal(), kept: root}
}

// shadow encloses a real function of a root that its conjugate shares. Roots with disjoint shadows differ.
type shadow struct {
	lo, hi float64
	place  int
}

// shadowOf encloses a(Re x) + |b(Im x)| for two linear forms with weights of at most 1.
func (l *ledger) shadowOf(root *krawczyk.Root) shadow {
	var sums [2]float64
	size, radius := 0.0, 0.0
	for j, z := range root.Box() {
		for k, part := range [2]ball.Real{z.Re, z.Im} {
			part = part.Shift(-l.scales[j])
			mid := part.Mid.Float64()
			sums[k] += weight(2*j+k) * mid
			size, radius = size+math.Abs(mid), radius+math.Ldexp(part.Rad.Frexp())
		}
	}
	// Each of the fewer than 3n + 3 roundings on the way to an end is off by at most 2^-52 size, or underflows.
	radius = 2*radius + float64(4*len(l.scales)+8)*0x1p-52*size + 0x1p-500
	if !(size+radius < 0x1p1000) {
		return shadow{lo: math.Inf(-1), hi: math.Inf(1)}
	}
	centre := sums[0] + math.Abs(sums[1])
	return shadow{lo: centre - radius, hi: centre + radius}
}

// add enters the roots that are new, and returns the mark of each. Nil stands for no root.
func (l *ledger) add(job *run.Job, entries []*entry) []mark {
	known := len(l.entries)
	var fresh []shadow
	for i, e := range entries {
		if e != nil {
			fresh = append(fresh, shadow{e.lo, e.hi, known + i})
		}
	}
	slices.SortFunc(fresh, func(a, b shadow) int { return cmp.Or(cmp.Compare(a.lo, b.lo), a.place-b.place) })
	shadows := merged(l.shadows, fresh)
	rivals := make([][]int, len(entries)) // the earlier roots that each might equal
	for i, a := range shadows {
		job.Poll()
		for k := i + 1; k < len(shadows) && shadows[k].lo <= a.hi; k++ {
			if later := max(a.place, shadows[k].place); later >= known {
				rivals[later-known] = append(rivals[later-known], min(a.place, shadows[k].place))
			}
		}
	}
	marks, places := slices.Repeat([]mark{noRoot}, len(entries)), slices.Repeat([]int{-1}, len(entries))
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
		if marks[i] = l.find(job, e, rivals[i], placeOf); marks[i] == noRoot {
			places[i], marks[i] = len(l.entries), mark(2*len(l.entries))
			l.enter(e)
		}
	}
	l.shadows = shadows[:0]
	for _, s := range shadows {
		if s.place = placeOf(s.place); s.place >= 0 {
			l.shadows = append(l.shadows, s)
		}
	}
	return marks
}

// merged joins two lists that are sorted by lo.
func merged(a, b []shadow) []shadow {
	all := make([]shadow, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		if b[0].lo < a[0].lo {
			a, b = b, a
		}
		all, a = append(all, a[0]), a[1:]
	}
	return append(append(all, a...), b...)
}

func (l *ledger) enter(e *entry) {
	l.entries = append(l.entries, e)
	if l.count++; !e.isReal {
		l.count++
	}
}

// find looks for a root among those of its rivals that were entered.
func (l *ledger) find(job *run.Job, e *entry, rivals []int, placeOf func(int) int) mark {
	if len(rivals) == 0 {
		return noRoot
	}
	root := e.root()
	for _, rival := range rivals {
		place := placeOf(rival)
		if place < 0 {
			continue
		}
		switch other := l.entries[place].root(); {
		case root.Equal(job, other):
			return mark(2 * place)
		case !root.IsReal() && root.Conj().Equal(job, other):
			return mark(2*place + 1)
		}
	}
	return noRoot
}

// kept lists the roots whose certificates were kept, from a place on.
func (l *ledger) kept(from int) (roots []*krawczyk.Root) {
	for _, e := range l.entries[from:] {
		if e.kept != nil {
			roots = append(roots, e.kept)
		}
	}
	return roots
}

// mirrored returns the mark of the conjugate.
func (l *ledger) mirrored(m mark) mark {
	if m == noRoot || l.entries[m/2].isReal {
		return m
	}
	return m ^ 1
}
