package hit

import (
	"lur/core/internal/run"
	"lur/core/internal/spline/nurbs"
)

// DefaultBudget is the number of steps that a query may take, unless the user sets another.
const DefaultBudget = 1 << 26

// Query is one call's work, for one goroutine.
type Query struct {
	Job       *run.Job
	Tolerance float64
	Budget    int64 // the steps that are left; negative once it is spent
	nurbs.Arena
	Segment nurbs.Segment // for the dispatch
}

// NewQuery returns a query with the default budget that nothing cancels. It is for tests.
func NewQuery(tolerance float64) *Query {
	return &Query{Job: run.Background(), Tolerance: tolerance, Budget: DefaultBudget}
}

// Spend polls the job and takes steps from the budget. Once it has returned false, it always does.
// A step is about one subdivision of a cubic, or one step of Newton's method.
func (q *Query) Spend(steps int) bool {
	q.Job.Poll()
	q.Budget -= int64(steps)
	return q.Budget >= 0
}

// Steps returns about what it costs to cut a net.
func Steps(n *nurbs.Net) int { return 1 + len(n.Points)*(n.Degree[0]+n.Degree[1])/64 }

// Pairs visits the pairs of spans whose boxes are within gap of each other. Once the budget
// is spent it visits no more, and returns undecided hits that cover the rest.
func (q *Query) Pairs(a, b *nurbs.Spline, gap float64, visit func(i, j int)) (rest []Hit) {
	nurbs.Pairs(a, b, gap, func(x, y *nurbs.Node) bool {
		if !q.Spend(1) {
			rest = append(rest, UndecidedIn(Join([]*nurbs.Spline{a, b}, a.Range(x), b.Range(y))))
			return false
		}
		if x.IsLeaf() && y.IsLeaf() {
			visit(int(x.Span), int(y.Span))
		}
		return true
	})
	return rest
}

// Resolution returns the least tolerance that floats can work with on these splines: well above the
// errors of their spans, also after many subdivisions, and above the spacing of their parameters.
func Resolution(splines ...*nurbs.Spline) float64 {
	var noise, reach, degrees float64
	for _, s := range splines {
		noise, reach = noise+s.Noise, reach+s.Reach
		degrees += float64(s.Axes[0].Degree + s.Axes[1].Degree)
		if s.Given.Weights != nil {
			degrees += float64(s.Axes[0].Degree + s.Axes[1].Degree + 2)
		}
	}
	return 32*noise + 0x1p-45*degrees*reach
}
