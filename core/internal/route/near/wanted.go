package near

import (
	"fmt"
	"slices"
	"strings"

	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/problem/rewrite"
)

// selected ends the trail at a root. It gives that only if the request wants it.
func (t *trail) selected(r *root, g problem.Guess) outcome {
	isolation := &boxset.Isolation{Bits: r.isolatingBits(t.job)}
	if g.Held = r.held; r.held != nil {
		isolation.Held = make([]boxset.Side, len(t.guess))
		for _, j := range r.held {
			isolation.Held[j] = t.guess[j]
		}
	}
	found := boxset.Found{Point: r.point, Multiplicity: r.multiplicity, Alone: true, Isolation: isolation}
	kept := t.keptBy(t.system, found, t.request.Complex)
	var fault string
	switch region := t.request.Region; {
	case kept == nil:
		fault = t.fault(found)
	case region != nil && !(algebraic.Root{Point: kept.Point}).InRegion(t.job, region, algebraic.Im):
		fault = "lies outside the domain"
	default:
		g.Region = r.region[:len(t.guess)]
		return outcome{Guess: g, root: r, found: *kept, isFinal: true}
	}
	g.Reason = fmt.Sprintf("the one that it leads to, about %.3g away, %s", separation(t.start, r.Box()).Float().Float64(), fault)
	return outcome{Guess: g, isFinal: true}
}

func (t *trail) keptBy(system *rewrite.System, found boxset.Found, isComplex bool) *boxset.Found {
	if kept, _ := system.Select(isComplex)(t.job, []boxset.Found{found}); len(kept) > 0 {
		return &kept[0]
	}
	return nil
}

// fault says why the system does not select a root.
func (t *trail) fault(found boxset.Found) string {
	s := *t.system
	s.Conditions, s.Divisors = nil, nil
	if t.keptBy(&s, found, true) == nil {
		return "needs another value of a radical"
	}
	if t.keptBy(&s, found, t.request.Complex) == nil {
		return "is not real"
	}
	for _, condition := range t.system.Conditions {
		if s.Conditions = append(slices.Clip(s.Conditions), condition); t.keptBy(&s, found, true) == nil {
			return "fails the condition " + strings.Join(strings.Fields(condition.Text), " ")
		}
	}
	return "makes a divisor zero"
}
