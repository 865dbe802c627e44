package complexroot

import (
	"math"
	"math/cmplx"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/floats"
)

// localFrame is a coordinate system, (z - centre) / 2^scale, in which float64
// tells its members from their neighbours. Only they move in it.
type localFrame struct {
	centre  position
	scale   int
	members []int
}

const (
	frameBits   = 16  // members are at most this many bits further from the centre than from a neighbour
	scaleBits   = 60  // and their gaps are within this many bits of the scale
	farBits     = 160 // a pole beyond this looks constant
	maxSweeps   = 40
	weightNoise = 0x1p-49 // about the relative error of a weight
)

// improve moves the active nodes to the roots of the secular equation.
func (s *solver) improve(active []int) {
	frames := s.frames(active)
	moved := make([][]ball.Complex, len(frames))
	nudges := make([]complex128, len(s.nodes))
	for _, i := range active {
		nudges[i] = randomDirection(s.random)
	}
	s.job.Parallel(len(frames), func(f int) { moved[f] = s.solveIn(frames[f], nudges) })
	for f, frame := range frames {
		for k, i := range frame.members {
			s.place(i, moved[f][k])
		}
	}
}

func (s *solver) frames(active []int) []localFrame {
	var frames []localFrame
	origin := positionOf(ball.Complex{})
	for _, i := range active {
		s.job.Poll()
		point, gap := &s.points[i], s.nodes[i].gapLog2
		isNear := func(centre *position) bool { return point.minus(centre).Exp <= gap+frameBits }
		f := slices.IndexFunc(frames, func(f localFrame) bool {
			return max(gap-f.scale, f.scale-gap) <= scaleBits && isNear(&f.centre)
		})
		if f < 0 {
			centre := origin
			if !isNear(&origin) {
				centre = positionOf(onGrid(*point.exact, gap))
			}
			f, frames = len(frames), append(frames, localFrame{centre: centre, scale: gap})
		}
		frames[f].members = append(frames[f].members, i)
	}
	return frames
}

// secularEquation is constant + sum weights(j) / (x - poles(j)) = 0. The first
// poles belong to the roots that are sought; each other pole stands for its root.
type secularEquation struct {
	constant              complex128
	poles, weights, roots splitVector
}

func (s *solver) equationIn(frame localFrame) *secularEquation {
	order := slices.Clone(frame.members)
	for j := range s.nodes {
		if _, isMember := slices.BinarySearch(frame.members, j); !isMember {
			order = append(order, j)
		}
	}
	e := &secularEquation{}
	constant := extended.Complex{Frac: 0.5, Exp: 1}
	var weights []extended.Complex
	largest := ball.MinLog2
	for k, j := range order {
		pole, weight := s.points[j].minus(&frame.centre), s.nodes[j].weight
		switch {
		case k >= len(frame.members) && s.nodes[j].offset.Log2() < -52:
		case pole.Exp > frame.scale+farBits:
			constant = constant.Add(weight.Div(extended.Complex{Frac: -pole.Frac, Exp: pole.Exp}))
		default:
			e.poles.append(pole.In(frame.scale))
			weights, largest = append(weights, weight), max(largest, weight.Exp-frame.scale)
		}
	}
	largest = max(largest, constant.Exp)
	e.constant = constant.In(largest)
	for _, weight := range weights {
		e.weights.append(weight.In(frame.scale + largest))
	}
	return e
}

func (s *solver) solveIn(frame localFrame, nudges []complex128) []ball.Complex {
	e := s.equationIn(frame)
	pending := make([]int, len(frame.members))
	for k, i := range frame.members {
		// Off its pole in a random direction, so that no symmetry can trap the iteration.
		node := &s.nodes[i]
		e.roots.append(e.poles.at(k) + floats.Ldexp(nudges[i], min(node.weight.Exp, node.gapLog2)-frame.scale-4))
		pending[k] = k
	}
	// Roots in one block do not see each other's steps, so that they can run in parallel.
	const chunk = 32
	block := 1
	if len(e.poles.re) >= 2048 {
		block = 8 * chunk
	}
	next, stopped := make([]complex128, len(pending)), make([]bool, len(pending))
	for sweep := 0; sweep < maxSweeps && len(pending) > 0; sweep++ {
		for rows := range slices.Chunk(pending, block) {
			if block == 1 {
				s.job.Poll()
				next[rows[0]], stopped[rows[0]] = e.step(rows[0])
			} else {
				s.job.Parallel((len(rows)+chunk-1)/chunk, func(c int) {
					for _, k := range rows[c*chunk : min((c+1)*chunk, len(rows))] {
						next[k], stopped[k] = e.step(k)
					}
				})
			}
			for _, k := range rows {
				e.roots.set(k, next[k])
			}
		}
		pending = slices.DeleteFunc(pending, func(k int) bool { return stopped[k] })
	}
	moved := make([]ball.Complex, len(frame.members))
	for k := range moved {
		x := extended.Complex{Frac: e.roots.at(k), Exp: frame.scale}.Normal()
		moved[k] = exactSum(*frame.centre.exact, onGrid(x.Ball(), x.Exp-50))
	}
	return moved
}

// step returns Aberth's next approximation of root i, and whether more steps would be in vain.
// The root's own pole is multiplied out, since the root ends up on it.
func (e *secularEquation) step(i int) (next complex128, stop bool) {
	x := e.roots.at(i)
	sums := e.sums(i)
	rest, offset, weight := e.constant+sums.value, x-e.poles.at(i), e.weights.at(i)
	value := offset*rest + weight
	slope := rest - offset*sums.slope
	step := value / (slope + value*sums.repulsion)
	next = x - step
	if cmplx.IsNaN(next) || floats.Taxicab(next) > math.Ldexp(1, farBits-30) {
		return x, true
	}
	noise := weightNoise * (floats.Taxicab(offset)*(sums.size+floats.Taxicab(e.constant)) + floats.Taxicab(weight))
	return next, floats.Taxicab(value) <= noise || floats.Taxicab(step) <= 0x1p-44*floats.Taxicab(x)
}
