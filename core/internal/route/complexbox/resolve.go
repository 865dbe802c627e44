package complexbox

// A cluster of boxes that does not split may hold a multiple root, which no test for simple
// roots can prove. Take a box around it. Subdividing the boundary shows that at each point
// of it some |F_i| is above a limit. A point inside where all are below proves a root
// (Theorem 7). For a constant v below the limits, F + v has as many roots in the box as F,
// with multiplicity (Lemma 12). Those are simple for almost every v, so the ordinary search
// counts them. Package perturb then follows them as v shrinks, to enclose the roots of F.

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/route/complexbox/perturb"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run/cost"
)

const (
	// A try at resolving a cluster may take leastTry nanoseconds, plus tryFactor times what the cluster has cost.
	leastTry  = 30_000_000
	tryFactor = 4
	// existenceStarts is the number of points from which Theorem 7 is tried.
	existenceStarts = 3
)

// The box around a cluster is wider than its hull by these factors in turn, since a root may lie near its boundary.
var growths = []float64{1.5, 3, 1.1, 6}

// resolve tries to account for all roots in a box around a cluster, so that it needs no more subdivision.
func (s *solver) resolve(c *boxCluster) bool {
	limit := min(s.limit, s.work+leastTry+tryFactor*c.spent)
	sides := make([]taylor.Square, len(c.low))
	for j := range sides {
		sides[j] = taylor.Around(c.low[j], c.high[j], growths[c.tries%len(growths)])
	}
	limits, ok := s.boundaryLimits(c.chart, sides, limit)
	if !ok {
		return false
	}
	family := perturb.NewFamily(c.chart.polys, taylor.Box{Sides: sides}.Balls(), limits, s.random.IntN)
	if !s.hasRoot(c, family) {
		return false
	}
	roots, ok := s.perturbedRoots(c.chart, sides, family, min(s.limit, limit+(limit-s.work)))
	if !ok {
		return false
	}
	rootClusters, ok := s.settled(c.chart, family.NewGroup(roots))
	if ok {
		c.chart.resolved, s.rootClusters, s.isStale = append(c.chart.resolved, sides), append(s.rootClusters, rootClusters...), true
	}
	return ok
}

// boundaryLimits proves that at each point of a box's boundary some equation i is above 2^limits[i] in modulus.
func (s *solver) boundaryLimits(c *chart, sides []taylor.Square, limit int64) (limits []int, ok bool) {
	boundary := newSubdivider(s.job, &s.meter, c.system, func(part []taylor.Square) bool { return clearance(sides, part) == 0 })
	whole, model := boundary.first(sides)
	units, margin := model.SizeLog2(), ball.MaxLog2
	judge := func(model *taylor.Model, v *verdict) {
		margin, isCold := model.Margin(units)
		v.margin, v.isHot = margin, !isCold
	}
	for boxes := []taylor.Box{whole}; len(boxes) > 0; {
		hot, rest := boundary.quartered(boxes, limit, judge, func(v verdict) {
			if !v.isHot {
				margin = min(margin, v.margin)
			}
		})
		if boxes = hot; len(rest) > 0 {
			return nil, false
		}
	}
	for _, unit := range units {
		limits = append(limits, unit+margin)
	}
	return limits, true
}

func (s *solver) hasRoot(c *boxCluster, family *perturb.Family) bool {
	for range existenceStarts {
		start := ball.Centers(c.boxes[s.random.IntN(len(c.boxes))].Balls())
		if family.HasRoot(s.job, start, &s.work, s.limit) {
			return true
		}
	}
	return false
}

// perturbedRoots returns all roots of the perturbed system in the box, each proved simple.
// They are as many as the system itself has there, with multiplicity (Lemma 12).
func (s *solver) perturbedRoots(c *chart, sides []taylor.Square, family *perturb.Family, limit int64) ([]*krawczyk.Root, bool) {
	prove := family.Prover(perturb.Start)
	inner := search{
		subdivider: newSubdivider(s.job, &s.meter, c.system.Plus(family.Shift(perturb.Start)), func([]taylor.Square) bool { return true }),
		prove:      func(guess []ball.Complex) (*krawczyk.Root, bool) { return prove(s.job, guess) },
	}
	whole, _ := inner.first(sides)
	for boxes := []taylor.Box{whole}; len(boxes) > 0; boxes = inner.step(boxes, limit) {
		if s.work > limit || s.isCrowded || !slices.ContainsFunc(boxes, taylor.Box.IsDivisible) {
			return nil, false
		}
	}
	roots := slices.DeleteFunc(inner.roots, func(root *krawczyk.Root) bool { return !perturb.Within(s.job, root, whole.Balls()) })
	return roots, len(roots) > 0
}

// rootCluster is several roots that lie too close to tell apart so far. They may be one multiple root.
type rootCluster struct {
	chart *chart
	group perturb.Group
	box   []ball.Complex // holds the roots, in the coordinates of the chart
}

// settled follows a group until each part is a simple root, which it enters in
// the root set, or a root cluster that is narrower than its region by about s.goal bits.
func (s *solver) settled(c *chart, whole perturb.Group) (rootClusters []rootCluster, ok bool) {
	type task struct {
		group    perturb.Group
		isSpread bool // its roots are too far apart for a root cluster, so it will split
	}
	for stack := []task{{group: whole}}; len(stack) > 0; {
		g, isSpread := stack[len(stack)-1].group, stack[len(stack)-1].isSpread
		stack = stack[:len(stack)-1]
		if g.Count() == 1 && s.provesSimple(c, g) {
			continue
		}
		if parts := g.Split(s.job); parts != nil {
			for _, part := range parts {
				stack = append(stack, task{group: part})
			}
			continue
		}
		if g.Count() > 1 && !isSpread && g.Accuracy() >= g.Count()*(s.goal+8) {
			box := g.Enclose(s.job, &s.work)
			if isSpread = !isNarrower(box, g.Region, s.goal); !isSpread {
				rootClusters = append(rootClusters, rootCluster{c, g, box})
				continue
			}
		}
		if g, ok = g.Step(s.job, &s.work, s.limit); !ok || s.isSpent() {
			return nil, false
		}
		stack = append(stack, task{g, isSpread})
	}
	return rootClusters, true
}

func isNarrower(box, region []ball.Complex, bits int) bool {
	return slices.EqualFunc(box, region, func(z, side ball.Complex) bool { return z.Radius().Log2() <= side.Radius().Log2()-bits })
}

func (s *solver) provesSimple(c *chart, g perturb.Group) bool {
	s.work += cost.KrawczykTest
	root, ok := c.compiled.Root(s.job, g.Guess(), g.Prec())
	if ok = ok && perturb.Within(s.job, root, g.Region); ok {
		c.add(root, len(g.Region))
	}
	return ok
}
