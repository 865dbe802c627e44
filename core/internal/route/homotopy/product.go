package homotopy

import (
	"math/big"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/polytope"
	"lur/core/internal/route/homotopy/track"
)

// formBits are those of the coefficients of a random linear form.
const formBits = 12

// productTerms counts those of the start system of a partition.
func productTerms(partition polytope.Partition) (terms float64) {
	for _, degrees := range partition.Degrees {
		product := 1.0
		for g, degree := range degrees {
			if degree == 0 {
				continue
			}
			monomials := 1.0
			for k := 1; k < len(partition.Groups[g]); k++ {
				monomials *= float64(degree+k) / float64(k)
			}
			product *= monomials + 1
		}
		terms += product
	}
	return terms
}

// productStart is multihomogeneous (Morgan and Sommese, 1987). Each equation has a factor L^d - 1
// for each group, where L is a random linear form in that group, and d the equation's degree in it.
func (s *search) productStart(partition polytope.Partition) start {
	n, random := len(s.target), s.job.SystemRandom("linear forms")
	forms, equations := make([][][]complex128, len(partition.Degrees)), make([]track.Equation, len(partition.Degrees))
	for i, degrees := range partition.Degrees {
		forms[i], equations[i].Poly = make([][]complex128, len(degrees)), mpoly.Constant(big.NewInt(1), n)
		for g, degree := range degrees {
			if degree == 0 {
				continue
			}
			var terms []mpoly.Term
			for _, j := range partition.Groups[g] {
				coef := int64(signed(random, 0.25, 1) * (1 << formBits))
				terms = append(terms, mpoly.Term{Coef: big.NewInt(coef), Exp: mpoly.PurePower(s.shape.free[j], 1, n)})
				forms[i][g] = append(forms[i][g], complex(float64(coef)/(1<<formBits), 0))
			}
			form, factor := mpoly.New(terms), mpoly.Constant(big.NewInt(1), n)
			for range degree {
				factor = mpoly.Mul(s.job, factor, form)
			}
			factor = mpoly.Add(factor, mpoly.Constant(new(big.Int).Lsh(big.NewInt(-1), uint(formBits*degree)), n))
			equations[i] = track.Equation{Poly: mpoly.Mul(s.job, equations[i].Poly, factor), Shift: equations[i].Shift - formBits*degree}
		}
	}
	shuffled := shuffle(partition.Roots)
	return start{pencil: track.NewPencil(s.job, s.target, s.startSystem(equations)), roots: partition.Roots, root: func(number int) []complex128 {
		groups, factors := partition.Choice(shuffled(number))
		root := make([]complex128, len(groups))
		for g, group := range partition.Groups {
			var matrix, values []complex128
			for i := range groups {
				if groups[i] == g {
					matrix, values = append(matrix, forms[i][g]...), append(values, rootOfUnity(factors[i], partition.Degrees[i][g]))
				}
			}
			linalg.Invert(s.job, matrix, len(group)) // a failure only loses the path
			for k, entry := range matrix {
				root[group[k/len(group)]] += entry * values[k%len(group)]
			}
		}
		return s.shape.point(root)
	}}
}
