package polytope

import (
	"math"
	"math/bits"

	"lur/core/internal/run"
)

// Partition is a partition of the variables, with its multihomogeneous Bezout number. That is the number
// of roots of a generic system in which equation i is a product of Degrees[i][g] affine forms in each group g.
// Such a root picks one factor of each equation, and as many from each group as that has variables.
type Partition struct {
	Groups  [][]int
	Degrees [][]int // for each equation and group
	Roots   int     // math.MaxInt stands for that many or more, and then bounds nothing

	// ways counts the picks of the last equations, for each list of how many each group still needs.
	// The lists are numbered in mixed radix, with the first group as the lowest digit.
	ways []int
}

// tableSize returns the length of ways.
func tableSize(groups [][]int) float64 {
	size := 1.0
	for _, group := range groups {
		size *= float64(len(group) + 1)
	}
	return size
}

func newPartition(job *run.Job, groups, degrees [][]int) Partition {
	ways, needs, needed := make([]int, int(tableSize(groups))), make([]int, len(groups)), 0
	ways[0] = 1
	for at := 1; at < len(ways); at++ {
		if at%4096 == 0 {
			job.Poll()
		}
		g := 0
		for ; needs[g] == len(groups[g]); g++ {
			needs[g], needed = 0, needed-needs[g]
		}
		needs[g]++
		needed++
		sum, stride := 0, 1
		for g, degree := range degrees[len(degrees)-needed] {
			if needs[g] > 0 {
				sum = addSaturating(sum, degree, ways[at-stride])
			}
			stride *= len(groups[g]) + 1
		}
		ways[at] = sum
	}
	return Partition{groups, degrees, ways[len(ways)-1], ways}
}

// addSaturating returns sum + a b, or math.MaxInt if that is less. None is negative.
func addSaturating(sum, a, b int) int {
	hi, lo := bits.Mul64(uint64(a), uint64(b))
	if hi != 0 || lo > uint64(math.MaxInt-sum) {
		return math.MaxInt
	}
	return sum + int(lo)
}

// Choice returns the group and the factor that each equation uses at one root of the product system.
// The roots are numbered from 0 to below Roots.
func (p Partition) Choice(number int) (group, factor []int) {
	group, factor = make([]int, len(p.Degrees)), make([]int, len(p.Degrees))
	at := len(p.ways) - 1
	for i, degrees := range p.Degrees {
		stride := 1
		for g, degree := range degrees {
			radix := len(p.Groups[g]) + 1
			if at/stride%radix > 0 {
				roots := addSaturating(0, degree, p.ways[at-stride])
				if number < roots {
					group[i], factor[i], number, at = g, number%degree, number/degree, at-stride
					break
				}
				number -= roots
			}
			stride *= radix
		}
	}
	return group, factor
}
