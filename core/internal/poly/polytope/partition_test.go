package polytope

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// picks counts the roots of a product system by trying each group for each equation.
func picks(degrees [][]int, needs []int) (count int) {
	if len(degrees) == 0 {
		return 1
	}
	for g, degree := range degrees[0] {
		if needs[g]--; needs[g] >= 0 {
			count += degree * picks(degrees[1:], needs)
		}
		needs[g]++
	}
	return count
}

func withConstants(supports [][]mpoly.Monomial) [][]mpoly.Monomial {
	for i, support := range supports {
		supports[i] = append(slices.Clip(support), make(mpoly.Monomial, len(supports)))
	}
	return supports
}

func checkPartition(t *testing.T, supports [][]mpoly.Monomial, p Partition) {
	t.Helper()
	if all := slices.Sorted(slices.Values(slices.Concat(p.Groups...))); len(all) != len(supports) || len(slices.Compact(all)) != len(supports) {
		t.Fatalf("%v is no partition", p.Groups)
	}
	sizes := make([]int, len(p.Groups))
	for g, group := range p.Groups {
		sizes[g] = len(group)
		for i, support := range supports {
			var poly mpoly.Poly
			for _, point := range support {
				poly = append(poly, mpoly.Term{Exp: point})
			}
			if want := poly.DegreeIn(group...); p.Degrees[i][g] != want {
				t.Fatalf("%v: equation %d has the degree %d in %v, not %d", supports, i, want, group, p.Degrees[i][g])
			}
		}
	}
	if want := picks(p.Degrees, sizes); p.Roots != want {
		t.Fatalf("%v with %v: %d roots, not %d", p.Groups, p.Degrees, p.Roots, want)
	}
	seen := map[string]bool{}
	for number := 0; number < p.Roots; number += 1 + p.Roots/100 {
		group, factor := p.Choice(number)
		uses := make([]int, len(sizes))
		for i, g := range group {
			if uses[g]++; factor[i] < 0 || factor[i] >= p.Degrees[i][g] {
				t.Fatalf("%v: root %d has the factors %v of %v", p.Degrees, number, factor, group)
			}
		}
		key := fmt.Sprint(group, factor)
		if seen[key] || !slices.Equal(uses, sizes) {
			t.Fatalf("%v: root %d is %s", p.Degrees, number, key)
		}
		seen[key] = true
	}
}

func TestPartitionsLieBetweenVolumeAndBezout(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	split, attained := 0, 0
	for round := range 600 {
		supports := withConstants(randomSupports(random, 1+round%6, 5, 1+random.Uint32N(3)))
		p := BestPartition(run.Background(), supports, math.Inf(1))
		checkPartition(t, supports, p)
		_, s := enumerate(random, supports, usualLiftBits)
		bezout := BestPartition(run.Background(), supports, 0).Roots
		if p.Roots < s.Volume || p.Roots > bezout {
			t.Fatalf("%v: %d is not between %d and %d", supports, p.Roots, s.Volume, bezout)
		}
		if len(p.Groups) > 1 {
			split++
		}
		if p.Roots == s.Volume {
			attained++
		}
	}
	if split < 200 || attained < 100 {
		t.Errorf("%d were split, and %d met the volume", split, attained)
	}
}

// minors has, in each equation, the minors of a matrix of two rows, whose variables go down the columns.
func minors(columns int) [][]mpoly.Monomial {
	return family(2*columns, func(_ int, add func(...int)) {
		for a := range columns {
			add(2 * a)
			add(2*a + 1)
			for b := range columns {
				if a != b {
					add(2*a, 2*b+1)
				}
			}
		}
	})
}

func TestKnownPartitions(t *testing.T) {
	for name, c := range map[string]struct {
		supports [][]mpoly.Monomial
		roots    int
	}{
		"five players": {game(5, 2), 13756},
		"seven":        {game(7, 1), 1854},
		"eco-12":       {eco(12), 6144},
		"minors":       {minors(8), 12870},
		"noon-5":       {noon(5), 243},
	} {
		p, spent := bestPartition(run.Background(), c.supports, 2e6)
		checkPartition(t, c.supports, p)
		if p.Roots > c.roots || spent > 2e6 {
			t.Errorf("%s: %d roots with %v, for %v", name, p.Roots, p.Groups, spent)
		}
	}
}

func TestBezoutNumbersSaturate(t *testing.T) {
	for _, c := range []struct {
		groups, degrees [][]int
		roots           int
	}{
		{[][]int{{0, 1}}, [][]int{{1 << 32}, {1 << 32}}, math.MaxInt},
		{[][]int{{0}, {1}}, [][]int{{1 << 31, 1 << 31}, {1 << 31, 1 << 31}}, math.MaxInt},
		{[][]int{{0}, {1}}, [][]int{{1 << 31, 1 << 31}, {1 << 31, 1<<31 - 1}}, math.MaxInt - 1<<31 + 1},
		{[][]int{{0, 1}, {2}}, [][]int{{1, 0}, {1 << 40, 1}, {1 << 40, 0}}, 1 << 40},
	} {
		if p := newPartition(run.Background(), c.groups, c.degrees); p.Roots != c.roots {
			t.Errorf("%v: %d", c.degrees, p.Roots)
		}
	}
}

func TestAttainsBezoutAgreesWithTheVolume(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	hidden := 0
	for round := range 1000 {
		n := 2 + round%4
		supports := family(n, func(_ int, add func(...int)) {
			for range 1 + random.IntN(3*n) {
				add(random.IntN(n), random.IntN(n))
			}
		})
		_, s := enumerate(random, supports, usualLiftBits)
		attains := AttainsBezout(run.Background(), supports)
		if attains != (s.Volume == 1<<n) {
			t.Fatalf("%v: %v at the volume %d", supports, attains, s.Volume)
		}
		if attains && !hasPurePowers(run.Background(), supports) {
			hidden++
		}
	}
	if hidden < 20 {
		t.Errorf("only %d lack pure powers", hidden)
	}
}

func BenchmarkPartitionPrice(b *testing.B) {
	for name, supports := range map[string][][]mpoly.Monomial{"game": game(5, 2), "eco-12": eco(12), "cyclic-7": cyclic(7), "minors": minors(8)} {
		calibrate.Run(b, name, func() float64 {
			_, spent := bestPartition(run.Background(), supports, 1e7)
			return spent
		})
	}
}
