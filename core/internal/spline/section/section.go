// Package section intersects two surfaces.
//
// The search halves pairs of pieces, called cells, until each is proved to be apart, or to hold nothing but an arc that
// is already known. When a cell has a root that is not known, the whole arc through it is traced at once, across knots
// and seams and a little past free edges, as a chain of proved boxes. So no arc is ever cut at the border of a cell or
// a span, and it does not matter whether it runs along one. Package touch gets what is not a clear crossing.
package section

import (
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
	"lur/core/internal/spline/touch"
)

// Intersect returns the hits of two surfaces.
func Intersect(q *hit.Query, a, b *nurbs.Spline) []hit.Hit {
	s := newSearch(q, a, b)
	if same, ok := s.contacts.Same(); ok {
		return []hit.Hit{same}
	}
	unvisited := q.Pairs(a, b, q.Tolerance, func(i, j int) { s.start(task{spans: [2]int{i, j}}) })
	s.undecided = append(s.undecided, unvisited...)
	s.finish()
	return s.hits()
}

// task is a cell whose search is put off, so that no hard place takes the budget of the easy ones.
type task struct {
	spans [2]int
	cell  box
	depth int // 0 for the whole spans
}

const (
	firstDepth  = 18      // halvings before a cell is first put off
	roundDepth  = 6       // and between later times
	maxTasks    = 1 << 15 // of one pair of spans in one round
	maxAllTasks = 1 << 20 // and of all pairs, which bounds the memory
)

type search struct {
	probe
	contacts  *touch.Finder
	spans     [2]int // those at hand
	maxDepth  int
	tasks     []task
	undecided []hit.Hit

	chains []*chain
	atlas  map[[2]int]*page // by the numbers of two spans
	page   *page            // of the spans at hand
	found  []int
	loose  []*end // the ends of chains that no other has met
	joints int
	steps  []step // of the chain being traced

	halves    []*[2]piece // for each depth
	junctions []junction
	patience  int // the cells that absorb may still visit: 0 before it starts, and negative once it has failed
}

func newSearch(q *hit.Query, a, b *nurbs.Spline) *search {
	p := newPair(a, b, q.Tolerance)
	return &search{probe: newProbe(q, p), contacts: touch.New(q, a, b, p.origin)}
}

func (s *search) pieces(t *task) (pieces [2]piece) {
	for side := range pieces {
		p := &pieces[side]
		if p.net = s.surfaces[side].Span(&s.q.Arena, t.spans[side], s.origin); t.depth > 0 {
			p.net = p.net.Part(&s.q.Arena, t.cell[2*side], t.cell[2*side+1])
		}
		p.measure()
	}
	return pieces
}

func (s *search) start(t task) {
	mark := s.q.Mark()
	pieces := s.pieces(&t)
	s.turnTo(t.spans)
	s.maxDepth = max(firstDepth, t.depth+roundDepth)
	s.visit(&pieces[0], &pieces[1], t.depth)
	s.q.Release(mark)
}

// finish works off the tasks in rounds. It gives up on a pair of spans that has too many.
func (s *search) finish() {
	for len(s.tasks) > 0 {
		tasks := s.tasks
		s.tasks = nil
		for len(tasks) > 0 {
			count := 1
			for count < len(tasks) && tasks[count].spans == tasks[0].spans {
				count++
			}
			for _, t := range tasks[:count] {
				if count <= maxTasks {
					s.start(t)
					continue
				}
				mark := s.q.Mark()
				pieces := s.pieces(&t)
				s.contacts.Force(&pieces[0].net, &pieces[1].net)
				s.q.Release(mark)
			}
			tasks = tasks[count:]
		}
	}
}

// visit accounts for all pairs within the tolerance in a cell.
func (s *search) visit(x, y *piece, depth int) {
	if areApart(x, y, s.tolerance) {
		return
	}
	cell := cellOf(x, y)
	if !s.q.Spend(2 * s.cost) {
		s.undecided = append(s.undecided, hit.UndecidedIn(hit.Bounds{cell[0], cell[1], cell[2], cell[3]}))
		return
	}
	// Coincident surfaces meet at an angle across each crease, which is no branch.
	isOffered := depth == 0 && (s.hasFreeEdge(&cell) || s.contacts.HasArea())
	if isOffered && s.contacts.Take(&x.net, &y.net) {
		return
	}
	found := s.settle(x, y, cell)
	if found == answered || (depth > firstDepth/4 || !areOblique(x, y)) && areBesideEachOther(x, y, s.tolerance) {
		return
	}
	// An offer is dear. Beside a known arc it is also useless, since halving will soon account for the cell.
	isDoubtful := depth >= firstDepth || found == irregular && !areOblique(x, y)
	if depth%roundDepth == 0 && depth < s.maxDepth && isDoubtful && !isOffered {
		if len(s.meeting(s.page, &cell)) == 0 && s.contacts.Take(&x.net, &y.net) {
			return
		}
	}
	switch {
	case found == grazing || s.isWithinPole(x, y) || len(s.tasks) == maxAllTasks:
		s.contacts.Force(&x.net, &y.net)
	case depth == s.maxDepth:
		s.tasks = append(s.tasks, task{s.spans, cell, depth})
	case !s.halve(x, y, found, depth, (*search).visit):
		s.contacts.Force(&x.net, &y.net)
	}
}

// halve visits the two halves of a cell, unless the tolerance would not tell them apart.
func (s *search) halve(x, y *piece, found verdict, depth int, visit func(s *search, x, y *piece, depth int)) bool {
	// Deep down, the guess at what helps the slopes may have been wrong, so every other cut goes by length.
	j := axisToCut(x, y, max(s.fine/2, s.grain), found == irregular && (depth < 2*firstDepth || depth%2 == 0))
	// Beside a pole, slivers are flat at any angle. There absorb must go on, until they are in a junction or clear of it.
	if j < 0 || s.areFlatTogether(x, y) && (s.patience == 0 || x.normal.Cross(y.normal).Norm() < 0x1p-8) {
		return false
	}
	for len(s.halves) <= depth {
		s.halves = append(s.halves, new([2]piece))
	}
	mark, halves := s.q.Mark(), s.halves[depth]
	if j < 2 {
		halves[0].net, halves[1].net = x.net.Halve(&s.q.Arena, j)
	} else {
		halves[0].net, halves[1].net = y.net.Halve(&s.q.Arena, j-2)
	}
	for i := range halves {
		if halves[i].measure(); j < 2 {
			visit(s, &halves[i], y, depth+1)
		} else {
			visit(s, x, &halves[i], depth+1)
		}
	}
	s.q.Release(mark)
	return true
}

func (s *search) hasFreeEdge(cell *box) bool {
	for j, r := range cell {
		if a := &s.axes[j]; !a.isClosed && (r.Lo == a.domain.Lo || r.Hi == a.domain.Hi) {
			return true
		}
	}
	return false
}

// isWithinPole reports whether a piece lies so close around a pole that all of it is about within the tolerance of it.
func (s *search) isWithinPole(x, y *piece) bool {
	for _, pole := range s.poles {
		if p := [2]*piece{x, y}[pole.axis/2]; isWithin(p.box, pole.place, 4*max(s.fine, s.grain)) {
			return true
		}
	}
	return false
}

// areFlatTogether reports whether both pieces lie in parallel planes, as far as the tolerance sees. Halving cannot part them.
func (s *search) areFlatTogether(x, y *piece) bool {
	thickness := max(s.tolerance, 32*s.resolution)
	return x.extent.Width() <= thickness && x.normal != nurbs.Vec{} && x.extent.Width()+y.net.Extent(x.normal).Width() <= thickness
}
