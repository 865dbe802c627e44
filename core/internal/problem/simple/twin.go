package simple

import (
	"errors"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

const twinBits = 64

// errNoTwin needs a representation that is wrong, which has a chance below 2^boxset.ErrorBoundLog2.
var errNoTwin = errors.New("a certified root is missing from the representation of its system")

// twin returns the root or its conjugate as a point of a representation, and
// the number of variables of that. The system's own come first.
func (p point) twin(job *run.Job) (boxset.Point, int) {
	r := p.owner.representation(job)
	list := &p.owner.all
	if p.IsReal() {
		list = &p.owner.reals
	}
	candidates := list.Get(job, func() []boxset.Point {
		found, _ := r.Roots(job, !p.IsReal())
		points := make([]boxset.Point, len(found))
		job.Parallel(len(found), func(i int) { points[i] = found[i].Point.Refine(job, twinBits) })
		return points
	})
	for _, candidate := range candidates {
		if IsSame(job, p.root, candidate) || !p.IsReal() && IsSame(job, p.root, boxset.Conjugate(candidate)) {
			return candidate, len(r.Form)
		}
	}
	job.Stop(errNoTwin)
	return nil, 0
}

// IsSame reports whether a point with balls lies where the certified root is the only one, or else apart from it.
func IsSame(job *run.Job, root isolated, other boxset.Point) bool {
	for bits := 2 * twinBits; ; bits *= 2 {
		job.Poll()
		balls := other.Balls()[:len(root.Box())]
		if slices.EqualFunc(root.Region(), balls, ball.Complex.Contains) {
			return true
		}
		if !slices.EqualFunc(root.Box(), balls, ball.Complex.Overlaps) {
			return false
		}
		other = other.Refine(job, bits)
	}
}

// representation describes finitely many roots, among which are all simple ones.
func (s *System) representation(job *run.Job) *rur.RUR {
	return s.exact.Get(job, func() *rur.RUR {
		r, _ := rur.Compute(job, s.system)
		if r == nil {
			// Exactly the simple roots remain, and they are finitely many.
			r, _ = rur.Compute(job, s.system.WithInverse("1/det", mpoly.JacobianDeterminant(job, s.system).Primitive()))
		}
		if r == nil {
			job.Stop(errNoTwin)
		}
		return r
	})
}
