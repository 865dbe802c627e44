package interval

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/sparse"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// maxPartRoots bounds Bezout's number of a part of the system that is solved exactly.
const maxPartRoots = 256

// singularPart is the part of a square system that makes a root in some cell multiple. It is closed: its
// equations have no variables but its own, and some that can only have one rational value in the cell.
type singularPart struct {
	job    *run.Job
	polys  []mpoly.Sparse
	blocks []sparse.Block
	sides  []boxset.Interval
	values []*big.Rat // at a simple root of the blocks that are fixed
	fixed  []bool     // for each block
	solved solvedBlocks
}

// solvedBlocks are some blocks with their exact roots.
type solvedBlocks struct {
	blocks    []int
	variables []int32
	rational  *rur.RUR
	inCell    []boxset.Found // the real roots there
}

func (s solvedBlocks) multiplicity() (most int) {
	for _, root := range s.inCell {
		most = max(most, root.Multiplicity)
	}
	return most
}

// blocksOf returns the sparse form of square equations, and their block triangular form, if they have one.
func blocksOf(job *run.Job, polys []mpoly.Poly) (sparsePolys []mpoly.Sparse, blocks []sparse.Block) {
	pattern := make([][]int32, len(polys))
	for i, p := range polys {
		sparsePolys = append(sparsePolys, p.Sparse())
		for _, term := range sparsePolys[i] {
			for _, power := range term.Powers {
				pattern[i] = append(pattern[i], power.Variable)
			}
		}
		pattern[i] = slices.Compact(slices.Sorted(slices.Values(pattern[i])))
	}
	return sparsePolys, sparse.Blocks(job, pattern)
}

// findSingularPart solves each block, with those that it needs, if they are small enough. It returns nil if no multiple root shows.
func findSingularPart(job *run.Job, polys []mpoly.Sparse, blocks []sparse.Block, sides []boxset.Interval) *singularPart {
	p := &singularPart{job: job, polys: polys, blocks: blocks, sides: sides, values: make([]*big.Rat, len(sides)), fixed: make([]bool, len(blocks))}
	closures := make([][]int, len(blocks)) // nil if it is fixed, or too large
	for b, block := range blocks {
		closure := []int{b}
		for _, need := range block.Needs {
			if closure = union(closure, closures[need]); closures[need] == nil && !p.fixed[need] {
				closure = nil
				break
			}
		}
		alone, ok := p.solve(closure)
		if !ok || len(closure) == 1 && p.fix(alone) {
			continue
		}
		if closures[b] = closure; alone.multiplicity() > 1 {
			if all, ok := p.solve(union(closure, p.solved.blocks)); ok && all.multiplicity() > p.solved.multiplicity() {
				p.solved = all
			}
		}
	}
	if p.solved.rational == nil {
		return nil
	}
	return p
}

func union(a, b []int) []int {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// solve takes blocks that need only each other and fixed ones. It fails if their roots are too many.
func (p *singularPart) solve(blocks []int) (s solvedBlocks, ok bool) {
	const maxVariables = 64
	s.blocks = blocks
	for _, b := range blocks {
		s.variables = append(s.variables, p.blocks[b].Columns...)
	}
	if len(blocks) == 0 || len(s.variables) > maxVariables {
		return s, false
	}
	slices.Sort(s.variables)
	names, system := make([]int32, len(p.sides)), mpoly.System{Vars: make([]string, len(s.variables))}
	var region []boxset.Side
	for k, j := range s.variables {
		names[j], region = int32(k), append(region, boxset.Side{Re: p.sides[j]})
	}
	for _, b := range blocks {
		for _, i := range p.blocks[b].Rows {
			system.Polys = append(system.Polys, p.polys[i].Specialized(p.job, p.values).Renamed(names).Dense(len(s.variables)).Primitive())
		}
	}
	if mpoly.Bezout(system.Polys) > maxPartRoots || slices.ContainsFunc(system.Polys, func(f mpoly.Poly) bool { return f.Degree() < 1 }) {
		return s, false
	}
	if s.rational, _ = rur.Compute(p.job, system); s.rational == nil {
		return s, false
	}
	s.rational = s.rational.Proved(p.job)
	found, _ := s.rational.Roots(p.job, false)
	s.inCell = slices.DeleteFunc(found, func(root boxset.Found) bool {
		return !algebraic.Root{Point: root.Point}.InRegion(p.job, region, algebraic.Re)
	})
	return s, true
}

// fix takes the values of a block's root, if that is its only one in the cell, and simple, and rational.
func (p *singularPart) fix(s solvedBlocks) bool {
	if len(s.inCell) != 1 || s.inCell[0].Multiplicity != 1 {
		return false
	}
	values := make([]*big.Rat, len(s.variables))
	for k := range values {
		if values[k] = (algebraic.Coordinate{Root: algebraic.Root{Point: s.inCell[0].Point}, Variable: k}).Rational(p.job); values[k] == nil {
			return false
		}
	}
	for k, j := range s.variables {
		p.values[j] = values[k]
	}
	p.fixed[s.blocks[0]] = true
	return true
}

// deflated returns a system with one more variable t, and the cell with a side for it. In the place of the fixed
// blocks it has their values, and in that of the solved ones a part of their representation, whose roots are simple.
//
// Its roots are roots of the system, and over all parts they include those in the cell. At a simple one
// the other blocks have a regular Jacobian, so the multiplicity in the system is that of the part.
func (p *singularPart) deflated(polys []mpoly.Poly, part *rur.Part) (mpoly.System, []boxset.Interval) {
	n := len(p.sides)
	system := mpoly.System{Vars: make([]string, n+1), Polys: []mpoly.Poly{mpoly.FromDense(part.T, n, n+1)}}
	t := boxset.Interval{Lo: new(big.Rat), Hi: new(big.Rat)}
	denominator := mpoly.FromDense(part.Denominator(), n, n+1)
	for k, j := range p.solved.variables {
		f := mpoly.Sub(denominator.MulMonomial(mpoly.PurePower(int(j), 1, n+1)), mpoly.FromDense(part.V[k], n, n+1))
		system.Polys = append(system.Polys, f.Primitive())
		weight, side := new(big.Rat).SetInt(p.solved.rational.Form[k]), p.sides[j]
		if weight.Sign() < 0 {
			side.Lo, side.Hi = side.Hi, side.Lo
		}
		t.Lo.Add(t.Lo, new(big.Rat).Mul(weight, side.Lo))
		t.Hi.Add(t.Hi, new(big.Rat).Mul(weight, side.Hi))
	}
	for b, block := range p.blocks {
		for k, i := range block.Rows {
			if j := block.Columns[k]; p.fixed[b] {
				system.Polys = append(system.Polys, mpoly.VariableMinus(int(j), p.values[j], n+1))
			} else if !slices.Contains(p.solved.blocks, b) {
				system.Polys = append(system.Polys, mpoly.Placed(polys[i], 0, n+1))
			}
		}
	}
	return system, append(slices.Clone(p.sides), t)
}
