package polytope

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// exactHeights returns the heights of all points above some pairs, times the volume, which is nil if it is 0.
func exactHeights(supports [][]mpoly.Monomial, lifts [][]int64, pairs [][2]int) (heights [][]*big.Int, volume *big.Int) {
	n := len(supports)
	edges := make([][]big.Int, n)
	for i, pair := range pairs {
		edges[i] = make([]big.Int, n)
		for v := range n {
			edges[i][v].SetInt64(int64(supports[i][pair[0]][v]) - int64(supports[i][pair[1]][v]))
		}
	}
	inverse, determinant := linalg.InvertIntegers(run.Background(), edges)
	if inverse == nil {
		return nil, nil
	}
	times := func(a *big.Int, b int64) *big.Int { return new(big.Int).Mul(a, big.NewInt(b)) }
	normal := make([]big.Int, n)
	for v := range n {
		for i, pair := range pairs {
			normal[v].Add(&normal[v], times(&inverse[v][i], lifts[i][pair[1]]-lifts[i][pair[0]]))
		}
	}
	heights = make([][]*big.Int, n)
	for i, support := range supports {
		for k, p := range support {
			height := times(determinant, lifts[i][k]-lifts[i][pairs[i][0]])
			for v := range n {
				height.Add(height, times(&normal[v], int64(p[v])-int64(support[pairs[i][0]][v])))
			}
			heights[i] = append(heights[i], times(height, int64(determinant.Sign())))
		}
	}
	return heights, new(big.Int).Abs(determinant)
}

// volumeByTrial tries all tuples of pairs, under a lifting of its own.
func volumeByTrial(random *rand.Rand, supports [][]mpoly.Monomial) *big.Int {
	lifts := make([][]int64, len(supports))
	for i, support := range supports {
		for range support {
			lifts[i] = append(lifts[i], random.Int64N(1<<60))
		}
	}
	sum := new(big.Int)
	var try func(pairs [][2]int)
	try = func(pairs [][2]int) {
		if len(pairs) == len(supports) {
			heights, volume := exactHeights(supports, lifts, pairs)
			if volume != nil && !slices.ContainsFunc(slices.Concat(heights...), func(h *big.Int) bool { return h.Sign() < 0 }) {
				sum.Add(sum, volume)
			}
			return
		}
		for a := range supports[len(pairs)] {
			for b := range a {
				try(append(pairs, [2]int{a, b}))
			}
		}
	}
	try(nil)
	return sum
}

// doubleArea is twice the area of a convex hull in the plane.
func doubleArea(points []mpoly.Monomial) (area int64) {
	points = slices.SortedFunc(slices.Values(points), slices.Compare)
	cross := func(o, p, q mpoly.Monomial) int64 {
		return (int64(p[0])-int64(o[0]))*(int64(q[1])-int64(o[1])) - (int64(p[1])-int64(o[1]))*(int64(q[0])-int64(o[0]))
	}
	for range 2 {
		var chain []mpoly.Monomial
		for _, p := range points {
			for len(chain) > 1 && cross(chain[len(chain)-2], chain[len(chain)-1], p) <= 0 {
				chain = chain[:len(chain)-1]
			}
			chain = append(chain, p)
		}
		for i := 1; i < len(chain); i++ {
			area += cross(mpoly.Monomial{0, 0}, chain[i-1], chain[i])
		}
		slices.Reverse(points)
	}
	return area
}

// mixedArea is the mixed volume of two supports, by inclusion and exclusion.
func mixedArea(a, b []mpoly.Monomial) int {
	var sum []mpoly.Monomial
	for _, p := range a {
		for _, q := range b {
			sum = append(sum, p.Mul(q))
		}
	}
	return int(doubleArea(sum)-doubleArea(a)-doubleArea(b)) / 2
}

// randomSupports may repeat points and supports, and leave variables out.
func randomSupports(random *rand.Rand, n, points int, exponent uint32) [][]mpoly.Monomial {
	supports := make([][]mpoly.Monomial, n)
	for i := range supports {
		if i > 0 && random.IntN(6) == 0 {
			supports[i] = supports[i-1]
			continue
		}
		used := random.Uint64() | random.Uint64() | 1<<i
		if random.IntN(6) == 0 {
			used = 1 << i
		}
		for range 1 + max(random.IntN(points), random.IntN(points)) {
			p := make(mpoly.Monomial, n)
			for v := range p {
				if used>>v&1 == 1 && random.IntN(4) > 0 {
					p[v] = random.Uint32N(exponent + 1)
				}
			}
			supports[i] = append(supports[i], p)
		}
		if random.IntN(2) == 0 {
			clear(supports[i][0])
		}
	}
	return supports
}

// family has a constant term in each support, and the monomials that fill adds as lists of variables.
func family(n int, fill func(i int, add func(variables ...int))) [][]mpoly.Monomial {
	supports := make([][]mpoly.Monomial, n)
	for i := range supports {
		add := func(variables ...int) {
			p := make(mpoly.Monomial, n)
			for _, v := range variables {
				p[v]++
			}
			supports[i] = append(supports[i], p)
		}
		add()
		fill(i, add)
	}
	return supports
}

func cyclic(n int) [][]mpoly.Monomial {
	return family(n, func(i int, add func(...int)) {
		for first := range n {
			var variables []int
			for k := range i + 1 {
				variables = append(variables, (first+k)%n)
			}
			add(variables...)
		}
	})
}

func noon(n int) [][]mpoly.Monomial {
	return family(n, func(i int, add func(...int)) {
		add(i)
		for j := range n {
			if j != i {
				add(i, j, j)
			}
		}
	})
}

func eco(n int) [][]mpoly.Monomial {
	return family(n, func(i int, add func(...int)) {
		if i == n-1 {
			for j := range i {
				add(j)
			}
			return
		}
		add(i, n-1)
		for j := range n - i - 2 {
			add(j, j+i+1, n-1)
		}
	})
}

// game has the equilibria of players with so many free probabilities each. A player's equations are
// multilinear in the variables of the others.
func game(players, free int) [][]mpoly.Monomial {
	return family(players*free, func(i int, add func(...int)) {
		products := [][]int{nil}
		for v := range players * free {
			for _, p := range products {
				if v/free != i/free && (p == nil || p[len(p)-1]/free != v/free) {
					products = append(products, append(slices.Clone(p), v))
				}
			}
		}
		for _, p := range products[1:] {
			add(p...)
		}
	})
}
