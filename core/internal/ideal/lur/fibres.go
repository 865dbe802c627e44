package lur

import (
	"math/big"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/modp"
	"lur/core/internal/arith/rational"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
)

// gapBits is how well the least gaps are known, relative to their size.
const gapBits = 16

// fibres is the certificate's roots, grouped by their first coordinates.
type fibres struct {
	points []boxset.Point // the real roots, and one of each conjugate pair
	roots  []boxset.Point // those, each followed by its conjugate if that is another root
	bits   int            // the accuracy of the roots
	counts []int          // the number of distinct (x_1, ..., x_i)
	groups [][]int        // groups[i][root] numbers the root's (x_1, ..., x_i)
	bounds bounds
}

// findFibres refines the roots until their boxes show as many partial roots as there are.
func findFibres(job *run.Job, certificate *rur.RUR, attempt uint64) *fibres {
	f := &fibres{counts: countPartialRoots(job, certificate, attempt)}
	found, _ := certificate.Roots(job, true)
	for _, root := range found {
		f.points = append(f.points, root.Point)
	}
	job.Begin("measuring the fibres", "", 0)
	for bits := 64; !f.group(job, bits); {
		bits *= 2
	}
	return f
}

// countPartialRoots gives the squarefree degrees of random forms modulo a prime.
// They cannot be too great, and are hardly ever too small.
func countPartialRoots(job *run.Job, certificate *rur.RUR, attempt uint64) []int {
	random := job.RandomAt("fibres", attempt)
	param := certificate.AnyParametrization(job, modp.NewPrimes(random))
	counts := make([]int, len(certificate.Form))
	var form []uint64
	for i := range counts {
		counts[i] = certificate.Distinct()
		if i < len(counts)-1 && (i == 0 || counts[i-1] < counts[i]) {
			form = append(form, param.Field.Random(random))
			counts[i] = len(param.Values(job, form)) - 1
		}
	}
	return counts
}

func (f *fibres) refine(job *run.Job, bits int) {
	f.bits = max(f.bits, bits)
	job.Parallel(len(f.points), func(k int) { f.points[k] = f.points[k].Refine(job, bits) })
	f.roots = nil
	for _, point := range f.points {
		if f.roots = append(f.roots, point); !point.IsReal() {
			f.roots = append(f.roots, boxset.Conjugate(point))
		}
	}
}

// group reports whether that accuracy shows all partial roots, with gaps far wider than their boxes.
func (f *fibres) group(job *run.Job, bits int) bool {
	f.refine(job, bits)
	balls := make([][]ball.Complex, len(f.roots))
	for k, root := range f.roots {
		balls[k] = root.Balls()
	}
	f.groups = make([][]int, len(f.counts))
	levels := make([][]branch, len(f.counts))
	parents := [][]int{make([]int, len(f.roots))}
	for k := range f.roots {
		parents[0][k] = k
	}
	for i, count := range f.counts {
		f.groups[i] = make([]int, len(f.roots))
		var children [][]int
		for parent, members := range parents {
			for _, child := range splitByCoordinate(job, balls, members, i) {
				for _, k := range child {
					f.groups[i][k] = len(children)
				}
				children = append(children, child)
				levels[i] = append(levels[i], branch{balls[child[0]][i], parent})
			}
		}
		if len(children) < count {
			return false
		}
		f.counts[i], parents = len(children), children
	}
	f.bounds = measure(job, levels, bits)
	for _, gap := range f.bounds.halfGap {
		if gap != nil && (gap.Sign() == 0 || rational.Log2(gap) < gapBits-bits) {
			return false
		}
	}
	return true
}

func splitByCoordinate(job *run.Job, balls [][]ball.Complex, members []int, i int) [][]int {
	if len(members) == 1 {
		return [][]int{members}
	}
	coordinates := make([][]ball.Complex, len(members))
	for k, member := range members {
		coordinates[k] = balls[member][i : i+1]
	}
	parts := boxset.Clusters(job, coordinates)
	for _, part := range parts {
		for k := range part {
			part[k] = members[part[k]]
		}
	}
	return parts
}

// separatingBits returns an accuracy that tells the values of each t_i apart with 48 bits to spare.
func (f *fibres) separatingBits(scales []*big.Rat) int {
	bits, largest := 0, 0
	for i, gap := range f.bounds.halfGap {
		largest = max(largest, rational.Log2(scales[i]))
		if gap != nil {
			bits = max(bits, -rational.Log2(gap)-rational.Log2(scales[i]))
		}
	}
	return bits + largest + 48 + 2*gapBits
}

// seeds returns, for each level, the real values of t_i and one of each conjugate pair.
func (f *fibres) seeds(job *run.Job, scales []*big.Rat, bits int) [][]ball.Complex {
	seeds := make([][]ball.Complex, len(scales))
	job.Parallel(len(scales), func(i int) {
		seen := make([]bool, f.counts[i])
		for k, root := range f.roots {
			job.Poll()
			group, mirror := f.groups[i][k], f.groups[i][k]
			if seen[group] {
				continue
			}
			if !root.IsReal() {
				mirror = f.groups[i][k+1]
			}
			seen[group], seen[mirror] = true, true
			t := ball.Combine(scales[:i+1], root.Balls(), bits)
			if group == mirror {
				t.Im = ball.Real{}
			}
			seeds[i] = append(seeds[i], t)
		}
	})
	return seeds
}
