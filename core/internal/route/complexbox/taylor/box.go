package taylor

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/floats"
)

const (
	// A square is split only while the centres of its quarters are exact in float64.
	finestRatio = 0x1p-44
	finestHalf  = 0x1p-900
	// diagonal is above the square root of 2.
	diagonal = 1.4143
)

// Square is a closed square in the complex plane. Half has at most four significant
// bits, and the parts of Centre are multiples of the last of them.
type Square struct {
	Centre complex128
	Half   float64
}

// Around returns a square that holds a rectangle, with sides at least so many times as long.
func Around(low, high complex128, growth float64) Square {
	middle := (low + high) / 2
	half := max(real(high-low)/2*growth, imag(high-low)/2*growth, 16*finestRatio*floats.MaxNorm(middle), finestHalf)
	_, exp := math.Frexp(half)
	unit := math.Ldexp(1, exp-3)
	onGrid := func(x float64) float64 { return math.Round(x/unit) * unit }
	return Square{complex(onGrid(real(middle)), onGrid(imag(middle))), onGrid(half) + 2*unit}
}

// Low returns the lower left corner, exactly.
func (s Square) Low() complex128 { return s.Centre - complex(s.Half, s.Half) }

// High returns the upper right corner, exactly.
func (s Square) High() complex128 { return s.Centre + complex(s.Half, s.Half) }

// Ball returns the same square.
func (s Square) Ball() ball.Complex {
	return ball.FromComplex128(s.Centre).Widen(ball.NewMag(s.Half, 0))
}

func (s Square) radius() float64 { return diagonal * s.Half }

func (s Square) isDivisible() bool {
	return s.Half >= max(finestHalf, finestRatio*floats.MaxNorm(s.Centre))
}

// Box is a product of squares, with what its last expansion taught. From its first
// expansion on, it and its parts belong to one system.
type Box struct {
	Sides []Square
	frame *frame
	turn  int32 // the equation that chooses the next side to split
	split int32 // that side; -1 if none can be split
}

// IsDivisible reports whether Quarters may be called.
func (b Box) IsDivisible() bool { return b.split >= 0 }

// Quarters splits the side that the last expansion chose.
func (b Box) Quarters() (parts [4]Box) {
	half := b.Sides[b.split].Half / 2
	for k, step := range [4]complex128{1 + 1i, -1 + 1i, 1 - 1i, -1 - 1i} {
		parts[k] = Box{Sides: slices.Clone(b.Sides), frame: b.frame, turn: (b.turn + 1) % int32(len(b.Sides))}
		parts[k].Sides[b.split] = Square{b.Sides[b.split].Centre + step*complex(half, 0), half}
	}
	return parts
}

// Balls returns the same box.
func (b Box) Balls() []ball.Complex { return ball.Map(b.Sides, Square.Ball) }

// Footprint adds up the memory of boxes, which may share their frames.
type Footprint struct {
	Bytes  int64
	frames map[*frame]bool
}

// Add takes boxes that have been expanded.
func (f *Footprint) Add(boxes ...Box) {
	if f.frames == nil {
		f.frames = map[*frame]bool{}
	}
	for _, box := range boxes {
		n := len(box.Sides)
		if f.Bytes += int64(80 + 24*n); !f.frames[box.frame] {
			f.frames[box.frame] = true
			f.Bytes += int64(200 + n*(80+24*len(box.frame.coefs[0])))
		}
	}
}
