package hit

import (
	"cmp"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// Space is the product of the domains of a query's splines, in which the two sides of a seam
// are the same, and so are all the parameters of a pole.
type Space struct {
	axes  [6]axis
	count int
}

type axis struct {
	domain   outward.Interval
	isClosed bool
	isPole   [2]bool
	other    int // a surface's other axis
}

// NewSpace takes the seams and poles that hold within a tolerance.
func NewSpace(tolerance float64, splines ...*nurbs.Spline) (s Space) {
	for _, spline := range splines {
		for i := range spline.Parameters() {
			s.axes[s.count] = axis{
				spline.Axes[i].Domain(), spline.IsClosed(i, tolerance),
				[2]bool{spline.IsPole(i, 0, tolerance), spline.IsPole(i, 1, tolerance)}, s.count + 1 - 2*i,
			}
			s.count++
		}
	}
	return s
}

// image is a box of a cell, or the same place under other parameters.
type image struct {
	box  Bounds
	cell int
}

// images appends those of a cell. The low side of a seam is copied to the high one, and a pole is spread over its edge.
func (s *Space) images(list []image, box Bounds, cell int) []image {
	first := len(list)
	list = append(list, image{box, cell})
	add := func(from image, k int, r outward.Interval) *Bounds {
		from.box[k] = r
		list = append(list, from)
		return &list[len(list)-1].box
	}
	for k, a := range s.axes[:s.count] {
		if r := box[k]; a.isClosed && r.Hi > a.domain.Hi {
			for _, known := range list[first:] {
				add(known, k, outward.Interval{Lo: a.domain.Lo, Hi: a.domain.Lo + (r.Hi - a.domain.Hi)})
			}
		}
	}
	for k, a := range s.axes[:s.count] {
		low, high := outward.Interval{Lo: a.domain.Lo, Hi: a.domain.Lo}, outward.Interval{Lo: a.domain.Hi, Hi: a.domain.Hi}
		for _, known := range list[first:] {
			isLow, isHigh := known.box[k].Lo <= low.Lo, known.box[k].Hi >= high.Hi
			if isLow && a.isClosed && !isHigh {
				add(known, k, high)
			}
			if isLow && a.isPole[0] {
				add(known, k, low)[a.other] = s.axes[a.other].domain
			}
			if isHigh && a.isPole[1] {
				add(known, k, high)[a.other] = s.axes[a.other].domain
			}
		}
	}
	return list
}

const (
	clusterBytes = 768  // of a cell's image, as the list grows, and of its two nodes in the tree
	manyCells    = 1024 // fewer take under a megabyte, which is not worth charging
)

// Clusters groups cells whose closed boxes touch, also across seams and at poles. It returns
// the indices of each cluster's cells. Those, and the clusters, are in the order of the cells.
func (s *Space) Clusters(q *Query, cells int, bounds func(cell int) *Bounds) (clusters [][]int) {
	if cells > manyCells {
		defer q.Job.Release(q.Job.Charge(int64(cells) * clusterBytes))
	}
	g := grouping{q: q, axes: s.count, parent: make(Forest, cells)}
	var images []image
	for cell := range cells {
		g.parent[cell] = cell
		images = s.images(images, *bounds(cell), cell)
	}
	if cells > 1 {
		g.within(s.tree(images))
	}
	number := make([]int, cells)
	for cell := range cells {
		root := g.parent.Root(cell) // the least cell of its cluster
		if root == cell {
			number[cell], clusters = len(clusters), append(clusters, nil)
		}
		clusters[number[root]] = append(clusters[number[root]], cell)
	}
	return clusters
}

// branch is a node in a tree of images, which spares the test of all pairs.
type branch struct {
	box      Bounds
	images   []image
	children []branch
	isJoined bool // all its cells are known to be in one cluster
}

func (s *Space) tree(images []image) branch {
	b := branch{box: images[0].box, images: images, isJoined: len(images) == 1}
	if b.isJoined {
		return b
	}
	widest, most := 0, 0.0
	for k := range s.count {
		lo, hi, widths := images[0].box[k].Lo, images[0].box[k].Lo, 0.0
		for i := range images {
			r := images[i].box[k]
			b.box[k], lo, hi, widths = b.box[k].Hull(r), min(lo, r.Lo), max(hi, r.Lo), widths+r.Width()
		}
		// Halves part best where the boxes lie far apart for their size, whatever the scale of the parameter.
		if spread := (hi - lo) / widths; spread > most {
			widest, most = k, spread
		}
	}
	slices.SortFunc(images, func(x, y image) int { return cmp.Compare(x.box[widest].Lo, y.box[widest].Lo) })
	b.children = []branch{s.tree(images[:len(images)/2]), s.tree(images[len(images)/2:])}
	return b
}

// grouping is a union-find structure.
type grouping struct {
	q      *Query
	axes   int
	parent Forest
	splits int
}

// splitsPerStep prices a split, which only compares two boxes, in steps of the budget.
const splitsPerStep = 8

func (g *grouping) areJoined(a, b *branch) bool {
	return a.isJoined && b.isJoined && g.parent.Root(a.images[0].cell) == g.parent.Root(b.images[0].cell)
}

func (g *grouping) within(b branch) branch {
	if b.children != nil {
		g.q.Job.Poll()
		b.children[0], b.children[1] = g.within(b.children[0]), g.within(b.children[1])
		g.between(&b.children[0], &b.children[1])
		b.isJoined = g.areJoined(&b.children[0], &b.children[1])
	}
	return b
}

func (g *grouping) between(a, b *branch) {
	for k := range g.axes {
		if a.box[k].Lo > b.box[k].Hi || b.box[k].Lo > a.box[k].Hi {
			return
		}
	}
	if len(a.images) < len(b.images) {
		a, b = b, a
	}
	switch {
	case g.areJoined(a, b):
	case a.children == nil:
		x, y := g.parent.Root(a.images[0].cell), g.parent.Root(b.images[0].cell)
		g.parent[max(x, y)] = min(x, y)
	default:
		if g.splits++; g.splits%splitsPerStep == 0 {
			g.q.Spend(1) // the work goes on whatever the answer, but the search that follows must know of it
		}
		g.between(&a.children[0], b)
		g.between(&a.children[1], b)
	}
}

// Hull returns a box that holds the given cells. Along a closed axis it wraps, if that makes it shorter.
func (s *Space) Hull(cells []int, bounds func(cell int) *Bounds) Bounds {
	hull := *bounds(cells[0])
	for k, a := range s.axes[:s.count] {
		for _, cell := range cells[1:] {
			hull[k] = hull[k].Hull(bounds(cell)[k])
		}
		if !a.isClosed || hull[k].Lo > a.domain.Lo && hull[k].Hi <= a.domain.Hi {
			continue
		}
		var arcs []outward.Interval
		for _, cell := range cells {
			r := bounds(cell)[k]
			if r.Hi > a.domain.Hi {
				over := outward.Up(outward.Up(r.Hi-a.domain.Hi) + a.domain.Lo)
				arcs, r.Hi = append(arcs, outward.Interval{Lo: a.domain.Lo, Hi: min(over, a.domain.Hi)}), a.domain.Hi
			}
			arcs = append(arcs, r)
		}
		hull[k] = shortestCover(arcs, a.domain)
	}
	return hull
}

// shortestCover leaves out the widest gap between arcs of a circle.
func shortestCover(arcs []outward.Interval, circle outward.Interval) outward.Interval {
	slices.SortFunc(arcs, func(x, y outward.Interval) int { return cmp.Compare(x.Lo, y.Lo) })
	var gap outward.Interval
	reached := arcs[0].Hi
	for _, arc := range arcs[1:] {
		if arc.Lo-reached > gap.Width() {
			gap = outward.Interval{Lo: reached, Hi: arc.Lo}
		}
		reached = max(reached, arc.Hi)
	}
	if gap.Width() <= (arcs[0].Lo-circle.Lo)+(circle.Hi-reached) {
		return outward.Interval{Lo: arcs[0].Lo, Hi: reached}
	}
	return outward.Interval{Lo: gap.Hi, Hi: outward.Up(outward.Up(gap.Lo-circle.Lo) + circle.Hi)}
}

// Contains reports whether a box, which may wrap, holds parameters of the domain.
func (s *Space) Contains(b *Bounds, p *Parameters) bool {
	for k, a := range s.axes[:s.count] {
		if !(b[k].Lo <= p[k] && p[k] <= b[k].Hi) && !(a.isClosed && p[k]-a.domain.Lo <= b[k].Hi-a.domain.Hi) {
			return false
		}
	}
	return true
}

// MergeUndecided returns one undecided hit for each cluster of the given ones.
func (s *Space) MergeUndecided(q *Query, hits []Hit) (merged []Hit) {
	bounds := func(cell int) *Bounds { return &hits[cell].Bounds }
	for _, cells := range s.Clusters(q, len(hits), bounds) {
		merged = append(merged, Hit{Kind: Undecided, At: hits[cells[len(cells)/2]].At, Bounds: s.Hull(cells, bounds)})
	}
	return merged
}
