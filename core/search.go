package core

import (
	"math/big"

	"lur/core/internal/point/boxset"
)

// Search says how much subdivision [MethodFractions] did.
type Search struct {
	Steps      int // boxes examined
	Splits     int
	Reductions int // sides cut back by a bound on the roots
	Exclusions int
}

// WithVisits has [MethodFractions] list the boxes that it examines, for [BoxSet.Visited] and for pictures.
func WithVisits(record bool) Option { return func(o *options) { o.record = record } }

// Search returns the counts of a subdivision by continued fractions, and whether there was one.
func (b *BoxSet) Search() (Search, bool) {
	if b.answer.Search == nil {
		return Search{}, false
	}
	return Search(b.answer.Search.Counts), true
}

// Visited returns the boxes that [WithVisits] asked for, each before its parts.
func (b *BoxSet) Visited() [][]Coordinate {
	if b.answer.Search == nil {
		return nil
	}
	zero := boxset.Interval{Lo: new(big.Rat), Hi: new(big.Rat)}
	boxes := make([][]Coordinate, len(b.answer.Search.Visited))
	for k, visit := range b.answer.Search.Visited {
		for _, side := range visit.Box[:len(b.variables)] {
			boxes[k] = append(boxes[k], Coordinate{boxset.Side{Re: side, Im: zero}})
		}
	}
	return boxes
}
