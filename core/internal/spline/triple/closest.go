package triple

import (
	"math"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

// closest looks for the triple of least spread, by the method of Gauss and Newton. It returns its parameters,
// the offsets of its points from their mean, about its spread, and a proved bound on their pairwise distances.
func (p *pieces) closest(arena *nurbs.Arena) (at hit.Parameters, pulls forces, spread, gap float64) {
	box := p.bounds()
	at = box.Middle()
	var points [3]nurbs.Vec
	for range 4 {
		var t frame
		for i := range p {
			points[i], t[i][0], t[i][1] = p[i].Tangents(arena, at[2*i], at[2*i+1])
		}
		moved := t.leastSpread(offsets(points), &box, &at)
		if moved < p[0].Err {
			break
		}
	}
	var errs [3]float64
	for i := range p {
		points[i], errs[i] = p[i].Value(arena, at[2*i], at[2*i+1])
	}
	for i := range p {
		j := (i + 1) % 3
		gap = max(gap, nurbs.Gap(points[i], points[j], errs[i]+errs[j]))
	}
	away := offsets(points)
	return at, balance(0, away[1], away[2]), math.Sqrt(away[0].Dot(away[0]) + away[1].Dot(away[1]) + away[2].Dot(away[2])), gap
}

func offsets(points [3]nurbs.Vec) [3]nurbs.Vec {
	b, c := points[1].Sub(points[0]), points[2].Sub(points[0])
	mean := b.Add(c).Scale(1.0 / 3)
	return [3]nurbs.Vec{mean.Scale(-1), b.Sub(mean), c.Sub(mean)}
}

// leastSpread moves at to where the tangent planes have the least spread within a box, by an active set
// method: a step stops at the first face, which holds it until the slope points inward. It returns the length moved.
func (t *frame) leastSpread(away [3]nurbs.Vec, box *hit.Bounds, at *hit.Parameters) (moved float64) {
	var unit [6]nurbs.Vec
	var speed, slope [6]float64
	var isHeld [6]bool
	for k := range unit {
		unit[k], speed[k] = t[k/2][k%2].Unit(), t[k/2][k%2].Norm()
		slope[k] = unit[k].Dot(away[k/2])
	}
	var hessian [36]float64
	for k := range hessian {
		if hessian[k] = -unit[k/6].Dot(unit[k%6]) / 3; k/12 == k%6/2 {
			hessian[k] *= -2
		}
	}
	for range 16 {
		step := newtonStep(hessian, slope, isHeld)
		share, face := 1.0, -1
		for k, length := range step {
			end := box[k].Hi
			if length < 0 {
				end = box[k].Lo
			}
			if room := (end - at[k]) * speed[k] / length; length != 0 && room < share {
				share, face = room, k
			}
		}
		for k, length := range step {
			if length *= share; length != 0 && !math.IsNaN(length) {
				at[k], moved = min(max(at[k]+length/speed[k], box[k].Lo), box[k].Hi), moved+math.Abs(length)
				linalg.AddMultiple(slope[:], length, hessian[6*k:][:6])
			}
		}
		if face >= 0 {
			isHeld[face] = true
			continue
		}
		middle, steepest := box.Middle(), 0.0
		for k := range slope {
			if inward := math.Copysign(1, at[k]-middle[k]) * slope[k]; isHeld[k] && inward > steepest {
				face, steepest = k, inward
			}
		}
		if face < 0 {
			break
		}
		isHeld[face] = false
	}
	return moved
}

func newtonStep(hessian [36]float64, slope [6]float64, isHeld [6]bool) (step [6]float64) {
	const damping = 0x1p-40 // for surfaces that are tangent, and for poles
	for k := range slope {
		if isHeld[k] {
			for j := range slope {
				hessian[6*k+j], hessian[6*j+k] = 0, 0
			}
			hessian[7*k], slope[k] = 1, 0
		}
		hessian[7*k] += damping
	}
	linalg.InvertSmall(hessian[:], 6, damping)
	for k := range step {
		step[k] = -linalg.Dot(hessian[6*k:][:6], slope[:])
	}
	return step
}
