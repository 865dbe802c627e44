package clipping

import "slices"

const (
	// A cell that is narrower than this gets only a share of the work, so that a tangency cannot starve the rest of the box.
	small = 0x1p-7
	// A small cell is halved no more once it has taken this share of the work or so many
	// cells for each variable, or has left so many parts undecided.
	smallShare, smallCells, smallLeaves = 1.0 / 8, 100, 8
	// The search gives up when so many small cells have come to that, as along a curve of roots.
	maxSpentCells = 12
	maxUndecided  = 32
)

// budget counts work in nanoseconds.
type budget struct {
	total, left, cellPrice float64

	isInSmall  bool
	smallUntil float64 // what will be left when the present small cell has had its share
	leaves     int     // of the present small cell
	spentCells int
}

func (b *budget) spend(nanos float64) bool {
	b.left -= nanos
	return b.left >= 0
}

func (b *budget) isSmallSpent() bool { return b.left < b.smallUntil || b.leaves >= smallLeaves }

// worth is the work that a part deserves, if so many terms fill a tensor of such a size. Tensors pay
// where they are full and the terms are many, as the intervals of a long sum are both slow and wide.
func worth(terms, size int) float64 {
	return 1.5e4 * float64(terms) * float64(terms-1) * float64(terms) / float64(size)
}

// plan fails if the work would not pay for a few cells in each direction.
func (s *solver) plan(nanos float64) bool {
	price := float64(150 + 24*s.n*s.n)
	for i := range s.blocks {
		b := &s.blocks[i]
		equations, variables := len(b.equations()), len(b.variables())
		price += float64(b.size*equations) * (5 + float64(min(equations, 2)-1)*float64(s.n) + float64(b.steps())/float64(variables))
		price += float64(40 * equations)
	}
	s.budget = budget{total: nanos, left: nanos, cellPrice: price}
	return float64(8*s.n)*price <= nanos
}

// shiftPrice is for coefficients of so many words.
func (s *solver) shiftPrice(width int) float64 {
	return float64(s.entries) * (25 + float64(slices.Max(s.steps[:])*width))
}

func (s *solver) searchSmall(c cell, depth int) bool {
	b := &s.budget
	b.isInSmall, b.smallUntil = true, b.left-min(smallShare*b.total, float64(smallCells*s.n)*b.cellPrice)
	ok := s.search(c, depth)
	if b.leaves > 0 && b.isSmallSpent() {
		b.spentCells++
	}
	b.isInSmall, b.smallUntil, b.leaves = false, 0, 0
	return ok && b.spentCells <= maxSpentCells
}

// leave records a cell as undecided, in one hull with those that are near it. It fails if they are too many.
func (s *solver) leave(c cell) bool {
	if s.budget.isInSmall {
		s.budget.leaves++
	}
	for {
		at := slices.IndexFunc(s.undecided, func(other cell) bool { return s.areNear(&c, &other) })
		if at < 0 {
			break
		}
		for k := range s.n {
			c.lo[k], c.hi[k] = min(c.lo[k], s.undecided[at].lo[k]), max(c.hi[k], s.undecided[at].hi[k])
		}
		s.undecided = slices.Delete(s.undecided, at, at+1)
	}
	s.undecided = append(s.undecided, c)
	return len(s.undecided) <= maxUndecided
}

// areNear reports whether no gap between two cells is wider than both.
func (s *solver) areNear(a, b *cell) bool {
	for k := range s.n {
		if max(a.lo[k]-b.hi[k], b.lo[k]-a.hi[k]) > max(a.hi[k]-a.lo[k], b.hi[k]-b.lo[k]) {
			return false
		}
	}
	return true
}
