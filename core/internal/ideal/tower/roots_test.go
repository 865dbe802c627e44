package tower

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func read(t *testing.T, text string, vars ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), strings.Split(text, ","), vars)
	if err != nil {
		t.Fatal(err)
	}
	return system
}

// towerOf takes the levels in the natural order of their variables.
func towerOf(t *testing.T, text string) *Tower {
	t.Helper()
	system := read(t, text)
	order := make([]int, len(system.Vars))
	for i := range order {
		order[i] = i
	}
	tower, ok := New(run.Background(), system.Polys, order)
	if !ok {
		t.Fatalf("%s is no tower", text)
	}
	return tower
}

// recurrence returns a tower whose level i is the format, with [1] for i and [2] for i - 1.
func recurrence(first, format string, n int) string {
	for i := 2; i <= n; i++ {
		first += "," + fmt.Sprintf(format, i, i-1)
	}
	return first
}

func integer(n int) ball.Real { return ball.FromInt(big.NewInt(int64(n))) }

// The roots y = (a + b x)/8 are often dyadic, so that they fall on the points of bisection.
func TestPlantedRootsAreFoundAndRefined(t *testing.T) {
	job := run.Background()
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 5))
		planted, text := map[[2]int]int{}, "x^2-2, (y^2+x^2)"
		for range 1 + random.IntN(6) {
			root := [2]int{random.IntN(17) - 8, random.IntN(3) - 1}
			power := 1 + random.IntN(6)/5
			planted[root] += power
			text += fmt.Sprintf("*(8*y - (%d) - (%d)*x)^%d", root[0], root[1], power)
		}
		for _, all := range []bool{false, true} {
			found := towerOf(t, text).RootsNear(job, all, nil)
			found = slices.DeleteFunc(found, func(f boxset.Found) bool { return !f.Point.IsReal() })
			if len(found) != 2*len(planted) {
				t.Fatalf("%s: %d real roots", text, len(found))
			}
			bits := 1 + random.IntN(3000)
			for root, multiplicity := range planted {
				matches := 0
				for _, f := range found {
					balls := f.Point.Refine(job, bits+20).Balls()
					if balls[0].Radius().Max(balls[1].Radius()).Log2() > -bits-20 {
						t.Fatalf("%s: too wide", text)
					}
					y := integer(root[0]).Add(integer(root[1]).Mul(balls[0].Re, 2*bits+99), 2*bits+99).Shift(-3)
					if y.Overlaps(balls[1].Re) && f.Multiplicity == multiplicity {
						matches++
						if f.Point.Has(job, []*big.Rat{nil, big.NewRat(int64(root[0]), 8)}, false) != (root[1] == 0) {
							t.Fatalf("%s: wrong about %v being rational", text, root)
						}
					}
				}
				if matches != 2 {
					t.Fatalf("%s: %v was found %d times", text, root, matches)
				}
			}
		}
	}
}

func TestVanishesTellsZeroFromNearlyZero(t *testing.T) {
	job := run.Background()
	// Of the 16 roots, 8 have y = x and 8 have y = -x. At half of each, z^2 = x y.
	tower := towerOf(t, "x^2-2, y^2-2, z^4-4")
	for text, want := range map[string]int{
		"x-y": 8, "x*y-z^2": 8, "(x-y)*(x+y)": 16, "z-x": 4, "(z-x)^2+(z-y)^2": 6, "0": 16, "1": 0,
		"x-y+1/10^100": 0, "x*y-z^2+z/10^400": 0, "x^2*z^4-8": 16,
	} {
		g, count := read(t, text, "x", "y", "z").Polys[0], 0
		for _, f := range tower.RootsNear(job, true, nil) {
			if f.Point.Vanishes(job, g) {
				if count++; !f.Point.IsReal() {
					count++
				}
			}
		}
		if count != want {
			t.Errorf("%s vanishes at %d roots, want %d", text, count, want)
		}
	}
}

func TestExactQuestionsHighInATower(t *testing.T) {
	job := run.Background()
	text := recurrence("x1^30-2", "x%[1]d^30-x%[2]d", 40)
	vars := read(t, text).Vars
	for _, f := range towerOf(t, text).RootsNear(job, false, nil) {
		values := make([]*big.Rat, 40)
		values[39] = big.NewRat(1, 1)
		if f.Point.Has(job, values, true) {
			t.Error("a coordinate near 1 was taken for 1")
		}
		if !f.Point.Vanishes(job, read(t, "x40^900-x38", vars...).Polys[0]) || f.Point.Vanishes(job, read(t, "x40^900-x38+1/10^300", vars...).Polys[0]) {
			t.Error("wrong about x40^900 = x38")
		}
		if p := f.Point.Annihilator(job, mpoly.Variable(1, len(f.Point.(point).order))); p.Degree() != 900 || p[0].Int64() != -2 {
			t.Errorf("the annihilator of x2 has degree %d", p.Degree())
		}
		if err := do(func(job *run.Job) { f.Point.Annihilator(job, mpoly.Variable(39, len(f.Point.(point).order))) }); !errors.Is(err, ErrDegree) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAnnihilatorsVanishAndAreSquarefree(t *testing.T) {
	job := run.Background()
	for _, text := range []string{
		"x^2-2, y^2-3, z-x-y",
		"3*x^3-2, x*y^2-x^2-1, (x+y)*z^2-y*z+1",
		"x^2-2, y^2-2, (z-x)*(z-y)^2",
		"(x^2-2)*(x^2-3), (x^2-2)*y^2+y-x, (x^2-3)*z-y",
		// Above y = x the factor that is left of the last level vanishes identically.
		"x^2-2, y^2-2, (z-x)^2*(z-y)^2*(z-1)",
		"x^2-2, y^2-2, ((x-y)*z^3+z^2-x)^2",
	} {
		for _, f := range towerOf(t, text).RootsNear(job, true, nil) {
			for variable, x := range f.Point.Refine(job, 300).Balls() {
				p := f.Point.Annihilator(job, mpoly.Variable(variable, len(f.Point.(point).order)))
				if p.Degree() < 1 || upoly.GCD(job, p, p.Derivative()).Degree() > 0 || !upoly.NewEvaluator(p).At(job, x, -300).ContainsZero() {
					t.Errorf("%s: %v for variable %d", text, p, variable)
				}
			}
		}
	}
}

func do(work func(*run.Job)) error {
	return run.Do(context.Background(), run.Config{MaxMemory: 16 << 20}, func(job *run.Job) error {
		work(job)
		return nil
	})
}

func TestWhatCannotBeWrittenDownStopsWithItsCause(t *testing.T) {
	for text, want := range map[string]error{
		recurrence("x1^30", "x%[1]d^30-x%[2]d", 20):      ErrMultiplicity,
		recurrence("x1^2-2", "x%[1]d-x%[2]d^30", 20):     ErrMagnitude,
		recurrence("x1^2-2", "x%[1]d^2-x%[2]d^2-1", 100): run.ErrMemory,
		recurrence("x1-2", "x%[1]d-x%[2]d^30", 20):       run.ErrMemory,
	} {
		tower := towerOf(t, text)
		err := do(func(job *run.Job) {
			for _, f := range tower.RootsNear(job, false, nil) {
				f.Point.Refine(job, 10)
			}
		})
		if !errors.Is(err, want) {
			t.Errorf("%.40s: got %v, want %v", text, err, want)
		}
	}
}

func TestSharedEnclosuresDoNotDependOnHistory(t *testing.T) {
	job, tower := run.Background(), towerOf(t, "x^3-3*x+1, y^3-5*y+x, z^2-y^2-x^2")
	fresh, used := tower.RootsNear(job, false, nil), tower.RootsNear(job, false, nil)
	if err := do(func(job *run.Job) { job.Charge(16<<20 - 2000); used[0].Point.Refine(job, 1<<20) }); !errors.Is(err, run.ErrMemory) {
		t.Fatalf("got %v", err)
	}
	var group sync.WaitGroup
	for _, f := range used {
		group.Go(func() { f.Point.Refine(run.Background(), 2000) })
	}
	group.Wait()
	for i := range fresh {
		a, b := fresh[i].Point.Refine(job, 200).Balls(), used[i].Point.Refine(job, 200).Balls()
		if !slices.EqualFunc(a, b, func(a, b ball.Complex) bool { return a.Contains(b) && b.Contains(a) }) {
			t.Errorf("root %d differs", i)
		}
	}
}
