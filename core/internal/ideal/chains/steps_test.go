package chains

import (
	"errors"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
)

// The chain has no image modulo the first primes drawn.
func TestPrimesWithoutAnImageCountForNothing(t *testing.T) {
	job := run.Background()
	q := fixture.PrimeProduct(job.Random("roots of chains"), 8).String()
	c := decompose(t, read(t, q+"*x-1, y")).split(job)[0]
	if c.holdsRootsModuloPrimes(job, read(t, "x, y").Polys, 2) {
		t.Error("1/Q passed for 0")
	}
}

// The first prime takes the chain for a root.
func TestOnePrimeDoesNotConvince(t *testing.T) {
	job := run.Background()
	q := fixture.PrimeProduct(job.Random("roots of chains"), 1).String()
	c := decompose(t, read(t, "x, y")).split(job)[0]
	if c.holdsRootsModuloPrimes(job, read(t, "y, x-"+q).Polys, 2) {
		t.Error("0 passed for the prime")
	}
}

func TestChainsThatAreDearToProveAreOnlyProbable(t *testing.T) {
	job := run.Background()
	system := fixture.Dense(job.Random("dear"), 2, 8, 30)
	rational := eliminate(t, system)
	d := FromRUR(job, rational)
	if d.Completeness() != boxset.Probable || rational.Count != boxset.Proved {
		t.Errorf("completeness %d, with a count of %d", d.Completeness(), rational.Count)
	}
	system.Polys = fixture.Dense(job.Random("another"), 2, 8, 30).Polys
	if _, err := Restore(job, system, d.Order, d.Chains(job)); !errors.Is(err, ErrNotRoots) {
		t.Errorf("for another system: %v", err)
	}
}

func TestChainsAreNoSurerThanTheirCount(t *testing.T) {
	job := run.Background()
	// A root is missing, which only a new count shows.
	rational := eliminate(t, read(t, "x-1, y-1"))
	rational.System, rational.Count = read(t, "x^2-1, y-1"), boxset.Probable
	d := FromRUR(job, rational)
	if d.Completeness() != boxset.Probable || fixture.Stop(func(job *run.Job) { d.Proved(job) }) == nil {
		t.Errorf("completeness %d, or a proof of it", d.Completeness())
	}
}

// Krawczyk's test proves roots of the system very near the points of the chain, which are none.
func TestPointsNearRootsAnswerNoExactQuestion(t *testing.T) {
	job := run.Background()
	d := dear(FromRUR(job, eliminate(t, read(t, "x^2-2, y-x"))))
	d.equations = read(t, "x^2-2, y-x-1/2^3000").Polys
	if err := fixture.Stop(func(job *run.Job) { d.Proved(job) }); !errors.Is(err, ErrNotRoots) {
		t.Errorf("proving: %v", err)
	}
	d.rational = nil
	found, _ := d.RootsNear(job, false, nil)
	if err := fixture.Stop(func(job *run.Job) { found[0].Point.Vanishes(job, read(t, "y-x").Polys[0]) }); !errors.Is(err, ErrNotRoots) {
		t.Errorf("asking: %v", err)
	}
}

// Newton's method finds a root from far away.
func TestDistantRootDoesNotStandForAPoint(t *testing.T) {
	job := run.Background()
	found, _ := decompose(t, read(t, "x-5, y-5")).RootsNear(job, false, nil)
	if rootAt(job, krawczyk.Compile(read(t, "x^2-1, y-x").Polys, 2), found[0].Point) != nil {
		t.Error("(1, 1) was taken for (5, 5)")
	}
}

func TestEveryPointOfAChainMustBeCertified(t *testing.T) {
	job := run.Background()
	d := dear(FromRUR(job, eliminate(t, read(t, "(x^2-2)*(x^2-3), y-x"))))
	d.equations = read(t, "x^2-2, y-x").Polys
	c := d.split(job)[0]
	if d.certify(job, c, c.Chain.RootsNear(job, false, nil)) {
		t.Error("two roots were enough for four points")
	}
}
