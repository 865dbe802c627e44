package lanes

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/words"
)

func testFields(random *rand.Rand) (fields []*modp.Field) {
	primes := modp.NewPrimes(random)
	for _, p := range []uint64{3, 65537, 1<<26 - 5, 1<<32 + 15, 1<<50 - 27, 1<<50 - 35, primes.Next().P, primes.Next().P} {
		fields = append(fields, modp.NewField(p))
	}
	if random.IntN(10) == 0 {
		fields[0] = modp.NewField(2)
	}
	random.Shuffle(Count, func(i, j int) { fields[i], fields[j] = fields[j], fields[i] })
	return fields
}

// edgy returns words that lean toward the ends of [0, bound).
func edgy(random *rand.Rand, words int, bounds *Vector) []uint64 {
	values := make([]uint64, words)
	for i := range values {
		bound := bounds[i%Count]
		values[i] = []uint64{0, 1, bound - 1, bound - 2, bound / 2, random.Uint64N(bound)}[min(5, random.IntN(8))]
	}
	return values
}

func TestScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for length := range 100 {
		fields, stride := testFields(random), Count*(1+length%MaxWidth)
		for kernels := range modp.Best() + 1 {
			var m Moduli
			m.Set(kernels, fields...)
			src, divisor := edgy(random, length*stride, &m.limit), Vector(edgy(random, Count, &m.p))
			got, want := make([]uint64, length*Count), make([]uint64, length*Count)
			for i := range want {
				if f, d := fields[i%Count], divisor[i%Count]; d != 0 {
					want[i] = f.Mul(src[i/Count*stride+i%Count]%f.P, f.Inv(d))
				}
			}
			factor := m.Reciprocal(&divisor)
			nonzero := m.Scale(got, src, stride, &factor)
			if !slices.Equal(got, want) || nonzero != slices.ContainsFunc(want, func(x uint64) bool { return x != 0 }) {
				t.Fatalf("kernels %d, length %d: got %v, %v, want %v", kernels, length, got, nonzero, want)
			}
		}
	}
}

func TestReduceSeesEveryLane(t *testing.T) {
	for kernels := range modp.Best() + 1 {
		var m Moduli
		m.Set(kernels, modp.NewField(101))
		for at := range 3*Count + 1 {
			sums := slices.Repeat([]uint64{101 << 40}, 3*Count+1)
			sums[at]++
			if m.Reduce(sums[:3*Count]) != (at < 3*Count) {
				t.Errorf("kernels %d: wrong about a 1 in word %d", kernels, at)
			}
		}
	}
}

func TestUpdate(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for length := range 100 {
		for shape := range 2 * MaxWidth {
			b := &Block{Width: 1 + shape%MaxWidth, Shared: shape >= MaxWidth}
			fields := testFields(random)
			if b.Shared {
				fields = slices.Repeat(fields[:1], Count)
			}
			var m Moduli
			m.Set(modp.Plain, fields...)
			terms, from := make([]Term, random.IntN(3*maxTerms)>>random.IntN(5)), random.IntN(3)
			columns := make([]uint32, from+length)
			order := random.Perm(len(columns) + len(terms))
			for j := range columns {
				columns[j] = uint32(order[j])
			}
			for k := range terms {
				terms[k] = Term{edgy(random, len(columns)*Count, &m.p), uint32(order[len(columns)+k])}
			}
			b.Words = edgy(random, len(order)*b.Width*Count, &m.limit)
			start, want := slices.Clone(b.Words), updated(b, fields, columns, from, terms)

			for kernels := range modp.Best() + 1 {
				m.Set(kernels, fields...)
				copy(b.Words, start)
				for _, term := range terms {
					m.Weigh(b.Column(term.Weight))
				}
				m.Update(b, columns, from, terms)
				for j, c := range columns {
					for i, sum := range b.Column(c) {
						if sum >= m.limit[i%Count] || sum%m.p[i%Count] != want[j][i] {
							t.Fatalf("kernels %d, shape %d, length %d: column %d, word %d is %d", kernels, shape, length, j, i, sum)
						}
					}
				}
			}
		}
	}
}

func updated(b *Block, fields []*modp.Field, columns []uint32, from int, terms []Term) (want [][]uint64) {
	for j, c := range columns {
		want = append(want, slices.Clone(b.Column(c)))
		for i := range want[j] {
			f, at := fields[i%Count], j*Count+i%Count
			if b.Shared {
				at = j
			}
			want[j][i] %= f.P
			for _, term := range terms {
				if j >= from {
					want[j][i] = f.Sub(want[j][i], f.Mul(term.Coefs[at], b.Column(term.Weight)[i]%f.P))
				}
			}
		}
	}
	return want
}

// The largest products, again and again, would overflow a sum that is not folded.
func TestUpdateNeverOverflows(t *testing.T) {
	const passes = 5000
	f := modp.NewField(1<<50 - 27)
	radix := uint64(1<<radixBits) % f.P
	terms := slices.Repeat([]Term{{Coefs: []uint64{f.P - 1}, Weight: 1}}, maxTerms)
	for kernels := range modp.Best() + 1 {
		var m Moduli
		m.Set(kernels, f)
		b := &Block{Words: words.Aligned[uint64](2 * Count), Width: 1, Shared: true}
		b.Column(1)[0] = f.Inv(radix) // its weight is p - 1
		m.Weigh(b.Column(1))
		for range passes {
			m.Update(b, []uint32{0}, 0, terms)
		}
		if got, want := b.Words[0]%f.P, f.Mul(passes*maxTerms, f.Inv(radix)); got != want {
			t.Errorf("kernels %d: got %d, want %d", kernels, got, want)
		}
	}
}

// Floats hold four products at once. Their sum is largest near p - 1, and the
// parts that rounding leaves are largest, with either sign, at odd multiples of 2^49.
func TestUpdateAtTheBoundsOfFloats(t *testing.T) {
	for _, p := range []uint64{1<<50 - 27, 1<<49 + 69, 1<<25 + 35} {
		f := modp.NewField(p)
		edges := []uint64{1, 3, 1 << 24, 1<<25 - 1, 1 << 25, 1<<25 + 1, 1<<49 - 1, 1 << 49, 1<<49 + 1, p - 2, p - 1}
		var m Moduli
		for kernels := range modp.Best() + 1 {
			m.Set(kernels, f)
			for count := 1; count <= 9; count++ {
				for _, coef := range edges {
					for _, weight := range edges {
						b := &Block{Words: slices.Repeat([]uint64{f.Neg(weight % p)}, 2*Count), Width: 1, Shared: true}
						copy(b.Words, []uint64{0, m.limit[0] - 1})
						terms := slices.Repeat([]Term{{[]uint64{coef % p}, 1}}, count)
						want := updated(b, slices.Repeat([]*modp.Field{f}, Count), []uint32{0}, 0, terms)[0]
						m.Weigh(b.Column(1))
						m.Update(b, []uint32{0}, 0, terms)
						for i, sum := range b.Column(0) {
							if sum >= m.limit[0] || sum%p != want[i] {
								t.Fatalf("kernels %d, modulo %d: %d times %d %d gave %d", kernels, p, count, coef, weight, sum)
							}
						}
					}
				}
			}
		}
	}
}

func BenchmarkUpdate(b *testing.B) {
	const length = 500
	random := rand.New(rand.NewPCG(1, 3))
	columns := make([]uint32, length)
	for j := range columns {
		columns[j] = uint32(j)
	}
	for kernels := range modp.Best() + 1 {
		for _, count := range []int{1, 4, maxTerms} {
			b.Run(fmt.Sprintf("kernels=%d/terms=%d", kernels, count), func(b *testing.B) {
				var m Moduli
				m.Set(kernels, modp.NewPrimes(random).Next())
				block := &Block{Words: words.Aligned[uint64]((length + count) * MaxWidth * Count), Width: MaxWidth}
				copy(block.Words, edgy(random, len(block.Words), &m.p))
				terms := make([]Term, count)
				for k := range terms {
					terms[k] = Term{edgy(random, length*Count, &m.p), uint32(length + k)}
					m.Weigh(block.Column(terms[k].Weight))
				}
				for b.Loop() {
					m.Update(block, columns, 0, terms)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*length*count*MaxWidth), "ns/vector")
			})
		}
	}
}
