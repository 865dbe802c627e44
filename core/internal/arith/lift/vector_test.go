package lift

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

// fractions is a vector of numerators over one denominator, not in lowest terms.
type fractions struct {
	numerators  []*big.Int
	denominator *big.Int
}

func randomInt(random *rand.Rand, bits int) *big.Int {
	words := make([]big.Word, bits/64+1)
	for i := range words {
		words[i] = big.Word(random.Uint64())
	}
	x := new(big.Int).SetBits(words)
	return x.SetBit(x.Rsh(x, uint(64*len(words)-bits)), bits-1, 1)
}

// dense has numerators of either sign, and every fifth one zero.
func dense(random *rand.Rand, length, numeratorBits, denominatorBits int) fractions {
	x := fractions{denominator: randomInt(random, denominatorBits)}
	for i := range length {
		n := randomInt(random, numeratorBits)
		x.numerators = append(x.numerators, n.Mul(n, big.NewInt([]int64{1, -1, 0, -1, 1}[i%5])))
	}
	return x
}

// growing has entries near 1 whose denominators gain step bits each.
func growing(random *rand.Rand, length, step int) fractions {
	x := fractions{numerators: make([]*big.Int, length), denominator: big.NewInt(1)}
	for i := length - 1; i >= 0; i-- {
		x.numerators[i] = new(big.Int).Mul(randomInt(random, (i+1)*step), x.denominator)
		x.denominator.Mul(x.denominator, randomInt(random, step))
	}
	return x
}

func concatenate(parts ...fractions) fractions {
	x := fractions{denominator: big.NewInt(1)}
	for _, part := range parts {
		for _, n := range x.numerators {
			n.Mul(n, part.denominator)
		}
		for _, n := range part.numerators {
			x.numerators = append(x.numerators, new(big.Int).Mul(n, x.denominator))
		}
		x.denominator.Mul(x.denominator, part.denominator)
	}
	return x
}

func (x fractions) image(f *modp.Field) []uint64 {
	image := make([]uint64, len(x.numerators))
	for i, n := range x.numerators {
		image[i] = f.FromBig(n)
	}
	f.Scale(image, f.Inv(f.FromBig(x.denominator)), image)
	return image
}

// primesToLift checks the first success, and returns the primes that it took.
// spoil may change the image with a given number.
func primesToLift(t *testing.T, x fractions, batch int, spoil func(int, []uint64)) int {
	t.Helper()
	job := run.Background()
	budget := job.Available()
	primes, v := modp.NewPrimes(job.Random(t.Name())), NewVector(job, len(x.numerators))
	for v.Primes() < 10000 {
		for range batch {
			f := primes.Next()
			image := x.image(f)
			if spoil != nil {
				spoil(v.Primes(), image)
			}
			v.Add(f, image)
			v.Add(f, image)
		}
		numerators, denominator, ok := v.Rationals()
		if !ok {
			continue
		}
		content := new(big.Int).Set(x.denominator)
		for _, n := range x.numerators {
			content.GCD(nil, nil, content, n)
		}
		got, want := append(numerators, denominator), append(x.numerators, x.denominator)
		for i, n := range got {
			if n.Mul(n, content).Cmp(want[i]) != 0 {
				t.Fatalf("entry %d is wrong after %d primes", i, v.Primes())
			}
		}
		if v.Close(); job.Available() != budget {
			t.Fatal("memory stays charged")
		}
		return v.Primes()
	}
	t.Fatal("no success")
	return 0
}

func TestPrimesNeeded(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var unrelated []fractions
	for range 30 {
		unrelated = append(unrelated, dense(random, 4, 200, 200))
	}
	// The third entry needs the denominators of both before it, and the fourth takes more primes.
	mixed := concatenate(dense(random, 1, 500, 500), dense(random, 1, 600, 600))
	mixed.numerators = append(mixed.numerators, randomInt(random, 900), randomInt(random, 2000))
	repeated := dense(random, 20, 3000, 3000)
	for i := range repeated.numerators {
		repeated.numerators[i] = repeated.numerators[i%2]
	}
	for _, c := range []struct {
		name string
		x    fractions
		bits int
	}{
		{"empty", dense(random, 0, 1, 1), 0},
		{"zero", fractions{[]*big.Int{new(big.Int), new(big.Int)}, big.NewInt(1)}, 0},
		{"integers", dense(random, 300, 3000, 1), 3000},
		{"long numerator", dense(random, 1, 9000, 300), 9300},
		{"long denominator", dense(random, 1, 30, 9000), 9030},
		{"growing", growing(random, 200, 30), 6030},
		{"unrelated", concatenate(unrelated...), 400},
		{"two blocks", concatenate(growing(random, 50, 40), growing(random, 50, 40)), 2100},
		{"mixed", mixed, 2000},
		{"dense", dense(random, 40, 10000, 10000), 10000 * maxRank / (maxRank - 1)},
		{"dense pair", dense(random, 2, 4000, 4000), 6000},
		{"repeated", repeated, 6000},
	} {
		for _, batch := range []int{1, 8} {
			if got, most := primesToLift(t, c.x, batch, nil), (c.bits+marginBits)*2/99+batch+2; got > most {
				t.Errorf("%s took %d primes, more than %d", c.name, got, most)
			}
		}
	}
}

func TestWrongImages(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	spoilers := []func([]uint64){
		func(image []uint64) { clear(image) },
		func(image []uint64) { image[random.IntN(len(image))] = random.Uint64N(1 << 49) },
		func(image []uint64) { image[2] = 1 },
		func(image []uint64) {
			for i := range image {
				image[i] = random.Uint64N(1 << 49)
			}
		},
	}
	for _, x := range []fractions{dense(random, 9, 300, 20), growing(random, 40, 50), dense(random, 20, 2000, 2000)} {
		clean := primesToLift(t, x, 8, nil)
		for _, spoil := range spoilers {
			for range 10 {
				wrong := map[int]bool{random.IntN(clean): true, random.IntN(clean): true, random.IntN(clean): true}
				got := primesToLift(t, x, 8, func(number int, image []uint64) {
					if wrong[number] {
						spoil(image)
					}
				})
				if got > clean+16 {
					t.Errorf("wrong images %v raised the primes from %d to %d", wrong, clean, got)
				}
			}
		}
	}
}

func TestMorePrimesRefuteACandidate(t *testing.T) {
	job := run.Background()
	primes, v := modp.NewPrimes(job.Random("test")), NewVector(job, 1)
	lift := func(x *big.Rat, count int) {
		for range count {
			f := primes.Next()
			v.Add(f, fractions{[]*big.Int{x.Num()}, x.Denom()}.image(f))
		}
		if n, d, ok := v.Rationals(); !ok || n[0].Cmp(x.Num()) != 0 || d.Cmp(x.Denom()) != 0 {
			t.Fatalf("got %v / %v, want %v", n, d, x)
		}
	}
	lift(big.NewRat(1, 3), 2)
	lift(big.NewRat(-5, 7), 5)
}

func TestShortDenominatorAndLCM(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 3))
	for size := 70; size < 400000; size += size / 4 {
		modulus, split := randomInt(random, size), 1+random.IntN(size-marginBits-5)
		n, d := randomInt(random, size-marginBits-4-split), randomInt(random, split)
		if _, ok := shortDenominator(job, randomInt(random, size-1), modulus); ok {
			t.Fatalf("a random residue of %d bits passed", size)
		}
		x := new(big.Int)
		for x.ModInverse(d, modulus) == nil {
			modulus.Add(modulus, big.NewInt(1))
		}
		gcd := new(big.Int).GCD(nil, nil, n, d)
		if got, ok := shortDenominator(job, x.Mod(x.Mul(x, n), modulus), modulus); !ok || got.Mul(got, gcd).Cmp(d) != 0 {
			t.Fatalf("missed a denominator of %d bits in %d", split, size)
		}
		if got := lcm(job, n, d); got.Mul(got, gcd).Cmp(x.Mul(n, d)) != 0 {
			t.Fatalf("wrong lcm at %d bits", size)
		}
	}
}

func TestMemoryBudget(t *testing.T) {
	err := run.Do(context.Background(), run.Config{MaxMemory: 1 << 16}, func(job *run.Job) error {
		NewVector(job, 1<<14).Add(modp.NewField(101), make([]uint64, 1<<14))
		return nil
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Fatalf("got %v", err)
	}
}

func BenchmarkLift(b *testing.B) {
	job, random := run.Background(), rand.New(rand.NewPCG(1, 4))
	for _, bits := range []int{2000, 10000, 50000} {
		for _, c := range []struct {
			name string
			x    fractions
		}{{"dense", dense(random, 2000, bits, bits)}, {"growing", growing(random, 500, bits/500)}} {
			primes := modp.NewPrimes(random)
			var fields []*modp.Field
			var images [][]uint64
			b.Run(fmt.Sprint(c.name, bits), func(b *testing.B) {
				for len(fields) < bits/24+16 {
					fields = append(fields, primes.Next())
					images = append(images, c.x.image(fields[len(fields)-1]))
				}
				for b.Loop() {
					v := NewVector(job, len(c.x.numerators))
					for ok := false; !ok; _, _, ok = v.Rationals() {
						for range 8 {
							v.Add(fields[v.Primes()], images[v.Primes()])
						}
					}
					b.ReportMetric(float64(v.Primes()), "primes")
					v.Close()
				}
			})
		}
	}
}
