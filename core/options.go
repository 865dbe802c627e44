package core

import (
	"context"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/point/boxset"
	"lur/core/internal/problem"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

// Method names a route to the roots.
type Method string

// The methods.
const (
	MethodAuto Method = solve.Auto // the fastest that applies
	MethodLUR  Method = solve.LUR  // by the polynomials of a linear univariate representation
	// MethodHomotopy tracks paths in floating point, certifies their ends and counts the roots.
	// It hands multiple roots, and systems that are not square, to the exact route.
	MethodHomotopy  Method = solve.Homotopy
	MethodFractions Method = solve.Fractions // real roots by continued fractions; the work follows the domain
	MethodChains    Method = solve.Chains    // by regular chains; the work follows the real roots of a triangular system
	// MethodSubdivision subdivides complex space, and certifies by resultants modulo primes.
	// It needs a square system, and may end incomplete.
	MethodSubdivision Method = solve.Subdivision
	// MethodInterval finds real roots by branch and prune, in any number of variables; the work follows the domain.
	// It hands multiple roots and curves to the exact route.
	MethodInterval Method = solve.Interval
)

// Methods lists what [WithMethod] accepts.
func Methods() []Method { return methodsOf(solve.Methods()) }

// The default of [WithBits], and its limit.
const (
	DefaultBits = 64
	MaxBits     = 1 << 24
)

// Progress says how far a call has come.
type Progress struct {
	Phase string // for people; the wording may change
	Unit  string // what Done counts; empty if nothing is counted
	Done  int
	Total int // 0 when unknown
}

func (p Progress) String() string { return run.Progress(p).String() }

// Option adjusts a call. A call ignores those that do not bear on it, and of two of a kind
// the last counts, except that bounds, conditions and guesses add up.
type Option func(*options)

// textOptions are those that say how to read a text.
type textOptions struct {
	variables []string
	unit      string
	warn      func(*InputError)
}

type options struct {
	textOptions
	conditions []string
	complex    bool
	proof      bool
	isolated   bool
	partial    bool
	tolerance  float64
	budget     int64
	width      boxset.Width
	method     Method
	bounds     []bound
	guesses    []guess
	record     bool
	axes       []string
	weights    []*big.Rat
	threads    int
	maxMemory  int64
	seed       uint64
	progress   func(Progress)
	scheduler  Scheduler
	workers    int
	checkpoint string
	farm       run.Farm // made of those three
}

// WithVariables gives the variables of a text, in order.
func WithVariables(names ...string) Option {
	names = slices.Clone(names)
	return func(o *options) { o.variables = names }
}

// WithImaginaryUnit makes a name, such as "I", stand for the square root of -1 in the texts that a call reads.
// A system keeps the name for its conditions and for questions about its roots.
func WithImaginaryUnit(name string) Option { return func(o *options) { o.unit = name } }

// WithWarnings lets [Parse] and [Read] skip what the text's own program skips, and has them report it: the
// polynomials beyond the number that a file in PHCpack's format announces. It also reports an unused
// abbreviation in Minibex. Without it, such a file is refused.
func WithWarnings(report func(*InputError)) Option { return func(o *options) { o.warn = report } }

// WithCondition keeps the roots at which a comparison such as "x*y > 1" holds, decided exactly. It
// has one of >, >=, <, <= and !=, and several may be joined by "and" and "or". All but != hold only where the difference of the sides is real.
// None holds where it divides by zero. Infinitely many roots are no obstacle if, at all but
// finitely many, a divisor vanishes or the sides of !=, > or < are equal.
// A bound with pi is given as a condition, such as "t <= 4*pi".
func WithCondition(text string) Option {
	return func(o *options) { o.conditions = append(o.conditions, text) }
}

// WithComplex asks for all roots instead of the real ones.
func WithComplex(all bool) Option { return func(o *options) { o.complex = all } }

// WithIsolated asks for the roots that are isolated among the complex ones, multiple ones included, so that
// curves and surfaces of roots are no obstacle. [BoxSet.Dimension] then tells of those.
func WithIsolated(isolated bool) Option { return func(o *options) { o.isolated = isolated } }

// WithPartial accepts the simple roots that a search has proved when it runs dry, or when the context's deadline or the
// memory budget ends it, and pays for no dear count. Unless the count was met anyway, the status is [StatusPartial].
// Drawing the boxes may go on past the deadline, for up to half as long again.
func WithPartial(partial bool) Option { return func(o *options) { o.partial = partial } }

// WithTolerance is for data that was rounded. It asks for the places where the sides of each equation, as it was
// written, differ by at most so much. Each cluster of such places gets one box, on all of which that bound is proved.
// The completeness is then [Approximate]. The default, 0, asks for exact roots. For splines it is a distance: see [Intersect].
func WithTolerance(tolerance float64) Option { return func(o *options) { o.tolerance = tolerance } }

// WithBudget limits the work of a query among splines to so many steps, each a fraction of a microsecond; 0 means 2^26.
// What is left then is undecided.
func WithBudget(steps int64) Option { return func(o *options) { o.budget = steps } }

// WithBits limits each side of a box to 2^-bits.
func WithBits(bits int) Option { return func(o *options) { o.width.Bits = bits } }

// WithRelative also limits each side to 2^-bits of its coordinate's modulus, unless that is zero.
func WithRelative(relative bool) Option { return func(o *options) { o.width.Relative = relative } }

// WithProof asks for the completeness [Proved], whatever that costs.
func WithProof(proof bool) Option { return func(o *options) { o.proof = proof } }

// WithMethod chooses the route.
func WithMethod(method Method) Option { return func(o *options) { o.method = method } }

// WithWeights gives [Represent] its s_1, ..., s_(n-1). They are refused if they do not keep the roots apart.
func WithWeights(weights ...*big.Rat) Option {
	weights = copyRats(weights)
	return func(o *options) { o.weights = weights }
}

// WithThreads limits the threads that work at once; 0 means one for each processor. Results do not depend on it.
func WithThreads(threads int) Option { return func(o *options) { o.threads = threads } }

// WithMaxMemory limits the bytes in a call's large structures; 0 means half of what the process may use.
func WithMaxMemory(bytes int64) Option { return func(o *options) { o.maxMemory = bytes } }

// WithSeed varies the random choices, which otherwise depend on the input alone.
func WithSeed(seed uint64) Option { return func(o *options) { o.seed = seed } }

// WithProgress has a function called as work goes on: from any goroutine, but never twice at once.
func WithProgress(report func(Progress)) Option { return func(o *options) { o.progress = report } }

func defaults() options { return options{width: boxset.Width{Bits: DefaultBits}, method: MethodAuto} }

func gather(list []Option) (options, error) { return defaults().with(list) }

func (o options) with(list []Option) (options, error) {
	err := o.apply(list)
	return o, err
}

func (o *options) apply(list []Option) error {
	for _, option := range list {
		if option != nil {
			option(o)
		}
	}
	switch {
	case o.width.Bits < 0 || o.width.Bits > MaxBits:
		return refusal("the number of bits must be from 0 to %d, not %d", MaxBits, o.width.Bits)
	case o.partial && o.proof:
		return &InputError{Cause: "a partial answer cannot prove that no root is missing", Cure: "give only one of the two options: each root is proved anyway"}
	case !(o.tolerance >= 0 && o.tolerance <= math.MaxFloat64):
		return refusal("the tolerance must be a finite number that is not negative, not %v", o.tolerance)
	case o.tolerance > 0 && o.proof:
		return &InputError{Cause: "with a tolerance there is no proof that no place is missing", Cure: "give only one of the two options: the bound is proved on each box anyway"}
	case o.budget < 0:
		return refusal("the budget of work is negative")
	case o.threads < 0:
		return refusal("the number of threads is negative")
	case o.maxMemory < 0:
		return refusal("the memory budget is negative")
	case o.method != MethodAuto && !slices.Contains(solve.Methods(), string(o.method)):
		return refusal("there is no method %q; the methods are %q", o.method, Methods())
	}
	return nil
}

func (o options) request() problem.Request {
	return problem.Request{
		Method: string(o.method), Complex: o.complex, Proof: o.proof, Isolated: o.isolated, Partial: o.partial, Width: o.width, Record: o.record,
		Tolerance: o.tolerance,
	}
}

// do runs work as a job whose random choices depend on its input.
func (o options) do(ctx context.Context, input seed, work func(*run.Job) error) error {
	if ctx == nil {
		return refusal(noContext)
	}
	config := o.config()
	config.LateSeed, config.Rest = input.system(o.seed), input.rest()
	return run.Do(ctx, config, work)
}

const noContext = "the context is nil"

// config lacks the seed.
func (o *options) config() run.Config {
	config := run.Config{Threads: o.threads, MaxMemory: o.maxMemory, Farm: o.farm}
	if report := o.progress; report != nil {
		config.Progress = func(p run.Progress) { report(Progress(p)) }
	}
	return config
}

func copyRats(values []*big.Rat) []*big.Rat {
	if len(values) == 0 {
		return nil
	}
	copies := make([]*big.Rat, len(values))
	for i, x := range values {
		if x != nil {
			copies[i] = new(big.Rat).Set(x)
		}
	}
	return copies
}

func copyInts(values []*big.Int) []*big.Int {
	copies := make([]*big.Int, len(values))
	for i, x := range values {
		copies[i] = new(big.Int).Set(x)
	}
	return copies
}
