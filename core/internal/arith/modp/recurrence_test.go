package modp

import (
	"math/rand/v2"
	"testing"

	"lur/core/internal/run"
)

// Sparse starts and small primes give dependent sequences, late failures and shorter recurrences.
func TestASettledRecurrenceIsTheLeastCommonOne(t *testing.T) {
	job := run.Background()
	eachField(t, func(f *Field, random *rand.Rand) {
		for trial := range 200 {
			degree, sequences := 1+random.IntN(24), make([][]uint64, 1+trial%5)
			modulus, want := randomMonic(f, random, degree), Poly{1}
			for i := range sequences {
				s := randomVector(f, random, degree)
				if trial%2 == 1 {
					clear(s[:random.IntN(degree+1)])
				}
				for j := range degree + 4 {
					s = append(s, f.Neg(f.Dot(modulus[:degree], s[j:])))
				}
				own := f.MinimalPolynomial(job, s)
				own, _ = f.DivMod(job, own, f.GCD(job, own, want))
				sequences[i], want = s, f.PolyMul(job, want, own)
			}
			r := f.NewRecurrence(len(sequences), degree+trial%3/2)
			for !r.IsSettled() {
				r.Extend(sequences...)
			}
			expect(t, f, "the recurrence", r.Poly(), want)
			if most := degree + (degree+len(sequences)-1)/len(sequences) + 1; trial%2 == 0 && f.P > 1<<40 && r.terms > most {
				t.Errorf("%d generic sequences of degree %d took %d terms", len(sequences), degree, r.terms)
			}
		}
	})
}
