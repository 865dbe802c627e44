package cost

// The prices of the search for cofactors: a column of a dense row, an entry of a sparse
// one, and a look-up of a monomial. See cofactor.BenchmarkSearchPrice.
const CofactorColumn, CofactorEntry, CofactorLookup = 2, 12, 300

// CofactorPrime is the price of one more prime for so many weights, beside the elimination. See cofactor.BenchmarkSearchPrice.
func CofactorPrime(weights, primes int) float64 { return 2e4 + 50*float64(primes*(weights+primes)) }
