package lur

import (
	"errors"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/complexroot"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

var errUnlinked = errors.New("a root of some T_(i+1) is not near exactly one root of T_i, as s and d demand")

// node is a root of T_i, and so a partial root (x_1, ..., x_i).
type node struct {
	root         complexroot.Root
	conjugate    bool // the node is the root's conjugate; it then follows that root's own node
	parent       int
	multiplicity int // the sum over the system's roots above it
}

func (n node) ball() ball.Complex {
	if n.conjugate {
		return n.root.Ball().Conj()
	}
	return n.root.Ball()
}

// tree holds the roots of each T_i, linked to those of the one before.
type tree [][]node

// newTree isolates the roots of the polynomials. The seeds only speed that up.
func newTree(job *run.Job, data Data, seeds [][]ball.Complex) (tree, error) {
	t, last := make(tree, len(data.T)), len(data.T)-1
	for i, p := range data.T {
		if p.Degree() == 0 {
			continue
		}
		for _, root := range complexroot.Isolate(job, p, seeds[i]) {
			t[i] = append(t[i], node{root: root})
			if !root.IsReal() {
				t[i] = append(t[i], node{root: root, conjugate: true})
			}
		}
	}
	job.Begin("linking the roots of the representation", "", 0)
	scales := data.scales()
	for i := range last {
		reach := product(scales[i], data.D[i])
		for _, level := range t[i : i+2] {
			refineLevel(job, level, max(0, 8-rational.Log2(reach)))
		}
		if err := link(job, t[i], t[i+1], reach); err != nil {
			return nil, err
		}
	}
	job.Parallel(len(t[last]), func(k int) { t[last][k].multiplicity = multiplicity(job, data.Factors, t[last][k].root) })
	for i := last; i > 0; i-- {
		for _, child := range t[i] {
			t[i-1][child.parent].multiplicity += child.multiplicity
		}
		if slices.ContainsFunc(t[i-1], func(n node) bool { return n.multiplicity == 0 }) {
			return nil, errUnlinked
		}
	}
	return t, nil
}

func refineLevel(job *run.Job, level []node, bits int) {
	job.Parallel(len(level), func(k int) {
		if !level[k].conjugate {
			level[k].root = level[k].root.Refine(job, bits)
		}
	})
	for k := range level {
		if level[k].conjugate {
			level[k].root = level[k-1].root
		}
	}
}

// link gives each child the one parent whose centre is within reach of its own.
// The true parent is within half the reach, and all others beyond one and a half.
func link(job *run.Job, parents, children []node, reach *big.Rat) error {
	within := ball.FromRat(reach, 32).Mid
	order, centres := make([]int, len(parents)), make([]ball.Complex, len(parents))
	for k, parent := range parents {
		order[k], centres[k] = k, parent.ball()
	}
	slices.SortFunc(order, func(a, b int) int { return centres[a].Re.Mid.Cmp(centres[b].Re.Mid) })
	for k := range children {
		job.Poll()
		child, near := children[k].ball(), 0
		right := child.Re.Mid.Add(within)
		first, _ := slices.BinarySearchFunc(order, child.Re.Mid.Sub(within), func(parent int, left ball.Float) int {
			return centres[parent].Re.Mid.Cmp(left)
		})
		for _, parent := range order[first:] {
			if centres[parent].Re.Mid.Cmp(right) > 0 {
				break
			}
			if centres[parent].Im.Mid.Sub(child.Im.Mid).Abs().Cmp(within) <= 0 {
				children[k].parent = parent
				near++
			}
		}
		if near != 1 {
			return errUnlinked
		}
	}
	return nil
}

// multiplicity finds the one factor that vanishes at a root of their product (Corollary 18).
func multiplicity(job *run.Job, factors []upoly.Factor, root complexroot.Root) int {
	candidates := slices.Clone(factors)
	for bits := 64; len(candidates) > 1; bits *= 2 {
		root = root.Refine(job, bits)
		candidates = slices.DeleteFunc(candidates, func(f upoly.Factor) bool {
			return !upoly.NewEvaluator(f.Poly).At(job, root.Ball(), -bits).ContainsZero()
		})
	}
	if len(candidates) == 0 {
		job.Stop(errWrongPolynomials)
	}
	return candidates[0].Multiplicity
}

// coordinate encloses x_i from the roots of T_i and T_(i-1), by [19].
func coordinate(t, before ball.Complex, scale *big.Rat, bits int) ball.Complex {
	inverse := new(big.Rat).Inv(scale)
	return ball.Combine([]*big.Rat{inverse, new(big.Rat).Neg(inverse)}, []ball.Complex{t, before}, bits)
}

// rootBits returns the accuracy of a root of T_i that gives both coordinates in
// which it occurs a radius below 2^-bits (Theorem 17).
func rootBits(scales []*big.Rat, i, bits int) int {
	return bits + 4 - min(rational.Log2(scales[i]), rational.Log2(scales[min(i+1, len(scales)-1)]))
}

// checkConditions tests [5] to [8] on the points that the tree gives.
func (l *LUR) checkConditions(job *run.Job, bits int) (err error) {
	scales := l.scales()
	bits = max(32, bits+min(0, rational.Log2(scales[len(scales)-1])))
	gapBits := 0 // these show every gap, but far fewer usually do
	for i, d := range l.D {
		bits, gapBits = max(bits, 32+rational.Log2(l.S[i])-rational.Log2(d)), max(gapBits, 32-rational.Log2(d))
	}
	for attempt := 0; attempt < maxDoublings+2 && len(scales) > 1; attempt++ {
		levels := make([][]branch, len(l.tree))
		for i, level := range l.tree {
			refineLevel(job, level, rootBits(scales, i, bits))
			for _, n := range level {
				job.Poll()
				var before ball.Complex
				if i > 0 {
					before = l.tree[i-1][n.parent].ball()
				}
				levels[i] = append(levels[i], branch{coordinate(n.ball(), before, scales[i], bits+4), n.parent})
			}
		}
		if err = measure(job, levels, bits).violation(l.S, l.D); err == nil {
			break
		}
		bits = max(2*bits, gapBits)
	}
	return err
}

// matchWitnesses pairs each root of the last T with the proved root at which t_n has that value.
func (l *LUR) matchWitnesses(job *run.Job, known *fibres, bits int) error {
	leaves, scales := l.tree[len(l.tree)-1], l.scales()
	refineLevel(job, leaves, bits)
	var values [][]ball.Complex
	for _, leaf := range leaves {
		values = append(values, []ball.Complex{leaf.ball()})
	}
	for _, root := range known.roots {
		job.Poll()
		values = append(values, []ball.Complex{ball.Combine(scales, root.Balls(), bits)})
	}
	l.witnesses = make([]boxset.Point, len(leaves))
	for _, pair := range boxset.Clusters(job, values) {
		leaf, root := slices.Min(pair), slices.Max(pair)-len(leaves)
		if len(pair) != 2 || leaf >= len(leaves) || root < 0 || leaves[leaf].root.IsReal() != known.roots[root].IsReal() {
			return errWrongPolynomials
		}
		l.witnesses[leaf] = known.roots[root]
	}
	return nil
}
