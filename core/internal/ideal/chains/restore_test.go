package chains

import (
	"context"
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/run"
)

func somePrimes() *modp.Primes { return modp.NewPrimes(rand.New(rand.NewPCG(1, 2))) }

func TestRestoreNamesWhatIsWrong(t *testing.T) {
	system := read(t, "(x^2-2)*(x-1), y^2-x")
	chain := func(multiplicity int, text string) Chain { return Chain{read(t, text, "x", "y").Polys, multiplicity} }
	good := chain(1, "x^2-2, y^2-x")
	for _, c := range []struct {
		order  []int
		chains []Chain
		cause  string
	}{
		{[]int{0, 0}, []Chain{good}, "each variable once"},
		{[]int{0, 2}, []Chain{good}, "each variable once"},
		{[]int{0}, []Chain{good}, "each variable once"},
		{[]int{1, 0}, []Chain{good}, "not triangular"},
		{[]int{0, 1}, []Chain{chain(1, "1, y-1")}, "not triangular"},
		{[]int{0, 1}, []Chain{chain(1, "x-1, 0")}, "not triangular"},
		{[]int{0, 1}, []Chain{chain(0, "x-1, y-1")}, "multiplicities"},
		{[]int{0, 1}, []Chain{chain(2, "x-1, y-1"), good}, "multiplicities"},
		{[]int{0, 1}, []Chain{chain(1, "x-1")}, "1 polynomials for 2"},
		{[]int{0, 1}, []Chain{{read(t, "x-1, y-z").Polys, 1}}, "not in the variables"},
		{[]int{0, 1}, []Chain{chain(1, "(x^2-2)*(x-1), (x-1)*(y^2-x)")}, "not regular"},
		{[]int{0, 1}, []Chain{chain(1, "(x-1)^2, y-1")}, "not squarefree"},
		{[]int{0, 1}, []Chain{chain(1, "x-1, (y-1)*(y-x)")}, "not squarefree"},
		{[]int{0, 1}, []Chain{chain(1, "x-1, y-1"), good, chain(1, "x-1, y^2-1")}, "chains 1 and 3 share"},
		{[]int{0, 1}, []Chain{chain(1, "x^2-2, y^2+x")}, "not roots"},
	} {
		if _, err := Restore(run.Background(), system, c.order, c.chains); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}
	if _, err := Restore(run.Background(), read(t, "x-y"), []int{0, 1}, []Chain{chain(1, "x, y")}); err == nil {
		t.Error("a point was accepted for a line")
	}
}

func TestFalseChainsAreCaughtOnEveryPath(t *testing.T) {
	job := run.Background()
	d := dear(decompose(t, read(t, "x^2+y^2-3, x*y-1")))
	c, other := d.split(job)[0], read(t, "x^2+y^2-3, x*y-2").Polys
	if !c.holdsRootsModuloPrimes(job, d.equations, 10) || c.holdsRootsModuloPrimes(job, other, 10) {
		t.Error("the primes did not tell roots from other points")
	}
	d.equations = read(t, "x^2+y^2-3, x*y-1, x^2*y - x + 1/10^30").Polys
	err := run.Do(context.Background(), run.Config{}, func(job *run.Job) error {
		d.RootsNear(job, false, nil)
		return nil
	})
	if !errors.Is(err, ErrNotRoots) {
		t.Errorf("got %v", err)
	}
}
