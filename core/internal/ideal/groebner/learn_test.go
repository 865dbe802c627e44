package groebner

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

const largePrime = 1<<50 - 27

func TestSpecialIdeals(t *testing.T) {
	const huge = 1 << 20
	for name, c := range map[string]struct {
		variables int
		polys     []mpoly.Poly
		leading   []mpoly.Monomial
	}{
		"no inputs":     {2, nil, nil},
		"zero":          {2, []mpoly.Poly{nil, nil}, nil},
		"zero modulo p": {1, []mpoly.Poly{poly([]int64{largePrime, 1})}, nil},
		"no variables":  {0, []mpoly.Poly{poly([]int64{3})}, []mpoly.Monomial{{}}},
		"constant":      {1, []mpoly.Poly{poly([]int64{1, 5}), poly([]int64{3, 0})}, []mpoly.Monomial{{0}}},
		"lead vanishes": {1, []mpoly.Poly{poly([]int64{largePrime, 2}, []int64{1, 1})}, []mpoly.Monomial{{1}}},
		"degrees outgrow 7 bits": {
			2, []mpoly.Poly{poly([]int64{1, 126, 1}, []int64{1, 0, 2}), poly([]int64{1, 1, 126})},
			[]mpoly.Monomial{{0, 127}, {1, 126}, {126, 1}},
		},
		"huge degrees": {
			2, []mpoly.Poly{poly([]int64{1, huge, 1}, []int64{-1, 0, 1}), poly([]int64{1, 1, huge})},
			[]mpoly.Monomial{{0, huge}, {huge, 1}},
		},
	} {
		job := run.Background()
		trace := Learn(job, c.polys, c.variables, modp.NewField(largePrime))
		if !sameMonomials(trace.Leading(), c.leading) {
			t.Errorf("%s: got %v, want %v", name, trace.Leading(), c.leading)
		}
		if result := trace.Compile(job, nil, nil).NewReplayer(job).Run(job, fieldsOf(largePrime))[0]; result == nil || len(result) > 0 {
			t.Errorf("%s: with no targets, the replay gives %#v", name, result)
		}
	}
}

func TestDegreeOverflowStops(t *testing.T) {
	polys := []mpoly.Poly{poly([]int64{1, 1<<31 - 2, 1}), poly([]int64{1, 1, 1<<31 - 2})}
	err := run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
		Learn(job, polys, 2, modp.NewField(101))
		return nil
	})
	if !errors.Is(err, errDegree) {
		t.Errorf("got %v", err)
	}
}

func TestManyVariables(t *testing.T) {
	const n = 300
	var polys []mpoly.Poly
	for i := range n {
		polys = append(polys, mpoly.New([]mpoly.Term{termOf(n, 1, i, i), termOf(n, -1, (i+1)%n)}))
	}
	polys = append(polys, mpoly.New([]mpoly.Term{termOf(n, 1, n/2), termOf(n, -1)}))
	job := run.Background()
	trace := Learn(job, polys, n, modp.NewField(largePrime))
	program := trace.Compile(job, trace.Leading(), nil)
	if forms := program.NewReplayer(job).Run(job, fieldsOf(101))[0]; !slices.Equal(forms, slices.Repeat([]uint64{1}, n)) {
		t.Errorf("the only root is all ones, but the forms are %v", forms)
	}
}

// Matrices of many blocks: a replay must agree with learning, whatever the kernels and threads.
func TestLargerSystems(t *testing.T) {
	for _, c := range []struct {
		polys            []mpoly.Poly
		variables, roots int
	}{{katsura(8), 8, 128}, {cyclic(6), 6, 156}, {planeCurves(9), 2, 81}} {
		fields := fieldsOf(1<<50-35, 3, largePrime)
		var want [][]uint64
		for round := range modp.Kernels(3) {
			err := run.Do(context.Background(), run.Config{Threads: 1 + int(round), MaxMemory: 1 << 30}, func(job *run.Job) error {
				trace := Grevlex.learn(job, c.polys, c.variables, fields[0], min(round, modp.Best()))
				standard := staircase(trace.Leading(), c.variables)
				if len(standard) != c.roots {
					t.Errorf("%d standard monomials, want %d", len(standard), c.roots)
				}
				var targets []mpoly.Monomial
				for _, m := range standard {
					targets = append(targets, append(mpoly.Monomial{m[0] + 1}, m[1:]...))
				}
				program := trace.Compile(job, targets, standard)
				trace.Close()
				if want == nil {
					other := Learn(job, c.polys, c.variables, fields[2])
					otherProgram := other.Compile(job, targets, standard)
					want = [][]uint64{program.Learned(), nil, otherProgram.Learned()}
					other.Close()
					otherProgram.Close()
				}
				replayer := program.NewReplayer(job)
				got := replayer.Run(job, fields)
				if !slices.Equal(program.Learned(), want[0]) || !slices.Equal(got[0], want[0]) || !slices.Equal(got[2], want[2]) {
					t.Errorf("%d roots, round %d: the normal forms differ", c.roots, round)
				}
				replayer.Close()
				program.Close()
				if job.Available() != 1<<30 {
					t.Errorf("%d bytes stay charged", 1<<30-job.Available())
				}
				return nil
			})
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestMemoryBudgetStops(t *testing.T) {
	err := run.Do(context.Background(), run.Config{MaxMemory: 1 << 18}, func(job *run.Job) error {
		Learn(job, katsura(9), 9, modp.NewField(largePrime))
		return nil
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestUnluckyPrimes(t *testing.T) {
	const p, q = 101, 103
	xy := poly([]int64{1, 1, 0}, []int64{1, 0, 1})
	for name, c := range map[string]struct {
		polys           []mpoly.Poly
		learning, fails uint64
	}{
		"an input's lead vanishes": {[]mpoly.Poly{poly([]int64{q, 1, 0}, []int64{1, 0, 0})}, p, q},
		"a pivot vanishes":         {[]mpoly.Poly{xy, poly([]int64{1, 1, 0}, []int64{1 + q, 0, 1})}, p, q},
		"a lead had vanished":      {[]mpoly.Poly{poly([]int64{p, 2, 0}, []int64{1, 0, 1})}, p, q},
		"a term had vanished":      {[]mpoly.Poly{poly([]int64{1, 2, 0}, []int64{p, 0, 1}, []int64{1, 0, 0})}, p, q},
		"terms had cancelled":      {[]mpoly.Poly{xy, poly([]int64{1, 0, 2}, []int64{1, 1, 0}, []int64{1 + p, 0, 1})}, p, q},
	} {
		job := run.Background()
		trace := Learn(job, c.polys, 2, modp.NewField(c.learning))
		program := trace.Compile(job, trace.Leading(), nil)
		got := program.NewReplayer(job).Run(job, fieldsOf(c.fails, c.learning, c.fails))
		if got[0] != nil || got[2] != nil || got[1] == nil || !slices.Equal(got[1], program.Learned()) {
			t.Errorf("%s: got %v", name, got)
		}
	}
}

func TestBigReplayAgreesWithLanes(t *testing.T) {
	job := run.Background()
	random := rand.New(rand.NewPCG(3, 3))
	verdicts := map[bool]int{}
	for round := range 500 {
		polys, variables := randomSystem(random)
		trace := Learn(job, polys, variables, modp.NewField([]uint64{5, 7, largePrime}[round%3]))
		for _, prime := range []int64{2, 3, 5, 11, largePrime} {
			holds := trace.Compile(job, nil, nil).NewReplayer(job).Run(job, fieldsOf(uint64(prime)))[0] != nil
			if verdicts[holds]++; trace.HoldsModulo(job, big.NewInt(prime)) != holds {
				t.Fatalf("round %d: modulo %d, only the lanes say %v", round, prime, holds)
			}
		}
	}
	if min(verdicts[true], verdicts[false]) < 300 {
		t.Errorf("too tame: %v", verdicts)
	}
}

func TestHoldsModuloLongPrimes(t *testing.T) {
	mersenne := func(e uint) *big.Int { return new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), e), big.NewInt(1)) }
	job := run.Background()
	polys := katsura(5)
	for i := range polys[0] {
		polys[0][i].Coef.Mul(polys[0][i].Coef, mersenne(89))
	}
	trace := Learn(job, polys, 5, modp.NewField(largePrime))
	if trace.HoldsModulo(job, mersenne(89)) || !trace.HoldsModulo(job, mersenne(127)) {
		t.Error("just the prime that divides an input must fail")
	}
}

func BenchmarkLearn(b *testing.B) {
	for name, polys := range map[string][]mpoly.Poly{"conics": planeCurves(2), "katsura-10": katsura(10), "cyclic-7": cyclic(7)} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			job := run.Background()
			for b.Loop() {
				Learn(job, polys, len(polys), modp.NewField(largePrime)).Close()
			}
		})
	}
}

func BenchmarkReplay(b *testing.B) {
	job := run.Background()
	trace := Learn(job, katsura(10), 10, modp.NewField(largePrime))
	replayer := trace.Compile(job, trace.Leading(), nil).NewReplayer(job)
	for b.Loop() {
		replayer.Run(job, fieldsOf(1<<50-35))
	}
}
