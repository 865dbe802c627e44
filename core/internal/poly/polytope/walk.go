package polytope

import (
	"math"

	"lur/core/internal/arith/words"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// setback is why a lifting must be drawn again.
type setback int

const (
	none setback = iota
	tie
	overflow
)

// state is a mixed cell on its way through a stage. Edge j goes from the first point of pair j to the second.
// The normal in the basis is that for t = 0.
type state struct {
	basis
	stage int
	pairs [][2]int
}

func stateBytes(n int) int { return 8 * (n + 3) * (n + 3) }

// value holds a point's products with the numerators of the normal, and with the direction in which that moves.
type value struct{ level, slope int64 }

// walker follows some states and all that descend from them, depth first. It is for one goroutine at a time.
type walker struct {
	*layout
	within  limits
	stack   []*state
	spare   []*state
	states  int // that it has made
	values  []value
	edge    []term
	found   []record
	bytes   []byte // scratch for a record
	spent   float64
	setback setback
	_       [64]byte // keeps two walkers off one cache line
}

// start puts the cell of the linear system on the stack, with the settled stages done.
func (w *walker) start(job *run.Job) {
	n := len(w.stages)
	s := &state{basis: identity(n), stage: w.settled - 1, pairs: make([][2]int, n)}
	for j, stage := range w.stages {
		s.column(j)[j] = 0
		s.column(j)[stage.variable] = 1
		s.pairs[j] = [2]int{stage.unit, stage.unit + 1}
	}
	for j, stage := range w.stages[:w.settled] {
		job.Poll()
		if !w.setPair(s, j, stage.own, stage.own+1) {
			return
		}
	}
	w.stack, w.states = append(w.stack, s), 1
	w.spent += cost.FreshCellByte * float64(stateBytes(n))
}

// walk takes steps until it has spent so much, has no state left, or has a setback.
func (w *walker) walk(job *run.Job, budget float64) {
	if w.values == nil {
		w.values = make([]value, len(w.nodes))
	}
	for w.spent < budget && len(w.stack) > 0 && w.setback == none {
		job.Poll()
		if s := w.stack[len(w.stack)-1]; w.hasLeftSimplex(s) {
			w.nextStage(s)
		} else {
			w.advance(s)
		}
	}
}

func (w *walker) hasLeftSimplex(s *state) bool {
	return s.stage < w.settled || min(s.pairs[s.stage][0], s.pairs[s.stage][1]) >= w.stages[s.stage].own
}

// drop takes the top state off the stack.
func (w *walker) drop() {
	last := len(w.stack) - 1
	w.stack, w.spare = w.stack[:last], append(w.spare, w.stack[last])
}

// fork puts a copy of a state on the stack.
func (w *walker) fork(s *state) *state {
	var twin *state
	if last := len(w.spare) - 1; last >= 0 {
		twin, w.spare = w.spare[last], w.spare[:last]
	} else {
		twin = new(state)
		w.states++
		w.spent += cost.FreshCellByte * float64(stateBytes(s.n))
	}
	twin.n, twin.determinant, twin.stage = s.n, s.determinant, s.stage
	twin.columns = append(twin.columns[:0], s.columns...)
	twin.entries = append(twin.entries[:0], s.entries...)
	twin.pairs = append(twin.pairs[:0], s.pairs...)
	w.stack = append(w.stack, twin)
	w.spent += cost.CellCopy(s.n)
	return twin
}

// nextStage takes a cell that has left its simplex. It scales the next one, and raises it until it meets the
// lowest point of its support. The normal does not move until then.
func (w *walker) nextStage(s *state) {
	s.stage++
	if s.stage == len(w.stages) {
		w.record(s)
		w.drop()
		return
	}
	stage, pair := &w.stages[s.stage], s.pairs[s.stage]
	if shift := stage.scaled - stage.unit; !w.setPair(s, s.stage, pair[0]+shift, pair[1]+shift) {
		return
	}
	normal, scale := s.column(s.n), s.columns[s.n].scale.value
	lowest, least, isTied := 0, int64(math.MaxInt64), false
	for p := stage.own; p < stage.end; p++ {
		if level := scale*w.points[p].lift + dot(w.terms[p], normal); level <= least {
			lowest, least, isTied = p, level, level == least
		}
	}
	w.spent += cost.CellScan(stage.end-stage.own, 0)
	if isTied {
		w.setback = tie
		return
	}
	w.flip(s, s.stage, lowest)
}

// advance takes a cell with one point of the rising simplex, whose normal moves on a line, to its next flip.
func (w *walker) advance(s *state) {
	k := s.stage
	stage, raised, own, sign := &w.stages[k], s.pairs[k][0], s.pairs[k][1], int64(1)
	if raised > own {
		raised, own, sign = own, raised, -1
	}
	values := w.values[:stage.nodes]
	w.evaluate(values, s.column(s.n), s.column(k), sign)
	r := race{points: w.points, values: values, scale: s.columns[s.n].scale.value, cutoff: 0x1p100}
	r.enter(k, own, stage.own, stage.end)
	r.enter(k, raised, stage.scaled, stage.own)
	for j := w.settled; j < k; j++ {
		r.enter(j, s.pairs[j][0], w.stages[j].own, w.stages[j].end)
	}
	for j := k + 1; j < s.n; j++ {
		r.enter(j, s.pairs[j][0], w.stages[j].unit, w.stages[j].scaled)
	}
	w.spent += cost.CellScan(r.entered+len(values), s.n)
	switch {
	case r.speed == 0: // the normal goes to infinity
		w.drop()
	case r.isTied:
		w.setback = tie
	default:
		w.flip(s, r.stage, r.point)
	}
}

// race finds the point that first comes down to the level of its pair: that with the least height over speed.
type race struct {
	points        []point
	values        []value
	scale         int64
	entered       int
	stage, point  int
	height, speed int64
	cutoff        float64 // above their quotient by more than rounding can make up
	isTied        bool
}

// enter takes a range of points, whose level is that of a base point.
func (r *race) enter(stage, base, first, end int) {
	values, scale, cutoff := r.values, r.scale, r.cutoff
	floor := values[r.points[base].node]
	floor.level += scale * r.points[base].lift
	for i, p := range r.points[first:end] {
		v := values[p.node]
		height, speed := scale*p.lift+v.level-floor.level, floor.slope-v.slope
		// Floats only pass over clear losers, which makes the branch easy to predict.
		if float64(height) < cutoff*float64(speed) && speed > 0 {
			r.challenge(stage, first+i, height, speed)
			cutoff = r.cutoff
		}
	}
	r.entered += end - first
}

func (r *race) challenge(stage, point int, height, speed int64) {
	if r.speed != 0 {
		lead := product(height, r.speed).Add(product(-r.height, speed))
		if int64(lead.Hi) >= 0 {
			r.isTied = r.isTied || lead == words.Uint128{}
			return
		}
	}
	r.stage, r.point, r.height, r.speed, r.isTied = stage, point, height, speed, false
	time := float64(height) / float64(speed)
	r.cutoff = time + math.Abs(time)*0x1p-40 + 1
}

// flip replaces the top state by the cells that follow when point p reaches pair j, which is (a, b).
//
// Modulo the other edges, p = a + λ(b - a). The cell with (a, p) has λ times this one's volume, and that with
// (p, b) has 1 - λ times. Those that are positive begin here. One that is negative ends here too, and
// merges with this one: the cell whose outer point has the lower number goes on.
func (w *walker) flip(s *state, j, p int) {
	a, b := s.pairs[j][0], s.pairs[j][1]
	place, whole := dot(w.terms[p], s.column(j))-dot(w.terms[a], s.column(j)), s.columns[j].scale.value
	switch {
	case place < 0 && b > p, place > whole && a > p:
		w.drop()
	case place <= 0:
		w.setPair(s, j, p, b)
	case place >= whole:
		w.setPair(s, j, a, p)
	default:
		if w.setPair(w.fork(s), j, a, p) {
			w.setPair(s, j, p, b)
		}
	}
}

// setPair returns false on overflow.
func (w *walker) setPair(s *state, j, a, b int) bool {
	w.edge = append(w.edge[:0], w.terms[b]...)
	for _, t := range w.terms[a] {
		w.edge = append(w.edge, term{t.variable, -t.value})
	}
	s.pairs[j] = [2]int{a, b}
	changed, ok := s.exchange(j, w.edge, w.points[b].lift-w.points[a].lift, w.within)
	w.spent += cost.CellPivot(s.n, len(w.edge), changed)
	if !ok {
		w.setback = overflow
	}
	return ok
}
