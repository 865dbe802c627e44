package bigint

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/run"
)

// sample returns a random integer, one of all ones (the largest sums) or a sparse one.
func sample(random *rand.Rand, length, kind int) *big.Int {
	words := make([]big.Word, length)
	for i := range words {
		switch {
		case kind == 1:
			words[i] = ^big.Word(0)
		case kind == 0 || i == length-1 || random.IntN(500) == 0:
			words[i] = big.Word(random.Uint64() | 1)
		}
	}
	return new(big.Int).SetBits(words)
}

func TestTransformAtEveryLayout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for length := 1; length < 6000; length += 1 + length/40 {
		for kind := range 3 {
			a := sample(random, length, kind)
			for _, b := range []*big.Int{a, sample(random, length, kind), sample(random, 1+random.IntN(length), kind)} {
				got := new(big.Int).SetBits(mulTransform(run.Background(), a.Bits(), b.Bits()))
				if got.Cmp(new(big.Int).Mul(a, b)) != 0 {
					t.Fatalf("wrong product of %d and %d words, kind %d", length, len(b.Bits()), kind)
				}
			}
		}
	}
}

func TestMulSignsShapesAndAliases(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, shape := range [][2]int{{0, 5}, {0, 40000}, {3, 70000}, {100, 2 * pollWords}, {2500, 70001}, {20000, 21000}} {
		for kind := range 3 {
			a, b := sample(random, shape[0], kind), sample(random, shape[1], kind)
			for _, x := range []*big.Int{a, b} {
				if random.IntN(2) == 0 {
					x.Neg(x)
				}
			}
			want := new(big.Int).Mul(a, b)
			if Mul(run.Background(), b, a).Cmp(want) != 0 || MulInto(run.Background(), a, a, b).Cmp(want) != 0 {
				t.Fatalf("wrong product of shape %v, kind %d", shape, kind)
			}
		}
	}
}

func TestMulChargesMemory(t *testing.T) {
	a := sample(rand.New(rand.NewPCG(3, 3)), 20000, 0)
	err := run.Do(context.Background(), run.Config{MaxMemory: 1 << 19}, func(job *run.Job) error {
		Mul(job, a, a)
		return nil
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Fatalf("got %v, want a spent budget", err)
	}
}

func BenchmarkMul(b *testing.B) {
	random, job := rand.New(rand.NewPCG(4, 4)), run.Background()
	for _, length := range []int{600, 850, 1200, 1500, 2000, 3000, 10000, 100000} {
		x, y := sample(random, length, 0), sample(random, length, 0)
		b.Run(fmt.Sprint("transform/", length), func(b *testing.B) {
			for b.Loop() {
				mulTransform(job, x.Bits(), y.Bits())
			}
		})
		b.Run(fmt.Sprint("karatsuba/", length), func(b *testing.B) {
			for b.Loop() {
				new(big.Int).Mul(x, y)
			}
		})
	}
}
