package solve

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/problem/simplify"
	"lur/core/internal/run"
)

// A system is split into a few branches freely, and into more only if each is likely to have some roots.
const (
	fewBranches, manyBranches = 16, 256
	rootsPerBranch            = 16
	maxBranches               = 1 << 10 // in one solve
	// A search in more variables prunes one system about as fast as one branch.
	fewSearchedVariables = 8
)

// byFactors takes powers and products apart.
func (d *driver) byFactors(p *problem.Problem, request problem.Request, h history) problem.Answer {
	factored := simplify.Factor(d.job, p)
	switch {
	case factored == nil:
		return problem.Answer{}
	case len(p.Polys) > len(p.Vars):
		return d.byRadical(p, factored.Radical(d.job), request, h)
	}
	if roots, ok := factored.Roots(d.job); ok {
		return d.answer(p, request, d.union([]simplify.Branch{roots}, request, h))
	}
	// A partial answer of one branch would leave the multiplicities of the others' roots open.
	if request.Partial || d.branches > maxBranches || d.suitsChains(p, request) {
		return problem.Answer{}
	}
	limit, repeatedLimit := max(fewBranches, min(manyBranches, mpoly.Bezout(p.Polys)/rootsPerBranch)), float64(manyBranches)
	if isSearch(request) {
		if limit, repeatedLimit = fewBranches, fewBranches; len(p.Vars) > fewSearchedVariables {
			limit = 0
		}
	}
	branches := factored.Branches(d.job, limit, repeatedLimit)
	if branches == nil {
		return problem.Answer{}
	}
	return d.answer(p, request, d.union(branches, request, h))
}

// suitsChains reports whether the route that comes next splits the system by itself, one variable after another.
func (d *driver) suitsChains(p *problem.Problem, request problem.Request) bool {
	return (request.Method == Auto || request.Method == Chains) && p.Triangular(d.job) != nil
}

// byRadical is for extra equations, where multiplicities do not follow from those of the factors. So it declines if there are roots to list.
func (d *driver) byRadical(p, radical *problem.Problem, request problem.Request, h history) problem.Answer {
	const worthATry = 4
	if radical == nil || request.Partial || worthATry*mpoly.Bezout(radical.Polys) > mpoly.Bezout(p.Polys) {
		return problem.Answer{}
	}
	inner := request
	inner.Proved, inner.Searching = nil, nil
	if o := d.gather(radical, inner, h); len(o.found) == 0 {
		return d.answer(p, request, o)
	}
	return problem.Answer{}
}

// byFirstBlock solves a small subsystem in variables of its own. That ends it if no root is wanted, and splits the rest if all are rational.
func (d *driver) byFirstBlock(p *problem.Problem, request problem.Request, h history) problem.Answer {
	const tries, blockRoots, leastShare, manyRoots, manyVariables = 4, 64, 4, 512, 32
	roots := mpoly.Bezout(p.Polys)
	if len(p.Vars) > manyVariables || request.Method == Auto && roots < manyRoots || named(request.Method).isRealOnly && !request.Complex {
		return problem.Answer{}
	}
	blocks := slices.DeleteFunc(simplify.FirstBlocks(d.job, p), func(block simplify.Part) bool {
		return mpoly.Bezout(block.Polys) > min(blockRoots, roots/leastShare) || simplify.IsLinear(block.Problem)
	})
	if len(blocks) == 0 || d.suitsChains(p, request) {
		return problem.Answer{}
	}
	for _, block := range blocks[:min(tries, len(blocks))] {
		first := d.everyRoot(block.Problem, request.Method, true)
		if first.Kind != problem.Finite {
			continue
		}
		wanted := first.found
		if isLocal(request) && !request.Isolated {
			wanted = d.withoutUnwanted(wanted, block.Request(request))
		}
		branches, ok := d.fibres(p, block, wanted)
		if !ok || request.Partial && len(branches) > 1 {
			continue
		}
		o := d.union(branches, request, h)
		if o.Kind == problem.Infinite && len(wanted) < len(first.found) {
			all := d.everyRoot(p, Auto, request.Proof) // the fibres outside the region count too
			o.Dimension = all.Dimension
			o.restOn(all.Answer)
		}
		o.restOn(first.Answer)
		return d.answer(p, request, o)
	}
	return problem.Answer{}
}

func (d *driver) fibres(p *problem.Problem, block simplify.Part, roots []boxset.Found) (branches []simplify.Branch, ok bool) {
	if len(roots) > fewBranches || d.branches > maxBranches {
		return nil, false
	}
	for _, root := range roots {
		fibre := simplify.Fibre(d.job, p, block, root.Point)
		if fibre == nil {
			return nil, false
		}
		branches = append(branches, simplify.Branch{Problem: fibre, Weight: root.Multiplicity})
	}
	return branches, true
}

// union solves the branches of a system that has no more equations than variables.
func (d *driver) union(branches []simplify.Branch, request problem.Request, h history) outcome {
	d.branches += len(branches)
	whole, outcomes := nothing(), make([]outcome, len(branches))
	for k, branch := range branches {
		hasReported := false
		inner := relayed(request, func(found []boxset.Found) []boxset.Found {
			hasReported = hasReported || len(found) > 0
			return ownRoots(d.job, branches, k, found)
		}, func(progress problem.Progress) (whole problem.Progress) {
			isListed := afterStop(func(job *run.Job) { whole.Found = ownRoots(job, branches, k, progress.Found) })
			if whole.Cells = progress.Cells; !isListed || len(branches) > 1 {
				whole.Cells = [][]boxset.Interval{make([]boxset.Interval, len(branch.Vars))}
			}
			return whole
		})
		o := d.gather(branch.Problem, inner, h)
		if !hasReported && inner.Proved != nil && k+1 < len(branches) {
			inner.Proved(o.found)
		}
		outcomes[k], whole.Dimension = o, max(whole.Dimension, o.Dimension)
		if whole.restOn(o.Answer); o.Kind != problem.Finite {
			whole.Kind = o.Kind
		}
		if o.Kind == problem.Infinite && o.Dimension == len(branch.Vars)-1 {
			whole.Completeness = o.Completeness // no branch has more than a hypersurface, so the others cannot change the verdict
			return whole
		}
		if whole.Kind == problem.Infinite && isLocal(request) {
			break // of the others only the dimension counts, which needs no search
		}
	}
	if whole.Dimension > 0 && isLocal(request) && len(branches) > 1 {
		for k, branch := range branches { // a larger set may lie outside the region
			own := d.dimension(branch.Problem, request, outcomes[k])
			whole.Dimension = max(whole.Dimension, own.Dimension)
			whole.restOn(own)
		}
	}
	if whole.Kind != problem.Infinite {
		whole.found = d.merged(branches, outcomes, request.Isolated)
	}
	return whole
}

// ownRoots keeps those of a branch that plainly are in no other, and gives them their multiplicities in the whole.
func ownRoots(job *run.Job, branches []simplify.Branch, own int, found []boxset.Found) (kept []boxset.Found) {
	const bits = 64
	for _, root := range found {
		isOwn := true
		for k, other := range branches {
			isOwn = isOwn && (k == own || other.Factor == nil || !boxset.StaysNearZero(job, root.Point, other.Factor, bits))
		}
		if isOwn {
			root.Multiplicity = boxset.TimesMultiplicity(job, root.Multiplicity, branches[own].Weight)
			kept = append(kept, root)
		}
	}
	return kept
}

// shared is a root, and the branches that list it.
type shared struct {
	boxset.Found
	branches []int // nil once an earlier root has been found to be the same
}

// merged lists each root once.
func (d *driver) merged(branches []simplify.Branch, outcomes []outcome, isIsolated bool) (found []boxset.Found) {
	var roots []shared
	for k, o := range outcomes {
		for _, root := range o.found {
			root.Multiplicity = boxset.TimesMultiplicity(d.job, root.Multiplicity, branches[k].Weight)
			roots = append(roots, shared{root, []int{k}})
		}
	}
	mayOverlap := len(roots) > 0 && branches[0].Factor != nil
	if mayOverlap {
		d.mergeEqual(branches, roots)
	}
	for _, root := range roots {
		isKept := root.branches != nil
		// A branch that has a wanted root and does not list it has a curve through it.
		for k := 0; isKept && isIsolated && mayOverlap && k < len(branches); k++ {
			isKept = slices.Contains(root.branches, k) || !root.Point.Vanishes(d.job, branches[k].Factor)
		}
		if isKept {
			found = append(found, root.Found)
		}
	}
	return found
}

// mergeEqual takes roots in the order of their branches. Two of them may list different ones of a conjugate pair.
func (d *driver) mergeEqual(branches []simplify.Branch, roots []shared) {
	d.job.Begin("merging the roots of the factors", "", 0)
	d.job.Parallel(len(roots), func(k int) { roots[k].Point = roots[k].Point.Refine(d.job, 64) })
	var choices []boxset.Choice
	var boxes [][]ball.Complex
	for k, root := range roots {
		choices, boxes = append(choices, boxset.Choice{Position: k}), append(boxes, root.Point.Balls())
		if !root.Point.IsReal() {
			choices, boxes = append(choices, boxset.Choice{Position: k, Conjugate: true}), append(boxes, ball.Conjugates(root.Point.Balls()))
		}
	}
	candidates := make([][]int, len(roots))
	for _, cluster := range boxset.Clusters(d.job, boxes) {
		for _, i := range cluster {
			if !choices[i].Conjugate {
				candidates[choices[i].Position] = cluster
			}
		}
	}
	for k := range roots {
		later := &roots[k]
		for _, i := range candidates[k] {
			first := &roots[choices[i].Position]
			if later.branches == nil || first.branches == nil || first.branches[0] >= later.branches[0] {
				continue
			}
			point := first.Point
			if choices[i].Conjugate {
				point = boxset.Conjugate(point)
			}
			if branches[later.branches[0]].IsSame(d.job, later.Point, point) {
				first.Multiplicity += later.Multiplicity
				first.branches, later.branches = append(first.branches, later.branches[0]), nil
			}
		}
	}
}
