package problem

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// PartialAnswer says nothing of other roots, so each box must avoid them unseen, on the Given equations.
func (r Request) PartialAnswer(job *run.Job, found []boxset.Found, variables int) Answer {
	return Answer{Kind: Partial, Boxes: r.Boxes(job, r.Given.Fenced(job, found), variables)}
}

// Fenced has the box of each root drawn inside a region of Krawczyk's test. Roots that have none, as multiple ones, are left out.
func (p *Problem) Fenced(job *run.Job, found []boxset.Found) []boxset.Found {
	found = slices.Clone(found)
	var square run.Lazy[*Problem]
	job.Parallel(len(found), func(k int) {
		root := p.ownRoot(found[k].Point)
		if root == nil && found[k].Multiplicity == 1 {
			root = square.Get(job, func() *Problem { return p.squared(job) }).ProveAgain(job, found[k].Point)
		}
		if found[k].Isolation = nil; root != nil {
			found[k].Isolation = &boxset.Isolation{Bits: isolatingBits(root)}
		}
	})
	return slices.DeleteFunc(found, func(f boxset.Found) bool { return f.Isolation == nil })
}

// ownRoot returns the proof of a point that Simple has made, and nil for any other.
func (p *Problem) ownRoot(point boxset.Point) *krawczyk.Root {
	if e, ok := point.(enclosed); ok {
		point = e.Point
	}
	if own, ok := point.(certified.Point[*krawczyk.Root]); ok && own.Source == (source[*krawczyk.Root]{p}) {
		return own.Root
	}
	return nil
}

// squared adds random multiples of the surplus equations to the others. That keeps every root, and most likely the simple ones simple.
func (p *Problem) squared(job *run.Job) *Problem {
	polys, n := p.Nonzero(), len(p.Vars)
	if len(polys) <= n {
		return p.With(polys)
	}
	random := job.Random("square combination")
	for _, surplus := range polys[n:] {
		for i := range n {
			polys[i] = mpoly.Add(polys[i], surplus.Scale(big.NewInt(1+random.Int64N(1<<16))))
		}
	}
	return p.With(polys[:n])
}

// ProveAgain returns the root at the first coordinates of a point that is known to be one, or nil.
func (p *Problem) ProveAgain(job *run.Job, point boxset.Point) *krawczyk.Root {
	if len(p.Polys) != len(p.Vars) {
		return nil
	}
	for _, bits := range [2]int{64, boxset.PlainBits} {
		point = point.Refine(job, bits)
		guess := make([]ball.Complex, len(p.Vars))
		for j := range guess {
			guess[j] = point.Balls()[j].Center()
		}
		if root, ok := p.Certifier(job).Root(job, guess, 2*bits); ok && root.IsReal() == point.IsReal() && certified.IsSame(job, root, point) {
			return root
		}
	}
	return nil
}

// isolatingBits returns bits such that any box around the root with sides up to 2^-bits lies in its region. The root is in the inner half of that.
func isolatingBits(root *krawczyk.Root) (bits int) {
	const slack = 8 // so that the region of another proof, as when the answer is verified, most likely holds the box too
	for _, z := range root.Region() {
		if bits = max(bits, 2-z.Re.Rad.Log2()); !root.IsReal() {
			bits = max(bits, 2-z.Im.Rad.Log2())
		}
	}
	return bits + slack
}
