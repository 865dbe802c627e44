package problem

import "lur/core/internal/point/boxset"

// Search is the record of a subdivision of real space.
type Search struct {
	Counts  Counts
	Visited []Visit // if the request asks for them; parents come before their parts
}

// Counts says how much subdivision there was.
type Counts struct {
	Steps      int // cells examined
	Splits     int
	Reductions int // sides cut back by a bound on the roots
	Exclusions int
}

// Fate is what became of a cell.
type Fate int

// The fates of cells.
const (
	Divided  Fate = iota // split or reduced
	Excluded             // it holds no root of the domain
	Isolated             // it holds at most one root, which was found
	GivenUp
)

// Visit is the bounding box of a cell, cut to the domain.
type Visit struct {
	Box   []boxset.Interval
	Depth int
	Fate  Fate
}

// Certificate is what the proof of a result rests on, beyond interval arithmetic.
type Certificate struct {
	Boxes  int // examined
	Checks []Check
}

// Check is one comparison of a product of primes with a bound. An integer that would refute the claim
// is a multiple of the product, and yet below the bound. So there is none.
type Check struct {
	Claim string
	Form  []int64 // the roots of the resultant are the values of this linear form
	Count int     // what is claimed
	// The product of Primes is at least 2^LowerLog2, and the integer would be at most 2^UpperLog2 in modulus.
	Primes               []uint64
	LowerLog2, UpperLog2 int
}

// The claims of a Check.
const (
	ClaimRoots    = "roots"    // there are Count roots with multiplicity
	ClaimDistinct = "distinct" // the form takes Count values at the roots
	ClaimSingle   = "single"   // it takes one value in each of Count clusters
)
