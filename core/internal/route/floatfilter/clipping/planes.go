package clipping

import (
	"math"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/bernstein"
)

// enclosure is what planes show of a cell, in the coordinates v that make the cell [-1, 1]^n.
type enclosure struct {
	lo, hi  vector // the roots lie between these
	sizes   vector // for each equation, the sum of its tensors' largest coefficients
	errors  vector // those of the cell, and all that the tests here add to them
	slopes  matrix // equation j is slopes[j] v plus its deviations, which are tensors
	inverse matrix // of the slopes, nearly; nothing rests on its accuracy

	isNearlyLinear bool // the combinations deviate so little that the cell may well be injective
	isDrowned      bool // some combination varies by no more than its errors, so halving will not help
}

// span is a closed interval.
type span struct{ lo, hi float64 }

// testUnits bounds what a test loses to rounding, in units of an equation's size plus those of its slopes: 11 in
// a plane, 1 in the deviation, 8 each in combining the deviations, in summing and in combining the slopes, and
// one for each block.
const testUnits = 40 + maxBlocks

// enclose fills e, or returns false for a proof that the cell holds no root.
func (s *solver) enclose(tensors []float64, c *cell, e *enclosure) bool {
	var values, deviations [MaxVariables]span
	e.sizes = vector{}
	for i := range s.blocks {
		b := &s.blocks[i]
		for at, j := range b.equations() {
			lo, hi := bernstein.Range(tensors[b.offset+at*b.size:][:b.size])
			values[j] = span{values[j].lo + lo, values[j].hi + hi}
			e.sizes[j] += max(-lo, hi)
		}
	}
	for j := range s.n {
		e.errors[j] = c.errors[j] + testUnits*unit*e.sizes[j]
		if values[j].lo > e.errors[j] || values[j].hi < -e.errors[j] {
			return false
		}
		e.lo[j], e.hi[j], e.slopes[j] = -1, 1, vector{}
	}
	var alone [maxBlocks]span // the range of the deviations in a block of one equation
	for i := range s.blocks {
		b := &s.blocks[i]
		for at, j := range b.equations() {
			from := b.offset + at*b.size
			slopes := b.fitPlane(tensors[from:][:b.size])
			alone[i] = b.subtractPlane(s.deviations[from:][:b.size], tensors[from:][:b.size], &slopes)
			deviations[j] = span{deviations[j].lo + alone[i].lo, deviations[j].hi + alone[i].hi}
			for _, k := range b.variables() {
				e.slopes[j][k] += slopes[k]
				e.errors[j] += testUnits * unit * math.Abs(slopes[k])
			}
		}
	}
	for j := range s.n {
		if !e.narrow(s.n, &e.slopes[j], deviations[j], e.errors[j]) {
			return false
		}
	}
	return s.narrowByCombinations(e, &alone)
}

// narrowByCombinations uses the rows of the inverse. Row i combines the equations into nearly v_i plus a constant.
func (s *solver) narrowByCombinations(e *enclosure, alone *[maxBlocks]span) bool {
	e.isNearlyLinear, e.isDrowned = false, false
	if !invert(s.n, &e.slopes, &e.inverse) {
		return true
	}
	e.isNearlyLinear = true
	for i := range s.n {
		row := &e.inverse[i]
		var deviation span
		for at := range s.blocks {
			var part span
			if b := &s.blocks[at]; b.members&(b.members-1) == 0 {
				part = alone[at].times(row[b.equationList[0]])
			} else {
				part.lo, part.hi = bernstein.Range(b.combine(s.scratch, s.deviations, row))
			}
			deviation = span{deviation.lo + part.lo, deviation.hi + part.hi}
		}
		var slopes vector
		for j, y := range row[:s.n] {
			for k, slope := range e.slopes[j][:s.n] {
				slopes[k] += y * slope
			}
		}
		err := e.combinedError(s.n, row)
		if !e.narrow(s.n, &slopes, deviation, err) {
			return false
		}
		e.isNearlyLinear = e.isNearlyLinear && deviation.hi-deviation.lo < 1
		e.isDrowned = e.isDrowned || deviation.hi-deviation.lo+2*math.Abs(slopes[i]) < 2*err
	}
	return true
}

func (a span) times(x float64) span {
	if x < 0 {
		return span{a.hi * x, a.lo * x}
	}
	return span{a.lo * x, a.hi * x}
}

// combinedError bounds the errors of a combination of the equations.
func (e *enclosure) combinedError(n int, row *vector) float64 {
	err := tiny
	for j, y := range row[:n] {
		err += math.Abs(y) * e.errors[j]
	}
	return err * up
}

// narrow keeps the points at which slopes v, plus a number within err of the deviation, can be zero. It reports whether there are any.
func (e *enclosure) narrow(n int, slopes *vector, deviation span, err float64) bool {
	// The sum can rise by so much from its least value, and fall by so much from its largest.
	rise, fall := -deviation.lo, deviation.hi
	size := math.Abs(rise) + math.Abs(fall) + err
	for k, slope := range slopes[:n] {
		term := span{e.lo[k], e.hi[k]}.times(slope)
		rise, fall, size = rise-term.lo, fall+term.hi, size+math.Abs(slope)
	}
	err += 16 * unit * size // the sums take 11 units, and the new ends 3
	if rise, fall = rise+err, fall+err; rise < 0 || fall < 0 {
		return false
	}
	for k, slope := range slopes[:n] {
		lo, hi, aboveLo, belowHi := e.lo[k], e.hi[k], rise, fall
		if slope < 0 {
			slope, aboveLo, belowHi = -slope, fall, rise
		}
		if aboveLo < slope*(hi-lo) {
			e.hi[k] = lo + aboveLo/slope
		}
		if belowHi < slope*(hi-lo) {
			e.lo[k] = hi - belowHi/slope
		}
	}
	return true
}

// fitPlane returns the mean slopes between the corners of a tensor.
func (b *block) fitPlane(tensor []float64) (slopes vector) {
	variables := b.variables()
	switch last := len(tensor) - 1; len(variables) {
	case 1:
		slopes[variables[0]] = (tensor[last] - tensor[0]) / 2
	case 2:
		edge := b.axes[variables[1]].Degree
		along, across := tensor[last]-tensor[0], tensor[last-edge]-tensor[edge]
		slopes[variables[0]], slopes[variables[1]] = (along+across)/4, (along-across)/4
	default:
		share := 1 / float64(int(1)<<len(variables))
		for corner := range 1 << (len(variables) - 1) {
			at := 0
			for bit, k := range variables {
				at += (corner >> bit & 1) * b.axes[k].Degree * b.axes[k].Stride
			}
			diagonal := (tensor[at] - tensor[last-at]) * share
			for bit, k := range variables {
				slopes[k] += diagonal * float64(corner>>bit&1*2-1)
			}
		}
	}
	return slopes
}

// subtractPlane returns the range of the deviations. The control coefficients of v are evenly spaced from -1 to 1.
func (b *block) subtractPlane(deviations, tensor []float64, slopes *vector) (whole span) {
	variables := b.variables()
	deviations[0] = 0
	for i := len(variables) - 1; i >= 0; i-- {
		a, slope := b.axes[variables[i]], slopes[variables[i]]
		inner, step := deviations[:a.Stride], slope/float64(a.Degree)
		for j := a.Degree; j >= 0; j-- {
			height, layer := step*float64(2*j-a.Degree), deviations[j*a.Stride:][:len(inner)]
			for at, x := range inner {
				layer[at] = x + height
			}
		}
	}
	for at, x := range tensor[:len(deviations)] {
		deviations[at] = x - deviations[at]
	}
	whole.lo, whole.hi = bernstein.Range(deviations)
	return whole
}

// combine returns the block's share of a combination of the equations, in the given room.
func (b *block) combine(room, all []float64, row *vector) []float64 {
	sum, tensors := room[:b.size], b.tensors(all)
	equations := b.equations()
	if len(equations)%2 == 1 {
		x := row[equations[0]]
		for at, p := range tensors[:len(sum)] {
			sum[at] = x * p
		}
		equations, tensors = equations[1:], tensors[len(sum):]
	} else {
		clear(sum)
	}
	for ; len(equations) > 0; equations, tensors = equations[2:], tensors[2*len(sum):] {
		x, y, p, q := row[equations[0]], row[equations[1]], tensors[:len(sum)], tensors[len(sum):][:len(sum)]
		for at := range sum {
			sum[at] += x*p[at] + y*q[at]
		}
	}
	return sum
}

// invert finds an approximate inverse with entries below 2^200, so that later products stay finite.
// The rows for a singular matrix lean towards its left kernel, which is where a tangency shows.
func invert(n int, a, inverse *matrix) bool {
	var entries [MaxVariables * MaxVariables]float64
	var scales vector
	for j := range n {
		size := 0x1p-120
		for _, x := range a[j][:n] {
			size += math.Abs(x)
		}
		scales[j] = 1 / size
		for k, x := range a[j][:n] {
			entries[j*n+k] = x * scales[j]
		}
	}
	linalg.InvertSmall(entries[:], n, unit)
	squares := 0.0
	for i := range n {
		for j, x := range entries[i*n:][:n] {
			inverse[i][j] = x * scales[j]
			squares += inverse[i][j] * inverse[i][j]
		}
	}
	return squares < 0x1p400 // false for NaN
}
