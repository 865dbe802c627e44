package rur

import (
	"math/big"
	"slices"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func TestOrbitsAreRecognisedFromTheirBoxes(t *testing.T) {
	job := run.Background()
	r, _ := Compute(job, fixture.Parsed(t, "(3*y^3-y-7)*(5*y-1)*(y^2+11)", "13*x-y^2-1"))
	orbits := r.Parts[0].Orbits(job)
	if len(orbits) != 3 {
		t.Fatalf("%d orbits", len(orbits))
	}
	for _, orbit := range orbits {
		if _, err := Restore(job, r.System, r.Form, []*Part{orbit}); err != nil {
			t.Error(err)
		}
		var boxes [][]ball.Complex
		for _, root := range orbit.Found(job, r.System, r.Form) {
			box := root.Point.Refine(job, 100).Balls()
			if boxes = append(boxes, box); !root.Point.IsReal() {
				boxes = append(boxes, ball.Conjugates(box))
			}
		}
		part := Recognise(job, boxes, r.Form, 160)
		if part == nil || !part.T.Equal(orbit.T) || !slices.EqualFunc(part.V, orbit.V, upoly.Poly.Equal) || part.Scale.Cmp(orbit.Scale) != 0 {
			t.Errorf("%v is recognised as %v", orbit, part)
		}
		if len(boxes) > 1 && Recognise(job, boxes[:1], r.Form, 160) != nil || Recognise(job, slices.Concat(boxes, boxes), r.Form, 160) != nil {
			t.Errorf("%v is recognised with a point missing, or with each twice", orbit)
		}
	}
}

// Modulo the first primes, x is 1.
func TestOrbitsOutlastUnluckyPrimes(t *testing.T) {
	job, x := run.Background(), big.NewInt(1)
	for _, field := range modp.NewPrimes(job.Random("orbits")).Draw(5) {
		x.Mul(x, new(big.Int).SetUint64(field.P))
	}
	r, _ := Compute(job, fixture.Parsed(t, "x-1-"+x.String(), "y^2-1"))
	for _, orbit := range r.Parts[0].Orbits(job) {
		if orbit.V[0].Bits() < x.BitLen() {
			t.Errorf("x is %v", orbit.V[0])
		}
	}
}

func TestFoundNeedsTheFormOfItsPart(t *testing.T) {
	job := run.Background()
	r, _ := Compute(job, fixture.Parsed(t, "x-2*y", "y^2-3"))
	if r.Parts[0].Found(job, r.System, variableForm(2, 0)) != nil {
		t.Error("x is taken for y")
	}
}
