package complexbox

import (
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

const (
	// batchBoxes are examined with the same list of known roots, so the threads do not matter.
	batchBoxes = 256
	// batchWork makes batches smaller where boxes can be costly, since the limit is checked only between them.
	batchWork = 4e9
)

// meter counts work in estimated nanoseconds, so that every machine gives up at the same point.
type meter struct {
	work, limit int64
	maxBytes    int64 // for the boxes of one step, and for those of all clusters together
	boxes       int
	isCrowded   bool // the latest step stopped at maxBytes
}

func (m *meter) isSpent() bool { return m.work > m.limit }

func (m *meter) giveUp() { m.work = max(m.work, m.limit+1) }

// subdivider subdivides boxes for one system.
type subdivider struct {
	job    *run.Job
	meter  *meter
	system *taylor.System
	models *sync.Pool // of *taylor.Model
	// isWanted drops boxes before they are expanded.
	isWanted func([]taylor.Square) bool
}

func newSubdivider(job *run.Job, meter *meter, system *taylor.System, isWanted func([]taylor.Square) bool) subdivider {
	return subdivider{job, meter, system, &sync.Pool{New: func() any { return system.NewModel() }}, isWanted}
}

// first returns a box that is ready to be split.
func (s subdivider) first(sides []taylor.Square) (taylor.Box, *taylor.Model) {
	box, model := taylor.Box{Sides: sides}, s.system.NewModel()
	model.Expand(s.job, &box)
	s.meter.work += model.Work
	return box, model
}

func (s subdivider) batch() int { return int(min(batchBoxes, 1+batchWork/s.system.MostWork())) }

// verdict is what became of one box.
type verdict struct {
	box    taylor.Box
	isHot  bool         // it may hold a root that is not known yet
	guess  []complex128 // of such a root
	margin int
	work   int64
}

// quartered splits the boxes, has judge examine the parts in parallel, and hands them to take in order. It returns
// the hot parts, and the boxes that it left whole: it stops early once the work passes a limit or those parts are too many.
func (s subdivider) quartered(boxes []taylor.Box, limit int64, judge func(*taylor.Model, *verdict), take func(verdict)) (hot, rest []taylor.Box) {
	var held taylor.Footprint
	held.Add(boxes...)
	defer s.job.Release(s.job.Charge(min(5*held.Bytes, s.meter.maxBytes)))
	var verdicts []verdict
	for s.meter.isCrowded = false; len(boxes) > 0 && s.meter.work <= limit && !s.meter.isCrowded; {
		for verdicts = verdicts[:0]; len(boxes) > 0 && len(verdicts) < s.batch(); boxes = boxes[1:] {
			if !boxes[0].IsDivisible() {
				rest = append(rest, boxes[0])
				continue
			}
			for _, part := range boxes[0].Quarters() {
				if s.isWanted(part.Sides) {
					verdicts = append(verdicts, verdict{box: part})
				}
			}
		}
		s.examine(verdicts, judge)
		for _, v := range verdicts {
			if s.meter.work += v.work; v.isHot {
				held.Add(v.box)
				hot = append(hot, v.box)
			}
			take(v)
		}
		s.meter.isCrowded = held.Bytes > s.meter.maxBytes
		s.meter.boxes += len(verdicts)
		s.job.Advance(len(verdicts))
	}
	return hot, append(rest, boxes...)
}

func (s subdivider) examine(verdicts []verdict, judge func(*taylor.Model, *verdict)) {
	share := (s.batch() + 3) / 4
	s.job.Parallel((len(verdicts)+share-1)/share, func(k int) {
		model := s.models.Get().(*taylor.Model)
		for l := k * share; l < min(len(verdicts), (k+1)*share); l++ {
			model.Work = 0
			model.Expand(s.job, &verdicts[l].box)
			judge(model, &verdicts[l])
			verdicts[l].work = model.Work
		}
		s.models.Put(model)
	})
}

// search is a subdivider that proves the simple roots which it meets, and drops the boxes that hold no others.
type search struct {
	subdivider
	prove  func(guess []ball.Complex) (*krawczyk.Root, bool)
	isReal bool // the coefficients are, so that roots come in conjugate pairs
	roots  []*krawczyk.Root
	points []taylor.Point // the same roots
	// onRoot, if set, receives each new root, or one of each pair.
	onRoot func(*krawczyk.Root)
}

// step returns boxes that hold every root of the given ones that is not in s.roots.
func (s *search) step(boxes []taylor.Box, limit int64) []taylor.Box {
	hot, rest := s.quartered(boxes, limit, s.judge, func(v verdict) {
		if v.guess != nil && !s.isKnown(v.guess, v.box) {
			s.try(v.guess)
		}
	})
	return append(hot, rest...)
}

func (s *search) judge(model *taylor.Model, v *verdict) {
	if model.Excludes() {
		return
	}
	model.Work += cost.ComparePoint * int64(len(s.points))
	nearest := 0.0
	for _, point := range s.points {
		if growth, ok := v.box.Growth(point); ok && (nearest == 0 || growth < nearest) {
			nearest = growth
		}
	}
	if v.isHot = nearest == 0 || !model.HoldsOnly(nearest); v.isHot && nearest != 1 {
		v.guess = model.Newton()
	}
}

// isKnown reports whether a guess is near a known root. It only spares a Krawczyk test.
func (s *search) isKnown(guess []complex128, from taylor.Box) bool {
	around := taylor.Box{Sides: make([]taylor.Square, len(guess))}
	for j, side := range from.Sides {
		around.Sides[j] = taylor.Square{Centre: guess[j], Half: side.Half / 64}
	}
	return slices.ContainsFunc(s.points, func(point taylor.Point) bool {
		_, isNear := around.Growth(point)
		return isNear
	})
}

func (s *search) try(guess []complex128) {
	s.meter.work += cost.KrawczykTest
	if root, ok := s.prove(ball.Map(guess, ball.FromComplex128)); ok {
		s.add(root, len(guess))
	}
}

// add ignores a root that is known.
func (s *search) add(root *krawczyk.Root, variables int) {
	s.meter.work += cost.CompareRoots * int64(len(s.roots))
	if slices.ContainsFunc(s.roots, func(other *krawczyk.Root) bool { return root.Equal(s.job, other) }) {
		return
	}
	// Boxes can get far narrower near zero than elsewhere.
	const farBits, nearBits = 64, 960
	root = root.Refine(s.job, farBits)
	if slices.ContainsFunc(root.Box(), func(z ball.Complex) bool { return z.Upper().Log2() < -8 }) {
		root = root.Refine(s.job, nearBits)
	}
	both := []*krawczyk.Root{root}
	if s.isReal && !root.IsReal() {
		both = append(both, root.Conj())
	}
	for _, root := range both {
		s.roots, s.points = append(s.roots, root), append(s.points, taylor.PointOf(root.Box()[:variables]))
	}
	if s.onRoot != nil {
		s.onRoot(root)
	}
}
