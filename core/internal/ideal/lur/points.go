package lur

import (
	"errors"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// ErrForeignRoot refuses a root that came from elsewhere.
var ErrForeignRoot = errors.New("the root does not come from this representation")

// point is a partial or whole root, given by a root of each T_i so far.
type point struct {
	// The witness answers all exact questions, since the T_i may be only probable.
	boxset.Point
	owner *LUR
	index int    // of its last node
	path  []node // from T_1 on
	balls []ball.Complex
}

// Roots returns the distinct values of the first coordinates: the real ones, and
// with all set one of each conjugate pair as well. The multiplicity of a partial
// root is the sum over the roots above it.
func (l *LUR) Roots(coordinates int, all bool) []boxset.Found {
	level := coordinates - 1
	above := l.leavesAbove(level)
	var found []boxset.Found
	for k, n := range l.tree[level] {
		if !n.conjugate && (all || n.root.IsReal()) {
			found = append(found, l.found(level, k, above[k][0]))
		}
	}
	return found
}

// Fibre returns the roots above one that Roots gave: the real ones, or all.
func (l *LUR) Fibre(partial boxset.Root, all bool) ([]boxset.Found, error) {
	base, ok := partial.Point.(point)
	if !ok || base.owner != l {
		return nil, ErrForeignRoot
	}
	level, index, last := len(base.path)-1, base.index, len(l.tree)-1
	if partial.Conjugate {
		index = l.mirror(level, index)
	}
	var found []boxset.Found
	for _, k := range l.leavesAbove(level)[index] {
		if leaf := l.tree[last][k]; leaf.root.IsReal() || all {
			root := l.found(last, k, k)
			root.Alone = true
			found = append(found, root)
		}
	}
	return found, nil
}

// mirror returns the index of a non-real node's conjugate.
func (l *LUR) mirror(level, index int) int {
	if l.tree[level][index].conjugate {
		return index - 1
	}
	return index + 1
}

func (l *LUR) leavesAbove(level int) [][]int {
	last := len(l.tree) - 1
	above := make([][]int, len(l.tree[level]))
	for leaf := range l.tree[last] {
		index := leaf
		for i := last; i > level; i-- {
			index = l.tree[i][index].parent
		}
		above[index] = append(above[index], leaf)
	}
	return above
}

func (l *LUR) found(level, index, leaf int) boxset.Found {
	p := point{owner: l, index: index, path: make([]node, level+1)}
	witness := l.witnesses[leaf]
	p.Point = boxset.Project(witness, level+1, len(l.T), witness.IsReal())
	for i := level; i >= 0; i-- {
		p.path[i] = l.tree[i][index]
		index = p.path[i].parent
	}
	return boxset.Found{Point: p, Multiplicity: p.path[level].multiplicity}
}

func (p point) IsReal() bool          { return p.path[len(p.path)-1].root.IsReal() }
func (p point) Balls() []ball.Complex { return p.balls }

// Refine takes the box from the roots of the T_i. It widens it to hold the
// witness too, so that the box holds a root of the system whatever the T_i rest on.
func (p point) Refine(job *run.Job, bits int) boxset.Point {
	if p.balls != nil && ball.BoxRadius(p.balls).Log2() <= -bits {
		return p
	}
	scales := p.owner.scales()[:len(p.path)]
	p.Point = p.Point.Refine(job, bits+2)
	p.path, p.balls = slices.Clone(p.path), slices.Clone(p.Point.Balls())
	var before ball.Complex
	for i := range p.path {
		p.path[i].root = p.path[i].root.Refine(job, rootBits(scales, i, bits+2))
		x := coordinate(p.path[i].ball(), before, scales[i], bits+6)
		if !x.Overlaps(p.balls[i]) {
			job.Stop(errWrongPolynomials)
		}
		p.balls[i], before = ball.Hull(x, p.balls[i]), p.path[i].ball()
		if p.IsReal() {
			p.balls[i].Im = ball.Real{}
		}
	}
	return p
}
