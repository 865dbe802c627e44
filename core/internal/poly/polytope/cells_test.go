package polytope

import (
	"context"
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/calibrate"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func enumerate(random *rand.Rand, supports [][]mpoly.Monomial, liftBits int) (*Enumeration, *Subdivision) {
	e := NewEnumeration(run.Background(), supports, random)
	e.liftBits = liftBits
	return e, e.Continue(run.Background(), math.Inf(1))
}

// checkCells holds each cell's volume and heights against long arithmetic.
func checkCells(t *testing.T, s *Subdivision) {
	t.Helper()
	for c, cell := range s.Cells {
		heights, volume := exactHeights(s.supports, s.lifts, cell.Pairs)
		if volume == nil || volume.Cmp(big.NewInt(int64(cell.Volume))) != 0 {
			t.Fatalf("%v: %v has the volume %v", s.supports, cell, volume)
		}
		for i, row := range s.Heights(c) {
			for k, height := range row {
				want, _ := new(big.Rat).SetFrac(heights[i][k], volume).Float64()
				if want < 0 || (want == 0) != slices.Contains(cell.Pairs[i][:], k) || math.Abs(height*float64(s.span)-want) > 1e-14*want {
					t.Fatalf("%v: in %v, point %d of support %d has the height %v, given as %v", s.supports, cell, k, i, want, height)
				}
			}
		}
	}
}

func TestVolumesAgreeWithTrial(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	positive := 0
	for round := range 400 {
		n := 1 + round%4
		supports := randomSupports(random, n, 8-n, 1+random.Uint32N(4))
		_, s := enumerate(random, supports, usualLiftBits)
		if want := volumeByTrial(random, supports); int64(s.Volume) != want.Int64() {
			t.Fatalf("%v: %d, not %v", supports, s.Volume, want)
		}
		checkCells(t, s)
		positive += min(s.Volume, 1)
	}
	if positive < 200 || positive > 380 {
		t.Errorf("%d volumes are positive", positive)
	}
}

func TestVolumesAgreeWithAreas(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 600 {
		supports := randomSupports(random, 2, 25, []uint32{2, 4, 7, 100, 1e4}[round%5])
		_, s := enumerate(random, supports, usualLiftBits)
		if want := mixedArea(supports[0], supports[1]); s.Volume != want {
			t.Fatalf("%v: %d, not %d", supports, s.Volume, want)
		}
		checkCells(t, s)
	}
}

func TestVolumesCountTheRootsOfGenericSystems(t *testing.T) {
	job, random := run.Background(), rand.New(rand.NewPCG(13, 14))
	field := modp.NewPrimes(random).Next()
	for round := range 90 {
		n := 4 + round%3
		supports := withConstants(randomSupports(random, n, 4, 1))
		// An inverse of the variables' product leaves only the roots that the volume counts.
		product := mpoly.Poly{{Coef: big.NewInt(1), Exp: slices.Repeat(mpoly.Monomial{1}, n)}}
		system := mpoly.System{Vars: make([]string, n)}
		for _, support := range supports {
			var terms []mpoly.Term
			for _, p := range support {
				terms = append(terms, mpoly.Term{Coef: big.NewInt(1 + random.Int64N(1<<40)), Exp: p})
			}
			system.Polys = append(system.Polys, mpoly.New(terms))
		}
		trace := groebner.Learn(job, system.WithInverse("t", product).Polys, n+1, field)
		want, _ := groebner.CountUpTo(job, trace.Leading(), n+1, math.MaxInt)
		trace.Close()
		if _, s := enumerate(random, supports, usualLiftBits); s.Volume != want {
			t.Fatalf("%v: %d, not %d", supports, s.Volume, want)
		}
	}
}

func TestKnownVolumes(t *testing.T) {
	dense := mpoly.MonomialsUpTo(4, 5)
	for name, c := range map[string]struct {
		supports [][]mpoly.Monomial
		volume   int
	}{
		"cyclic-7":      {cyclic(7), 924},
		"noon-5":        {noon(5), 233},
		"eco-9":         {eco(9), 128},
		"game":          {game(5, 1), 44},
		"dense":         {[][]mpoly.Monomial{dense, dense, dense, dense}, 625},
		"no variable":   {nil, 1},
		"empty support": {[][]mpoly.Monomial{{}, {{0, 0}, {1, 1}}}, 0},
		"one point":     {[][]mpoly.Monomial{{{3}}}, 0},
		"parallel":      {[][]mpoly.Monomial{{{0, 0}, {2, 2}}, {{0, 0}, {1, 1}}}, 0},
		"high power":    {[][]mpoly.Monomial{{{7}, {1e6}, {0}}}, 1e6},
		"high powers":   {[][]mpoly.Monomial{{{0, 0}, {1e6, 0}, {0, 1}}, {{0, 0}, {0, 20}, {1, 0}}}, 2e7},
		"thin":          {[][]mpoly.Monomial{{{0, 0}, {1e6, 1e6 - 1}}, {{0, 0}, {1, 1}}}, 1},
	} {
		if _, s := enumerate(rand.New(rand.NewPCG(5, 6)), c.supports, usualLiftBits); s == nil || s.Volume != c.volume {
			t.Errorf("%s: %v", name, s)
		}
	}
}

func TestCoarseLiftingsAreDrawnAgain(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	retries := 0
	for round := range 1500 {
		supports := randomSupports(random, 2+round%3, 6, 2)
		_, want := enumerate(random, supports, usualLiftBits)
		e, s := enumerate(random, supports, 1+round%4)
		if s.Volume != want.Volume {
			t.Fatalf("%v: %d, not %d", supports, s.Volume, want.Volume)
		}
		checkCells(t, s)
		retries += e.attempts
	}
	if retries < 300 {
		t.Errorf("only %d ties", retries)
	}
}

func TestOverflowGivesNoWrongVolume(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	retried, givenUp := 0, 0
	for round := range 1500 {
		supports := randomSupports(random, 1+round%3, 4, uint32(1)<<random.IntN(32))
		e, s := enumerate(random, supports, usualLiftBits)
		if s == nil {
			if givenUp++; !e.HasGivenUp() {
				t.Fatalf("%v: no answer", supports)
			}
			continue
		}
		if want := volumeByTrial(random, supports); want.Cmp(big.NewInt(int64(s.Volume))) != 0 {
			t.Fatalf("%v: %d, not %v", supports, s.Volume, want)
		}
		checkCells(t, s)
		retried += min(e.attempts, 1)
	}
	if retried < 10 || givenUp < 10 {
		t.Errorf("%d were tried again, and %d given up", retried, givenUp)
	}
}

func TestPausesAndThreadsChangeNothing(t *testing.T) {
	whole, want := enumerate(rand.New(rand.NewPCG(1, 1)), cyclic(8), usualLiftBits)
	for _, threads := range []int{1, 3} {
		err := run.Do(context.Background(), run.Config{Threads: threads}, func(job *run.Job) error {
			e := NewEnumeration(job, cyclic(8), rand.New(rand.NewPCG(1, 1)))
			for budget := 1e5; e.Continue(job, budget) == nil; budget *= 1.5 {
				if e.Spent() < budget || e.Spent() > 1.2*budget {
					t.Errorf("%v spent of %v", e.Spent(), budget)
				}
			}
			if !reflect.DeepEqual(e.Continue(job, 0), want) || e.Spent() != whole.Spent() || want.Volume != 2560 {
				t.Errorf("%d threads give other cells", threads)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestCellsAreChargedToTheJob(t *testing.T) {
	err := run.Do(context.Background(), run.Config{Threads: 1, MaxMemory: 200_000}, func(job *run.Job) error {
		NewEnumeration(job, cyclic(8), rand.New(rand.NewPCG(1, 1))).Continue(job, math.Inf(1))
		return nil
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Error(err)
	}
}

func TestHugeSearchesGiveUpBeforeTheyAllocate(t *testing.T) {
	line := []mpoly.Monomial{make(mpoly.Monomial, 10000), mpoly.PurePower(0, 1, 10000)}
	if e, s := enumerate(nil, slices.Repeat([][]mpoly.Monomial{line}, 10000), usualLiftBits); s != nil || !e.HasGivenUp() {
		t.Error("it went on")
	}
}

func TestBinomialRootsAreDistinctAndAccurate(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	for round := range 300 {
		n, exponent := 1+round%4, uint32(4)
		if n <= 2 && round%3 == 0 {
			exponent = 1e4
		}
		supports := randomSupports(random, n, 4, exponent)
		_, s := enumerate(random, supports, usualLiftBits)
		angles := make([]float64, n)
		for i := range angles {
			angles[i] = 4*random.Float64() - 2
		}
		for c, cell := range s.Cells {
			binomial := s.Binomial(c)
			var roots [][]complex128
			for number := 0; number < cell.Volume; number += 1 + cell.Volume/150 {
				root := binomial.Root(angles, number)
				for i, pair := range cell.Pairs {
					phase := -2 * math.Pi * angles[i]
					for v, x := range root {
						phase += (float64(supports[i][pair[0]][v]) - float64(supports[i][pair[1]][v])) * cmplx.Phase(x)
					}
					if residual := math.Remainder(phase, 2*math.Pi); math.Abs(residual) > 1e-14*float64(exponent) {
						t.Fatalf("%v: root %d of %v has the residual %v", supports, number, cell, residual)
					}
				}
				for _, other := range roots {
					if slices.EqualFunc(root, other, func(x, y complex128) bool { return cmplx.Abs(x-y) < 1e-12 }) {
						t.Fatalf("%v: root %d of %v is not new", supports, number, cell)
					}
				}
				roots = append(roots, root)
			}
		}
	}
}

func BenchmarkCellPrice(b *testing.B) {
	dense := mpoly.MonomialsUpTo(4, 8)
	for _, c := range []struct {
		name     string
		supports [][]mpoly.Monomial
	}{{"cyclic-7", cyclic(7)}, {"cyclic-10", cyclic(10)}, {"eco-12", eco(12)}, {"noon-7", noon(7)}, {"game-7", game(7, 1)}, {"dense", slices.Repeat([][]mpoly.Monomial{dense}, 4)}} {
		random := rand.New(rand.NewPCG(1, 2))
		calibrate.Run(b, c.name, func() float64 {
			e, _ := enumerate(random, c.supports, usualLiftBits)
			return e.Spent()
		})
	}
}
