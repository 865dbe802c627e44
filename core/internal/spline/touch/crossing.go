package touch

import (
	"math"

	"lur/core/internal/spline/nurbs"
)

// crosses guesses whether the surfaces pass through each other at a near pair, which is then part of a branch.
// A wrong guess costs time, or changes the kind of a hit, but no claim rests on it.
//
// Each surface is followed both ways, as far as would take it 3 tolerances from the other if both were flat. It
// must get beyond 1.5 on both sides without meeting a free edge. On a loop, that takes a depth of 1.5 tolerances.
func (s *spans) crosses(p *probe) bool {
	normals := [2]nurbs.Vec{p.normal(0), p.normal(1)}
	course := normals[0].Cross(normals[1])
	sine := course.Norm()
	if p.distance > s.tolerance/2 || !(sine*s.size > 3*s.tolerance) {
		return false
	}
	if onward := course.Scale(thin * s.tolerance / sine); !s.goesOn(p, onward) && !s.goesOn(p, onward.Scale(-1)) {
		return false
	}
	for side := range 2 {
		move := normals[side].Cross(course).Scale(3 * s.tolerance / (sine * sine))
		ahead, behind := s.heightAfter(p, side, move), s.heightAfter(p, side, move.Scale(-1))
		if !(ahead*behind < 0 && min(math.Abs(ahead), math.Abs(behind)) > 1.5*s.tolerance) {
			return false
		}
	}
	return true
}

// goesOn reports whether a move stays on both surfaces. Where edges cross, neither way along the branch may do so.
func (s *spans) goesOn(p *probe, move nurbs.Vec) bool {
	_, isOnFirst := s.wrap(0, shifted(p.at[0], p.tangents[0], move))
	_, isOnSecond := s.wrap(1, shifted(p.at[1], p.tangents[1], move))
	return isOnFirst && isOnSecond
}

// heightAfter moves one point of a pair along its surface, also over knots and seams, and returns
// its height above the other surface. That is 0 if it has left its own.
func (s *spans) heightAfter(p *probe, side int, move nurbs.Vec) float64 {
	s.q.Spend(4)
	at, isInside := s.wrap(side, shifted(p.at[side], p.tangents[side], move))
	if !isInside {
		return 0
	}
	point, _ := s.tangentsAt(side, at)
	other := 1 - side
	at, foot, tangents := p.at[other], p.points[other], p.tangents[other]
	for range 6 {
		before := foot
		at, _ = s.wrap(other, shifted(at, tangents, point.Sub(foot)))
		if foot, tangents = s.tangentsAt(other, at); foot.Sub(before).Norm() < s.tolerance/8 {
			break
		}
	}
	return point.Sub(foot).Dot(tangents[0].Unit().Cross(tangents[1].Unit()).Unit())
}

// shifted returns the parameters after a move in the tangent plane.
func shifted(at [2]float64, tangents [2]nurbs.Vec, move nurbs.Vec) [2]float64 {
	normal := tangents[0].Cross(tangents[1])
	if area := normal.Dot(normal); area > 0 {
		at[0] += move.Cross(tangents[1]).Dot(normal) / area
		at[1] += tangents[0].Cross(move).Dot(normal) / area
	}
	return at
}

// wrap takes parameters back into the domain: over a seam, or else to the edge.
func (f *Finder) wrap(side int, at [2]float64) (inside [2]float64, wasInside bool) {
	wasInside = true
	for axis, domain := range f.splines[side].Domain() {
		t := at[axis]
		if f.splines[side].IsClosed(axis, f.tolerance) {
			t -= math.Floor((t-domain.Lo)/domain.Width()) * domain.Width()
		}
		inside[axis] = domain.Clamp(t)
		wasInside = wasInside && inside[axis] == t
	}
	return inside, wasInside
}

func (f *Finder) tangentsAt(side int, at [2]float64) (point nurbs.Vec, tangents [2]nurbs.Vec) {
	s := f.splines[side]
	point, tangents[0], tangents[1] = s.Spans[s.Find(at[0], at[1])].Tangents(&f.q.Arena, at[0], at[1])
	return point.Add(s.Origin.Sub(f.origin)), tangents
}
