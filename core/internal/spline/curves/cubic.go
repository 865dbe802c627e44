package curves

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// This file is a tuned second version of the search, for what drawings mostly hold: polynomial spans up to degree 3
// in the plane, which cross or stay apart. With four points in registers it is several times as fast. It proves
// crossings as crossing.go does, and leaves a pair of spans to the general search at the first doubt.

type vec2 struct{ x, y float64 }

func (a vec2) sub(b vec2) vec2      { return vec2{a.x - b.x, a.y - b.y} }
func (a vec2) times(k float64) vec2 { return vec2{k * a.x, k * a.y} }
func (a vec2) cross(b vec2) float64 { return a.x*b.y - a.y*b.x }
func (a vec2) taxicab() float64     { return math.Abs(a.x) + math.Abs(a.y) }
func (a vec2) norm() float64        { return math.Sqrt(a.x*a.x + a.y*a.y) }

func mix(low float64, a vec2, high float64, b vec2) vec2 {
	return vec2{low*a.x + high*b.x, low*a.y + high*b.y}
}

// cubic is a piece of a span.
type cubic struct {
	p0, p1, p2, p3 vec2
	lo, hi         vec2 // the box of the stored points
	r              outward.Interval
	err            float64 // of each coordinate, with room for the roundings of one test
	growth         float64 // what a cut or an evaluation adds to it
}

// cubicRoundings counts those of three levels of means, each with 4 in a share and 2 in the mean, and some to spare.
const cubicRoundings = 24

// The general search takes over at this depth, or after so many cuts in all.
const (
	mostCubicDepth = 28
	mostCubicCuts  = 256
)

func isCubic(n *nurbs.Net) bool { return n.Degree[0] <= 3 && !n.IsRational }

func (c *cubic) set(n *nurbs.Net) {
	at := func(k int) vec2 { return vec2{n.Points[k].X, n.Points[k].Y} }
	degree := n.Degree[0]
	c.p0, c.p1, c.p2, c.p3 = at(0), at(1), at(degree-1), at(degree)
	if degree < 3 {
		share := float64(degree) / 3
		c.p1, c.p2 = mix(1-share, c.p0, share, c.p1), mix(share, c.p2, 1-share, c.p3)
	}
	c.r, c.growth = n.Range[0], cubicRoundings*0x1p-53*n.Reach
	c.err = n.Err + c.growth
	c.enclose()
}

func (c *cubic) enclose() {
	c.lo = vec2{min(c.p0.x, c.p1.x, c.p2.x, c.p3.x), min(c.p0.y, c.p1.y, c.p2.y, c.p3.y)}
	c.hi = vec2{-min(-c.p0.x, -c.p1.x, -c.p2.x, -c.p3.x), -min(-c.p0.y, -c.p1.y, -c.p2.y, -c.p3.y)}
}

func (c *cubic) cut(lower, upper *cubic) bool {
	t, inverse := c.r.Lo+cutShare*c.r.Width(), 1/c.r.Width()
	low, high := (c.r.Hi-t)*inverse, (t-c.r.Lo)*inverse
	middle := mix(low, c.p1, high, c.p2)
	lower.p0, lower.p1, upper.p2, upper.p3 = c.p0, mix(low, c.p0, high, c.p1), mix(low, c.p2, high, c.p3), c.p3
	lower.p2, upper.p1 = mix(low, lower.p1, high, middle), mix(low, middle, high, upper.p2)
	lower.p3 = mix(low, lower.p2, high, upper.p1)
	upper.p0 = lower.p3
	lower.r.Lo, lower.r.Hi, upper.r.Lo, upper.r.Hi = c.r.Lo, t, t, c.r.Hi
	lower.err, lower.growth, upper.err, upper.growth = c.err+c.growth, c.growth, c.err+c.growth, c.growth
	lower.enclose()
	upper.enclose()
	return c.r.Lo < t && t < c.r.Hi
}

// at returns the point at a parameter of the range, and the mean of the legs there, which is the tangent but for a factor.
func (c *cubic) at(t, inverse float64) (point, leg vec2) {
	low, high := (c.r.Hi-t)*inverse, (t-c.r.Lo)*inverse
	middle := mix(low, c.p1, high, c.p2)
	before, after := mix(low, mix(low, c.p0, high, c.p1), high, middle), mix(low, middle, high, mix(low, c.p2, high, c.p3))
	return mix(low, before, high, after), after.sub(before)
}

// isBeside proves that the other piece is further than a reach from the strip along the chord that holds this one.
// The reach includes the errors of both.
func (c *cubic) isBeside(other *cubic, reach float64) bool {
	d := c.p3.sub(c.p0)
	height := func(p vec2) float64 { return d.cross(p.sub(c.p0)) }
	h1, h2, margin := height(c.p1), height(c.p2), reach*d.taxicab()+outward.Tiny
	g0, g1, g2, g3 := height(other.p0), height(other.p1), height(other.p2), height(other.p3)
	// The inner points have at most 3/4 of the weight.
	return min(g0, g1, g2, g3)+0.75*min(0, -h1, -h2) > margin || min(-g0, -g1, -g2, -g3)+0.75*min(0, h1, h2) > margin
}

// cubics searches the spans in hand. If it fails, it has added no hit.
func (s *search) cubics() bool {
	if s.normal.Z == 0 || !isCubic(&s.spans[0]) || !isCubic(&s.spans[1]) {
		return false
	}
	var a, b cubic
	a.set(&s.spans[0])
	b.set(&s.spans[1])
	// Spans whose ends meet, as neighbours do, cannot be settled here.
	for _, offset := range [4]vec2{a.p0.sub(b.p0), a.p0.sub(b.p3), a.p3.sub(b.p0), a.p3.sub(b.p3)} {
		if offset.taxicab() <= s.far {
			return false
		}
	}
	known := len(s.hits)
	s.cubicCuts = 0
	isDone := s.cubicPair(&a, &b, 0)
	if !s.q.Spend(2+s.cubicCuts/2) || !isDone {
		s.hits = s.hits[:known]
		return false
	}
	return true
}

func (s *search) cubicPair(a, b *cubic, depth int) bool {
	reach := s.far + a.err + b.err
	if min(b.hi.x-a.lo.x, a.hi.x-b.lo.x, b.hi.y-a.lo.y, a.hi.y-b.lo.y) < -reach || a.isBeside(b, reach) || b.isBeside(a, reach) {
		return true
	}
	if v := s.cubicCrossing(a, b); v != open {
		return v == settled
	}
	if s.cubicCuts++; depth == mostCubicDepth || s.cubicCuts > mostCubicCuts {
		return false
	}
	var lower, upper cubic
	if a.hi.sub(a.lo).taxicab() >= b.hi.sub(b.lo).taxicab() {
		return a.cut(&lower, &upper) && s.cubicPair(&lower, b, depth+1) && s.cubicPair(&upper, b, depth+1)
	}
	return b.cut(&lower, &upper) && s.cubicPair(a, &lower, depth+1) && s.cubicPair(a, &upper, depth+1)
}

// legs are those of a control polygon. A tangent is a mean of them, times 3 over the width of the range.
type legs struct {
	first, second, third vec2
	err                  float64 // of each coordinate, also of a mean
	longest              float64 // bounds the sum of the sizes of the true coordinates
}

func (l *legs) measure(c *cubic) {
	l.err = 2 * (c.err + c.growth)
	l.longest = max(l.first.taxicab(), l.second.taxicab(), l.third.taxicab()) + 2*l.err
}

// leastCross returns the least product of v with a leg.
func (l *legs) leastCross(v vec2) float64 {
	return min(v.cross(l.first), v.cross(l.second), v.cross(l.third))
}

type verdict int

const (
	open     verdict = iota // smaller pieces may do
	settled                 // the pieces are accounted for
	doubtful                // a root is near an end of a piece
)

// cubicCrossing settles pieces whose legs all cross in one sense: they have one crossing well inside them, or are apart.
func (s *search) cubicCrossing(a, b *cubic) verdict {
	x := legs{first: a.p1.sub(a.p0), second: a.p2.sub(a.p1), third: a.p3.sub(a.p2)}
	y := legs{first: b.p1.sub(b.p0), second: b.p2.sub(b.p1), third: b.p3.sub(b.p2)}
	chordA, chordB := a.p3.sub(a.p0), b.p3.sub(b.p0)
	area := chordA.cross(chordB)
	sense := math.Copysign(1, area)
	least := min(y.leastCross(x.first.times(sense)), y.leastCross(x.second.times(sense)), y.leastCross(x.third.times(sense)))
	if !(least > 0) {
		return open
	}
	x.measure(a)
	y.measure(b)
	if least -= x.err*y.longest + y.err*x.longest + outward.Tiny; !(least > 0) {
		return open
	}
	offset := b.p0.sub(a.p0)
	widthA, widthB := a.r.Width(), b.r.Width()
	inverseA, inverseB, err := 1/widthA, 1/widthB, a.err+a.growth+b.err+b.growth
	t, u := a.r.Lo+widthA*offset.cross(chordB)/area, b.r.Lo+widthB*offset.cross(chordA)/area
	for range 8 {
		t, u = min(max(t, a.r.Lo), a.r.Hi), min(max(u, b.r.Lo), b.r.Hi)
		p, legA := a.at(t, inverseA)
		q, legB := b.at(u, inverseB)
		offset = q.sub(p)
		if s.leadsOut(offset.times(sense), err, t, a.r, &y) || s.leadsOut(offset.times(sense), err, u, b.r, &x) {
			return settled
		}
		if offset.taxicab() <= s.far && (t == a.r.Lo || t == a.r.Hi || u == b.r.Lo || u == b.r.Hi) {
			return doubtful
		}
		area = 3 * legA.cross(legB)
		nextT, nextU := t+widthA*offset.cross(legB)/area, u+widthB*offset.cross(legA)/area
		if 16*offset.taxicab() <= err || nextT == t && nextU == u {
			gap := outward.Up(offset.norm() + 2*err)
			radii := cubicRadii(s.far+gap, least, [2]*legs{&x, &y}, [2]vec2{legA, legB})
			near := boundsOf(outward.Around(t, outward.Up(radii[0]*widthA)), outward.Around(u, outward.Up(radii[1]*widthB)))
			if gap > promised*s.tolerance || !isInside(near[0], a.r) || !isInside(near[1], b.r) {
				return doubtful
			}
			s.hits = append(s.hits, hit.Hit{Kind: hit.Crossing, At: hit.Parameters{t, u}, Bounds: near, Gap: gap})
			return settled
		}
		t, u = nextT, nextU
	}
	return open
}

// leadsOut proves from a pair at the end of one piece that all near pairs would lie beyond that end. From that pair
// to another, B - A changes by a chord of each piece. The product with the other piece's chord, which is a sum of its
// legs, leaves only the step along this piece, and so gives the sign of that step. The offset B - A comes times the sense.
func (s *search) leadsOut(offset vec2, err, t float64, r outward.Interval, other *legs) bool {
	if t == r.Lo {
		offset = offset.times(-1)
	} else if t != r.Hi {
		return false
	}
	return other.leastCross(offset) > (s.far+err)*other.longest+other.err*offset.taxicab()+outward.Tiny
}

// cubicRadii bounds the steps from a pair, as shares of the ranges, within which A - B changes by at most a distance.
// The least product of legs gives a first bound. Within that, the tangents are close to those at the pair, which gives a tight one.
func cubicRadii(distance, least float64, all [2]*legs, here [2]vec2) (radii [2]float64) {
	distance *= lengthSlack / 3
	var drift, speeds [2]float64
	for side, l := range all {
		radii[side] = distance * all[1-side].longest / least
		drift[side] = 4*l.longest*radii[side] + 2*l.err // the derivative of a mean of legs is twice a mean of their differences
		speeds[side] = here[side].norm() + drift[side]
	}
	if least = math.Abs(here[0].cross(here[1])) - (drift[0]*speeds[1]+drift[1]*speeds[0])*lengthSlack; least > 0 {
		radii = [2]float64{min(radii[0], distance*speeds[1]/least), min(radii[1], distance*speeds[0]/least)}
	}
	return radii
}
