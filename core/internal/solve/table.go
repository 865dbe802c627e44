package solve

import (
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/complexbox"
	"lur/core/internal/route/curvepair"
	"lur/core/internal/route/elimination"
	"lur/core/internal/route/floatfilter"
	"lur/core/internal/route/fractions"
	"lur/core/internal/route/homotopy"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/route/interval"
	"lur/core/internal/route/linear"
	"lur/core/internal/route/triangular"
	"lur/core/internal/run"
)

// The names of the methods.
const (
	Auto        = "auto"
	LUR         = "lur"
	Homotopy    = "homotopy"
	Fractions   = "fractions"
	Chains      = "chains"
	Subdivision = "subdivision"
	Interval    = "interval"
)

// route is a row of the table.
type route struct {
	method string // the public name, which its answers bear
	number int    // set in the row that this name asks for: its place in Methods, which is its value in C and never changes
	solve  func(*run.Job, *problem.Problem, problem.Request) problem.Answer

	// When it applies.
	suits      func(*problem.Problem, problem.Request) bool // Auto tries it if so; nil for never
	isRealOnly bool
	isLocal    bool // it can decide a domain though a curve of roots lies outside
	isAlone    bool // it takes no help from the last resort, so it gives no verdict on a curve

	// simplifies says whether Auto simplifies the system once this route has declined; nil for never.
	simplifies func(*problem.Problem, problem.Request) bool

	// What it costs. Under Auto, each route also gets the price of the last resort as its budget.
	checks func(Size) bool // it is worth a try to check another route's answer; nil for never

	// What it shares with others.
	fromRUR  func(*run.Job, *rur.RUR, problem.Request) problem.Answer // set if it may start from an elimination
	task     run.TaskKind                                             // of the pieces that it hands out, if any
	runPiece func(*run.Job, []byte) ([]byte, bool)
}

// routes is in the order in which Auto tries them: first those that know at once whether they can decide.
// One search of a domain goes on before each global route, for about as long as that would take.
var routes = []*route{
	{method: LUR, solve: linear.Solve, suits: linear.Suits},
	{method: Fractions, solve: floatfilter.Solve, suits: always, isRealOnly: true, simplifies: isNotTiny},
	{method: Chains, solve: triangular.SolveAsItStands, suits: isSmallOrUnbounded},
	{method: LUR, solve: curvepair.QuickRoots(floatfilter.RealRoots).Solve, suits: always, isRealOnly: true, simplifies: isTinyInDomain},
	{method: Interval, solve: interval.SolveBeforePaths, suits: withDomain, isRealOnly: true},
	{method: Chains, solve: triangular.SolveAsItStands, suits: always},
	{method: LUR, number: 1, solve: elimination.SolveByLUR, fromRUR: elimination.FromRURByLUR},
	{
		method: Homotopy, number: 2, solve: byPaths, suits: suitsPaths,
		checks: func(Size) bool { return true }, task: run.PathsTask, runPiece: track.RunPiece,
	},
	{method: Interval, solve: interval.SolveBeforeElimination, suits: withDomain, isRealOnly: true},
	lastResort,
	{method: Interval, solve: interval.SolveBesideCurves, suits: withDomain, isRealOnly: true, isLocal: true},
	{method: Interval, number: 6, solve: interval.Solve, isRealOnly: true, isLocal: true},
	{
		method: Fractions, number: 3, solve: fractions.Solve, suits: always, isRealOnly: true, isLocal: true,
		checks: func(s Size) bool { return s.Variables <= 3 },
	},
	{method: Chains, number: 4, solve: triangular.Solve, fromRUR: triangular.FromRUR},
	{
		method: Subdivision, number: 5, solve: complexbox.Solve, isLocal: true, isAlone: true,
		checks: func(s Size) bool { return s.Variables <= 3 && float64(s.Variables*s.Variables)*s.Bezout <= 100 },
	},
}

// lastResort never declines. The local routes after it get a turn if it finds infinitely many roots.
var lastResort = &route{
	method: LUR, solve: elimination.Solve, suits: always,
	fromRUR: elimination.FromRUR, task: run.PrimesTask, runPiece: rur.RunPiece,
}

func (r *route) isNamed() bool { return r.number > 0 }

func always(*problem.Problem, problem.Request) bool { return true }

func withDomain(p *problem.Problem, request problem.Request) bool {
	return request.Region != nil && len(p.Vars) > 1
}

// isSmallOrUnbounded leaves a long chain in a domain to the search first, as its exact numbers may grow fast.
func isSmallOrUnbounded(p *problem.Problem, request problem.Request) bool {
	return request.Region == nil || len(p.Vars) <= 2
}

// Prepare returns the Family of the problems in a linear space, given a generic and a typical one. It is nil if they gain nothing.
func Prepare(job *run.Job, generic, typical mpoly.System) any {
	if family := homotopy.NewFamily(job, generic, typical); family != nil {
		return family
	}
	return nil
}
