package chains

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem/simple"
	"lur/core/internal/run"
)

// maxGuessBits is the accuracy at which Krawczyk's test is given up for the exact proof.
const maxGuessBits = 1 << 14

// certify replaces each point of a component by a simple root that Krawczyk's test
// proves on the system itself, which spares the exact identity. It fails, and changes
// nothing, unless it succeeds for all.
func (d *Decomposition) certify(job *run.Job, c *component, roots []boxset.Found, twins *twins) bool {
	if c.Multiplicity > 1 || len(d.equations) != len(d.Order) {
		return false
	}
	system := krawczyk.Compile(d.equations, len(d.Order))
	certified := make([]*krawczyk.Root, len(roots))
	job.Begin("certifying the roots", "roots", len(roots))
	job.Parallel(len(roots), func(i int) {
		certified[i] = rootAt(job, system, roots[i].Point)
		job.Advance(1)
	})
	if slices.Contains(certified, nil) {
		return false
	}
	for i, root := range certified {
		own := roots[i].Point
		roots[i].Point = certifiedPoint{root, func(job *run.Job) boxset.Point {
			if twins.rational != nil {
				return twins.find(job, root)
			}
			d.prove(job, c)
			return own
		}}
	}
	return true
}

// rootAt returns a root whose region holds the point, so that the two are the same
// if the point is a root at all. It returns nil if it finds none.
func rootAt(job *run.Job, system *krawczyk.System, point boxset.Point) *krawczyk.Root {
	for bits := 64; bits <= maxGuessBits; bits *= 4 {
		point = point.Refine(job, bits)
		root, ok := system.Root(job, point.Balls(), 4*bits)
		if ok && root.IsReal() == point.IsReal() && simple.IsSame(job, root, point) {
			return root
		}
	}
	return nil
}

// twins finds certified roots among those of a rational representation, whose one
// variable makes exact questions far cheaper than a long chain does.
type twins struct {
	rational  *rur.RUR
	real, all run.Lazy[[]boxset.Point]
}

// find returns the root or its conjugate, which satisfies the same equations.
func (t *twins) find(job *run.Job, root *krawczyk.Root) boxset.Point {
	list := &t.all
	if root.IsReal() {
		list = &t.real
	}
	points := list.Get(job, func() []boxset.Point {
		found, _ := t.rational.Roots(job, !root.IsReal())
		points := make([]boxset.Point, len(found))
		job.Parallel(len(found), func(i int) { points[i] = found[i].Point.Refine(job, 64) })
		return points
	})
	conjugate := root.Conj()
	i := slices.IndexFunc(points, func(p boxset.Point) bool {
		return p.IsReal() == root.IsReal() && (simple.IsSame(job, root, p) || simple.IsSame(job, conjugate, p))
	})
	if i < 0 {
		job.Stop(ErrNotRoots)
	}
	return points[i]
}

// certifiedPoint is a root that Krawczyk's test proved. Exact questions go to a
// twin, which is proved to be the same root, or its conjugate, when first needed.
type certifiedPoint struct {
	root *krawczyk.Root
	twin func(*run.Job) boxset.Point
}

func (p certifiedPoint) IsReal() bool          { return p.root.IsReal() }
func (p certifiedPoint) Balls() []ball.Complex { return p.root.Box() }

func (p certifiedPoint) Refine(job *run.Job, bits int) boxset.Point {
	return certifiedPoint{p.root.Refine(job, bits), p.twin}
}

func (p certifiedPoint) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	return p.root.HasCoordinates(job, values) || insist && p.twin(job).Has(job, values, true)
}

func (p certifiedPoint) Vanishes(job *run.Job, g mpoly.Poly) bool {
	return p.twin(job).Vanishes(job, g)
}

func (p certifiedPoint) Annihilator(job *run.Job, variable int) upoly.Poly {
	return p.twin(job).Annihilator(job, variable)
}

func (p certifiedPoint) ValueAnnihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return p.twin(job).(boxset.ValuePoint).ValueAnnihilator(job, g)
}

func (p certifiedPoint) ValueFactors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return p.twin(job).(boxset.ValuePoint).ValueFactors(job, g)
}
