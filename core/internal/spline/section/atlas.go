package section

import (
	"math"

	"lur/core/internal/arith/outward"
)

// passage is a step that passes through a pair of spans, or close by.
type passage struct {
	chain *chain
	index int
	turns point // the periods from the parameters of the spans to those of the step
}

func (v *passage) step() *step { return &v.chain.steps[v.index] }

// page lists the passages through one pair of spans. Those that follow each other are neighbours, so
// hulls of runs of them make a tree: box i of a level holds the boxes from i fan to (i+1) fan of the level below.
type page struct {
	passages []passage
	levels   [][]box // the lowest has about the steps' boxes, in the parameters of the spans
}

const fan = 8

func (g *page) add(v passage, b box) {
	if g.levels == nil {
		g.passages, g.levels = make([]passage, 0, 4), append(make([][]box, 0, 2), make([]box, 0, 4))
	}
	g.passages = append(g.passages, v)
	for level, at := 0, len(g.passages)-1; ; level, at = level+1, at/fan {
		boxes := &g.levels[level]
		if at == len(*boxes) {
			*boxes = append(*boxes, b)
		} else {
			(*boxes)[at].join(&b)
		}
		if level+1 < len(g.levels) {
			continue
		}
		if len(*boxes) > fan { // the top is full
			first := (*boxes)[0]
			for i := range (*boxes)[:fan] {
				first.join(&(*boxes)[i])
			}
			g.levels = append(g.levels, []box{first, b})
		}
		return
	}
}

// find appends the numbers of the passages under a box of the level above whose boxes meet b.
func (g *page) find(found []int, b *box, level, above int) []int {
	boxes := g.levels[level]
	for i := above * fan; i < min(len(boxes), (above+1)*fan); i++ {
		switch {
		case !boxes[i].meets(b):
		case level == 0:
			found = append(found, i)
		default:
			found = g.find(found, b, level-1, i)
		}
	}
	return found
}

// register enters the steps of a chain in the pages of the spans that they, or the pairs within the tolerance of them, pass.
func (s *search) register(c *chain) {
	if s.atlas == nil {
		s.atlas = map[[2]int]*page{}
	}
	for index := range c.steps {
		st := &c.steps[index]
		for j, r := range st.box {
			fringe := min(2*st.band[j], s.axes[j].spacing/4)
			s.portions[j] = s.axes[j].portions(s.portions[j][:0], outward.Interval{Lo: r.Lo - fringe, Hi: r.Hi + fringe})
		}
		for _, u := range s.portions[0] {
			for _, v := range s.portions[1] {
				for _, x := range s.portions[2] {
					for _, y := range s.portions[3] {
						spans := [2]int{s.surfaces[0].Index(u.span, v.span), s.surfaces[1].Index(x.span, y.span)}
						g := s.atlas[spans]
						if g == nil {
							g = new(page)
							s.atlas[spans] = g
						}
						back := point{-u.turns, -v.turns, -x.turns, -y.turns}
						g.add(passage{c, index, point{u.turns, v.turns, x.turns, y.turns}}, s.moved(st.box, back))
						s.q.Spend(1)
					}
				}
			}
		}
	}
	s.turnTo(s.spans)
}

// turnTo makes a pair of spans the one at hand.
func (s *search) turnTo(spans [2]int) { s.spans, s.page = spans, s.atlas[spans] }

// meeting returns the numbers of the passages of a page whose boxes meet b. They are valid until the next call.
func (s *search) meeting(g *page, b *box) []int {
	if g == nil {
		return nil
	}
	s.found = g.find(s.found[:0], b, len(g.levels)-1, 0)
	s.q.Spend(len(s.found) / 8)
	return s.found
}

// holding returns one of the passages found whose box holds a box of the spans at hand, or nil.
func (s *search) holding(found []int, b *box) (best *passage) {
	for _, i := range found {
		if v := &s.page.passages[i]; s.page.levels[0][i].holds(b) {
			st, there := v.step(), s.moved(*b, v.turns)
			if !st.box.holds(&there) {
				continue
			}
			// Beyond the part that a step uses, the next step or another chain knows better whose the arc is.
			r, from, to := there[st.k], st.used.from[st.k], st.used.to[st.k]
			if best = v; r.Lo <= max(from, to) && min(from, to) <= r.Hi {
				break
			}
		}
	}
	return best
}

// passing returns a passage whose box holds a box of the spans at hand, or else the one
// whose chord passes nearest to its middle, among those whose boxes meet it.
func (s *search) passing(b *box) (best *passage, holds bool) {
	found := s.meeting(s.page, b)
	if best = s.holding(found, b); best != nil {
		return best, true
	}
	least, middle := math.Inf(1), b.middle()
	for _, i := range found {
		v := &s.page.passages[i]
		st, there, distance := v.step(), s.shifted(middle, v.turns), 0.0
		for j, t := range st.nearest(there) {
			distance += math.Abs(t-there[j]) / (b[j].Width() + st.box[j].Width())
		}
		if distance < least {
			best, least = v, distance
		}
	}
	return best, false
}

// nearest returns the point of a step's chord whose leader is nearest to that of x.
func (s *step) nearest(x point) point { return s.at(min(max(s.share(s.k, x[s.k]), 0), 1)) }

// isKnown reports whether the box of some step comes within some radii of a point.
func (s *search) isKnown(x, radii point) bool {
	for j := range x {
		x[j] = s.axes[j].wrap(x[j])
	}
	at := around(x, x, radii)
	return len(s.meeting(s.atlas[[2]int{s.surfaces[0].Find(x[0], x[1]), s.surfaces[1].Find(x[2], x[3])}], &at)) > 0
}
