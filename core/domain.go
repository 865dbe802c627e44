package core

import (
	"fmt"
	"math/big"
	"slices"

	"lur/core/internal/point/boxset"
)

type bound struct {
	variable    string
	isImaginary bool
	interval    boxset.Interval
}

// WithBounds keeps the roots at which a variable's real part lies in a closed
// interval. A nil end is unbounded. A root exactly on an edge is decided exactly.
func WithBounds(variable string, lo, hi *big.Rat) Option { return withBound(variable, false, lo, hi) }

// WithImaginaryBounds is [WithBounds] for the imaginary part.
func WithImaginaryBounds(variable string, lo, hi *big.Rat) Option {
	return withBound(variable, true, lo, hi)
}

func withBound(variable string, isImaginary bool, lo, hi *big.Rat) Option {
	ends := copyRats([]*big.Rat{lo, hi})
	return func(o *options) {
		o.bounds = append(o.bounds, bound{variable, isImaginary, boxset.Interval{Lo: ends[0], Hi: ends[1]}})
	}
}

// region intersects the bounds. It is nil if none of them has an end.
func (o options) region(variables []string) ([]boxset.Side, error) {
	var region []boxset.Side
	place := func(name string) int { return slices.Index(variables, name) }
	if len(o.bounds) > 32 { // a map then costs less than the searches
		places := make(map[string]int, len(variables))
		for i, name := range variables {
			places[name] = i + 1
		}
		place = func(name string) int { return places[name] - 1 }
	}
	for _, b := range o.bounds {
		i := place(b.variable)
		if i < 0 {
			return nil, refusal("there are bounds for %.40q, but the variables are %s", b.variable, listed(variables))
		}
		if b.interval == (boxset.Interval{}) {
			continue
		}
		if region == nil {
			region = make([]boxset.Side, len(variables))
		}
		side := &region[i].Re
		if b.isImaginary {
			side = &region[i].Im
		}
		if *side = side.Intersection(b.interval); side.IsEmpty() {
			return nil, refusal("the bounds for %q are empty: the lower end is above the upper one", b.variable)
		}
	}
	return region, nil
}

// listed quotes names for a message, without the middle of a long list.
func listed(names []string) string {
	const ends = 5
	if len(names) <= 4*ends {
		return fmt.Sprintf("%q", names)
	}
	return fmt.Sprintf("%q ... %q", names[:ends], names[len(names)-ends:])
}
