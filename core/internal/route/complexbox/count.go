package complexbox

// The number of roots that are not at infinity, with multiplicity, is the degree of a
// resultant R. Reduction modulo a prime can only lower that degree. If it is at most k modulo
// each of some primes, then they all divide every higher coefficient of R. Once their
// product passes Hadamard's bound on the coefficients, those are zero.

import (
	"errors"
	"math"
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/route/complexbox/resultant"
)

const (
	maxMatrixRows = 2000
	maxBezout     = 1 << 14
	// changes is the number of random coordinate changes tried; the last shears by up to twice that.
	changes = 8
)

var (
	errVanishes = errors.New("the resultants vanish in every system of coordinates tried, as they do if there are infinitely many roots, even if only at infinity")
	errTooLarge = errors.New("the resultants are too large for this method")
)

// projection is the resultant for one linear form.
type projection struct {
	*resultant.Matrix
	form []int64
}

// project looks for coordinates in which no resultant vanishes. Then the projective roots are finitely many.
func (s *solver) project() error {
	if s.projections != nil {
		return nil
	}
	if resultant.Rows(s.polys) > maxMatrixRows || mpoly.Bezout(s.polys) > maxBezout {
		return errTooLarge
	}
	change := resultant.Unchanged(s.polys)
	for try := 1; ; try++ {
		for j, form := range change.Forms {
			p := projection{change.Hide(s.job, j), form}
			if s.work += p.Work(); s.isSpent() {
				s.projections, s.work = nil, s.work-p.Work()
				return errTooLarge
			}
			if len(p.Determinant(s.job, s.primes.Next())) == 0 {
				break
			}
			s.projections = append(s.projections, p)
		}
		if len(s.projections) == len(s.polys) {
			return nil
		}
		if s.projections = nil; try > changes {
			return errVanishes
		}
		change = resultant.Random(s.job, s.polys, s.random, 2*try)
	}
}

// guess is the largest value so far of a number that reduction modulo a prime can only lower.
type guess struct {
	problem.Check
	projection
	product *big.Int
	// measure fails at a prime that is of no use.
	measure func(*modp.Field, modp.Poly) (int, bool)
}

func newGuess(claim string, p projection, measure func(*modp.Field, modp.Poly) (int, bool)) *guess {
	return &guess{problem.Check{Claim: claim, Form: p.form}, p, big.NewInt(1), measure}
}

// draw tries enough primes to lift the product above 2^bits, and at least one. It fails if that is too much work.
func (s *solver) draw(g *guess, bits int) bool {
	count := max(1, (bits-g.LowerLog2)/modp.PrimeBits)
	if float64(count)*float64(g.Work()) > float64(s.limit-s.work) {
		return false
	}
	s.work += int64(count) * g.Work()
	fields, values, isGood := make([]*modp.Field, count), make([]int, count), make([]bool, count)
	for k := range fields {
		fields[k] = s.primes.Next()
	}
	s.job.Parallel(count, func(k int) {
		values[k], isGood[k] = g.measure(fields[k], g.Determinant(s.job, fields[k]))
		s.job.Advance(1)
	})
	for k, field := range fields {
		if s.job.Poll(); isGood[k] {
			g.Count, g.Primes = max(g.Count, values[k]), append(g.Primes, field.P)
			g.product.Mul(g.product, new(big.Int).SetUint64(field.P))
		}
	}
	g.LowerLog2 = g.product.BitLen() - 1
	return true
}

// count proves the number of roots that are not at infinity.
func (s *solver) count() (problem.Check, error) {
	s.job.Begin("counting the roots by resultants", "primes", 0)
	if err := s.project(); err != nil {
		return problem.Check{}, err
	}
	g := newGuess(problem.ClaimRoots, s.projections[0], func(_ *modp.Field, r modp.Poly) (int, bool) { return len(r) - 1, len(r) > 0 })
	for g.LowerLog2 <= g.UpperLog2 {
		if !s.draw(g, g.UpperLog2) {
			return problem.Check{}, errTooLarge
		}
		if g.UpperLog2 = int(math.Ceil(g.HeightLog2)); g.Count == g.Bezout {
			g.UpperLog2 = 0 // there is no higher coefficient
		}
	}
	return g.Check, nil
}
