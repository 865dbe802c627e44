package mpoly

import (
	"cmp"
	"math/big"
	"slices"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/run"
)

// Specialized puts rationals in place of some variables, and drops those variables. One whose
// value is nil stays. To keep its coefficients integers, the result is multiplied by each
// denominator to the degree of p in that variable.
func Specialized(job *run.Job, p Poly, values []*big.Rat) Poly {
	names, free := FreeVariables(values)
	return p.Sparse().Specialized(job, values).Renamed(names).Dense(free)
}

// FreeVariables numbers the variables whose value is nil, and counts them.
func FreeVariables(values []*big.Rat) (names []int32, count int) {
	names = make([]int32, len(values))
	for j, v := range values {
		if names[j] = int32(count); v == nil {
			count++
		}
	}
	return names, count
}

// Specialized is the function of that name, but the variables that stay keep their numbers.
func (p Sparse) Specialized(job *run.Job, values []*big.Rat) Sparse {
	degrees, bits := p.valuedDegrees(values), int64(p.Bits())
	for _, d := range degrees {
		v := values[d.Variable]
		bits += 2 * int64(d.Exponent) * int64(max(v.Num().BitLen(), v.Denom().BitLen())-1)
	}
	defer job.Release(job.Charge(int64(len(p)) * (bits/8 + 64)))
	// A term lacks most variables, so it starts from the product of all denominators, and divides by its own.
	// Long powers are multiplied in for each term instead, since long divisions are slow.
	isLong := func(d Power) bool {
		return !values[d.Variable].IsInt() && int(d.Exponent)*values[d.Variable].Denom().BitLen() > 1024
	}
	common, long := one, Powers(nil)
	for _, d := range degrees {
		if isLong(d) {
			long = append(long, d)
		} else {
			common = bigint.TimesPower(job, common, denominator(values[d.Variable]), d.Exponent)
		}
	}
	isZero := func(power Power) bool { return values[power.Variable] != nil && values[power.Variable].Sign() == 0 }
	terms := make(Sparse, 0, len(p))
	for _, term := range p {
		if job.Poll(); slices.ContainsFunc(term.Powers, isZero) {
			continue
		}
		coef, divisor, free := term.Coef, one, Powers(nil)
		for _, power := range term.Powers {
			if v := values[power.Variable]; v == nil {
				free = append(free, power)
			} else if coef = bigint.TimesPower(job, coef, v.Num(), power.Exponent); long.exponent(power.Variable) == 0 {
				divisor = bigint.TimesPower(job, divisor, denominator(v), power.Exponent)
			}
		}
		for _, d := range long {
			coef = bigint.TimesPower(job, coef, values[d.Variable].Denom(), d.Exponent-term.Powers.exponent(d.Variable))
		}
		if common != one {
			coef = bigint.Mul(job, coef, new(big.Int).Quo(common, divisor))
		}
		terms = append(terms, SparseTerm{Coef: coef, Powers: free})
	}
	return newSparse(terms)
}

var one = big.NewInt(1)

// denominator spares the allocation that Denom may make for an integer.
func denominator(v *big.Rat) *big.Int {
	if v.IsInt() {
		return one
	}
	return v.Denom()
}

// valuedDegrees returns the degree of p in each of its variables that has a value.
func (p Sparse) valuedDegrees(values []*big.Rat) Powers {
	degrees := make(Powers, 0, len(p))
	for _, term := range p {
		for _, power := range term.Powers {
			if values[power.Variable] != nil {
				degrees = append(degrees, power)
			}
		}
	}
	slices.SortFunc(degrees, func(a, b Power) int {
		return cmp.Or(cmp.Compare(a.Variable, b.Variable), cmp.Compare(b.Exponent, a.Exponent))
	})
	return slices.CompactFunc(degrees, func(a, b Power) bool { return a.Variable == b.Variable })
}

func (m Powers) exponent(variable int32) uint32 {
	if at := slices.IndexFunc(m, func(power Power) bool { return power.Variable == variable }); at >= 0 {
		return m[at].Exponent
	}
	return 0
}
