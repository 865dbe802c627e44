package chains

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// troubledTower draws few and small numbers, so that roots of different factors
// often coincide and leading coefficients often vanish.
func troubledTower(random *rand.Rand, vars []string) []string {
	small := func(lower []string) string {
		if len(lower) == 0 || random.IntN(3) == 0 {
			return fmt.Sprintf("(%d)", random.IntN(5)-2)
		}
		v := lower[random.IntN(len(lower))]
		return []string{v, "(" + v + "^2 - 2)", "(" + v + " - 1)", "(" + v + "^2 + 1)", "(-" + v + ")", "(" + v + " - " + lower[0] + ")"}[random.IntN(6)]
	}
	var equations []string
	for k, v := range vars {
		var factors []string
		for range 1 + random.IntN(2) {
			a, b := small(vars[:k]), small(vars[:k])
			factor := []string{v + " - " + a, v + "^2 - " + a, a + "*" + v + "^2 + " + v + " - " + b, a + "*" + v + " - " + b, v + "^2 - 2", "3*" + v + "^2 + " + a + "*" + v + " + " + b}[random.IntN(6)]
			factors = append(factors, fmt.Sprintf("(%s)^%d", factor, 1+random.IntN(5)/4))
		}
		equations = append(equations, strings.Join(factors, "*"))
	}
	return equations
}

const troubledTowers = 150

func TestTriangularSystemsAgreeWithElimination(t *testing.T) {
	job, recognised := run.Background(), 0
	for seed := range uint64(troubledTowers) {
		random := rand.New(rand.NewPCG(seed, 1))
		vars := []string{"x", "y", "z"}[:2+seed%2]
		equations := troubledTower(random, vars)
		random.Shuffle(len(vars), reflect.Swapper(vars))
		random.Shuffle(len(equations), reflect.Swapper(equations))
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Log(equations)
			system := read(t, strings.Join(equations, ","), vars...)
			d, ok := Triangular(job, system)
			rational, infinite := rur.Compute(job, system)
			if infinite != nil {
				if ok {
					t.Fatal("infinitely many roots were taken for finitely many")
				}
				return
			}
			if ok {
				recognised++
				checkAgainst(t, d, rational)
				checkStored(t, d, rational)
			}
			checkAgainst(t, FromRUR(job, rational), rational)
		})
	}
	if recognised < troubledTowers*2/3 {
		t.Errorf("only %d systems were recognised", recognised)
	}
}

func TestAwkwardTriangularSystems(t *testing.T) {
	for name, text := range map[string]string{
		"the degree drops":            "(x^2-2)*(x-3), (x^2-2)*y^2 + y - x",
		"no root above some":          "(x^2-2)*(x^2-3), (x^2-2)*y - 1",
		"no root at all":              "x^2-2, (x^2-2)*y - 1",
		"no constant coefficient":     "x^2-1, (x-1)*y + x + 1",
		"double above one conjugate":  "x^2-2, y^2-2, (z-x)*(z-y)",
		"multiplicities multiply":     "(x^2-2)^2, (y^2-x)^3, (z-y)^2*(z+1)",
		"a hidden zero":               "x^2-2, y^2-2, z^3 + z*x + x - y",
		"a hidden multiple zero":      "x^2-2, y^2-2, z^3 + (x-y)*z + x - y",
		"roots at midpoints":          "x^2-2, (y-1)*(y-2)*(y-4)*(2*y-1)*(y+1)*(y-3) + x^2 - 2",
		"an exact double root":        "x^2-2, (3*y-1)^2*(y-x)",
		"a real root above none":      "x^2+1, y - x^2",
		"real pair above complex":     "x^2+1, y^2 + 2*x^2",
		"nearly double":               "x^2-2, (y-x)^2 - 1/10^200",
		"nearly real":                 "x^2-2, (y-x)^2 + 1/10^200",
		"nearly vanishing initial":    "x^2-2, (x^2 - 2 + 1/10^150)*y^2 - x",
		"scales far apart":            "x^2-2, (y-10^150*x)*(10^150*y-x)*(y-x)",
		"a cluster":                   "x^3-2, y^9 - 2*(1000000*y-x)^2",
		"repeated and zero equations": "x^2-2, 0, 4-2*x^2, y^2-x",
		"one variable":                "(x-1)^3*(x^2-2)*x^2",
	} {
		t.Run(name, func(t *testing.T) {
			system := read(t, text)
			d, ok := Triangular(run.Background(), system)
			if !ok || d.Completeness() != boxset.Proved {
				t.Fatal("not recognised and proved")
			}
			rational := eliminate(t, system)
			checkAgainst(t, d, rational)
			checkStored(t, d, rational)
		})
	}
}

func TestWhatIsNotAFiniteTriangularSystem(t *testing.T) {
	for _, text := range []string{
		"x^2+y^2-1, x-y",
		"x^2-2, x^3-1, x+y+z",
		"x^2-2, y-x, y^2-2",
		"x^2-2, x+y+z",
		"x*y-1, 1",
		"x^2-x, x*y",
		// The lines lie above roots that are not real.
		"(x^2+1)*(x-1), (x^2+1)*(y-2)",
		"x^2+1, y^2+1, (x-y)*z + x^2 - x*y",
	} {
		if _, ok := Triangular(run.Background(), read(t, text)); ok {
			t.Errorf("%s was recognised", text)
		}
	}
}

func TestAstronomicSystemsAreNeverExpanded(t *testing.T) {
	job := run.Background()
	power := func(base, n int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(n), nil) }
	for _, c := range []struct {
		text               string
		real, multiplicity int
		distinct           *big.Int
	}{
		{simpleNQL(20), 2, 1, power(30, 20)},
		{nql(40, 4), 2, 1, power(4, 40)},
		{simpleNQL(20) + ", (y - x20)^3", 2, 3, power(30, 20)},
		{nql(40, 4) + ", (x40 - 3)*y - x40", 2, 1, power(4, 40)},
		{simpleNQL(20) + ", (x20^30 - x19)*y^2 + x20*y - x20", 2, 1, power(30, 20)},
	} {
		system := read(t, c.text)
		d, ok := Triangular(job, system)
		if !ok {
			t.Fatalf("%s: not recognised", c.text)
		}
		restored, err := Restore(job, system, d.Order, d.Chains(job))
		if err != nil {
			t.Fatalf("%s: %v", c.text, err)
		}
		for _, d := range []*Decomposition{d, restored} {
			found, _ := d.RootsNear(job, false, nil)
			if roots := boxes(found, system); len(roots) != c.real || roots[0].Multiplicity != c.multiplicity {
				t.Errorf("%s: got %v", c.text, roots)
			}
			if distinct, _ := d.Count(job); distinct.Cmp(c.distinct) != 0 {
				t.Errorf("%s: %v distinct roots", c.text, distinct)
			}
			err := run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
				d.RootsNear(job, true, nil)
				return nil
			})
			if !errors.Is(err, ErrTooManyRoots) {
				t.Errorf("%s: listing all roots gave %v", c.text, err)
			}
		}
	}
}

func TestFewComplexRootsOfHugeMultiplicity(t *testing.T) {
	d := decompose(t, read(t, "x^1000, y^1000 - x, (z^2+1)^5 - y"))
	found, _ := d.RootsNear(run.Background(), true, nil)
	if len(found) != 1 || found[0].Multiplicity != 5_000_000 || found[0].Point.IsReal() {
		t.Errorf("got %v", found)
	}
}
