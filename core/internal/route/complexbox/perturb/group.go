package perturb

import (
	"fmt"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
)

// A step of pace k divides t by 2^(2^k), or for a negative k takes 2^(k-1) of it away.
const (
	fastestPace = 4
	slowestPace = -8
)

// Group is the roots of a family in one box. Its methods return changed copies.
type Group struct {
	// Region holds Count roots of F with multiplicity, none on its boundary.
	Region []ball.Complex

	family *Family
	reach  ball.Float
	last   node
	nodes  []node // those for interpolation: each has at most half the t of the one before, or of reach
	pace   int
}

// node is all the roots in the region at one t.
type node struct {
	t     ball.Float
	roots []*krawczyk.Root
}

// Start is the t at which the roots in a family's box are to be counted.
var Start = ball.FloatFromFloat64(0.5)

// NewGroup takes all the roots in the box at Start, as Prover gave them.
func (f *Family) NewGroup(roots []*krawczyk.Root) Group {
	first := node{Start, roots}
	return Group{Region: f.box, family: f, reach: ball.FloatFromInt64(1), last: first, nodes: []node{first}, pace: 1}
}

// Count returns the number of roots with multiplicity.
func (g Group) Count() int { return len(g.last.roots) }

// Guess returns a point near a root.
func (g Group) Guess() []ball.Complex { return ball.Centers(g.last.roots[0].Box()[:len(g.Region)]) }

// Prec returns a precision that tells the present roots apart.
func (g Group) Prec() int { return g.family.precAt(g.last.t) }

// Step lowers t. It fails if even a small step loses a root, or if the work passes the limit.
func (g Group) Step(job *run.Job, work *int64, limit int64) (Group, bool) {
	for pace := g.pace; pace >= slowestPace && *work <= limit; pace-- {
		t := g.last.t.Shift(-1 << max(0, pace))
		if pace < 0 {
			t = g.last.t.Sub(g.last.t.Shift(pace - 1)).Round(32)
		}
		roots, ok := g.rootsAt(job, t, work, limit)
		if !ok {
			continue
		}
		previous := g.reach
		if len(g.nodes) > 0 {
			previous = g.nodes[len(g.nodes)-1].t
		}
		if g.last = (node{t, roots}); t.Cmp(previous.Shift(-1)) <= 0 {
			g.nodes = append(slices.Clip(g.nodes), g.last)
		}
		if pace == g.pace {
			pace++
		}
		g.pace = min(pace, fastestPace)
		return g, true
	}
	return g, false
}

// rootsAt need not follow paths faithfully: any Count distinct roots in the region are all of them.
func (g Group) rootsAt(job *run.Job, t ball.Float, work *int64, limit int64) ([]*krawczyk.Root, bool) {
	f, prec := g.family, g.family.precAt(t)
	prove, shift := f.Prover(t), f.Shift(t)
	isTiny := func(_, _, step []ball.Complex) bool {
		for j, move := range step {
			if move.Upper().Log2() > f.box[j].Radius().Log2()-prec/2+32 {
				return false
			}
		}
		return step != nil
	}
	var roots []*krawczyk.Root
	for _, old := range g.last.roots {
		x, ok := f.newton(job, ball.Centers(old.Box()[:len(g.Region)]), shift, prec, work, limit, isTiny)
		if !ok {
			return nil, false
		}
		*work += 6 * f.stepWork(prec)
		root, ok := prove(job, x)
		if !ok || !Within(job, root, g.Region) || slices.ContainsFunc(roots, func(other *krawczyk.Root) bool { return root.Equal(job, other) }) {
			return nil, false
		}
		roots = append(roots, root)
	}
	return roots, true
}

// Split returns the group's parts, or nil if it cannot tell any apart yet.
//
// Let P_s(z) be the product of z - x_j over the roots x of F + s v. In the region, |P_s| is at most its diameter
// to the power Count. So where P_s(z) = 0 for some |s| <= t, the lemma of Schwarz and Pick puts |P_t(z)| below
// 2t/reach times that. All those roots thus stay in small squares around the present ones.
func (g Group) Split(job *run.Job) []Group {
	shrink := (g.reach.Log2() - g.last.t.Log2() - 2) / g.Count()
	if g.Count() == 1 || shrink < 4 {
		return nil
	}
	regions, labels := make([][]ball.Complex, g.Count()), make([]string, g.Count())
	for j, side := range g.Region {
		radius := side.Radius().Shift(2 - shrink) // 4 radii are more than a diameter
		squares := make([][]ball.Complex, g.Count())
		for k, root := range g.last.roots {
			squares[k] = []ball.Complex{root.Refine(job, 8-radius.Log2()).Box()[j].Widen(radius)}
		}
		for label, members := range boxset.Clusters(job, squares) {
			hull := squares[members[0]][0]
			for _, k := range members {
				hull = ball.Hull(hull, squares[k][0])
			}
			for _, k := range members {
				regions[k], labels[k] = append(regions[k], hull), fmt.Sprint(labels[k], label, " ")
			}
		}
	}
	var parts []Group
	for k, label := range labels {
		if slices.Index(labels, label) < k {
			continue
		}
		if !ball.BoxContains(g.Region, regions[k]) || slices.ContainsFunc(parts, func(part Group) bool { return ball.BoxesOverlap(part.Region, regions[k]) }) {
			return nil
		}
		part := Group{Region: regions[k], family: g.family, reach: g.last.t, last: node{t: g.last.t}, pace: g.pace}
		for l, root := range g.last.roots {
			if labels[l] == label {
				part.last.roots = append(part.last.roots, root)
			}
		}
		parts = append(parts, part)
	}
	if len(parts) == 1 {
		return nil
	}
	return parts
}
