package sparse

import (
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/run"
)

func TestBlocksOfAShuffledChain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		// Each block is a cycle, and has a column of the one before.
		var pattern [][]int32
		var sizes []int
		for range 1 + random.IntN(6) {
			first, size := len(pattern), 1+random.IntN(4)
			for k := range size {
				pattern = append(pattern, []int32{int32(first + k), int32(first + (k+1)%size), int32(max(first-1, 0) + (first+k)*(1-min(first, 1)))})
			}
			sizes = append(sizes, size)
		}
		names := random.Perm(len(pattern))
		for _, row := range pattern {
			for k, j := range row {
				row[k] = int32(names[j])
			}
		}
		random.Shuffle(len(pattern), func(i, k int) { pattern[i], pattern[k] = pattern[k], pattern[i] })
		blocks := Blocks(run.Background(), pattern)
		if len(blocks) != len(sizes) {
			t.Fatalf("%v: %d blocks, not %d", pattern, len(blocks), len(sizes))
		}
		var known []int32
		for b, block := range blocks {
			known = append(known, block.Columns...)
			if len(block.Rows) != sizes[b] || len(block.Columns) != sizes[b] || b > 0 && !slices.Equal(block.Needs, []int{b - 1}) {
				t.Fatalf("%v: block %d is %+v", pattern, b, block)
			}
			for _, i := range block.Rows {
				if slices.ContainsFunc(pattern[i], func(j int32) bool { return !slices.Contains(known, j) }) {
					t.Fatalf("%v: row %d has a later column", pattern, i)
				}
			}
		}
	}
	if Blocks(run.Background(), [][]int32{{0}, {0}, {0, 1, 2}}) != nil {
		t.Error("two rows have one column between them")
	}
}
