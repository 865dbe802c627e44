package pierce

import (
	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
)

// cell is a box within one pair of spans that holds a pair within 2 T. All near pairs outside crossings are in cells.
type cell struct {
	bounds  hit.Bounds
	spans   [2]int
	at      triple
	gap     float64 // bounds the distance at that pair
	isFaint bool    // no pair in it is within T; otherwise gap is at most 1.5 T
	stretch stretch
}

// stretch says that each point of the curve in a cell is within 2 T of a foot on the surface.
type stretch struct {
	exists bool
	ends   [2]triple
	course [2]outward.Interval // holds the u and v of those feet
	worst  float64             // bounds those distances
	length float64             // about
}

func (w *search) keep(c cell, b box) {
	c.bounds, c.spans = b.bounds(), w.spans
	w.cells = append(w.cells, c)
	w.q.Spend(32) // so that the budget also limits memory
}

// joinPlaces makes one hit of each cluster of cells. One that touches what was given up is undecided with it.
func (w *search) joinPlaces() {
	space := hit.NewSpace(w.tolerance, w.curve, w.surface)
	cells, undecided := w.cells, w.undecided
	bounds := func(i int) *hit.Bounds {
		if i < len(cells) {
			return &cells[i].bounds
		}
		return &undecided[i-len(cells)].Bounds
	}
	for _, members := range space.Clusters(w.q, len(cells)+len(undecided), bounds) {
		h := hit.Hit{Kind: hit.Undecided, Bounds: space.Hull(members, bounds)}
		if last := members[len(members)-1]; last >= len(cells) {
			h.At = undecided[last-len(cells)].At
			w.hits = append(w.hits, h)
			continue
		}
		var best *cell
		for _, i := range members {
			if c := &cells[i]; !c.isFaint && (best == nil || c.gap < best.gap) {
				best = c
			}
		}
		if best != nil {
			mark := w.arena.Mark()
			w.classify(&h, members, best)
			w.arena.Release(mark)
			w.hits = append(w.hits, h)
		}
	}
}

// classify completes the hit of a cluster, given its nearest pair.
func (w *search) classify(h *hit.Hit, members []int, best *cell) {
	h.Kind, h.At, h.Gap = hit.Contact, best.at.parameters(), best.gap
	r := w.longestRun(members, h.Bounds[0])
	if w.isOverlap(&r, h) || w.isCrossing(members, best, h) {
		return
	}
	if at, gap, ok := w.lowest(&r); ok && gap < h.Gap {
		h.At, h.Gap = at.parameters(), gap
	}
}
