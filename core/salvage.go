package core

import (
	"context"
	"slices"
	"time"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// A stopped solve spends this much more on boxes for the roots that it had proved.
const (
	salvageTime  = 300 * time.Millisecond
	salvageRoots = 1000
)

// gains is what the routes have to show if they are stopped.
type gains struct {
	proved   []boxset.Found
	progress func() problem.Progress // nil unless a route has searched the domain
}

func (g *gains) watch(request *problem.Request) {
	request.Proved = func(found []boxset.Found) { g.proved = append(g.proved, found...) }
	request.Searching = func(progress func() problem.Progress) { g.progress = progress }
}

// salvage makes an answer of the gains. It lacks the roots whose boxes would take too long.
func (o options) salvage(request problem.Request, g gains, cause error, variables int) (answer problem.Answer) {
	var search problem.Progress
	if g.progress != nil {
		search, answer.Failure = g.progress(), cause
	}
	listed := min(len(search.Found), salvageRoots)
	if listed+len(g.proved) > 0 {
		o.briefly(func(job *run.Job) {
			others := g.proved[:min(len(g.proved), salvageRoots-listed)]
			answer.Boxes = request.Boxes(job, withOthers(job, search.Found[:listed], others), variables)
		})
	}
	if answer.Boxes == nil {
		listed = 0
	}
	answer.Undecided = search.Undecided(listed, request.Domain(variables))
	return answer
}

// briefly does work after a stop, or gives it up.
func (o options) briefly(work func(*run.Job)) {
	ctx, cancel := context.WithTimeout(context.Background(), salvageTime)
	defer cancel()
	_ = run.Do(ctx, run.Config{Threads: o.threads, MaxMemory: o.maxMemory}, func(job *run.Job) error {
		work(job)
		return nil
	})
}

// withOthers adds those roots of other routes that plainly differ from all of a search's. The rest are among them, or in its cells.
func withOthers(job *run.Job, searched, others []boxset.Found) []boxset.Found {
	all := slices.Clone(searched)
	for _, other := range others {
		if !slices.ContainsFunc(searched, func(root boxset.Found) bool {
			job.Poll()
			a, b := root.Point.Balls(), other.Point.Refine(job, 1).Balls()
			return len(a) != len(b) || ball.BoxesOverlap(a, b)
		}) {
			all = append(all, other)
		}
	}
	return all
}
