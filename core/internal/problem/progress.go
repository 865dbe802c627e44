package problem

import "lur/core/internal/point/boxset"

// Progress is a search of a domain that has left only a few cells undecided.
type Progress struct {
	// Found are distinct simple real roots, perhaps outside the domain.
	Found []boxset.Found
	// Every other real root in the domain lies in one of the closed Cells. They may overlap, and hold roots of Found.
	Cells [][]boxset.Interval
}
