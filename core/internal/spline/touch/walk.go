package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// A cell is a box in one pair of spans, whose near pairs are all part of one place.
type cell struct {
	box
	shape     shape
	side      int     // the piece that was measured against the other
	axis      int     // along which the place runs on that piece
	at        pair    // within twice the tolerance
	distance  float64 // bounds that of this pair
	ends      [2]pair // of a strip or a valley
	gap       float64 // bounds the distance all along a strip, and all over a band or an area
	length    float64 // about that along the axis
	isCrossed bool    // the surfaces seem to cross here
}

type shape uint8

const (
	speck shape = iota // a few tolerances in size
	strip              // a few tolerances wide
	band               // within twice the tolerance all over, as around a tangent
	area               // the same, and the surfaces stay parallel
)

// A walk covers the near pairs of a box with cells.
type walk struct {
	spans
	nodes    int     // how many more it may visit
	isForced bool    // it goes on where the surfaces cross
	radial   float64 // bounds the distance of points that lie over each other, if the spans are on one sphere
}

// A node is a box on the way, with its pieces.
type node struct {
	box
	pieces  [2]nurbs.Net
	lengths [2][2]float64
	nearest probe
}

// isPromising is a quick look for a near pair that is no crossing, or for a gap that subdivision would be slow to see.
func (w *walk) isPromising(b *box, size float64) bool {
	p := w.descend(b, b.middle(), leastDamping, w.tolerance/8, 24)
	if p.distance <= 2*w.tolerance {
		return !w.crosses(&p)
	}
	return p.distance < size/4096 || p.distance < size/128 && p.normal(0).Cross(p.normal(1)).Norm() < 1.0/16
}

// run leaves no cells behind if it fails.
func (w *walk) run(b box) bool {
	known, shell := len(w.cells), w.shell()
	if w.radial = shell.Hi; shell.Lo > level*w.tolerance {
		return true
	}
	if !w.visit(b) {
		w.cells = w.cells[:known]
		return false
	}
	return true
}

// visit fails if the surfaces cross, or the work or the floats run out.
func (w *walk) visit(b box) bool {
	for {
		if w.nodes--; w.nodes < 0 || !w.q.Spend(16) {
			return false
		}
		mark := w.q.Mark()
		n := node{box: b}
		next := w.examine(&n)
		w.q.Release(mark)
		switch b = n.box; next.verdict {
		case settled:
			return true
		case declined:
			return false
		case halved:
			axis, share := w.cutOf(&n, next)
			r := &b[next.side][axis]
			middle, high := nurbs.Along(*r, share), r.Hi
			if !(r.Lo < middle && middle < high) {
				return false
			}
			if r.Hi = middle; !w.visit(b) {
				return false
			}
			r.Lo, r.Hi = middle, high
		}
	}
}

// cutOf returns where to cut a node. All angles meet at a pole, so that clipping cannot narrow a sector, and halves of it fare no better.
// But it soon deals with what is left once the pole is cut off.
func (w *walk) cutOf(n *node, next move) (axis int, share float64) {
	s, length := w.splines[next.side], n.lengths[next.side]
	for k := range 4 {
		r := rim{s, k / 2, k % 2}
		isSector := s.IsPole(r.axis, r.end, w.tolerance) && r.isEndOf(n.box[next.side][r.axis])
		if isSector && length[r.axis] > max(length[1-r.axis], thin*w.tolerance) {
			return r.axis, [2]float64{1.0 / 16, 15.0 / 16}[r.end]
		}
	}
	return next.axis, 0.5
}

// A move is what becomes of a node.
type move struct {
	verdict    verdict
	side, axis int // to be halved
}

type verdict uint8

const (
	settled verdict = iota // it is empty, or a cell
	declined
	clipped
	halved
)

func (w *walk) examine(n *node) move {
	if !w.trim(n) {
		return move{verdict: settled}
	}
	n.nearest = w.descend(&n.box, n.middle(), leastDamping, w.tolerance/8, 12)
	isCrossed := w.crosses(&n.nearest)
	if isCrossed && !w.isForced {
		return move{verdict: declined}
	}
	if n.nearest.distance > level*w.tolerance && w.areApart(n, n.nearest.offset().Unit()) {
		return move{verdict: settled}
	}
	known := len(w.cells)
	next := w.settle(n)
	if len(w.cells) > known {
		c := &w.cells[known]
		c.distance, c.length, c.isCrossed = w.gap(c.at), n.lengths[c.side][c.axis], isCrossed
	}
	return next
}

// settle tries to make a cell of a node.
func (w *walk) settle(n *node) move {
	isThin := func(side int) bool { return min(n.lengths[side][0], n.lengths[side][1]) <= thin*w.tolerance }
	side := 0
	if isThin(1) {
		side = 1
	}
	if isThin(0) && isThin(1) {
		side = 1 - larger([2]float64{n.longest(0), n.longest(1)})
		if w.addStrip(n, side) {
			return move{verdict: settled}
		}
	}
	feet := w.sample(n, side)
	if trouble := w.trouble(n, &feet); !isThin(side) && trouble > 0x1p-20 {
		if other := w.sample(n, 1); w.trouble(n, &other) < trouble {
			feet = other
		}
	}
	next := w.compare(n, &feet)
	if next.verdict == halved && isThin(feet.side) {
		if feet.isRegular && !isThin(1-feet.side) && w.addStrip(n, feet.side) {
			return move{verdict: settled}
		}
		return n.halveLongest()
	}
	return next
}

func (n *node) longest(side int) float64 { return max(n.lengths[side][0], n.lengths[side][1]) }

func (n *node) halveLongest() move {
	side := larger([2]float64{n.longest(0), n.longest(1)})
	return move{halved, side, larger(n.lengths[side])}
}

func (w *walk) cut(n *node, side int) {
	w.q.Spend(4 * hit.Steps(&w.nets[side]))
	n.pieces[side] = w.part(&n.box, side)
	n.lengths[side] = lengths(&n.pieces[side])
}

// trim clips each piece by slabs around the other, for as long as that pays. It fails if nothing is left.
func (w *walk) trim(n *node) bool {
	w.cut(n, 0)
	w.cut(n, 1)
	for turn, idle := 0, 0; idle < 2 && turn < 64; turn++ {
		side := turn % 2
		piece, other := &n.pieces[side], &n.pieces[1-side]
		w.q.Spend(6 * hit.Steps(piece))
		u, v := other.Sides()
		normal := u.Unit().Cross(v.Unit()).Unit()
		directions := [3]nurbs.Vec{normal, normal.Cross(u).Unit(), normal.Cross(v).Unit()}
		if normal == (nurbs.Vec{}) {
			directions = [3]nurbs.Vec{{X: 1}, {Y: 1}, {Z: 1}}
		}
		ranges := n.box[side]
		for _, d := range directions {
			slab, own := w.slab(other, d), piece.Extent(d)
			if slab.Lo <= own.Lo && own.Hi <= slab.Hi {
				continue
			}
			for axis := range ranges {
				if ranges[axis] = ranges[axis].Intersection(piece.Clip(&w.q.Arena, axis, d, slab)); ranges[axis].IsEmpty() {
					return false
				}
			}
		}
		before := n.box[side]
		if idle++; w.narrow(n, side, ranges) < 0.7 {
			idle = 0
		}
		if n.box[side] != before {
			w.cut(n, side)
		}
	}
	return true
}

// slab encloses d.P for all points P that are near a piece, where d has about the length 1.
func (w *walk) slab(piece *nurbs.Net, d nurbs.Vec) outward.Interval {
	reach := level * w.tolerance
	return piece.Extent(d).Add(outward.Interval{Lo: -reach, Hi: reach})
}

func (w *walk) areApart(n *node, d nurbs.Vec) bool {
	return w.slab(&n.pieces[0], d).Intersection(n.pieces[1].Extent(d)).IsEmpty()
}

// narrow gives a node smaller ranges, and returns the least share that is left of a side that was not yet thin.
// It leaves a range about a tolerance wide, so that the piece keeps its directions.
func (w *walk) narrow(n *node, side int, ranges [2]outward.Interval) (share float64) {
	share = 1
	for axis, r := range ranges {
		old, length := n.box[side][axis], n.lengths[side][axis]
		if least := max(old.Width()*w.tolerance/length, 0x1p-48*old.Magnitude()); !(r.Width() >= least) {
			r = outward.Interval{Lo: r.Lo - least, Hi: r.Hi + least}
		}
		n.box[side][axis] = old.Intersection(r)
		if length > thin/2*w.tolerance {
			share = math.Min(share, n.box[side][axis].Width()/old.Width())
		}
	}
	return share
}
