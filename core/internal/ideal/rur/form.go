package rur

import (
	"math/big"
	"math/rand/v2"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func variableForm(variables, i int) []*big.Int {
	form := make([]*big.Int, variables)
	for k := range form {
		form[k] = new(big.Int)
	}
	form[i].SetInt64(1)
	return form
}

// randomForm is uniform modulo the prime.
func randomForm(job *run.Job, variables int, field *modp.Field) []*big.Int {
	random := job.SystemRandomAt("generic form", field.P)
	form := make([]*big.Int, variables)
	for i := range form {
		form[i] = new(big.Int).SetUint64(field.Random(random))
	}
	return form
}

func smallSeparatingForm(job *run.Job, param quotient.Parametrization, variables int) []*big.Int {
	job.Begin("choosing a linear form", "", 0)
	return SmallForm(variables, func(form []*big.Int) bool {
		return len(param.Values(job, upoly.Poly(form).Mod(param.Field)))-1 == param.Distinct()
	})
}

// SmallForm returns the first form that separates some points. It tries the variables, then ever
// larger weights: each bit of weight adds D bits to the representation. The candidates do not
// depend on the seed, so neither does the representation.
func SmallForm(variables int, separates func(form []*big.Int) bool) []*big.Int {
	for i := variables - 1; i >= 0; i-- {
		if form := variableForm(variables, i); separates(form) {
			return form
		}
	}
	const triesPerSize = 3
	random := rand.New(rand.NewPCG(1, 1))
	for size := int64(variables+1) / 2; ; size += 1 + size/3 {
		for range triesPerSize {
			if form := distinctWeights(random, variables, size); separates(form) {
				return form
			}
		}
	}
}

// distinctWeights draws from -size..size without repeats, which symmetric systems could not use.
func distinctWeights(random *rand.Rand, variables int, size int64) []*big.Int {
	form, used := make([]*big.Int, 0, variables), map[int64]bool{}
	for len(form) < variables {
		if weight := random.Int64N(2*size+1) - size; !used[weight] {
			used[weight] = true
			form = append(form, big.NewInt(weight))
		}
	}
	return form
}
