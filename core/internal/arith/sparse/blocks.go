package sparse

import (
	"slices"

	"lur/core/internal/run"
)

// Block is a square part on the diagonal of a block triangular form.
type Block struct {
	Rows, Columns []int32
	Needs         []int // the earlier blocks whose columns its rows have
}

// Blocks finds the finest block triangular form of a square pattern, given the columns of each
// row (Dulmage and Mendelsohn). It returns nil if every matrix of that pattern is singular.
func Blocks(job *run.Job, pattern [][]int32) []Block {
	rowOf := Matching(job, pattern, len(pattern))
	if slices.Contains(rowOf, -1) {
		return nil
	}
	// Tarjan's search for strong components, in which a column leads to those of its row.
	n := len(pattern)
	order, low, blockOf := make([]int, n), make([]int, n), slices.Repeat([]int{-1}, n)
	var blocks []Block
	var stack []int32
	var visit func(j int32)
	visited := 0
	visit = func(j int32) {
		visited++
		order[j], low[j] = visited, visited
		first := len(stack)
		stack = append(stack, j)
		for _, k := range pattern[rowOf[j]] {
			if order[k] == 0 {
				visit(k)
			}
			if blockOf[k] < 0 {
				low[j] = min(low[j], low[k])
			}
		}
		if low[j] == order[j] {
			for _, k := range stack[first:] {
				blockOf[k] = len(blocks)
			}
			blocks, stack = append(blocks, Block{Columns: slices.Sorted(slices.Values(stack[first:]))}), stack[:first]
		}
	}
	for j := range int32(n) {
		if order[j] == 0 {
			visit(j)
		}
	}
	for b := range blocks {
		block := &blocks[b]
		for _, j := range block.Columns {
			block.Rows = append(block.Rows, rowOf[j])
			for _, k := range pattern[rowOf[j]] {
				if blockOf[k] != b {
					block.Needs = append(block.Needs, blockOf[k])
				}
			}
		}
		block.Needs = slices.Compact(slices.Sorted(slices.Values(block.Needs)))
	}
	return blocks
}

// Matching gives as many columns as it can a row of their own that has them, and the others -1. It takes the rows in turn.
func Matching(job *run.Job, pattern [][]int32, columns int) (rowOf []int32) {
	rowOf = slices.Repeat([]int32{-1}, columns)
	seenBy := slices.Clone(rowOf)
	var place func(i, start int32) bool
	place = func(i, start int32) bool {
		k := slices.IndexFunc(pattern[i], func(j int32) bool { return rowOf[j] < 0 })
		if k < 0 {
			k = slices.IndexFunc(pattern[i], func(j int32) bool {
				isNew := seenBy[j] != start
				seenBy[j] = start
				return isNew && place(rowOf[j], start)
			})
		}
		if k >= 0 {
			rowOf[pattern[i][k]] = i
		}
		return k >= 0
	}
	for i := range int32(len(pattern)) {
		job.Poll()
		place(i, i)
	}
	return rowOf
}
