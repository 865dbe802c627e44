package homotopy

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAPointSetFindsEachPointAndItsConjugateAgain(t *testing.T) {
	random, set := rand.New(rand.NewPCG(5, 6)), new(pointSet)
	const pairs = 500
	for range pairs {
		point := []complex128{complex(random.NormFloat64(), random.NormFloat64()), complex(100*random.NormFloat64(), 1)}
		set.add(point)
		set.add(realParts(point))
	}
	if len(set.points) != 3*pairs {
		t.Fatalf("the set has %d points", len(set.points))
	}
	for i, point := range set.points {
		moved := slices.Clone(point)
		moved[0] += complex(nearby/3, -nearby/3)
		if got := set.add(moved); got != i {
			t.Fatalf("point %d was found as %d", i, got)
		}
	}
}
