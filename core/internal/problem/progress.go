package problem

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
)

// Progress is a search of a domain that has left some cells undecided.
type Progress struct {
	// Found are distinct real roots, perhaps outside the domain.
	Found []boxset.Found
	// Every other real root in the domain lies in one of the closed Cells. They may overlap, and hold roots of Found.
	Cells [][]boxset.Interval
}

// PutEdgesLast moves back the roots whose balls hold an end of a side of a domain, and counts the others.
func (p Progress) PutEdgesLast(domain []boxset.Interval) (others int) {
	for k, root := range p.Found {
		isOnEdge := false
		for j, side := range domain {
			around := boxset.IntervalOf(root.Point.Balls()[j].Re)
			for _, end := range [2]*big.Rat{side.Lo, side.Hi} {
				isOnEdge = isOnEdge || end != nil && rational.Cmp(around.Lo, end) <= 0 && rational.Cmp(end, around.Hi) <= 0
			}
		}
		if !isOnEdge {
			p.Found[k], p.Found[others] = p.Found[others], root
			others++
		}
	}
	return others
}

// Undecided returns what an answer with only the first roots must leave open: the cells, and boxes around the
// other roots, which must have valid balls. They are cut to a domain, which may be nil or lack the last variables.
func (p Progress) Undecided(listed int, domain []boxset.Interval) (boxes [][]boxset.Side) {
	cells := slices.Clone(p.Cells)
	for _, root := range p.Found[listed:] {
		var cell []boxset.Interval
		for _, z := range root.Point.Balls() {
			cell = append(cell, boxset.IntervalOf(z.Re))
		}
		cells = append(cells, cell)
	}
	for _, cell := range cells {
		box := boxset.Everywhere(len(cell), false)
		for j, side := range cell {
			if box[j].Re = side; j < len(domain) {
				box[j].Re = side.Intersection(domain[j])
			}
		}
		if !slices.ContainsFunc(box, func(side boxset.Side) bool { return side.Re.IsEmpty() }) {
			boxes = append(boxes, box)
		}
	}
	return boxes
}
