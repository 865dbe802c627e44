// Package quotient works in the quotient algebra of a zero-dimensional ideal
// modulo a prime, and reads a univariate description of the roots from it.
package quotient

import (
	"fmt"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// MaxDimension limits the number of roots, counted with multiplicity. A
// univariate representation of more has at least 2^40 bits.
const MaxDimension = 1 << 20

// ErrTooManyRoots is the cause of a stop at MaxDimension.
var ErrTooManyRoots = fmt.Errorf("the system has more than %d complex roots, too many for a univariate representation", MaxDimension)

// chain is the standard monomials base, base t, ..., base t^(length-1), where t
// is the last variable. Multiplying by t moves along a chain, so only its end
// needs a normal form.
type chain struct {
	base          mpoly.Monomial
	start, length int
}

// Staircase is the monomial basis of the algebra, chain after chain. It starts with 1.
type Staircase struct {
	chains    []chain
	variables int
	dimension int
}

// NewStaircase lists the monomials that no leading monomial divides. They must be finitely many.
func NewStaircase(job *run.Job, leading []mpoly.Monomial, variables int) *Staircase {
	s := &Staircase{variables: variables}
	account := run.Account{Job: job}
	defer account.Close()
	// Raising only variables from `first` on reaches each base once.
	type visit struct {
		base  mpoly.Monomial
		first int
	}
	for stack := []visit{{make(mpoly.Monomial, variables), 0}}; len(stack) > 0; {
		job.Poll()
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		length := chainLength(leading, top.base)
		if length == 0 {
			continue
		}
		s.chains = append(s.chains, chain{top.base, s.dimension, length})
		if s.dimension += length; s.dimension > MaxDimension {
			job.Stop(ErrTooManyRoots)
		}
		account.Charge(64 + 4*variables)
		for i := top.first; i < variables-1; i++ {
			next := slices.Clone(top.base)
			next[i]++
			stack = append(stack, visit{next, i})
		}
	}
	return s
}

func chainLength(leading []mpoly.Monomial, base mpoly.Monomial) int {
	last, length := len(base)-1, MaxDimension+1
	for _, m := range leading {
		if int(m[last]) < length && m[:last].Divides(base) {
			length = int(m[last])
		}
	}
	return length
}

// Dimension returns the number of roots, counted with multiplicity.
func (s *Staircase) Dimension() int { return s.dimension }

// Monomials returns the basis.
func (s *Staircase) Monomials() []mpoly.Monomial {
	monomials := make([]mpoly.Monomial, 0, s.dimension)
	for _, c := range s.chains {
		for power := range c.length {
			monomials = append(monomials, c.times(power))
		}
	}
	return monomials
}

// Targets returns the monomials whose normal forms describe the algebra: the
// end of each chain, and then each other variable outside the basis.
func (s *Staircase) Targets() []mpoly.Monomial {
	var targets []mpoly.Monomial
	for _, c := range s.chains {
		targets = append(targets, c.times(c.length))
	}
	for i := range s.variables {
		if s.position(i) < 0 {
			variable := mpoly.PurePower(i, 1, s.variables)
			if !slices.Equal(variable, targets[0]) {
				targets = append(targets, variable)
			}
		}
	}
	return targets
}

// position returns the index of a variable in the basis, or -1.
func (s *Staircase) position(variable int) int {
	if variable == s.variables-1 {
		if s.chains[0].length > 1 {
			return 1
		}
		return -1
	}
	for _, c := range s.chains {
		if c.base[variable] == 1 && c.base.Degree() == 1 {
			return c.start
		}
	}
	return -1
}

func (c chain) times(power int) mpoly.Monomial {
	m := slices.Clone(c.base)
	m[len(m)-1] = uint32(power)
	return m
}
