package fractions

import (
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run/cost"
)

const (
	maxVariables = 8
	maxDegree    = 2000 // in one variable
	maxEntries   = 1 << 17
	// maxBytes bounds the tensors of one generation of cells.
	maxBytes = 256 << 20
	// usualSteps, doubled for each variable, settle infinity in most systems that allow it.
	usualSteps = 64
)

// limits end the search where it would not end by itself. They bear on what is
// left undecided, never on what is proved.
type limits struct {
	depth    int // of a cell: reached at a multiple root
	crowd    int // of the cells in a generation: reached along a curve
	steps    int // left: used up where curves or surfaces touch
	farSteps int // left for cells that reach infinity: used up where branches meet there
	jumpBits int // no jump makes a homography longer than this plus the depth

	work, allowedWork, markedWork float64
}

func newLimits(polys []mpoly.Poly) limits {
	n, bits, degree, bezout := len(polys), 0, 0, mpoly.BezoutUpTo(polys, 1<<12)
	for _, poly := range polys {
		bits, degree = max(bits, poly.Bits()), max(degree, poly.Degree())
	}
	// Two roots of one polynomial are seldom closer than 2^-(degree bits / 2).
	depth, crowd := n*(64+bits*(3+degree)/2), (64+2*bezout)<<min(2*n-1, 10)
	return limits{
		depth: depth, crowd: crowd, steps: 8*crowd + depth*(4<<n+bezout),
		farSteps: crowd/4 + (16+bits)*n<<n, jumpBits: 64 + 2*bits, allowedWork: cost.FractionsBudget,
	}
}

// scaleTo allows for large tensors. From four variables on the cells are so many
// that the exact route is the better use of more time.
func (l *limits) scaleTo(first *cell) {
	if len(first.sides) <= 3 {
		l.allowedWork = max(l.allowedWork, min(cost.LargestFractionsBudget, 4*cost.FractionsBudget+first.work()*float64(l.crowd)/2))
	}
}

// isSpent books a generation of cells.
func (l *limits) isSpent(cells int, work float64) bool {
	l.steps, l.work = l.steps-cells, l.work+work
	return cells > l.crowd || l.steps < 0 || l.work > l.allowedWork
}

// hasDoubled compares the work with that when it last said yes.
func (l *limits) hasDoubled() bool {
	if l.work < 2*l.markedWork {
		return false
	}
	l.markedWork = l.work
	return true
}

// allowsDividing books the division of a cell.
func (l *limits) allowsDividing(c *cell) bool {
	if c.farAxes() != 0 {
		if l.farSteps--; l.farSteps < 0 {
			return false
		}
	}
	return c.depth < l.depth
}

// windDown is for when something is undecided. Another route must then run in any
// case, so the rest is worth little more than has been spent.
func (l *limits) windDown() { l.allowedWork = min(l.allowedWork, 1.25*l.work+cost.FractionsGrace) }
