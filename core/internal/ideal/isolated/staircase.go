package isolated

import (
	"slices"

	"lur/core/internal/ideal/quotient"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// chain is the standard monomials base, base t, ..., base t^(length-1), where t is the last variable.
type chain struct {
	base          mpoly.Monomial
	start, length int
}

func (c chain) times(power int) mpoly.Monomial {
	m := slices.Clone(c.base)
	m[len(m)-1] = uint32(power)
	return m
}

func (c chain) last() int { return c.start + c.length - 1 }

// staircase lists the chains that end. All other standard monomials lie on endless ones.
type staircase struct {
	chains  []chain
	chainOf map[string]int // by baseKey
	size    int
}

func baseKey(m mpoly.Monomial) string { return m[:len(m)-1].Key() }

// newStaircase fails if infinitely many chains end. They do not if t is a generic linear form (Bayer and Stillman).
func newStaircase(job *run.Job, leads []mpoly.Monomial, variables int) (*staircase, bool) {
	last := variables - 1
	var walls, ends, stack []mpoly.Monomial
	for _, m := range leads {
		if m[last] == 0 {
			walls = append(walls, m)
		} else {
			ends, stack = append(ends, m), append(stack, chain{base: m}.times(0))
		}
	}
	isWalled := func(m mpoly.Monomial) bool {
		job.Poll()
		return slices.ContainsFunc(walls, func(wall mpoly.Monomial) bool { return wall.Divides(m) })
	}
	for _, base := range stack {
		for i := range last {
			far := slices.Clone(base)
			if far[i] = ^uint32(0); !isWalled(far) {
				return nil, false
			}
		}
	}
	s, account := &staircase{chainOf: map[string]int{}}, run.Account{Job: job}
	defer account.Close()
	for len(stack) > 0 {
		base := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if _, isKnown := s.chainOf[baseKey(base)]; isKnown || isWalled(base) {
			continue
		}
		length := quotient.MaxDimension + 1
		for _, m := range ends {
			if m[:last].Divides(base) {
				length = min(length, int(m[last]))
			}
		}
		s.chainOf[baseKey(base)], s.chains = len(s.chains), append(s.chains, chain{base, s.size, length})
		if s.size += length; s.size > quotient.MaxDimension {
			job.Stop(quotient.ErrTooManyRoots)
		}
		account.Charge(variables * (64 + 4*variables))
		for i := range last {
			next := slices.Clone(base)
			next[i]++
			stack = append(stack, next)
		}
	}
	return s, true
}

// place returns that of a standard monomial among those of the chains that end, or -1.
func (s *staircase) place(m mpoly.Monomial) int {
	if k, ok := s.chainOf[baseKey(m)]; ok {
		return s.chains[k].start + int(m[len(m)-1])
	}
	return -1
}
