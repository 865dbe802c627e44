package distance

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/spline/hit"
)

const (
	// rounding is the relative error of one operation.
	rounding = 0x1p-53
	// maxHalvings bounds the depth of a proof of positivity, and so its roundings. Each axis needs
	// some 17 to come within 1e-10 of a minimum.
	maxHalvings = 48
)

// form is a polynomial on the unit square, by its Bernstein coefficients. The second axis runs fastest.
type form struct {
	degree [2]int
	coefs  []float64
}

// place is a point of the unit square.
type place [2]float64

// nowhere lies in no cell.
var nowhere = place{-1, -1}

func (f form) axis(k int) upoly.Axis {
	if k == 0 {
		return upoly.Axis{Degree: f.degree[0], Stride: f.degree[1] + 1}
	}
	return upoly.Axis{Degree: f.degree[1], Stride: 1}
}

// placeOf returns the place to which a coefficient belongs.
func (f form) placeOf(index int) place {
	columns := f.degree[1] + 1
	return place{float64(index/columns) / float64(max(f.degree[0], 1)), float64(index%columns) / float64(max(f.degree[1], 1))}
}

// cornersOf returns the indices of the coefficients that are values.
func cornersOf(degree [2]int) [4]int {
	lastRow := degree[0] * (degree[1] + 1)
	return [4]int{0, degree[1], lastRow, lastRow + degree[1]}
}

// proofRoundings bounds the roundings that a coefficient meets in a proof: one for each unit of degree in a
// halving, and two in the one split of each axis. All these steps take weighted means. So if the coefficients are at
// most K times those of a positive form H, each rounding costs at most K H, and the caller subtracts that in advance.
func proofRoundings(degree [2]int) float64 {
	return float64(maxHalvings*max(degree[0], degree[1]) + 2*(degree[0]+degree[1]))
}

// prover shows that forms are nowhere negative.
type prover struct {
	q     *hit.Query
	cells int   // that may still be split
	doubt place // where the latest proof failed
}

// isPositive reports whether it proved that f, up to proofRoundings, is nowhere negative. It overwrites f.
// The anchor is a guess at its least place. A cut there puts the minimum in a corner, where coefficients are
// exact to first order, so that a few large cells do what would take a chain of ever smaller ones.
func (p *prover) isPositive(f form, anchor place) bool { return p.isPositiveAt(f, anchor, 0) }

func (p *prover) isPositiveAt(f form, anchor place, halvings int) bool {
	if !hasNegative(f.coefs) {
		return true
	}
	for _, corner := range cornersOf(f.degree) {
		if !(f.coefs[corner] >= 0) {
			p.doubt = f.placeOf(corner)
			return false
		}
	}
	var axis int
	switch cuts := [2]bool{0 < anchor[0] && anchor[0] < 1, 0 < anchor[1] && anchor[1] < 1}; {
	case cuts[0] && f.degree[0] > 0:
	case cuts[1] && f.degree[1] > 0:
		axis = 1
	case anchor != nowhere && f.exceedsSquare(anchor[0] == 1, anchor[1] == 1):
		return true
	default:
		least := leastIndex(f.coefs)
		if p.cells <= 0 || halvings == maxHalvings {
			p.doubt = f.placeOf(least)
			return false
		}
		return p.areHalvesPositive(f, anchor, least, halvings+1)
	}
	defer p.q.Release(p.q.Mark())
	lower := p.newHalf(f)
	at := (1 + anchor[axis]) - 1 // so that 1 - at is exact
	bernstein.Cut(f.coefs, lower.coefs, f.axis(axis), at)
	anchor[axis] = 1
	if !p.isPositiveAt(lower, anchor, halvings) {
		p.doubt[axis] *= at
		return false
	}
	anchor[axis] = 0
	if !p.isPositiveAt(f, anchor, halvings) {
		p.doubt[axis] = at + p.doubt[axis]*(1-at)
		return false
	}
	return true
}

// areHalvesPositive begins with the half that holds the least coefficient, where a failure is likeliest.
func (p *prover) areHalvesPositive(f form, anchor place, least, halvings int) bool {
	defer p.q.Release(p.q.Mark())
	axis, first := f.sharperAxis(least), 0
	if f.placeOf(least)[axis] > 0.5 {
		first = 1
	}
	halves := [2]form{p.newHalf(f), f}
	bernstein.Halve(f.coefs, halves[0].coefs, f.axis(axis))
	for _, side := range [2]int{first, 1 - first} {
		inherited := nowhere
		if anchor[axis] == float64(side) {
			inherited = anchor
		}
		if !p.isPositiveAt(halves[side], inherited, halvings) {
			p.doubt[axis] = (float64(side) + p.doubt[axis]) / 2
			return false
		}
	}
	return true
}

func (p *prover) newHalf(f form) form {
	if p.cells--; !p.q.Spend(1 + len(f.coefs)*max(f.degree[0], f.degree[1])/256) {
		p.cells = 0
	}
	return form{f.degree, p.q.Floats(len(f.coefs))}
}

// hasNegative counts NaN as negative.
func hasNegative(coefs []float64) bool {
	for _, c := range coefs {
		if !(c >= 0) {
			return true
		}
	}
	return false
}

func leastIndex(coefs []float64) (index int) {
	least := math.Inf(1)
	for i, c := range coefs {
		if c < least {
			index, least = i, c
		}
	}
	return index
}

// sharperAxis returns the axis along which the coefficients bend more at one of them. A valley is thus never cut across its length.
func (f form) sharperAxis(index int) int {
	columns, c := f.degree[1]+1, f.coefs
	i, j := index/columns, index%columns
	switch {
	case j == 0 || j == f.degree[1]:
		return 0
	case i == 0 || i == f.degree[0]:
		return 1
	case (c[index-columns]+c[index+columns]-2*c[index])*float64(f.degree[0]) >= (c[index-1]+c[index+1]-2*c[index])*float64(f.degree[1]):
		return 0
	}
	return 1
}

// exceedsSquare reports whether f is at least (a u - b v)^2, coefficient by coefficient, with u and v measured from
// a corner. At a minimum whose ellipses lie askew, the mixed term makes coefficients negative however small the
// cell is. The square takes that term away. Its coefficient (i, j) at degrees (m, n) is
//
//	a^2 i(i-1)/(m(m-1)) + b^2 j(j-1)/(n(n-1)) - 2ab ij/(mn).
func (f form) exceedsSquare(isLastRow, isLastColumn bool) bool {
	m, n, c := f.degree[0], f.degree[1], f.coefs
	if m < 2 || n < 2 {
		return false
	}
	start, down, across := 0, n+1, 1
	if isLastRow {
		start, down = m*down, -down
	}
	if isLastColumn {
		start, across = start+n, -1
	}
	twist := c[start+down] + c[start+across] - c[start] - c[start+down+across]
	ratio := math.Sqrt((c[start] - 2*c[start+down] + c[start+2*down]) / (c[start] - 2*c[start+across] + c[start+2*across]))
	if !(twist > 0 && ratio > 0) {
		return false
	}
	// With 2ab = twist m n, the factors of i(i-1) and j(j-1) are bound only by their product.
	mean := outward.Up(twist / 2 * math.Sqrt(float64(m*n)/float64((m-1)*(n-1))))
	alongU, alongV, twist := outward.Up(mean*ratio), outward.Up(mean/ratio), outward.Down(twist)
	for i := range m + 1 {
		at, square, mixed := start+i*down, alongU*float64(i*(i-1)), twist*float64(i)
		for j := range n + 1 {
			if !(c[at]+mixed*float64(j) >= square+alongV*float64(j*(j-1))) {
				return false
			}
			at += across
		}
	}
	return true
}
