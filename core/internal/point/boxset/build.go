package boxset

import (
	"cmp"
	"math/big"
	"slices"

	"lur/core/internal/arith/rational"
	"lur/core/internal/run"
)

// bytesPerBit estimates the memory that one bit of one coordinate takes: four
// bounds with their denominators, for two conjugates, and the route's own balls.
const bytesPerBit = 4

// New puts distinct roots in disjoint boxes.
func New(job *run.Job, found []Found, variables int, width Width) *Set {
	defer job.Release(job.Charge(footprint(len(found), variables, width)))
	set := &Set{Width: width, cells: make([]cell, len(found))}
	job.Begin("refining the boxes", "roots", len(found))
	others := quickCells(job, set.cells, found, variables, width)
	if len(others) < len(found) {
		job.Advance(len(found) - len(others))
	}
	if len(others) > 0 {
		job.Parallel(len(others), func(i int) {
			set.cells[others[i]] = newCell(job, found[others[i]], width)
			job.Advance(1)
		})
	}
	set.Roots = slices.Grow(set.Roots, len(found))
	for i, c := range set.cells {
		set.Roots = append(set.Roots, Root{cell: i})
		if !c.Point.IsReal() && !c.Alone {
			set.Roots = append(set.Roots, Root{cell: i, Conjugate: true})
		}
	}
	set.fillRoots()
	if len(others) == 0 && len(set.Roots) == len(found) {
		if set.sort(job); set.hasGapsOnFirstAxis() {
			return set
		}
	}
	for crowded := set.crowded(job); len(crowded) > 0; crowded = set.crowded(job) {
		job.Parallel(len(crowded), func(i int) {
			set.cells[crowded[i]] = set.cells[crowded[i]].doubled().narrowed(job, width)
		})
		set.fillRoots()
	}
	set.sort(job)
	return set
}

func (s *Set) sort(job *run.Job) {
	const few = 16
	if len(s.Roots) <= few || len(s.Roots[0].Box) == 0 {
		slices.SortFunc(s.Roots, compareRoots)
		return
	}
	// Most comparisons end at the first corner, and need not follow a pointer.
	type key struct {
		isReal bool
		corner end
		root   *Root
	}
	keys, roots := make([]key, len(s.Roots)), slices.Clone(s.Roots)
	for i, root := range roots {
		keys[i] = key{root.Point.IsReal(), newEnd(root.Box[0].Re.Lo), &roots[i]}
	}
	slices.SortFunc(keys, func(a, b key) int {
		job.Poll()
		if order := a.corner.Cmp(b.corner); order != 0 && a.isReal == b.isReal {
			return order
		}
		return compareRoots(*a.root, *b.root)
	})
	for i, k := range keys {
		s.Roots[i] = *k.root
	}
}

// end is a rational that is quick to compare.
type end struct {
	below float64
	exact *big.Rat
}

func newEnd(x *big.Rat) end { return end{rational.Float64Toward(x, -1), x} }

// Cmp rests on rounding down being monotone.
func (a end) Cmp(b end) int {
	if a.below != b.below {
		return cmp.Compare(a.below, b.below)
	}
	return rational.Cmp(a.exact, b.exact)
}

// hasGapsOnFirstAxis proves that the boxes are disjoint.
func (s *Set) hasGapsOnFirstAxis() bool {
	for i := 1; i < len(s.Roots); i++ {
		if rational.Cmp(s.Roots[i-1].Box[0].Re.Hi, s.Roots[i].Box[0].Re.Lo) >= 0 {
			return false
		}
	}
	return true
}

// Refine returns the same roots in the same order, each in a box inside its present one.
func (s *Set) Refine(job *run.Job, width Width) *Set {
	finer := &Set{Roots: slices.Clone(s.Roots), Width: width, cells: slices.Clone(s.cells)}
	if len(s.cells) == 0 {
		return finer
	}
	defer job.Release(job.Charge(footprint(len(s.cells), len(s.cells[0].box), width)))
	job.Begin("refining the boxes", "roots", len(s.cells))
	job.Parallel(len(s.cells), func(i int) {
		finer.cells[i] = s.cells[i].narrowed(job, width)
		job.Advance(1)
	})
	finer.fillRoots()
	return finer
}

func footprint(cells, variables int, width Width) int64 {
	return int64(cells) * int64(variables) * int64(width.Bits+2*RationalLookBits) * bytesPerBit
}

func (s *Set) fillRoots() {
	for i := range s.Roots {
		root := &s.Roots[i]
		c := s.cells[root.cell]
		root.Box, root.Point, root.Multiplicity = c.box, c.Point, c.Multiplicity
		if root.Conjugate {
			root.Box = conjugated(c.box)
		}
	}
}

// crowded lists the cells whose boxes may meet another.
func (s *Set) crowded(job *run.Job) []int {
	if len(s.Roots) < 2 {
		return nil
	}
	var cells []int
	for _, cluster := range Partition(job, len(s.Roots), 2*len(s.Roots[0].Box), func(root, axis int) (lo, hi end) {
		interval := part(s.Roots[root].Box, axis)
		return newEnd(interval.Lo), newEnd(interval.Hi)
	}) {
		if len(cluster) > 1 {
			for _, root := range cluster {
				cells = append(cells, s.Roots[root].cell)
			}
		}
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

func compareRoots(a, b Root) int {
	if a.Point.IsReal() != b.Point.IsReal() {
		if a.Point.IsReal() {
			return -1
		}
		return 1
	}
	for axis := range 2 * len(a.Box) {
		if order := rational.Cmp(part(a.Box, axis).Lo, part(b.Box, axis).Lo); order != 0 {
			return order
		}
	}
	return 0
}
