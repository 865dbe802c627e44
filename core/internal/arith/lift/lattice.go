package lift

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

const (
	// maxRank is one more than the number of entries reconstructed together.
	maxRank = 7
	// latticePrimes is the number of images below which the saving is not worth the work.
	latticePrimes = 16
	// latticeWindow is how far past the frontier the entries are sought.
	latticeWindow = 256
)

// lattice holds a reduced basis of the vectors (d, n_1, ..., n_k) with n_j
// congruent to d x_j, for k entries x_j. If they share a denominator and all
// numbers have H bits, the true vector is the shortest once the modulus has
// H (1 + 1/k) bits, where one entry alone needs 2H.
//
// Each prime cuts out a sublattice, and since the old basis was reduced, machine
// numbers suffice to reduce the new one.
type lattice struct {
	entries []int
	rows    [][]big.Int // nil once abandoned
	spare   [][]big.Int
	primes  int // images taken in
}

// sharedDenominator seeks the denominator that the next entries still have in last.
func (v *Vector) sharedDenominator(last *view) (*big.Int, bool) {
	if v.lattice == nil {
		// Starting over only after the primes have grown by a quarter bounds the work that is wasted.
		if len(v.images) < max(latticePrimes, v.arrival+v.arrival/4) {
			return nil, false
		}
		var entries []int
		for entry := v.frontier; entry < min(v.length, v.frontier+latticeWindow) && len(entries) < maxRank-1; entry++ {
			if !last.isShort(entry) {
				entries = append(entries, entry)
			}
		}
		v.lattice = newLattice(entries)
	}
	for l := v.lattice; l.rows != nil && l.primes < len(v.images); l.primes++ {
		m := v.images[l.primes]
		values := make([]uint64, len(l.entries))
		for j, entry := range l.entries {
			values[j] = m.field.Mul(m.residues[entry], v.stageResidue(m, len(v.stages)-1))
		}
		defects := l.defects(m.field, values)
		// A false vector holds modulo a new prime with probability p^-k.
		survivor := slices.IndexFunc(defects, func(row []uint64) bool { return len(modp.Trim(row)) == 0 })
		if survivor >= 0 {
			if factor, ok := v.complete(last, new(big.Int).Abs(&l.rows[survivor][0])); ok {
				return factor, true
			}
		}
		l.restrict(v.job, m.field, defects)
	}
	return nil, false
}

// complete returns a multiple of factor that makes the entry at the frontier short.
// That is factor itself, times any wrong primes that the lattice has not met.
func (v *Vector) complete(last *view, factor *big.Int) (*big.Int, bool) {
	scaled := last.view(func(m *image) uint64 {
		v.job.Poll()
		return m.field.Mul(v.stageResidue(m, len(v.stages)-1), m.field.FromBig(factor))
	})
	rest, ok := shortDenominator(v.job, scaled.integer(v.job, v.frontier, new(workspace)), last.modulus())
	return rest.Mul(rest, factor), ok && factor.Sign() != 0
}

func newLattice(entries []int) *lattice {
	l := &lattice{entries: entries}
	if len(entries) < 2 {
		return l
	}
	rank := len(entries) + 1
	for i := range rank {
		l.rows, l.spare = append(l.rows, make([]big.Int, rank)), append(l.spare, make([]big.Int, rank))
		l.rows[i][i].SetInt64(1)
	}
	return l
}

// defects returns n_j - d values[j] for each row.
func (l *lattice) defects(f *modp.Field, values []uint64) [][]uint64 {
	defects := make([][]uint64, len(l.rows))
	for i, row := range l.rows {
		d := f.FromBig(&row[0])
		defects[i] = make([]uint64, len(values))
		for j, value := range values {
			defects[i][j] = f.Sub(f.FromBig(&row[j+1]), f.Mul(d, value))
		}
	}
	return defects
}

// restrict passes to the sublattice without defects. It abandons a lattice too
// skew for machine numbers, as when the entries obey a small linear relation.
func (l *lattice) restrict(job *run.Job, f *modp.Field, defects [][]uint64) {
	r := reduction{rank: len(l.rows), old: l.approximate()}
	relation := f.Relation(job, defects)
	pivot := slices.Index(relation, 1)
	for i := range r.rank {
		r.change[i][i] = float64(f.P)
	}
	for j, c := range relation {
		r.change[pivot][j] = float64(c)
	}
	if !r.reduce() {
		l.rows = nil
		return
	}
	var coefficient, term big.Int
	for i, row := range l.spare {
		job.Poll()
		for j := range row {
			row[j].SetInt64(0)
			for k := range l.rows {
				row[j].Add(&row[j], term.Mul(&l.rows[k][j], coefficient.SetInt64(int64(r.change[i][k]))))
			}
		}
	}
	l.rows, l.spare = l.spare, l.rows
}

// approximate returns the rows, scaled so that no entry exceeds 1.
func (l *lattice) approximate() (rows matrix) {
	size := 0
	for _, row := range l.rows {
		size = max(size, bigint.MaxBits(row))
	}
	for i, row := range l.rows {
		for j := range row {
			rows[i][j] = extended.FromInt(&row[j]).In(size)
		}
	}
	return rows
}
