package polytope

import (
	"encoding/binary"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run/cost"
)

// Subdivision holds the mixed cells of one lifting. Its methods may be called from several goroutines.
type Subdivision struct {
	Volume int // the mixed volume: the sum over the cells
	Cells  []Cell

	supports [][]mpoly.Monomial
	lifts    [][]int64
	span     int64    // the range of the lifts
	bases    [][]byte // for each cell, as in record
}

// Cell is a mixed cell.
type Cell struct {
	Pairs  [][2]int // two indices into each support
	Volume int
}

// record is a cell with its basis over the denominator Volume: the normal, and then the column of each support.
// They are varints, since most entries are tiny and there may be millions of cells.
type record struct {
	Cell
	basis []byte
}

func (w *walker) record(s *state) {
	for i := range s.columns {
		if !s.rescale(i, w.within) {
			w.setback = overflow
			return
		}
	}
	pairs, order := make([][2]int, s.n), make([]int, s.n+1)
	order[0] = s.n
	for j, stage := range w.stages {
		pairs[stage.support] = [2]int{w.given[s.pairs[j][1]], w.given[s.pairs[j][0]]}
		order[stage.support+1] = j
	}
	w.bytes = w.bytes[:0]
	for _, j := range order {
		for _, x := range s.column(j) {
			w.bytes = binary.AppendVarint(w.bytes, x)
		}
	}
	w.found = append(w.found, record{Cell{pairs, int(s.determinant.value)}, slices.Clone(w.bytes)})
	w.spent += cost.CellRecord(s.n)
}

// basis returns so many first columns of a cell's record.
func (s *Subdivision) basis(cell, columns int) []int64 {
	entries, bytes := make([]int64, columns*len(s.supports)), s.bases[cell]
	for i := range entries {
		x, length := binary.Varint(bytes)
		entries[i], bytes = x, bytes[length:]
	}
	return entries
}

// setLifts lifts the dropped points above all others. Each is a convex combination of those, but for
// the settled variables, in which every normal is 0. So it lies above every cell.
func (s *Subdivision) setLifts(l *layout) {
	s.lifts = make([][]int64, len(s.supports))
	for _, stage := range l.stages {
		lifts := slices.Repeat([]int64{s.span + s.span/4}, len(s.supports[stage.support]))
		for p := stage.own; p < stage.end; p++ {
			lifts[l.given[p]] = l.points[p].lift
		}
		s.lifts[stage.support] = lifts
	}
}

// Heights returns how far each point of each support is lifted above a cell: 0 for its pairs, and more for
// all others. These are the powers of t in the cell's homotopy. The unit is the range of the lifting.
func (s *Subdivision) Heights(cell int) [][]float64 {
	normal, volume := s.basis(cell, 1), int64(s.Cells[cell].Volume)
	unit := 1 / (float64(volume) * float64(s.span))
	heights := make([][]float64, len(s.supports))
	for i, support := range s.supports {
		// A level may wrap, as the support is not moved here. The difference of two fits.
		level := func(k int) int64 {
			sum := volume * s.lifts[i][k]
			for v, e := range support[k] {
				sum += int64(e) * normal[v]
			}
			return sum
		}
		floor := level(s.Cells[cell].Pairs[i][0])
		heights[i] = make([]float64, len(support))
		for k := range support {
			heights[i][k] = float64(level(k)-floor) * unit
		}
	}
	return heights
}
