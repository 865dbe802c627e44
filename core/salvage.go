package core

import (
	"context"
	"errors"
	"slices"
	"time"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

// A stopped solve spends this much more on boxes for the roots that it had proved.
const (
	salvageTime  = 300 * time.Millisecond
	salvageRoots = 1000
)

// gains is what the routes have to show if they are stopped.
type gains struct {
	began    time.Time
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
		search, answer.Failure, answer.Methods = g.progress(), cause, []string{solve.Interval}
	}
	// Placing a root on an edge may need the very algebra that was stopped. That must not cost the others their boxes.
	domain := request.Domain(variables)
	plain := search.PutEdgesLast(domain)
	tries := slices.Compact([]int{min(len(search.Found), salvageRoots), min(plain, salvageRoots)})
	listed := 0
	for _, count := range tries {
		if answer.Boxes != nil || count+len(g.proved) == 0 {
			break
		}
		o.briefly(salvageTime/time.Duration(len(tries)), func(job *run.Job) {
			others := withoutThese(job, g.proved[:min(len(g.proved), salvageRoots-count)], search.Found)
			answer.Boxes, listed = request.Boxes(job, slices.Concat(search.Found[:count], others), variables), count
		})
	}
	answer.Undecided = search.Undecided(listed, domain)
	return answer
}

// isLimit tells the end of the time or the memory from a cancellation.
func isLimit(ctx context.Context, cause error) bool {
	return errors.Is(cause, ErrMemory) || errors.Is(cause, context.DeadlineExceeded) || errors.Is(ctx.Err(), context.DeadlineExceeded)
}

// partialAnswer is salvage for a caller who wants all the roots that the time could find, and waits for their boxes.
func (o options) partialAnswer(request problem.Request, g gains, variables int) problem.Answer {
	answer := problem.Answer{Kind: problem.Partial}
	var search problem.Progress
	if g.progress != nil {
		search = g.progress()
		search.Found, answer.Methods = search.Found[:search.PutEdgesLast(request.Domain(variables))], []string{solve.Interval}
	}
	if len(g.proved) > 0 {
		answer.Methods = append(answer.Methods, solve.Homotopy)
	}
	drawMost(len(search.Found)+len(g.proved), salvageTime+time.Since(g.began)/2, func(count int, limit time.Duration) (_ time.Duration, ok bool) {
		began := time.Now()
		o.briefly(limit, func(job *run.Job) {
			searched := search.Found[:min(count, len(search.Found))]
			found := slices.Concat(searched, withoutThese(job, g.proved[:count-len(searched)], search.Found))
			answer.Boxes, ok = request.PartialAnswer(job, found, variables).Boxes, true
		})
		return time.Since(began), ok
	})
	return answer
}

// drawMost draws the boxes of ever more roots while the time lasts. A try that overruns yields
// nothing, and a box may cost a thousand times as much in one system as in another.
func drawMost(roots int, left time.Duration, draw func(count int, limit time.Duration) (taken time.Duration, ok bool)) {
	const first, growth, share = 8, 16, 0.6
	for drawn, count := 0, min(roots, first); count > drawn && left > 0; {
		taken, ok := draw(count, left)
		if left -= taken; ok {
			drawn, count = count, min(roots, int(float64(count)*min(growth, share*float64(left)/float64(max(taken, 1)))))
		} else { // if time is left, it was the memory
			roots, count = count/2, count/2
		}
	}
}

// briefly does work after a stop, or gives it up.
func (o options) briefly(limit time.Duration, work func(*run.Job)) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	_ = run.Do(ctx, run.Config{Threads: o.threads, MaxMemory: o.maxMemory}, func(job *run.Job) error {
		work(job)
		return nil
	})
}

// withoutThese keeps the roots of other routes that plainly differ from all of a search's. The rest are among those, or in its cells.
func withoutThese(job *run.Job, others, searched []boxset.Found) []boxset.Found {
	return slices.DeleteFunc(slices.Clone(others), func(other boxset.Found) bool {
		return slices.ContainsFunc(searched, func(root boxset.Found) bool {
			job.Poll()
			a, b := root.Point.Balls(), other.Point.Refine(job, 1).Balls()
			return len(a) != len(b) || ball.BoxesOverlap(a, b)
		})
	})
}
