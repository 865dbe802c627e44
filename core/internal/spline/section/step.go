package section

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// chord is a straight piece between two points that are nearly roots, with the arc that runs beside it.
type chord struct {
	from, to point
	radii    point // for each point of the chord, the root with its leader is within these
}

// at returns the point at a share of the way, and share is its inverse, by the leader k.
func (c *chord) at(share float64) point { return c.from.towards(c.to, share) }

func (c *chord) share(k int, t float64) float64 { return (t - c.from[k]) / (c.to[k] - c.from[k]) }

// through returns the chord between two other points beside the same arc. Both chords are straight,
// so they are furthest apart at an end.
func (c *chord) through(k int, from, to point) chord {
	part := chord{from, to, c.radii}
	first, last := c.at(c.share(k, from[k])), c.at(c.share(k, to[k]))
	for _, j := range others[k] {
		rounding := 2 * outward.Slack * (math.Abs(c.from[j]) + math.Abs(c.to[j]))
		part.radii[j] = outward.Up(c.radii[j] + max(math.Abs(from[j]-first[j]), math.Abs(to[j]-last[j])) + rounding)
	}
	return part
}

func (c *chord) reverse() { c.from, c.to = c.to, c.from }

// step is one box of a tube. The box holds exactly one root for each value of the leader, so exactly one arc.
// It reaches past both ends of the chord.
type step struct {
	chord
	frame
	used   chord // the part of the chord that belongs to the chain: all, unless the chain ends on the way
	box    box
	fuzz   point // bounds how far each end of the chord is from the root with its leader
	slopes slopes
	band   point     // about how far a parameter may leave the arc until the surfaces are the tolerance apart
	length float64   // about that in space
	place  nurbs.Vec // about where it ends
	radius float64   // about the largest of the radii, in space
	sine   float64   // about that of the angle between the surfaces
}

// overshoot is the share of a chord by which its box reaches past each end.
const overshoot = 0.125

// stray bounds |G| on a chord, and up to a quarter of its length past its ends. The slopes and the noise are those of a box
// that holds it all. It also returns the part that no shorter chord would be rid of.
//
// Along the chord the derivative of a component lies in an interval of some width w. So the component is within
// w/4 of the line through its values at the ends, also a quarter past them, where that line is at most 3/2 of the
// larger value. A jump at a seam counts in those values, on the chord, and on the way from there to the root.
func (f *frame) stray(from, to point, ends *[2]residual, s *slopes, noise [3]float64) (sizes, floor [3]float64) {
	for i, row := range f.rows {
		width, largest := 0.0, max(ends[0].size(row), ends[1].size(row))
		for j, slope := range s.of[i] {
			width += slope.Width() * math.Abs(to[j]-from[j])
		}
		floor[i] = outward.Up(1.5*largest + 4*noise[i])
		sizes[i] = outward.Up(outward.Up(width/4) + floor[i])
	}
	return sizes, floor
}

// prove completes a step whose chord and frame are set. The margins are a guess at its radii. The arc
// must continue that of the box before, if there is one.
//
// Let d solve M d = stray. At a point of the chord, move the following parameters by at most d. Where one has moved
// by all of it, its component of G has the sign of that move, so by Miranda's theorem a root lies within d.
// The slopes must hold there, so the box must have room for d.
func (p *probe) prove(s *step, ends *[2]residual, margins point, before *box) bool {
	first, last := s.at(-overshoot), s.at(1+overshoot)
	if !(math.Abs(s.to[s.k]-s.from[s.k]) > 0x1p8*outward.Slack*math.Abs(s.from[s.k])) {
		return false // rounding might carry the box more than a quarter past the chord
	}
	wideFirst, wideLast := s.at(-1.125*overshoot), s.at(1+1.125*overshoot)
	wideFirst[s.k], wideLast[s.k], margins[s.k] = first[s.k], last[s.k], 0
	for range 2 {
		s.box = around(wideFirst, wideLast, margins)
		if !p.enclose(&s.frame, &s.box, &s.slopes) {
			return false
		}
		sizes, floor := s.stray(s.from, s.to, ends, &s.slopes, p.seamNoise(&s.frame, &s.box, &s.slopes))
		s.radii = s.slopes.solve(s.k, sizes)
		hasRoom := true
		for _, j := range others[s.k] {
			// The second term is for the roundings in wideFirst and wideLast.
			if need := outward.Up(s.radii[j] + outward.Slack*s.box[j].Magnitude()); !(need <= margins[j]) {
				hasRoom = false
			}
			margins[j] = max(margins[j], 1.5*s.radii[j]+2*outward.Slack*s.box[j].Magnitude())
		}
		if hasRoom {
			// The root at the start lies in both boxes, and each has only one arc.
			s.fuzz = s.slopes.solve(s.k, floor)
			start := around(s.from, s.from, s.fuzz)
			return before == nil || before.holds(&start)
		}
		if s.slopes.ease < strained {
			break
		}
	}
	return false
}

// tighten bounds the arc beside a chord between two points of a step's box. It leaves the slopes around that arc in local.
func (p *probe) tighten(s *step, from, to point, local *slopes) chord {
	ends := [2]residual{p.residual(from), p.residual(to)}
	noise := p.seamNoise(&s.frame, &s.box, &s.slopes)
	sizes, _ := s.stray(from, to, &ends, &s.slopes, noise)
	c := chord{from, to, s.slopes.solve(s.k, sizes)}
	near := around(from, to, c.radii)
	for j := range near { // too thin a box would have slopes of mostly rounding
		least := s.box[j].Width() * math.Abs(to[s.k]-from[s.k]) / s.box[s.k].Width() / 4
		near[j] = near[j].Add(outward.Interval{Lo: -least, Hi: least})
	}
	if near.cutTo(&s.box); !p.enclose(&s.frame, &near, local) {
		*local = s.slopes
		return c
	}
	sizes, _ = s.stray(from, to, &ends, local, noise)
	for j, radius := range local.solve(s.k, sizes) {
		c.radii[j] = min(c.radii[j], radius)
	}
	return c
}

// rootAt looks for the point of a step's arc at which parameter j is t, from a guess.
func (p *probe) rootAt(s *step, guess point, j int, t float64) (point, bool) {
	guess[j] = t
	root, ok := p.correct(guess, j)
	return root.at, ok && s.box.has(root.at)
}

// between returns about the point of a step's arc at a share of the way between two of its points, by the leader.
func (p *probe) between(s *step, from, to point, share float64) point {
	guess := from.towards(to, share)
	if root, ok := p.rootAt(s, guess, s.k, guess[s.k]); ok {
		return root
	}
	return guess
}
