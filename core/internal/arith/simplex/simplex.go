// Package simplex solves small dense linear programs in which every variable and every row has two
// bounds. It is approximate: a caller that wants a proof checks the multipliers that it returns.
package simplex

import (
	"math"
	"slices"

	"lur/core/internal/arith/linalg"
)

// The tolerances suit variables in [-1, 1], and rows whose entries sum to about 1 in modulus.
const (
	feasibleWithin = 1e-10
	leastPivot     = 1e-9
)

// Program is a tableau: each basic unknown as a combination of the others. The unknowns are the
// variables, and then the rows. The zero value is ready for Reset.
type Program struct {
	rows, columns   int
	entries         []float64
	basic, nonbasic []int32
	place           []int32 // of an unknown: its column, or ^row
	lo, hi, value   []float64
	cost, column    []float64
	// Least and Most are the extremes of each variable over the feasible points met so far.
	Least, Most []float64
	// Work counts multiply-adds. Reset does not clear it.
	Work int
}

func resized[T any](s []T, length int) []T {
	s = slices.Grow(s[:0], length)[:length]
	clear(s)
	return s
}

// Reset starts a program with variables in [-1, 1], and room for so many rows.
func (p *Program) Reset(variables, rows int) {
	p.rows, p.columns = 0, variables
	p.entries, p.cost, p.column = resized(p.entries, rows*p.columns), resized(p.cost, p.columns), resized(p.column, rows)
	p.basic, p.nonbasic, p.place = p.basic[:0], resized(p.nonbasic, variables), resized(p.place, variables)
	p.lo, p.hi, p.value = resized(p.lo, variables), resized(p.hi, variables), resized(p.value, variables)
	p.Least, p.Most = resized(p.Least, variables), resized(p.Most, variables)
	for j := range variables {
		p.nonbasic[j], p.place[j], p.lo[j], p.hi[j], p.Least[j], p.Most[j] = int32(j), int32(j), -1, 1, 1, -1
	}
	p.Work += rows * p.columns
}

// AddRow bounds a new row, and returns its entries for the caller to fill before anything is solved.
func (p *Program) AddRow(lo, hi float64) []float64 {
	p.basic, p.place = append(p.basic, int32(p.columns+p.rows)), append(p.place, ^int32(p.rows))
	p.lo, p.hi, p.value = append(p.lo, lo), append(p.hi, hi), append(p.value, 0)
	p.rows++
	return p.row(p.rows - 1)
}

func (p *Program) row(i int) []float64 { return p.entries[i*p.columns:][:p.columns] }

// Outcome is how a search ended.
type Outcome int

// The outcomes.
const (
	Reached Outcome = iota // a feasible point, with the value that was asked for
	Bounded                // there is no such point, as the multipliers show
	GivenUp
)

// Start looks for a feasible point. If there is none, it sets one multiplier for each row,
// such that their combination of the rows cannot meet its bounds.
func (p *Program) Start(multipliers []float64) Outcome {
	for range p.patience() {
		// The cost rises as the unknowns that are out of bounds come nearer to them.
		clear(p.cost)
		clear(multipliers)
		excess := 0.0
		for i, id := range p.basic {
			below, above := p.lo[id]-p.value[id], p.value[id]-p.hi[id]
			if max(below, above) <= feasibleWithin {
				continue
			}
			sign := math.Copysign(1, below)
			linalg.AddMultiple(p.cost, sign, p.row(i))
			excess, p.Work = excess+max(below, above), p.Work+p.columns
			if int(id) >= p.columns {
				multipliers[int(id)-p.columns] = -sign
			}
		}
		if excess == 0 {
			p.notePoint()
			return Reached
		}
		k, potential := p.price(p.cost, 1)
		if potential < 0.99*excess {
			p.readMultipliers(p.cost, multipliers)
			return Bounded
		}
		p.move(k, math.Copysign(1, p.cost[k]))
	}
	return GivenUp
}

// patience bounds the moves of a search, which might otherwise cycle.
func (p *Program) patience() int { return 4*p.rows + 2*p.columns + 8 }

// Push raises sign times a variable, from a feasible point, until that is enough. If it cannot be,
// it sets multipliers that bound it. The bound may exceed the optimum by the gap, as a share of the way left to 1.
func (p *Program) Push(variable int, sign, enough, gap float64, multipliers []float64) Outcome {
	for range p.patience() {
		if sign*p.value[variable] >= enough {
			p.notePoint()
			return Reached
		}
		if k := p.place[variable]; k >= 0 {
			p.move(int(k), sign)
			continue
		}
		cost := p.row(int(^p.place[variable]))
		k, potential := p.price(cost, sign)
		if potential <= gap*(1-sign*p.value[variable]) {
			clear(multipliers)
			p.readMultipliers(cost, multipliers)
			p.notePoint()
			return Bounded
		}
		p.move(k, math.Copysign(1, sign*cost[k]))
	}
	return GivenUp
}

func (p *Program) notePoint() {
	for j, x := range p.value[:p.columns] {
		p.Least[j], p.Most[j] = min(p.Least[j], x), max(p.Most[j], x)
	}
	p.Work += 4 * p.columns
}

func (p *Program) readMultipliers(cost, multipliers []float64) {
	for k, id := range p.nonbasic {
		if int(id) >= p.columns {
			multipliers[int(id)-p.columns] = cost[k]
		}
	}
}

// price returns the column that promises most for sign times the cost, and the sum of all promises.
func (p *Program) price(cost []float64, sign float64) (best int, potential float64) {
	most := 0.0
	for k, id := range p.nonbasic {
		d := sign * cost[k]
		gain := max(d*(p.hi[id]-p.value[id]), d*(p.lo[id]-p.value[id]))
		if potential += gain; gain > most {
			best, most = k, gain
		}
	}
	p.Work += 12 * p.columns
	return best, potential
}

// move changes a nonbasic unknown until it, or a basic one, meets a bound. That one is then nonbasic.
func (p *Program) move(k int, direction float64) {
	id := p.nonbasic[k]
	step, leaving := max(direction*(p.hi[id]-p.value[id]), direction*(p.lo[id]-p.value[id])), -1
	for i, basic := range p.basic {
		entry := p.entries[i*p.columns+k]
		p.column[i] = entry
		rate := math.Abs(entry)
		if rate < leastPivot {
			continue
		}
		ahead, behind := p.hi[basic]-p.value[basic], p.value[basic]-p.lo[basic]
		if entry*direction < 0 {
			ahead, behind = behind, ahead
		}
		switch {
		case ahead < -feasibleWithin:
			continue
		case behind < -feasibleWithin:
			ahead = -behind
		}
		// The allowance favours large pivots among ties.
		if room := ahead + feasibleWithin/4; room < step*rate {
			step, leaving = room/rate, i
		}
	}
	step = direction * max(step, 0)
	p.value[id] += step
	for i, basic := range p.basic {
		p.value[basic] += step * p.column[i]
	}
	if p.Work += 16 * p.rows; leaving >= 0 {
		p.pivot(leaving, k)
	}
}

// pivot needs the entries of column k in p.column.
func (p *Program) pivot(r, k int) {
	row, inverse := p.row(r), 1/p.column[r]
	for j := range row {
		row[j] *= -inverse
	}
	row[k] = inverse
	for i, entry := range p.column[:p.rows] {
		if i != r && math.Abs(entry) > 0x1p-100 {
			other := p.row(i)
			linalg.AddMultiple(other, entry, row)
			other[k] = entry * inverse
			p.Work += p.columns + 8
		}
	}
	p.basic[r], p.nonbasic[k] = p.nonbasic[k], p.basic[r]
	p.place[p.basic[r]], p.place[p.nonbasic[k]] = ^int32(r), int32(k)
}
