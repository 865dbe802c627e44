package complexbox

import (
	"cmp"
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/complexbox/taylor"
	"lur/core/internal/run/cost"
)

const (
	// stableLevels of subdivision without a split suggest a multiple root, or close ones.
	stableLevels = 3
	// A cluster that reaches infinity seldom holds a wanted root, so its work counts so many times.
	infinityPenalty = 8
	chartProofPrec  = 256
	// measureEvery is the work between two measurements of the clusters' memory.
	measureEvery = 100e6
)

// chart is the search in one system of coordinates.
type chart struct {
	coordinates
	search
	polys    []mpoly.Poly
	compiled *krawczyk.System
	start    []taylor.Square
	resolved [][]taylor.Square // boxes whose roots are all in the root set
}

// boxCluster is a leaf of the tree of clusters: hot boxes with a gap to all others of their chart.
type boxCluster struct {
	chart     *chart
	boxes     []taylor.Box
	low, high []complex128 // the corners of their hull
	age       int          // levels since it last split
	spent     int64        // its share of the work on it and its ancestors
	retryAt   int64        // the least value of spent for another try at resolving it
	tries     int
}

// addChart starts a search of the parts of a box that isWanted keeps.
func (s *solver) addChart(a coordinates, start []taylor.Square, isWanted func([]taylor.Square) bool) bool {
	if !a.isAffordable(s.polys) {
		return false
	}
	c := &chart{coordinates: a, polys: a.transformed(s.job, s.polys), start: start}
	system, ok := taylor.Compile(s.job, c.polys)
	if !ok {
		return false
	}
	c.compiled = krawczyk.Compile(c.polys, len(c.polys))
	c.search = search{
		subdivider: newSubdivider(s.job, &s.meter, system, func(sides []taylor.Square) bool {
			return isWanted(sides) && !slices.ContainsFunc(c.resolved, func(outer []taylor.Square) bool { return clearance(outer, sides) >= 0 })
		}),
		prove: func(guess []ball.Complex) (*krawczyk.Root, bool) {
			return c.compiled.Root(s.job, guess, chartProofPrec)
		},
		isReal: true,
		onRoot: func(root *krawczyk.Root) { s.enter(chartRoot{c, root}) },
	}
	box, _ := c.first(start)
	s.clusters = append(s.clusters, boxCluster{chart: c}.of([]taylor.Box{box}))
	return true
}

// clearance is positive if a box lies in the interior of another, and zero if it touches its boundary from within.
func clearance(outer, inner []taylor.Square) float64 {
	least := math.Inf(1)
	for j, side := range inner {
		below, above := side.Low()-outer[j].Low(), outer[j].High()-side.High()
		least = min(least, real(below), imag(below), real(above), imag(above))
	}
	return least
}

// of returns a child with the given boxes.
func (c boxCluster) of(boxes []taylor.Box) *boxCluster {
	c.boxes, c.low, c.high = boxes, nil, nil
	for j, side := range boxes[0].Sides {
		low, high := side.Low(), side.High()
		for _, box := range boxes {
			a, b := box.Sides[j].Low(), box.Sides[j].High()
			low, high = complex(min(real(low), real(a)), min(imag(low), imag(a))), complex(max(real(high), real(b)), max(imag(high), imag(b)))
		}
		c.low, c.high = append(c.low, low), append(c.high, high)
	}
	return &c
}

func (c *boxCluster) hull() []ball.Complex {
	box := make([]ball.Complex, len(c.low))
	for j := range box {
		box[j] = ball.Hull(ball.FromComplex128(c.low[j]), ball.FromComplex128(c.high[j]))
	}
	return box
}

func (c *boxCluster) reachesInfinity() bool {
	j := c.chart.pivot
	return j != noPivot && max(real(c.low[j]), imag(c.low[j])) <= 0 && min(real(c.high[j]), imag(c.high[j])) >= 0
}

func (c *boxCluster) priority() int64 {
	if c.reachesInfinity() {
		return infinityPenalty * c.spent
	}
	return c.spent
}

func (c *boxCluster) isWorthResolving() bool {
	if c.age < stableLevels || c.spent < c.retryAt {
		return false
	}
	for j, side := range c.chart.start {
		if size := c.high[j] - c.low[j]; max(real(size), imag(size)) <= side.Half {
			return true
		}
	}
	return false
}

// advance gives a turn to the cluster that has had least, so that a hard one cannot starve the others.
func (s *solver) advance() {
	if s.measureMemory(); s.heldBytes > s.maxBytes {
		s.giveUp()
		return
	}
	c := slices.MinFunc(s.clusters, func(a, b *boxCluster) int { return cmp.Compare(a.priority(), b.priority()) })
	s.work += cost.RankCluster * int64(len(s.clusters))
	s.clusters = slices.DeleteFunc(s.clusters, func(other *boxCluster) bool { return other == c })
	defer s.job.Release(s.job.Charge(s.heldBytes))
	if c.isWorthResolving() {
		if s.resolve(c) {
			return
		}
		c.retryAt, c.tries = 3*c.spent, c.tries+1
	}
	s.clusters = append(s.clusters, s.subdivided(c)...)
}

func (s *solver) measureMemory() {
	if s.work < s.nextMeasure {
		return
	}
	var held taylor.Footprint
	for _, c := range s.clusters {
		held.Add(c.boxes...)
	}
	s.heldBytes, s.nextMeasure = held.Bytes, s.work+measureEvery
}

type end float64

func (a end) Cmp(b end) int { return cmp.Compare(a, b) }

// subdivided goes down one level, and returns the children.
func (s *solver) subdivided(c *boxCluster) (children []*boxCluster) {
	before, boxes := s.work, c.boxes
	for range s.polys {
		if s.isCounted() || s.isSpent() {
			break
		}
		if boxes = c.chart.step(boxes, s.limit); s.isCrowded {
			s.giveUp()
		}
	}
	if len(boxes) == 0 {
		return nil
	}
	if !slices.ContainsFunc(boxes, taylor.Box.IsDivisible) {
		s.work += c.spent // only another try at resolving it can help
	}
	parts := boxset.Partition(s.job, len(boxes), 2*len(s.polys), func(k, axis int) (lo, hi end) {
		low, high := boxes[k].Sides[axis/2].Low(), boxes[k].Sides[axis/2].High()
		if axis%2 == 0 {
			return end(real(low)), end(real(high))
		}
		return end(imag(low)), end(imag(high))
	})
	s.work += int64(cost.SortBox * len(s.polys) * len(boxes))
	for _, part := range parts {
		own := make([]taylor.Box, len(part))
		for k, at := range part {
			own[k] = boxes[at]
		}
		child := c.of(own)
		child.spent, child.age = (c.spent+s.work-before)/int64(len(boxes))*int64(len(part)), c.age+1
		// A thin cluster keeps losing a few boxes. Only the loss of a quarter counts as a split.
		if 4*len(part) < 3*len(boxes) {
			child.age, child.retryAt = 0, 0
		}
		children = append(children, child)
	}
	return children
}
