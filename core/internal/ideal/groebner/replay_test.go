package groebner

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func fieldsOf(primes ...uint64) (fields []*modp.Field) {
	for _, p := range primes {
		fields = append(fields, modp.NewField(p))
	}
	return fields
}

func sameMonomials(a, b []mpoly.Monomial) bool { return slices.EqualFunc(a, b, slices.Equal) }

// checkForms fails unless each target minus its form lies in the ideal of the basis.
func checkForms(t *testing.T, o oracle, basis []mpoly.Poly, targets, columns []mpoly.Monomial, forms []uint64) {
	t.Helper()
	for i, target := range targets {
		terms := []mpoly.Term{{Coef: big.NewInt(-1), Exp: target}}
		for j, m := range columns {
			coef := new(big.Int).SetUint64(forms[i*len(columns)+j])
			if coef.Cmp(o.prime) >= 0 {
				t.Fatalf("%v is no residue modulo %v", coef, o.prime)
			}
			terms = append(terms, mpoly.Term{Coef: coef, Exp: m})
		}
		if rest := o.normalForm(terms, basis); len(rest) > 0 {
			t.Fatalf("modulo %v, the form of %v is off by %v", o.prime, target, rest)
		}
	}
}

func TestAgainstBuchberger(t *testing.T) {
	job := run.Background()
	passed, failed := 0, 0
	for seed := range 600 {
		random := rand.New(rand.NewPCG(1, uint64(seed)))
		primes := modp.NewPrimes(random)
		polys, variables := randomSystem(random)
		fields := append(fieldsOf(3, 5, 7, 11, 101, 1<<50-27), primes.Next(), primes.Next())
		if seed%5 == 0 {
			fields[0] = modp.NewField(2)
		}
		random.Shuffle(len(fields), func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
		fields = fields[:1+random.IntN(Lanes)]

		trace := Grevlex.learn(job, polys, variables, fields[0], modp.Kernels(seed)%(modp.Best()+1))
		leading, targets := trace.Leading(), trace.Leading()
		if seed%4 == 0 {
			targets = nil
		}
		for range random.IntN(4) {
			targets = append(targets, randomMonomial(random, variables, 5))
		}
		program := trace.Compile(job, targets, nil)
		if slices.ContainsFunc(program.columns, func(m mpoly.Monomial) bool { return inIdeal(m, leading) }) {
			t.Fatalf("seed %d: a column is not standard", seed)
		}
		replayer := program.NewReplayer(job)
		replayer.Run(job, fieldsOf(13, 17))
		results := replayer.Run(job, fields)
		if results[0] == nil || !slices.Equal(results[0], program.Learned()) {
			t.Fatalf("seed %d: the learning prime gives %v, not %v", seed, results[0], program.Learned())
		}
		for l, field := range fields {
			if results[l] == nil {
				if failed++; field.P > 1<<40 && fields[0].P > 1<<40 {
					t.Fatalf("seed %d: a large prime failed", seed)
				}
				continue
			}
			passed++
			o := newOracle(field)
			basis := o.basis(polys)
			leads := minimalLeads(basis)
			if l == 0 && !sameMonomials(leading, leads) || slices.ContainsFunc(leading, func(m mpoly.Monomial) bool { return !inIdeal(m, leads) }) {
				t.Fatalf("seed %d, modulo %d: leads %v, but %v", seed, field.P, leading, leads)
			}
			checkForms(t, o, basis, targets, program.columns, results[l])
		}
	}
	if passed < 500 || failed < 200 {
		t.Errorf("too tame: %d lanes passed and %d failed", passed, failed)
	}
}

// The term x^2 vanishes modulo the learning prime, and is the lead modulo any other.
func TestEachLaneFailsAlone(t *testing.T) {
	job := run.Background()
	trace := Learn(job, []mpoly.Poly{poly([]int64{101, 2}, []int64{1, 1})}, 1, modp.NewField(101))
	replayer := trace.Compile(job, trace.Leading(), nil).NewReplayer(job)
	for failing := range Lanes {
		primes := slices.Repeat([]uint64{101}, Lanes)
		primes[failing] = 103
		for lane, forms := range replayer.Run(job, fieldsOf(primes...)) {
			if (forms == nil) != (lane == failing) {
				t.Errorf("with the other prime in lane %d, lane %d gives %v", failing, lane, forms)
			}
		}
	}
}
