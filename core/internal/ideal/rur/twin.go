package rur

import (
	"errors"

	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/run"
)

// Points is Roots without the multiplicities. It is computed once, and the slice must not be modified.
func (r *RUR) Points(job *run.Job, all bool) []boxset.Point {
	list := &r.listed[0]
	if all {
		list = &r.listed[1]
	}
	return list.Get(job, func() []boxset.Point {
		found, _ := r.Roots(job, all)
		points := make([]boxset.Point, len(found))
		job.Parallel(len(found), func(i int) { points[i] = found[i].Point.Refine(job, 64) })
		return points
	})
}

// Twin finds a root of the system, or its conjugate, among the representation's. It may lack the last
// variables. That it is missing needs a wrong count, which has a chance below 2^boxset.ErrorBoundLog2.
func (r *RUR) Twin(job *run.Job, root certified.Isolated) boxset.Point {
	for _, point := range r.Points(job, !root.IsReal()) {
		if certified.IsSame(job, root, point) || !root.IsReal() && certified.IsSame(job, root, boxset.Conjugate(point)) {
			return boxset.Project(point, len(root.Box()), len(r.Form), root.IsReal())
		}
	}
	job.Stop(ErrNoTwin)
	return nil
}

// ErrNoTwin is the cause of a stop when a representation lacks a root that was proved in another way.
var ErrNoTwin = errors.New("a certified root is missing from the representation of its system")
