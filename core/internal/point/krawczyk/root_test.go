package krawczyk

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var job = run.Background()

const ample = 1 << 20

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(3, 4)) }

// checkRoot certifies a guess, and checks every promise about the true root at several widths.
func checkRoot(t *testing.T, s *System, guess []ball.Complex, truth []point, widths ...int) *Root {
	t.Helper()
	root, ok := s.Root(job, guess, ample)
	if !ok {
		t.Fatalf("no proof for %.300v", fmt.Sprint(truth))
	}
	isReal := !slices.ContainsFunc(truth, func(z point) bool { return z.im.Sign() != 0 })
	previous := root.Region()
	for _, bits := range append([]int{-1 << 20}, widths...) {
		root = root.Refine(job, bits)
		box := root.Box()
		offAxis := slices.ContainsFunc(box, func(z ball.Complex) bool { return !z.Im.ContainsZero() })
		switch {
		case !inBox(box, truth):
			t.Fatalf("the box of %d bits misses %.300v", bits, fmt.Sprint(truth))
		case root.IsReal() != isReal || allReal(box) != isReal || offAxis == isReal:
			t.Fatalf("wrong verdict on whether %v is real", truth)
		case !ball.BoxContains(previous, box):
			t.Fatalf("the box of %d bits leaves the one before", bits)
		case !reached(box, slices.Repeat([]ball.Mag{ball.Pow2(-bits)}, len(box))):
			t.Fatalf("the box of %d bits is too wide", bits)
		}
		previous = box
	}
	return root
}

// blur moves each coordinate by up to 2^-bits of its unit.
func blur(random *rand.Rand, guess []ball.Complex, units []int, bits int, offAxis bool) []ball.Complex {
	blurred := make([]ball.Complex, len(guess))
	for j, z := range guess {
		noise := complex(random.Float64()-0.5, 0)
		if offAxis {
			noise += complex(0, random.Float64()-0.5)
		}
		blurred[j] = z.Add(fromScalar(noise).Shift(units[j]-bits), bits+64).Center()
	}
	return blurred
}

func TestPlantedRoots(t *testing.T) {
	for name, c := range map[string]struct {
		gap    *big.Rat
		scales []int
		bits   int
		count  int
	}{
		"plain":          {big.NewRat(1, 1), []int{0}, 64, 400},
		"rough guess":    {big.NewRat(1, 1), []int{0}, 16, 200},
		"close":          {tenTo(-12), []int{0}, 100, 200},
		"ulp apart":      {tenTo(-16), []int{0}, 128, 200},
		"cluster":        {tenTo(-60), []int{0}, 450, 100},
		"mildly scaled":  {big.NewRat(1, 1), []int{-20, 0, 15}, 64, 200},
		"badly scaled":   {big.NewRat(1, 1), []int{-300, 0, 700}, 64, 40},
		"scaled cluster": {tenTo(-60), []int{-300, 0, 700}, 450, 20},
	} {
		t.Run(name, func(t *testing.T) {
			random := newRandom()
			for i := range c.count {
				nonReal := random.IntN(2) == 0
				s, truth, neighbour, units := planted{1 + random.IntN(4), nonReal, c.gap, c.scales}.build(random)
				guess := approximate(truth, c.bits)
				if i%3 > 0 {
					guess = blur(random, guess, units, c.bits, nonReal || i%3 == 2)
				}
				root := checkRoot(t, s, guess, truth, 30, 100, 101, 300, 1500)
				if inBox(root.Region(), neighbour) {
					t.Fatalf("the region of %v holds its neighbour", truth)
				}
				for j, z := range truth {
					truth[j].im = new(big.Rat).Neg(z.im)
				}
				if !inBox(root.Conj().Refine(job, 1600).Box(), truth) {
					t.Fatalf("the conjugate box misses %v", truth)
				}
			}
		})
	}
}

// From a guess between two roots either may be found, or none, but no box may be wrong.
func TestGuessesTooShortForACluster(t *testing.T) {
	random, found := newRandom(), 0
	for range 500 {
		digits := 1 + random.IntN(25)
		s, truth, neighbour, units := planted{1 + random.IntN(3), false, tenTo(-digits), []int{0}}.build(random)
		guess := blur(random, approximate(truth, 200), units, 8+digits*3+random.IntN(9)-4, random.IntN(2) == 0)
		if root, ok := s.Root(job, guess, 1000); ok {
			found++
			if inBox(root.Box(), truth) == inBox(root.Box(), neighbour) || inBox(root.Region(), truth) == inBox(root.Region(), neighbour) {
				t.Fatalf("the boxes do not tell %v from %v", truth, neighbour)
			}
		}
	}
	if found < 250 {
		t.Errorf("only %d roots were found", found)
	}
}

func TestMultipleRootsAreNeverCertified(t *testing.T) {
	random := newRandom()
	for i := range 300 {
		nonReal, bits := i%2 == 0, []int{30, 53, 64, 200}[random.IntN(4)]
		s, truth, _, units := planted{1 + random.IntN(3), nonReal, new(big.Rat), []int{0, 0, -30}}.build(random)
		guess := approximate(truth, bits)
		if i%3 > 0 {
			guess = blur(random, guess, units, bits, nonReal)
		}
		if _, ok := s.Root(job, guess, ample); ok {
			t.Fatalf("the double root %v was certified", truth)
		}
	}
}

func TestNearlyRealPairs(t *testing.T) {
	r := ring(2)
	for digits := 1; digits < 400; digits += 1 + digits/4 {
		z := point{big.NewRat(1, 3), tenTo(-digits)}
		s := Compile([]mpoly.Poly{r.minimal(r.variable(0), z), plus(r.variable(1), times(r.number(-1), r.variable(0)))}, 2)
		truth := []point{z, z}
		guess := approximate(truth, 64+4*digits)
		checkRoot(t, s, guess, truth, 10, 2000)
		if _, ok := s.Root(job, ball.RealParts(guess), ample); ok {
			t.Errorf("a real root was found between two that are 1e-%d off the axis", digits)
		}
	}
}

func TestHighDegree(t *testing.T) {
	r := ring(2)
	for _, v := range []*big.Rat{big.NewRat(1001, 1000), big.NewRat(-7, 3), big.NewRat(1, 3), big.NewRat(1, 1)} {
		x, y := r.variable(0), r.variable(1)
		s := Compile([]mpoly.Poly{
			times(r.vanishing(x, v), plus(r.power(0, 4000), r.power(1, 3000))),
			plus(r.power(0, 2999), times(r.number(-1), r.power(1, 2999)), times(r.vanishing(y, v), r.power(0, 2998))),
		}, 2)
		truth := []point{realPoint(v), realPoint(v)}
		checkRoot(t, s, approximate(truth, 64), truth, 100, 5000)
	}
}

func TestManyVariables(t *testing.T) {
	s, truth, _, _ := planted{50, true, big.NewRat(1, 1), []int{0}}.build(newRandom())
	checkRoot(t, s, approximate(truth, 64), truth, 200)
}

func TestZeroBesideATinyRoot(t *testing.T) {
	r := ring(1)
	s := Compile([]mpoly.Poly{times(r.variable(0), r.vanishing(r.variable(0), tenTo(-700)))}, 1)
	root := checkRoot(t, s, []ball.Complex{{}}, []point{realPoint(new(big.Rat))}, 5000)
	if inBox(root.Region(), []point{realPoint(tenTo(-700))}) || root.Region()[0].Re.Rad.IsZero() {
		t.Errorf("the region is %v", root.Region())
	}
}

func TestHopelessSystemsFail(t *testing.T) {
	r := ring(2)
	x, y := r.variable(0), r.variable(1)
	circle := plus(times(x, x), times(y, y), r.number(-1))
	guess := approximate([]point{realPoint(big.NewRat(3, 5)), realPoint(big.NewRat(4, 5))}, 64)
	for name, polys := range map[string][]mpoly.Poly{
		"too few":      {circle},
		"too many":     {circle, circle, circle},
		"zero":         {circle, nil},
		"constant":     {circle, r.number(1)},
		"dependent":    {circle, times(circle, r.number(3))},
		"curve":        {times(circle, x), times(circle, plus(y, r.number(5)))},
		"no real root": {circle, plus(x, r.number(-2))},
	} {
		if _, ok := Compile(polys, 2).Root(job, guess, ample); ok {
			t.Errorf("%s: a root was certified", name)
		}
	}
}

func TestRefineStopsWithItsJob(t *testing.T) {
	s, truth, _, _ := planted{3, true, big.NewRat(1, 1), []int{-1}}.build(newRandom())
	root := checkRoot(t, s, approximate(truth, 64), truth)
	err := run.Do(context.Background(), run.Config{MaxMemory: 1 << 17}, func(job *run.Job) error {
		root.Refine(job, 1<<30)
		return nil
	})
	if !errors.Is(err, run.ErrMemory) {
		t.Errorf("got %v", err)
	}
	if !inBox(root.Refine(job, 40000).Box(), truth) {
		t.Error("the stop damaged the root")
	}
}

func TestWorkersShareASystem(t *testing.T) {
	s := Compile(cyclic(5), 5)
	guesses := someRoots(newRandom(), s, 20)
	solve := func(i int) []ball.Complex {
		root, ok := s.Root(job, guesses[i], ample)
		if !ok {
			return nil
		}
		return root.Refine(job, 50*i).Box()
	}
	boxes := make([][]ball.Complex, len(guesses))
	job.Parallel(len(boxes), func(i int) { boxes[i] = solve(i) })
	for i, box := range boxes {
		if alone := solve(i); box == nil || !ball.BoxContains(box, alone) || !ball.BoxContains(alone, box) {
			t.Errorf("box %d depends on the schedule", i)
		}
	}
}
