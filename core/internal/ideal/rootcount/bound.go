package rootcount

// Let D be the number of roots with multiplicity, and D_p that modulo p. A replay of a trace
// that passes modulo p shows D_p <= N, the count of the run. D <= D_p unless a root escapes to
// infinity modulo p, and height.go bounds the primes at which one can. So D <= N once more
// primes than that have passed. The same goes for the dimension.

import (
	"math"
	"math/big"
	"math/rand/v2"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// affordableBadPrimes is the most primes that are spent unasked to turn a probable bound into a proved one.
const affordableBadPrimes = 128

// primalityRounds let a composite through with a chance of at most 2^-96.
const primalityRounds = 48

// Run is a Groebner basis computation modulo one prime, which may be sampled.
type Run struct {
	System    mpoly.System // without zero polynomials
	Field     *modp.Field
	Trace     *groebner.Trace // of System, or of one with the same roots
	Dimension int             // -1 without roots
	Strict    bool            // Probable will not do
	Count     int             // roots with multiplicity, if Dimension is at most 0
	IsFound   bool            // the caller shows that Count distinct roots exist
}

// Confirm shows that over the rationals there are at most as many roots as the
// run found, or for infinitely many that their dimension is no greater. The
// tally holds the primes that passed the trace so far. Unknown means that the learning prime was unlucky.
func (r Run) Confirm(job *run.Job, tally *Tally) boxset.Completeness {
	if r.needsOnePrime(job) {
		return boxset.Proved
	}
	heightLog2 := escapeLog2(r.System)
	badPrimes := BadPrimes(math.Exp2(heightLog2))
	switch {
	case r.Strict && !tally.Proves(badPrimes) && r.needsTooManyPrimes(badPrimes):
		return r.confirmByBasis(job, math.Inf(1))
	case r.Strict && !tally.Proves(badPrimes) && r.hasQuickBasis(job, badPrimes):
		return boxset.Proved
	case !CanConvince(badPrimes):
		return r.confirmByLargePrime(job, heightLog2)
	case r.Strict || badPrimes <= affordableBadPrimes:
		return r.confirmByReplays(job, tally, badPrimes, boxset.Proved)
	default:
		return r.confirmByReplays(job, tally, badPrimes, boxset.Probable)
	}
}

func (r Run) needsTooManyPrimes(badPrimes float64) bool {
	return badPrimes > affordableBadPrimes && badPrimes*cost.Replay(r.Trace.Products()) > cost.ReplayBudget
}

// hasQuickBasis spends a share of the price of long replays on a basis, which for a sparse system can be far cheaper.
func (r Run) hasQuickBasis(job *run.Job, badPrimes float64) bool {
	const share = 32
	price := badPrimes * cost.Replay(r.Trace.Products())
	return badPrimes > affordableBadPrimes && price > cost.LongReplays && r.confirmByBasis(job, price/share) == boxset.Proved
}

func (r Run) confirmByReplays(job *run.Job, tally *Tally, badPrimes float64, wanted boxset.Completeness) boxset.Completeness {
	if tally.Backs(wanted, badPrimes) {
		return wanted
	}
	total := 0
	if wanted == boxset.Proved {
		total = int(badPrimes) + 1 - tally.passed
	}
	job.Begin("counting the roots", "primes", total)
	program := r.Trace.Compile(job, nil, nil)
	defer program.Close()
	var replayers []*groebner.Replayer
	for round := 0; !tally.Backs(wanted, badPrimes); round++ {
		if round == 0 || round >= affordableBadPrimes/groebner.Lanes && len(replayers) < job.Threads() {
			replayers = append(replayers, program.NewReplayer(job))
			defer replayers[len(replayers)-1].Close()
		}
		if !tally.PassBatches(job, len(replayers), func(w int, fields []*modp.Field) (passed int) {
			for _, result := range replayers[w].Run(job, fields) {
				if result != nil {
					passed++
				}
			}
			return passed
		}) {
			return boxset.Unknown
		}
	}
	return wanted
}

// needsOnePrime recognises the cases in which nothing can escape to infinity.
func (r Run) needsOnePrime(job *run.Job) bool {
	variables, equations := len(r.System.Vars), len(r.System.Polys)
	switch {
	case equations == 0 || r.Dimension > 0 && r.Dimension == variables-1:
		return true
	case r.Dimension == 0 && equations == variables:
		// A sampled run may count too many, and so reach Bezout's number by mistake.
		return ReachesBezout(r.System, r.Count) && (r.IsFound || !r.Trace.IsSampled() || dimensionAtInfinity(job, r.System, r.Field) <= 0)
	case r.Dimension < 0 && equations <= variables:
		return mpoly.HasConstant(r.System.Polys)
	}
	return dimensionAtInfinity(job, r.System, r.Field) <= max(r.Dimension, 0)
}

// confirmByLargePrime serves systems whose Bezout number is so great that all
// word-sized primes might be bad.
func (r Run) confirmByLargePrime(job *run.Job, heightLog2 float64) boxset.Completeness {
	job.Begin("counting the roots modulo a large prime", "", 0)
	if r.Trace.HoldsModulo(job, largePrime(job, job.RandomAt("large prime", r.Field.P), largePrimeBits(heightLog2))) {
		return boxset.Probable
	}
	return boxset.Unknown
}

// largePrimeBits makes one random prime convincing. There are more than 2^(b-1)/b primes
// of b bits, and at most H/(b-1) of them are bad: a share below 4H/2^b.
func largePrimeBits(heightLog2 float64) int { return int(heightLog2) - chanceLog2 + 4 }

func largePrime(job *run.Job, random *rand.Rand, bits int) *big.Int {
	bytes := make([]byte, (bits+7)/8)
	for {
		job.Poll()
		for i := range bytes {
			bytes[i] = byte(random.Uint32())
		}
		bytes[0] |= 0x80
		if candidate := new(big.Int).SetBytes(bytes); candidate.ProbablyPrime(primalityRounds) {
			return candidate
		}
	}
}
