package cost

// The prices of the search for cofactors: a column of a dense row, an entry of a sparse
// one, and a look-up of a monomial. See cofactor.BenchmarkSearchPrice.
const CofactorColumn, CofactorEntry, CofactorLookup = 2, 12, 300

// CofactorPrime is the price of one more prime for so many weights, beside the elimination. See cofactor.BenchmarkSearchPrice.
func CofactorPrime(weights, primes int) float64 { return 2e4 + 50*float64(primes*(weights+primes)) }

// What is spent on ties.
const (
	FirstTieBudget = 4e6                // on each way to prove one; it grows fourfold for as long as all fail
	QuickTieBudget = 4 * FirstTieBudget // before balls of boxset.PlainBits have had their turn
	CofactorLimit  = 2e9                // on a search for cofactors at most, which may well have no end
	SmallTwinLimit = 7e7                // on a representation of the roots that resemble one, before that of all roots
)

// PruningShare of the price of the paths goes to showing that extra equations follow from the others.
const PruningShare = 0.5

// CensusFactor is roughly how many times dearer a count of the isolated roots is than the basis that shows a curve.
const CensusFactor = 4
