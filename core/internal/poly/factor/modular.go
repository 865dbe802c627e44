package factor

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// The search for a prime ends once so many in a row have ruled out no degree.
const maxIdlePrimes = 3

// pattern is a polynomial modulo a prime, split by the degrees of its irreducible factors.
type pattern struct {
	field     *modp.Field
	frobenius modp.Poly // t^p
	blocks    []block
}

// block is a product of irreducible polynomials of one degree.
type block struct {
	product modp.Poly
	degree  int
}

func (b block) count() int { return (len(b.product) - 1) / b.degree }

func (p pattern) count() (count int) {
	for _, b := range p.blocks {
		count += b.count()
	}
	return count
}

// choosePrime returns the pattern with the fewest factors, and the degrees that every pattern allows a factor.
func choosePrime(job *run.Job, p upoly.Poly) (best pattern, possible []bool) {
	n := p.Degree()
	defer job.Release(job.Charge(int64(n) * int64(math.Sqrt(float64(n))+8) * 64))
	primes := modp.NewPrimes(job.Random("factor"))
	possible = make([]bool, n+1)
	for degree := range possible {
		possible[degree] = true
	}
	for left, idle := n-1, 0; left > 0 && idle < maxIdlePrimes; {
		field := primes.Next()
		image := field.Monic(p.Mod(field))
		if len(image) != len(p) || len(field.GCD(job, image, field.Derivative(image))) > 1 {
			continue
		}
		next := distinctDegrees(job, field, image)
		if best.field == nil || next.count() < best.count() {
			best = next
		}
		idle++
		for degree, reached := range next.subsetDegrees(job, n) {
			if possible[degree] && !reached {
				possible[degree], left, idle = false, left-1, 0
			}
		}
	}
	return best, possible
}

func (p pattern) subsetDegrees(job *run.Job, n int) []bool {
	reached := make([]bool, n+1)
	reached[0] = true
	for _, b := range p.blocks {
		for range b.count() {
			job.Poll()
			for degree := n; degree >= b.degree; degree-- {
				reached[degree] = reached[degree] || reached[degree-b.degree]
			}
		}
	}
	return reached
}

// distinctDegrees splits a monic squarefree polynomial by baby and giant steps (Kaltofen
// and Shoup): an irreducible one divides t^(p^i) - t^(p^j) just if its degree divides i - j.
func distinctDegrees(job *run.Job, field *modp.Field, rest modp.Poly) pattern {
	ring, t := field.NewRing(job, rest), modp.Poly{0, 1}
	result := pattern{field: field, frobenius: power(job, ring, t, field.P)}
	stride := int(math.Sqrt(float64(len(rest))/2)) + 1
	babies := []modp.Poly{t}
	for step := composer(job, ring, result.frobenius, len(rest)); len(babies) <= stride; {
		babies = append(babies, step(babies[len(babies)-1]))
	}
	giant := babies[stride]
	giantStep := composer(job, ring, giant, len(rest))
	for done := 0; 2*(done+1) < len(rest); done += stride {
		if done > 0 {
			giant = giantStep(giant)
		}
		product := modp.Poly{1}
		for _, baby := range babies[:stride] {
			job.Poll()
			product = ring.Mul(job, product, field.PolySub(giant, baby))
		}
		found := field.GCD(job, rest, product)
		rest, _ = field.DivMod(job, rest, found)
		for degree := done + 1; len(found) > 1; degree++ {
			if b := field.GCD(job, found, field.PolySub(giant, babies[done+stride-degree])); len(b) > 1 {
				result.blocks = append(result.blocks, block{b, degree})
				found, _ = field.DivMod(job, found, b)
			}
		}
	}
	if len(rest) > 1 {
		result.blocks = append(result.blocks, block{rest, len(rest) - 1})
	}
	return result
}

// irreducibles returns the monic irreducible factors.
func (p pattern) irreducibles(job *run.Job) []modp.Poly {
	random := job.RandomAt("equal degrees", p.field.P)
	var factors []modp.Poly
	for _, b := range p.blocks {
		factors = append(factors, p.equalDegrees(job, random, b, nil)...)
	}
	return factors
}

// equalDegrees splits a block (Cantor and Zassenhaus). A trace is a constant
// modulo each factor, and about half of those, shifted at random, are squares.
func (p pattern) equalDegrees(job *run.Job, random *rand.Rand, b block, trace modp.Poly) []modp.Poly {
	if b.count() == 1 {
		return []modp.Poly{b.product}
	}
	field, ring := p.field, p.field.NewRing(job, b.product)
	for trace = ring.Reduce(job, trace); len(trace) <= 1; {
		trace = p.randomTrace(job, random, ring, b)
	}
	for {
		shifted := field.PolyAdd(trace, modp.Trim(modp.Poly{field.Random(random)}))
		squares := field.GCD(job, b.product, field.PolySub(power(job, ring, shifted, field.P/2), modp.Poly{1}))
		if len(squares) > 1 && len(squares) < len(b.product) {
			others, _ := field.DivMod(job, b.product, squares)
			return append(p.equalDegrees(job, random, block{squares, b.degree}, trace), p.equalDegrees(job, random, block{others, b.degree}, trace)...)
		}
	}
}

func (p pattern) randomTrace(job *run.Job, random *rand.Rand, ring *modp.Ring, b block) modp.Poly {
	element := make(modp.Poly, len(b.product)-1)
	for k := range element {
		element[k] = p.field.Random(random)
	}
	element = modp.Trim(element)
	step, sum := composer(job, ring, p.frobenius, len(b.product)), element
	for range b.degree - 1 {
		element = step(element)
		sum = p.field.PolyAdd(sum, element)
	}
	return sum
}

func power(job *run.Job, ring *modp.Ring, a modp.Poly, exponent uint64) modp.Poly {
	result := modp.Poly{1}
	for bit := bits.Len64(exponent) - 1; bit >= 0; bit-- {
		job.Poll()
		if result = ring.Mul(job, result, result); exponent>>bit&1 == 1 {
			result = ring.Mul(job, result, a)
		}
	}
	return result
}

// composer is for many substitutions, so it keeps more powers than one would need.
func composer(job *run.Job, ring *modp.Ring, element modp.Poly, length int) func(modp.Poly) modp.Poly {
	return ring.Composer(job, element, min(length, 3*int(math.Sqrt(float64(length)))))
}
