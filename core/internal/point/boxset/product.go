package boxset

import (
	"iter"
	"math/big"
	"slices"

	"lur/core/internal/run"
)

// Choice is a root of one of several lists: the Found at a position, or its conjugate.
type Choice struct {
	Position  int
	Conjugate bool
}

// Tuples yields each way to take a root from every list, with the Found that join makes of their points. Of two tuples
// that are conjugate it yields one, which stands for both. The slice of choices is reused.
func Tuples(job *run.Job, lists [][]Found, join func([]Point) Point) iter.Seq2[[]Choice, Found] {
	return func(yield func([]Choice, Found) bool) {
		if slices.ContainsFunc(lists, func(list []Found) bool { return len(list) == 0 }) {
			return
		}
		for choices := make([]Choice, len(lists)); ; {
			job.Poll()
			if root, ok := tupleOf(job, lists, choices, join); ok && !yield(choices, root) || !advance(lists, choices) {
				return
			}
		}
	}
}

// advance counts like an odometer, and reports whether there is a next tuple.
func advance(lists [][]Found, choices []Choice) bool {
	for k, c := range slices.Backward(choices) {
		switch root := lists[k][c.Position]; {
		case !c.Conjugate && !root.Alone && !root.Point.IsReal():
			choices[k].Conjugate = true
		case c.Position+1 < len(lists[k]):
			choices[k] = Choice{Position: c.Position + 1}
		default:
			choices[k] = Choice{}
			continue
		}
		return true
	}
	return false
}

// tupleOf fails if the conjugate tuple stands for this one.
func tupleOf(job *run.Job, lists [][]Found, choices []Choice, join func([]Point) Point) (Found, bool) {
	tuple, points := Found{Multiplicity: 1}, make([]Point, len(lists))
	isMirror, isReal := false, true
	for k, c := range choices {
		root := lists[k][c.Position]
		if points[k] = root.Point; c.Conjugate {
			points[k] = Conjugate(root.Point)
		}
		if !root.Point.IsReal() {
			isMirror, isReal, tuple.Alone = isMirror || isReal && c.Conjugate, false, tuple.Alone || root.Alone
		}
		tuple.Multiplicity = TimesMultiplicity(job, tuple.Multiplicity, root.Multiplicity)
		if root.Isolation != nil && (tuple.Isolation == nil || tuple.Isolation.Bits < root.Isolation.Bits) {
			tuple.Isolation = &Isolation{Bits: root.Isolation.Bits}
		}
	}
	tuple.Point = join(points)
	return tuple, tuple.Alone || !isMirror
}

// TupleBytes bounds the memory of all tuples, if each takes so much.
func TupleBytes(lists [][]Found, each int) int64 {
	bytes := float64(each)
	for _, list := range lists {
		count := len(list)
		for _, root := range list {
			if !root.Alone && !root.Point.IsReal() {
				count++
			}
		}
		bytes = min(bytes*float64(count), 1<<60)
	}
	return int64(bytes)
}

// Product is New for all tuples of the roots of some sets, whose variables have the given places among
// all. The boxes are the products of the sets' boxes, so they are disjoint, and share their numbers.
func Product(job *run.Job, sets []*Set, places [][]int, join func([]Point) Point) *Set {
	lists, variables := make([][]Found, len(sets)), 0
	mirrors := make([][][]Side, len(sets))
	for k, s := range sets {
		variables += len(places[k])
		for _, c := range s.cells {
			lists[k], mirrors[k] = append(lists[k], c.Found), append(mirrors[k], conjugated(c.box))
		}
	}
	const bytesPerRoot, bytesPerSide = 256, 64
	defer job.Release(job.Charge(TupleBytes(lists, bytesPerRoot+bytesPerSide*variables)))
	job.Begin("joining the roots of the parts", "", 0)
	set := &Set{Width: sets[0].Width}
	boxOf := func(choices []Choice, isMirror bool) []Side {
		box := make([]Side, variables)
		for k, choice := range choices {
			sides := sets[k].cells[choice.Position].box
			if choice.Conjugate != isMirror {
				sides = mirrors[k][choice.Position]
			}
			for i, j := range places[k] {
				box[j] = sides[i]
			}
		}
		return box
	}
	for choices, found := range Tuples(job, lists, join) {
		c := cell{Found: found, bits: set.Width.Bits, exact: make([]*big.Rat, variables), box: boxOf(choices, false)}
		for k, choice := range choices {
			for i, value := range sets[k].cells[choice.Position].exact {
				c.exact[places[k][i]] = value
			}
		}
		root := Root{Box: c.box, Multiplicity: c.Multiplicity, Point: c.Point, cell: len(set.cells)}
		if set.cells, set.Roots = append(set.cells, c), append(set.Roots, root); !c.Alone && !c.Point.IsReal() {
			root.Box, root.Conjugate = boxOf(choices, true), true
			set.Roots = append(set.Roots, root)
		}
	}
	set.sort(job)
	return set
}
