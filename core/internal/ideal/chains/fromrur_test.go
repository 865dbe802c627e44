package chains

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func formatted(d *Decomposition) []string {
	var lines []string
	for _, c := range d.Chains(run.Background()) {
		line := fmt.Sprint(c.Multiplicity)
		for _, p := range c.Polys {
			line += "; " + p.Format(d.System.Vars)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestChainsHaveTheSmallForm(t *testing.T) {
	// Above x = 0 lie three points, and above each root of x^3 - 2 lies one.
	d := FromRUR(run.Background(), eliminate(t, read(t, "x^4 - 2*x, x*(y - x), (x^3 - 2)*(y^3 - 2)")))
	want := []string{"1; x^3 - 2; x^2*y - 2", "1; x; y^3 - 2"}
	if got := formatted(d); !slices.Equal(got, want) || d.Completeness() < boxset.Probable {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Products of lines through a small grid give fibres of many sizes, and multiple roots.
func TestArrangementsAgreeWithElimination(t *testing.T) {
	job, several := run.Background(), 0
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 2))
		vars := []string{"x", "y", "z"}[:2+seed%2]
		var equations []string
		for i, v := range vars {
			var factors []string
			for range 5 - len(vars) {
				other := vars[(i+1+random.IntN(len(vars)-1))%len(vars)]
				factors = append(factors, fmt.Sprintf("(2*%s^%d + (%d)*%s - %d)", v, 1+random.IntN(4)/3, random.IntN(3)-1, other, random.IntN(3)))
			}
			equations = append(equations, strings.Join(factors, "*"))
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log(equations)
			rational := eliminate(t, read(t, strings.Join(equations, ",")))
			d := FromRUR(job, rational)
			checkAgainst(t, d, rational)
			checkStored(t, d, rational)
			if len(d.Chains(job)) > len(rational.Parts) {
				several++
			}
		})
	}
	if several < 10 {
		t.Errorf("only %d systems split beyond their multiplicities", several)
	}
}

func TestSystemsOfEveryKind(t *testing.T) {
	for _, text := range []string{
		nld(3, 3),
		"x^2+y^2-1, x-y, 2*x*y-1",
		"x*y-1, x*y-2",
		"x^2, x*y, y^2",
		"x^3-2, x^2*(x^3-2)",
		"x^2+y+z-1, x+y^2+z-1, x+y+z^2-1",
	} {
		rational := eliminate(t, read(t, text))
		d := FromRUR(run.Background(), rational)
		checkAgainst(t, d, rational)
		checkStored(t, d, rational)
	}
}

func TestThreadsDoNotChangeTheAnswer(t *testing.T) {
	rational := eliminate(t, read(t, nld(3, 3)))
	var answers [2][]any
	for i, threads := range []int{1, 4} {
		err := run.Do(context.Background(), run.Config{Threads: threads}, func(job *run.Job) error {
			d := FromRUR(job, rational)
			found, _ := d.RootsNear(job, true, nil)
			answers[i] = append(answers[i], formatted(d))
			for _, root := range boxes(found, d.System) {
				answers[i] = append(answers[i], fmt.Sprint(root.Box))
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if !reflect.DeepEqual(answers[0], answers[1]) {
		t.Error("the answers differ")
	}
}

// dear makes the chains look as if their exact proof were expensive.
func dear(d *Decomposition) *Decomposition {
	for _, c := range d.split(run.Background()) {
		c.isCheap = false
		c.proved.Store(false)
	}
	d.completeness = min(d.completeness, boxset.Probable)
	return d
}

func TestCertifiedPointsAnswerExactQuestions(t *testing.T) {
	job := run.Background()
	system := read(t, "(x-y)*(x+y-1), x^3+2*y^2-3*x*y^2+y-4")
	rational := eliminate(t, system)
	d := FromRUR(job, rational)
	restored, err := Restore(job, system, d.Order, d.Chains(job))
	if err != nil {
		t.Fatal(err)
	}
	diagonal := read(t, "x-y").Polys[0]
	for _, d := range []*Decomposition{dear(d), dear(restored)} {
		checkAgainst(t, d, rational)
		found, _ := d.RootsNear(job, true, nil)
		for _, root := range found {
			point := root.Point.Refine(job, 100).(certified.Point[*krawczyk.Root])
			x, y := point.Balls()[0], point.Balls()[1]
			if point.Vanishes(job, diagonal) != x.Overlaps(y) {
				t.Errorf("x - y at %v", point.Balls())
			}
			if p := point.Annihilator(job, mpoly.Variable(1, 2)); p.Degree() < 1 || !upoly.NewEvaluator(p).At(job, y, -100).ContainsZero() {
				t.Errorf("%v does not vanish at %v", p, y)
			}
			if point.Has(job, []*big.Rat{big.NewRat(1, 1), nil}, true) != x.Overlaps(ball.Complex{Re: ball.FromInt(big.NewInt(1))}) {
				t.Errorf("x = 1 at %v", point.Balls())
			}
		}
	}
	if proved, ok := d.Proved(job); !ok || proved.Completeness() != boxset.Proved || d.Completeness() != boxset.Probable {
		t.Error("Proved must prove a copy")
	}
	if _, ok := restored.Proved(job); ok {
		t.Error("stored chains were called proved without a count")
	}
}

func TestMultiplicitiesMustMatchTheirParts(t *testing.T) {
	job := run.Background()
	// The first prime merges the parts of the second system, so it may confirm neither order.
	merged := fmt.Sprintf("(x^2-2)^2*(x^2-2-%d), y^2-x", somePrimes().Next().P)
	for text, want := range map[string]bool{"(x^2-2)^2*(x^2-3), y^2-x": true, merged: false} {
		rational := eliminate(t, read(t, text))
		d := FromRUR(job, rational)
		chains := d.Chains(job)
		chains[0].Polys, chains[1].Polys = chains[1].Polys, chains[0].Polys
		swapped, err := verified(job, d.System, d.Order, chains)
		if err != nil {
			t.Fatal(err)
		}
		if d.matches(job, rational, somePrimes()) != want || swapped.matches(job, rational, somePrimes()) {
			t.Errorf("%s: the chains were not told from swapped ones", text)
		}
	}
}
