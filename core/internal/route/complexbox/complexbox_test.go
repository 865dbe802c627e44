package complexbox

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

var job = run.Background()

func read(t testing.TB, text string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(job, strings.Split(text, ","), nil)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// options say where to search and, unless Work is zero, for how long.
type options struct {
	Region []boxset.Side
	Work   int64
}

// outcome is an answer, with the roots as the route found them.
type outcome struct {
	problem.Answer
	Found []boxset.Found
}

func solve(job *run.Job, system mpoly.System, o options) (result outcome) {
	request := problem.Request{Complex: true, Region: o.Region, Select: func(_ *run.Job, found []boxset.Found) ([]boxset.Found, int) {
		result.Found = found
		return nil, len(system.Vars)
	}}
	result.Answer = solveWithin(job, problem.New(system), request, cmp.Or(o.Work, cost.ComplexBoxBudget))
	result.Certificate = cmp.Or(result.Certificate, new(problem.Certificate))
	return result
}

func newTestSolver(system mpoly.System, limit int64) *solver {
	return newTask(job, problem.New(system), problem.Request{Complex: true}).newSolver(limit)
}

func everywhere(system mpoly.System) options {
	return options{Region: boxset.Everywhere(len(system.Vars), true)}
}

// square bounds both parts of every variable.
func square(system mpoly.System, lo, hi *big.Rat) options {
	side := boxset.Interval{Lo: lo, Hi: hi}
	return options{Region: slices.Repeat([]boxset.Side{{Re: side, Im: side}}, len(system.Vars))}
}

// expanded lists both roots of each conjugate pair, to so many bits.
func expanded(found []boxset.Found, bits int) (all []boxset.Found) {
	for _, root := range found {
		root.Point = root.Point.Refine(job, bits)
		if all = append(all, root); !root.Alone && !root.Point.IsReal() {
			all = append(all, boxset.Found{Point: boxset.Conjugate(root.Point), Multiplicity: root.Multiplicity})
		}
	}
	return all
}

func byElimination(system mpoly.System, bits int) []boxset.Found {
	representation, _ := rur.Compute(job, system)
	found, _ := representation.Roots(job, true)
	return expanded(found, bits)
}

func has(list []boxset.Found, root boxset.Found) bool {
	return slices.ContainsFunc(list, func(other boxset.Found) bool {
		return other.Multiplicity == root.Multiplicity && other.Point.IsReal() == root.Point.IsReal() &&
			ball.BoxesOverlap(other.Point.Balls(), root.Point.Balls())
	})
}

func claims(c *problem.Certificate) string {
	var names []string
	for _, check := range c.Checks {
		names = append(names, check.Claim)
	}
	return strings.Join(names, " ")
}

func TestRootsMatchElimination(t *testing.T) {
	const bits = 400
	for name, text := range map[string]string{
		"multiple roots":           "(x^2+2)^3*(x-1)^2*(3*x+1)",
		"tangent curves":           "y-x^2, y-x^2-(x^2-2)^3*(x+1)",
		"fat point":                "x^2, y^3",
		"shared coordinates":       "(x^2-1)^2, y^2-1",
		"three variables":          "x^2+y+z-1, x+y^2+z-1, x+y+z^2-1",
		"simple roots at infinity": "x^2+y^2-1, x^3+x*y^2+y-2",
		"tangent at infinity":      "x*y-1, x*y^2+y-3",
		"all at infinity":          "x*y-1, x^2*y-x+1",
		"plane at infinity":        "x*y*z-1, x*y*z+x-2, x*y*z+y*z-3",
		"Macaulay's factor":        "x^2*y^2-4, x^2*z^2-y, y*z-x-1",
		"nearly a double root":     "10^60*(x-1)^2-1, y-x^2",
		"nearly real":              "10^60*(x-1)^2+1",
		"close double roots":       "(x-1)^2*(10^25*(x-1)-1)^2",
		"simple beside double":     "(x-1)^2*(10^25*(x-1)-1), y^2-x",
		"double root far away":     "(x-10^30)^2*(x-1)*(x+1), y-x",
		"beyond float64":           "x^2-2*10^700, 10^700*y-1",
	} {
		system := read(t, text)
		result := solve(job, system, everywhere(system))
		got, want := expanded(result.Found, bits), byElimination(system, bits)
		if result.Failure != nil || len(got) != len(want) || slices.ContainsFunc(want, func(root boxset.Found) bool { return !has(got, root) }) {
			t.Errorf("%s: %d roots for %d, or other ones; %v", name, len(got), len(want), result.Failure)
		}
		for _, check := range result.Certificate.Checks {
			product := big.NewInt(1)
			for _, prime := range check.Primes {
				product.Mul(product, new(big.Int).SetUint64(prime))
			}
			if product.BitLen() <= check.LowerLog2 || check.LowerLog2 <= check.UpperLog2 {
				t.Errorf("%s: the check %q proves nothing", name, check.Claim)
			}
		}
	}
}

// The first primes merge two roots, and send another to infinity.
func TestUnluckyPrimesAreOutweighed(t *testing.T) {
	product, primes := big.NewInt(1), newTestSolver(read(t, "x"), 0).primes
	for range 12 {
		product.Mul(product, new(big.Int).SetUint64(primes.Next().P))
	}
	for _, text := range []string{"(P*x-1)*(x-2)", "(x-1)^2*(x-1-P)", "(x-3)*(x^2-P)^2", "(3*x-1)*(3*x-1-P/2^750)"} {
		system := read(t, strings.ReplaceAll(text, "P", product.String()))
		if result := solve(job, system, everywhere(system)); len(result.Found) != len(byElimination(system, 8)) {
			t.Errorf("%s: %d roots; %v", text, len(result.Found), result.Failure)
		}
		if check, err := newTestSolver(system, cost.ComplexBoxBudget).count(); check.Count != system.Polys[0].Degree() {
			t.Errorf("%s: %d roots are counted; %v", text, check.Count, err)
		}
	}
}

// With a = 2^-20, (x^2 - a^2)(x - 3) has the discriminant 4 a^2 (9 - a^2)^2, times the fourth power of its leading coefficient.
func TestUpperBoundHoldsForASplitCluster(t *testing.T) {
	around := func(x float64, radius ball.Mag) ball.Complex {
		return ball.Complex{Re: ball.Real{Mid: ball.FloatFromFloat64(x), Rad: radius}}
	}
	const lead, subresultantLog2 = 40, 5*40 + 2 - 40 + 6.34
	got := upperBoundLog2([]projectedCluster{{around(0, ball.Pow2(-20)), 2}, {around(3, ball.Mag{}), 1}}, lead)
	if float64(got) < subresultantLog2 || float64(got) > subresultantLog2+10 {
		t.Errorf("the bound is 2^%d, for a subresultant of 2^%g", got, subresultantLog2)
	}
}

func TestCostFollowsTheRegion(t *testing.T) {
	system := read(t, "x^7+3*x^2*y^4-y^5+x*y-1, y^7-2*x^4*y^2+x^3-5*y+4")
	whole := solve(job, system, everywhere(system))
	part := solve(job, system, square(system, big.NewRat(-1, 4), big.NewRat(1, 4)))
	if part.Failure != nil || claims(part.Certificate) != "" || 20*part.Certificate.Boxes > whole.Certificate.Boxes {
		t.Errorf("%d boxes for a small region, and %d for all; %v", part.Certificate.Boxes, whole.Certificate.Boxes, part.Failure)
	}
}

func TestRegions(t *testing.T) {
	for _, c := range []struct {
		text, claims string
		multiplicity int
	}{
		{"(x-y-9)*x, (x-y-9)*(y-x^2)", "", 1}, // a line of roots lies outside
		{"y-x^2, y*(y-9)", "single single", 2},
		{"y-x^2, y*(10^300*y^2-10^302-1)", "roots distinct distinct", 2}, // too long for the local bound
	} {
		system := read(t, c.text)
		result := solve(job, system, square(system, big.NewRat(-1, 1), big.NewRat(1, 1)))
		hasOrigin := slices.ContainsFunc(result.Found, func(root boxset.Found) bool {
			return root.Multiplicity == c.multiplicity && root.Point.Has(job, []*big.Rat{{}, {}}, true)
		})
		if !hasOrigin || claims(result.Certificate) != c.claims {
			t.Errorf("%s: the checks are %q; %v", c.text, claims(result.Certificate), result.Failure)
		}
	}
}

func TestAnyLimitLosesNoRoot(t *testing.T) {
	system := read(t, "(x^2+y^2-1)*(x-9*y), (x^2-y-1)*(x*y-50)")
	want, failures := byElimination(system, 200), 0
	for work := int64(1e4); work < 1e9; work *= 3 {
		for _, options := range []options{everywhere(system), square(system, big.NewRat(-30, 1), big.NewRat(30, 1))} {
			options.Work = work
			result := solve(job, system, options)
			if result.Failure != nil {
				failures++
			}
			got := expanded(result.Found, 200)
			for _, root := range want {
				if !has(got, root) && !slices.ContainsFunc(result.Undecided, func(box []boxset.Side) bool {
					_, meets := clipped(root.Point.Balls(), box)
					return meets
				}) {
					t.Fatalf("a root was lost with a limit of %d", work)
				}
			}
		}
	}
	if failures == 0 {
		t.Error("no limit was reached")
	}
}

func TestFailuresSayWhy(t *testing.T) {
	for text, want := range map[string]error{"x*(x-y), y*(x-y)": errVanishes, "x^300-2": errBeyond} {
		system := read(t, text)
		options := everywhere(system)
		options.Work = 1e9
		if result := solve(job, system, options); result.Kind != problem.Incomplete || !errors.Is(result.Failure, want) || len(result.Undecided) == 0 {
			t.Errorf("%s: %v", text, result.Failure)
		}
	}
}

func TestAVastRegionIsNotScaledInto(t *testing.T) {
	system := read(t, "(x+y+1)^100-3, (x-y+2)^100-5")
	options := square(system, new(big.Rat), new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 300_000)))
	options.Work = 1e6
	if result := solve(job, system, options); !errors.Is(result.Failure, errBeyond) {
		t.Error(result.Failure)
	}
}

func TestACurveFillsBoundedMemory(t *testing.T) {
	system := read(t, "x-y, 2*x-2*y")
	s := newTestSolver(system, 1<<60)
	s.maxBytes = 1 << 20
	w, _ := windowOf(square(system, big.NewRat(-1, 1), big.NewRat(1, 1)).Region)
	err := s.within(w)
	s.nextMeasure = 0
	if s.measureMemory(); !errors.Is(err, errUnresolved) || s.heldBytes > 2*s.maxBytes {
		t.Errorf("%d bytes; %v", s.heldBytes, err)
	}
}

func TestUndecidedBoxesHoldBothPendingConjugates(t *testing.T) {
	s := newTestSolver(read(t, "x^2+1"), 1)
	root, _ := s.system.Certifier(job).Root(job, []ball.Complex{ball.FromComplex128(1i)}, chartProofPrec)
	s.pending = []chartRoot{{&chart{coordinates: coordinates{[]int{0}, noPivot}}, root}}
	if boxes := s.undecided(); len(boxes) != 2 || boxes[0][0].Im.Lo.Sign() == boxes[1][0].Im.Lo.Sign() {
		t.Error(boxes)
	}
}
