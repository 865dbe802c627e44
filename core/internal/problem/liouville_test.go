package problem

import (
	"math"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/certified"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/run"
)

func TestGapCoversValuesThatNearlyVanish(t *testing.T) {
	for _, c := range []struct {
		equation, g string
		bits        float64 // -log2 |g| at the positive root
	}{
		{"2^300*x - 1", "x", 300},
		{"2^300*x - 1", "x^50", 15000},
		{"x^16 - 2", fixture.Cancelling(16, 2000), -2000 * math.Log2(math.Exp2(1.0/16)-1)},
	} {
		system := fixture.Parsed(t, c.equation)
		if gap := New(system).GapBits(fixture.Parsed(t, c.g).Polys[0]); gap < c.bits {
			t.Errorf("%.20s at %s is 2^-%g, below the bound 2^-%g", c.g, c.equation, c.bits, gap)
		}
	}
}

// The first value is within reach of Liouville's bound. The second is asked of a representation.
func TestValuesThatNearlyVanishDoNot(t *testing.T) {
	system := fixture.Parsed(t, "x^16 - 2")
	for _, power := range []int{300, 2000} {
		p := rootNear(t, system, math.Exp2(1.0/16))
		coarse := Point(p.owner(), coarseRoot{fixture.Coarse(p).Refine(job, 64), p.Root})
		if p.owner().isolated(job); coarse.Vanishes(job, fixture.Parsed(t, fixture.Cancelling(16, power)).Polys[0]) {
			t.Errorf("(x - 1)^%d vanishes", power)
		}
	}
}

// The other root's first ball holds both.
func TestIsSameTellsCloseRootsApart(t *testing.T) {
	system := fixture.Parsed(t, "(x - 1)*(2^100*(x - 1) - 1)")
	r, _ := rur.Compute(job, system)
	found, _ := r.Roots(job, false)
	one := fixture.Parsed(t, "x - 1").Polys[0]
	for _, other := range found {
		if certified.IsSame(job, rootNear(t, system, 1).Root, fixture.Coarse(other.Point).Refine(job, 8)) != other.Point.Vanishes(job, one) {
			t.Error("1 and 1 + 2^-100 are confused")
		}
	}
}

// coarseRoot takes its boxes from a coarse point.
type coarseRoot struct {
	point boxset.Point
	*krawczyk.Root
}

func (c coarseRoot) Box() []ball.Complex { return c.point.Balls() }

func (c coarseRoot) Refine(job *run.Job, bits int) coarseRoot {
	return coarseRoot{c.point.Refine(job, bits), c.Root}
}
