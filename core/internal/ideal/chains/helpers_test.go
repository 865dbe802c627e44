package chains

import (
	"slices"
	"strings"
	"testing"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// read takes equations between commas.
func read(t testing.TB, text string, vars ...string) mpoly.System {
	t.Helper()
	system, err := parse.Equations(run.Background(), strings.Split(text, ","), vars)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return system
}

func eliminate(t testing.TB, system mpoly.System) *rur.RUR {
	t.Helper()
	rational, infinite := rur.Compute(run.Background(), system)
	if infinite != nil {
		t.Fatal("infinitely many roots")
	}
	return rational
}

func decompose(t testing.TB, system mpoly.System) *Decomposition {
	t.Helper()
	if d, ok := Triangular(run.Background(), system); ok {
		return d
	}
	return FromRUR(run.Background(), eliminate(t, system))
}

func boxes(found []boxset.Found, system mpoly.System) []boxset.Root {
	return boxset.New(run.Background(), found, len(system.Vars), boxset.Width{Bits: 100}).Roots
}

func meet(a, b boxset.Side) bool {
	overlap := func(a, b boxset.Interval) bool { return a.Lo.Cmp(b.Hi) <= 0 && b.Lo.Cmp(a.Hi) <= 0 }
	return overlap(a.Re, b.Re) && overlap(a.Im, b.Im)
}

// checkAgainst holds the real roots, the complex ones and their count against the exact route.
func checkAgainst(t *testing.T, d *Decomposition, rational *rur.RUR) {
	t.Helper()
	job := run.Background()
	for _, all := range []bool{false, true} {
		found, _ := d.RootsNear(job, all, nil)
		expected, _ := rational.Roots(job, all)
		got, want := boxes(found, d.System), boxes(expected, d.System)
		if len(got) != len(want) {
			t.Fatalf("all = %v: %d roots, want %d", all, len(got), len(want))
		}
		for _, w := range want {
			i := slices.IndexFunc(got, func(g boxset.Root) bool {
				return g.Multiplicity == w.Multiplicity && g.Point.IsReal() == w.Point.IsReal() && slices.EqualFunc(g.Box, w.Box, meet)
			})
			if i < 0 {
				t.Fatalf("all = %v: no root of multiplicity %d in %v", all, w.Multiplicity, w.Box)
			}
			got = slices.Delete(got, i, i+1)
		}
	}
	total := 0
	for _, part := range rational.Parts {
		total += part.Multiplicity * part.T.Degree()
	}
	if distinct, all := d.Count(job); distinct.Int64() != int64(rational.Distinct()) || all.Int64() != int64(total) {
		t.Fatalf("the count is %v and %v, want %d and %d", distinct, all, rational.Distinct(), total)
	}
}

// checkStored holds the chains themselves against the exact route.
func checkStored(t *testing.T, d *Decomposition, rational *rur.RUR) {
	t.Helper()
	job := run.Background()
	restored, err := Restore(job, d.System, d.Order, d.Chains(job))
	if err != nil {
		t.Fatal(err)
	}
	if restored.Completeness() != boxset.Stored {
		t.Fatalf("restored chains have completeness %v", restored.Completeness())
	}
	checkAgainst(t, restored, rational)
}
