package lur

import (
	"fmt"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// maxDoublings is how often the accuracy is doubled before a condition that is still not proved is refused.
const maxDoublings = 5

// chooseWeights returns s and d, choosing s unless it is given.
func (f *fibres) chooseWeights(job *run.Job, given []*big.Rat) (s, d []*big.Rat, err error) {
	for range maxDoublings {
		if s = given; s == nil {
			s = f.bounds.largestWeights()
		}
		if d, err = f.bounds.distances(s); err == nil {
			break
		}
		f.group(job, 2*f.bits)
	}
	return s, d, err
}

func (b bounds) largestWeights() []*big.Rat {
	s := make([]*big.Rat, len(b.size)-1)
	var room *big.Rat // the bound on d_i of [6]; nil if there is none
	for i := range s {
		if gap := b.halfGap[i]; gap != nil && (room == nil || gap.Cmp(room) < 0) {
			room = gap
		}
		s[i] = big.NewRat(1, 1)
		if room == nil {
			continue
		}
		// The margin leaves d_i room that the check of the finished representation can see.
		limit := product(room, big.NewRat(1023, 1024))
		limit.Quo(limit, b.size[i+1])
		for exponent := min(0, rational.Log2(limit)+1); s[i].Cmp(limit) > 0; exponent-- {
			s[i] = ball.FloatPow2(exponent).Rat()
		}
		room = new(big.Rat).Quo(room, product(s[i], big.NewRat(2, 1)))
	}
	return s
}

// distances returns simple d_i that meet the conditions together with s.
func (b bounds) distances(s []*big.Rat) ([]*big.Rat, error) {
	// d_i must exceed floors[i], for the sake of x_(i+1) and of d_(i+1).
	floors := make([]*big.Rat, len(s))
	var slack *big.Rat // the least by which a floor may be raised, as a part of itself
	for i := len(s) - 1; i >= 0; i-- {
		need := b.size[i+1]
		if i+1 < len(s) {
			if next := product(floors[i+1], big.NewRat(2, 1)); next.Cmp(need) > 0 {
				need = next
			}
		}
		floors[i] = product(s[i], need)
		if b.halfGap[i] == nil {
			continue
		}
		spare := new(big.Rat).Quo(b.halfGap[i], floors[i])
		if spare.Sub(spare, big.NewRat(1, 1)); spare.Sign() <= 0 {
			limit := new(big.Float).SetRat(new(big.Rat).Quo(b.halfGap[i], need))
			return nil, fmt.Errorf("%w: s_%d is too large to keep the roots apart; with the weights after it, it must be below about %.3g", ErrWeights, i+1, limit)
		}
		if slack == nil || spare.Cmp(slack) < 0 {
			slack = spare
		}
	}
	if slack == nil && len(s) > 0 {
		slack = new(big.Rat).Inv(slices.MinFunc(floors, (*big.Rat).Cmp))
		slack.Add(slack, big.NewRat(1, 1))
	}
	// Earlier d_i take a greater share of the slack, so that each exceeds 2 s_i d_(i+1).
	share := func(i, steps int) *big.Rat {
		factor := product(slack, big.NewRat(int64(steps), int64(2*len(s)+2)))
		return product(floors[i], factor.Add(factor, big.NewRat(1, 1)))
	}
	d := make([]*big.Rat, len(s))
	for i := range d {
		lo, hi := share(i, 2*(len(s)-i)-1), share(i, 2*(len(s)-i))
		d[i] = boxset.Simplest(boxset.Interval{Lo: lo, Hi: hi}, lo.Denom().BitLen())
	}
	return d, nil
}

// violation returns the first of the conditions that the bounds do not prove, or nil.
func (b bounds) violation(s, d []*big.Rat) error {
	for i := range s {
		switch {
		case b.halfGap[i] != nil && d[i].Cmp(b.halfGap[i]) >= 0:
			return fmt.Errorf("d_%d is not below half the distance between two roots in a fibre", i+1)
		case i > 0 && product(product(d[i], s[i-1]), big.NewRat(2, 1)).Cmp(d[i-1]) >= 0:
			return fmt.Errorf("d_%d is not below d_%d / (2 s_%d)", i+1, i, i)
		case product(s[i], b.size[i+1]).Cmp(d[i]) > 0:
			return fmt.Errorf("s_%d is too large for d_%d and the size of the next coordinate", i+1, i+1)
		}
	}
	return nil
}

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
