package quotient

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/modp"
)

// walk is the layout of a Krylov step. The basis and the targets each go by rising
// degree, since a normal form has only zeros beyond the degree of its target.
type walk struct {
	basis, targets []int // as indices of Monomials and of Targets
	// The places below are in a list of the basis, and then the targets, in that order.
	successors []int32 // of t times each basis monomial
	variables  []int   // of each variable but the last
	powers     []int   // of 1, t, ..., up to the first target
}

func (s *Staircase) newWalk() walk {
	type rank struct{ degree, power int }
	var ranks []rank
	for _, c := range s.chains {
		for power, degree := 0, c.base.Degree(); power < c.length; power++ {
			ranks = append(ranks, rank{degree + power, power})
		}
	}
	for _, m := range s.Targets() {
		ranks = append(ranks, rank{m.Degree(), int(m[len(m)-1])})
	}
	order, places := make([]int, len(ranks)), make([]int, len(ranks))
	for i := range order {
		order[i] = i
	}
	w := walk{basis: order[:s.dimension], targets: order[s.dimension:], successors: make([]int32, s.dimension)}
	for _, part := range [][]int{w.basis, w.targets} {
		slices.SortFunc(part, func(i, j int) int {
			return cmp.Or(ranks[i].degree-ranks[j].degree, ranks[j].power-ranks[i].power, i-j)
		})
	}
	for place, i := range order {
		places[i] = place
	}
	for i := range w.targets {
		w.targets[i] -= s.dimension
	}
	for k, c := range s.chains {
		members := append(slices.Clone(places[c.start:c.start+c.length]), places[s.dimension+k])
		for power, place := range members[:c.length] {
			w.successors[place] = int32(members[power+1])
		}
		if k == 0 {
			w.powers = members
		}
	}
	outside := places[s.dimension+len(s.chains):]
	for i := range s.variables - 1 {
		if position := s.position(i); position >= 0 {
			w.variables = append(w.variables, places[position])
		} else {
			w.variables, outside = append(w.variables, outside[0]), outside[1:]
		}
	}
	return w
}

// sequenceCount balances the steps, which take D/m products of the matrix beyond
// the first D, against the recurrence, whose work grows with the number m of sequences.
func (s *Staircase) sequenceCount() int { return max(1, int(math.Sqrt(float64(len(s.chains))/5))) }

// series is a random linear functional applied to t^j and to each x_i t^j, where t is the last variable,
// for at least as many j as the algebra has dimensions (Wiedemann).
type series struct {
	powers      []uint64
	coordinates [][]uint64
	minimal     modp.Poly // annihilates the powers; it divides the minimal polynomial of t, and is likely to be it
}

func (a *Algebra) series() series { return a.seriesFrom(a.job.RandomAt("Krylov sequence", a.field.P)) }

func (a *Algebra) seriesFrom(random *rand.Rand) series {
	field, w, dimension := a.field, &a.walk, a.dimension
	randomVector := func(length int) []uint64 {
		v := make([]uint64, length)
		for i := range v {
			v[i] = field.Random(random)
		}
		return v
	}
	// At step j, these are the functional applied to t^j times each basis monomial and each target.
	values := append(randomVector(dimension), make([]uint64, len(w.targets))...)
	basis, targets := values[:dimension], values[dimension:]

	// Random sums of the targets give further sequences, which cost little and settle the recurrence sooner.
	sequences, weights := make([][]uint64, a.sequenceCount()), make([][]uint64, a.sequenceCount()-1)
	for i := range weights {
		weights[i] = randomVector(len(targets))
	}
	last := len(w.powers) - 1
	for _, place := range w.powers[:last] {
		sequences[0] = append(sequences[0], values[place])
	}
	coordinates := make([][]uint64, a.variables)
	for i := range w.variables {
		coordinates[i] = make([]uint64, 0, dimension)
	}
	recurrence, taken := field.NewRecurrence(len(sequences), dimension), 0
	for j := 0; j < dimension || !recurrence.IsSettled(); j++ {
		a.job.Poll()
		a.forms.Apply(targets, basis)
		if j < dimension {
			for i, place := range w.variables {
				coordinates[i] = append(coordinates[i], values[place])
			}
		}
		sequences[0] = append(sequences[0], values[w.powers[last]])
		for i, weight := range weights {
			sequences[1+i] = append(sequences[1+i], field.Dot(weight, targets))
		}
		for ; taken < len(sequences[len(weights)]) && !recurrence.IsSettled(); taken++ {
			a.job.Poll()
			recurrence.Extend(sequences...)
		}
		advance(values, w.successors)
	}
	coordinates[a.variables-1] = sequences[0][1 : dimension+1]
	return series{sequences[0], coordinates, recurrence.Poly()}
}

// advance multiplies by t in place, since each successor comes later.
//
//go:noinline
func advance(values []uint64, successors []int32) {
	basis := values[:len(successors)]
	for b, successor := range successors {
		basis[b] = values[successor]
	}
}
