package upoly

import (
	"math/big"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// Within these sizes, Euclid's algorithm over the integers is done before a prime is found.
const (
	euclidShorterDegree = 4
	euclidLongerDegree  = 16
	euclidBits          = 1024
)

// GCD returns the primitive greatest common divisor, with a positive leading
// coefficient. It is zero only if both a and b are.
func GCD(job *run.Job, a, b Poly) Poly {
	switch {
	case len(a) == 0 || len(b) == 0:
		return Add(a, b).primitive(job.Poll)
	case suitsEuclid(a, b):
		return euclid(job, a, b)
	}
	gcd, _, _ := modularCofactors(job, a, b)
	return gcd
}

// cofactors returns the primitive gcd g of nonzero a and b, a/g and b/g.
func cofactors(job *run.Job, a, b Poly) (g, restA, restB Poly) {
	if suitsEuclid(a, b) {
		g = euclid(job, a, b)
		return g, Quo(job, a, g), Quo(job, b, g)
	}
	return modularCofactors(job, a, b)
}

func suitsEuclid(a, b Poly) bool {
	return min(a.Degree(), b.Degree()) <= euclidShorterDegree && max(a.Degree(), b.Degree()) <= euclidLongerDegree &&
		max(a.Bits(), b.Bits()) <= euclidBits
}

// euclid is the tuned twin of modularCofactors for small polynomials, neither of them zero.
func euclid(job *run.Job, a, b Poly) Poly {
	if len(a) < len(b) {
		a, b = b, a
	}
	var scale big.Int
	for len(b) > 1 {
		b = b.Primitive()
		scale.Exp(b.Lead(), big.NewInt(int64(len(a)-len(b)+1)), nil)
		a, b = b, ScaledRemainder(job, a, b, &scale, func(Poly) {})
	}
	if len(b) == 1 {
		return one
	}
	return a
}

// modularCofactors is cofactors for any size.
//
// Modulo a prime that does not divide the leading coefficient of a, g keeps its
// degree and divides the gcd of the images. So a common divisor over the integers
// that has the degree of such a modular gcd is g.
func modularCofactors(job *run.Job, a, b Poly) (g, restA, restB Poly) {
	primes := modp.NewPrimes(job.Random("polynomial gcd"))
	var lead *big.Int // a multiple of the leading coefficient of g
	var lifted *lift.Integers
	for batch := 1; ; batch = min(batch+1, 8) {
		fields, images := gcdImages(job, a, b, primes, batch)
		for i, image := range images {
			if len(image) == 1 {
				return one, a, b
			}
			if lifted == nil {
				lead = new(big.Int).GCD(nil, nil, a.Lead(), b.Lead())
				defer job.Release(job.Charge(int64(len(image)) * int64(min(a.Bits(), b.Bits())+lead.BitLen()) / 8))
			}
			if lifted == nil || len(image) < len(lifted.Values) {
				lifted = lift.NewIntegers(len(image))
			}
			if len(image) > len(lifted.Values) || lifted.Add(job, fields[i], image, lead) {
				continue
			}
			g = Poly(lifted.Values).primitive(job.Poll)
			var dividesA, dividesB bool
			if restB, dividesB = DivExact(job, b, g); dividesB {
				if restA, dividesA = DivExact(job, a, g); dividesA {
					return g, restA, restB
				}
			}
		}
	}
}

// gcdImages returns the monic gcds modulo new primes that keep the degree of a.
func gcdImages(job *run.Job, a, b Poly, primes *modp.Primes, count int) ([]*modp.Field, []modp.Poly) {
	fields, images := make([]*modp.Field, 0, count), make([]modp.Poly, count)
	for len(fields) < count {
		if field := primes.Next(); field.FromBig(a.Lead()) != 0 {
			fields = append(fields, field)
		}
	}
	job.Parallel(count, func(i int) {
		images[i] = fields[i].GCD(job, a.Mod(fields[i]), b.Mod(fields[i]))
	})
	return fields, images
}
