package core

import (
	"math/big"

	"lur/core/internal/io/format"
	"lur/core/internal/point/boxset"
)

// Root is a closed box around one root.
type Root struct {
	root  boxset.Root
	owner *BoxSet
}

// IsReal reports whether the root is real. If not, its box misses the real space.
func (r Root) IsReal() bool { return r.root.Point != nil && r.root.Point.IsReal() }

// Multiplicity returns the root's multiplicity, or 0 where an incomplete answer does not know it.
func (r Root) Multiplicity() int { return r.root.Multiplicity }

// Box returns one side for each variable.
func (r Root) Box() []Coordinate { return coordinates(r.root.Box) }

// Coordinate returns the side of variable i. Like a slice, it panics if there is none.
func (r Root) Coordinate(i int) Coordinate { return Coordinate{r.root.Box[i]} }

func coordinates(box []boxset.Side) []Coordinate {
	sides := make([]Coordinate, len(box))
	for i, side := range box {
		sides[i] = Coordinate{side}
	}
	return sides
}

// Coordinate is a closed rectangle of the complex plane.
type Coordinate struct{ side boxset.Side }

// Re bounds the real part.
func (c Coordinate) Re() Interval { return Interval{c.side.Re} }

// Im bounds the imaginary part. It is [0, 0] in a real root.
func (c Coordinate) Im() Interval { return Interval{c.side.Im} }

// String returns the value if the rectangle is a point, and otherwise the correctly rounded digits that it proves.
func (c Coordinate) String() string { return format.Coordinate(c.side) }

// Interval is a closed interval with exact ends. They are equal where a
// coordinate was proved to be that rational.
type Interval struct{ interval boxset.Interval }

// Lo returns the lower end, or nil if there is none.
func (a Interval) Lo() *big.Rat { return copyRats([]*big.Rat{a.interval.Lo})[0] }

// Hi returns the upper end, or nil if there is none.
func (a Interval) Hi() *big.Rat { return copyRats([]*big.Rat{a.interval.Hi})[0] }

// Float64 returns the ends rounded outward. They may be infinite, or overlap
// those of another box, where the exact ones do not.
func (a Interval) Float64() (lo, hi float64) { return a.interval.Float64() }
