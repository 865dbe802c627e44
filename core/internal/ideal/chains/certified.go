package chains

import (
	"math/big"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// maxGuessBits is the accuracy at which Krawczyk's test is given up for the exact proof.
const maxGuessBits = 1 << 14

// certify replaces each point of a component by a simple root that Krawczyk's test
// proves on the system itself, which spares the exact identity. It fails, and changes
// nothing, unless it succeeds for all.
func (d *Decomposition) certify(job *run.Job, c *component, roots []boxset.Found) bool {
	if c.Multiplicity > 1 || len(d.equations) != len(d.Order) {
		return false
	}
	system := krawczyk.Compile(d.equations, len(d.Order))
	proved := make([]*krawczyk.Root, len(roots))
	job.Begin("certifying the roots", "roots", len(roots))
	job.Parallel(len(roots), func(i int) {
		proved[i] = rootAt(job, system, roots[i].Point)
		job.Advance(1)
	})
	if slices.Contains(proved, nil) {
		return false
	}
	for i, root := range proved {
		roots[i].Point = certified.Point[*krawczyk.Root]{Root: root, Source: source{d, c, roots[i].Point}}
	}
	return true
}

// rootAt returns a root whose region holds the point, so that the two are the same
// if the point is a root at all. It returns nil if it finds none.
func rootAt(job *run.Job, system *krawczyk.System, point boxset.Point) *krawczyk.Root {
	for bits := 64; bits <= maxGuessBits; bits *= 4 {
		point = point.Refine(job, bits)
		root, ok := system.Root(job, point.Balls(), 4*bits)
		if ok && root.IsReal() == point.IsReal() && certified.IsSame(job, root, point) {
			return root
		}
	}
	return nil
}

// source gives the twin of the root that was certified near a point of a component.
type source struct {
	owner     *Decomposition
	component *component
	point     boxset.Point
}

func (s source) Equations() []mpoly.Poly                  { return s.owner.equations }
func (s source) IsWorthProving(*run.Job, []*big.Rat) bool { return false }

// Twin prefers a rational representation, whose one variable makes exact questions far cheaper than a long chain does.
func (s source) Twin(job *run.Job, root *krawczyk.Root) boxset.Point {
	if s.owner.rational != nil {
		return s.owner.rational.Twin(job, root)
	}
	s.owner.prove(job, s.component)
	return s.point
}
