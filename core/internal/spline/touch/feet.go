package touch

import (
	"math"

	"lur/core/internal/arith/outward"
	"lur/core/internal/spline/nurbs"
)

// grid is the number of samples along each axis of a piece, which is what a cubic takes.
const grid = 4

// feet are the nearest points on the other piece to a grid of points on one. They only serve guesses.
type feet struct {
	side    int
	ranges  [2]outward.Interval // of the grid
	samples [grid * grid]sample

	// All of the piece may lie beyond one edge of the other, at the low (0) or high (1) end of an axis.
	isBeyond  bool
	axis, end int

	held      [2][2]int  // the samples whose feet are on each edge of the other piece
	inside    int        // the samples that lie over the other piece
	farthest  float64    // the largest distance
	variation [2]float64 // of the offsets along each axis
	target    nurbs.Net  // the other piece, continued so far that no foot is held
	isRegular bool       // the other piece was found to have a cone
}

type sample struct {
	at, foot      [2]float64
	point, offset nurbs.Vec
	height        float64 // above the target
	isHeld        bool    // by an edge of the other piece
}

// nodes are those at which nurbs.Fit samples a cubic.
var nodes = [grid]float64{0, 0.25, 0.75, 1}

// sample keeps clear of the piece's edges, where a pole or repeated control points would leave the feet in doubt.
func (w *walk) sample(n *node, side int) feet {
	piece, other := &n.pieces[side], &n.pieces[1-side]
	f := feet{side: side}
	for axis, r := range piece.Range {
		f.ranges[axis] = outward.Interval{Lo: nurbs.Along(r, 1.0/32), Hi: nurbs.Along(r, 31.0/32)}
	}
	for k := range f.samples {
		s := &f.samples[k]
		s.at = [2]float64{nurbs.Along(f.ranges[0], nodes[k/grid]), nurbs.Along(f.ranges[1], nodes[k%grid])}
		point, _, _ := piece.Tangents(&w.q.Arena, s.at[0], s.at[1])
		foot := w.project(other, point, n.middle()[1-side])
		s.point, s.offset = point, point.Sub(foot.P)
		s.standOn(&foot)
		for axis, r := range other.Range {
			for end, bound := range [2]float64{r.Lo, r.Hi} {
				if foot.At[axis] == bound {
					f.held[axis][end]++
					s.isHeld = true
				}
			}
		}
		if f.farthest = max(f.farthest, s.offset.Norm()); !s.isHeld {
			f.inside++
		}
	}
	for k := range 4 {
		if f.held[k/2][k%2] == len(f.samples) && (!f.isBeyond || n.lengths[1-side][f.axis] > n.lengths[1-side][k/2]) {
			f.isBeyond, f.axis, f.end = true, k/2, k%2
		}
	}
	f.variation = variation(func(i, j int) float64 { return f.samples[i].offset.Sub(f.samples[j].offset).Norm() })
	if f.target = *other; f.inside < len(f.samples) {
		f.target = w.widened(n, &f)
	}
	for k := range f.samples {
		if s := &f.samples[k]; s.isHeld && !f.isBeyond {
			s.standOn(new(w.project(&f.target, s.point, s.foot)))
		}
	}
	return f
}

func (s *sample) standOn(foot *nurbs.Foot) {
	s.foot, s.height = foot.At, s.point.Sub(foot.P).Dot(foot.U.Cross(foot.V).Unit())
}

func (w *walk) project(n *nurbs.Net, point nurbs.Vec, start [2]float64) nurbs.Foot {
	foot := n.Project(&w.q.Arena, point, start)
	w.q.Spend(foot.Steps)
	return foot
}

// variation returns for each axis the largest sum of the changes along a row of samples.
func variation(change func(i, j int) float64) (most [2]float64) {
	for axis, stride := range [2]int{grid, 1} {
		for row := range grid {
			at, sum := row*(grid+1-stride), 0.0
			for range grid - 1 {
				sum += change(at, at+stride)
				at += stride
			}
			most[axis] = max(most[axis], sum)
		}
	}
	return most
}

// climb returns the variation of the heights.
func (f *feet) climb() [2]float64 {
	return variation(func(i, j int) float64 { return math.Abs(f.samples[i].height - f.samples[j].height) })
}

// trouble rates how much work it will be to measure the sampled piece against the other. It is
// small if the heights stay the same along one axis, so that the near pairs follow an iso-curve.
// If they stay the same all over, it is small where a cubic fits the feet and the piece does not jut out.
func (w *walk) trouble(n *node, f *feet) float64 {
	change := f.variation
	if !f.isBeyond {
		change = f.climb()
	}
	if least, most := min(change[0], change[1]), max(change[0], change[1]); most > 2*w.tolerance {
		return 1 + (least+most/16)/most
	}
	bend := 0.0
	for k := range grid {
		for _, at := range [2][2]int{{k, grid}, {k * grid, 1}} {
			var third nurbs.Vec
			for i, share := range [grid]float64{-1, 2, -2, 1} {
				third = third.Add(nurbs.VecOf(f.samples[at[0]+i*at[1]].foot[:]).Scale(share))
			}
			bend = max(bend, n.stride(1-f.side, third)/n.longest(f.side))
		}
	}
	return min(1, bend+float64(len(f.samples)-f.inside)/4096)
}

// guess returns a map from the parameters of the sampled piece to those of the other span.
func (w *walk) guess(n *node, f *feet) (nurbs.Net, bool) {
	arena, piece, other := &w.q.Arena, &n.pieces[f.side], &f.target
	if f.isBeyond {
		return w.guessAlongEdge(n, f)
	}
	farthest := 0.0
	for _, s := range &f.samples {
		farthest = max(farthest, math.Abs(s.height))
	}
	allowed := max(w.tolerance/8, farthest/256)
	m, ok := nurbs.FitMoebius(arena, f.ranges, func(u, v float64) (nurbs.Vec, bool) {
		for _, s := range &f.samples {
			if s.at == [2]float64{u, v} {
				return nurbs.VecOf(s.foot[:]), true
			}
		}
		point, _, _ := piece.Tangents(arena, u, v)
		foot := w.project(other, point, f.samples[0].foot)
		return nurbs.VecOf(foot.At[:]), true
	})
	if !ok || w.misfit(n, f, &m) > allowed {
		next := 0
		if m, ok = nurbs.Fit(arena, [2]int{grid - 1, grid - 1}, f.ranges, func(_, _ float64) (nurbs.Vec, bool) {
			next++
			return nurbs.VecOf(f.samples[next-1].foot[:]), true
		}); !ok {
			return m, false
		}
		m = w.straightened(n, f, &m, allowed)
	}
	m, ok = m.Extended(arena, piece.Range[0], piece.Range[1])
	m.SetErrors(0, 0)
	return m, ok
}

// guessAlongEdge returns a map to the edge that the piece lies beyond.
func (w *walk) guessAlongEdge(n *node, f *feet) (nurbs.Net, bool) {
	arena, piece := &w.q.Arena, &n.pieces[f.side]
	edge, start := f.target.Edge(arena, f.axis, f.end), [2]float64{f.samples[0].foot[1-f.axis]}
	var at [2]float64
	at[f.axis] = f.samples[0].foot[f.axis]
	next := 0
	m, ok := nurbs.Fit(arena, [2]int{grid - 1, grid - 1}, piece.Range, func(u, v float64) (nurbs.Vec, bool) {
		point, _, _ := piece.Tangents(arena, u, v)
		start[0] = f.samples[next].foot[1-f.axis]
		at[1-f.axis] = w.project(&edge, point, start).At[0]
		next++
		return nurbs.VecOf(at[:]), true
	})
	if !ok {
		return m, false
	}
	m = w.straightened(n, f, &m, w.tolerance/8)
	m.Clamp(withRange(outward.Everything(), f.axis, outward.Exactly(at[f.axis])))
	return m, true
}

func withRange(rest outward.Interval, axis int, r outward.Interval) [2]outward.Interval {
	ranges := [2]outward.Interval{rest, rest}
	ranges[axis] = r
	return ranges
}

// widened continues the other piece, so that the feet of a piece that juts out are smooth.
func (w *walk) widened(n *node, f *feet) nurbs.Net {
	other, span := &n.pieces[1-f.side], &w.nets[1-f.side]
	ranges := other.Range
	for axis, r := range ranges {
		if f.isBeyond && axis == f.axis {
			continue
		}
		more := min(r.Width()*2*f.farthest/n.lengths[1-f.side][axis], max(r.Width(), thin*w.tolerance*w.pace[1-f.side][axis]))
		if span.Degree[axis] > 1 || span.IsRational {
			more = min(more, span.Range[axis].Width()/4)
		}
		if f.held[axis][0] > 0 {
			ranges[axis].Lo -= more
		}
		if f.held[axis][1] > 0 {
			ranges[axis].Hi += more
		}
	}
	if wider, ok := span.Extended(&w.q.Arena, ranges[0], ranges[1]); ok {
		return wider
	}
	return *other
}

// stride returns about how far a change of the parameters leads on a piece.
func (n *node) stride(side int, change nurbs.Vec) float64 {
	return math.Abs(change.X)*n.speed(side, 0) + math.Abs(change.Y)*n.speed(side, 1)
}

func (n *node) speed(side, axis int) float64 {
	return n.lengths[side][axis] / n.pieces[side].Range[axis].Width()
}

// misfit returns about how far a map is from the feet, in space.
func (w *walk) misfit(n *node, f *feet, m *nurbs.Net) (most float64) {
	for _, s := range &f.samples {
		value, _ := m.Value(&w.q.Arena, s.at[0], s.at[1])
		most = max(most, n.stride(1-f.side, value.Sub(nurbs.VecOf(s.foot[:]))))
	}
	return most
}

// straightened lowers a map's degree to 1 along each axis where that moves the feet by no more than is allowed.
// It does so anyway where the degree of the composition would be too high.
func (w *walk) straightened(n *node, f *feet, m *nurbs.Net, allowed float64) nurbs.Net {
	var bend [2]float64
	for i := range grid {
		for j := range grid {
			p := m.At(i, j).Vec()
			for axis, ends := range [2][2]nurbs.Point{{m.At(0, j), m.At(grid-1, j)}, {m.At(i, 0), m.At(i, grid-1)}} {
				line := ends[1].Vec().Sub(ends[0].Vec()).Scale(float64([2]int{i, j}[axis]) / (grid - 1))
				bend[axis] = max(bend[axis], n.stride(1-f.side, p.Sub(ends[0].Vec()).Sub(line)))
			}
		}
	}
	lower, target := *m, &w.nets[1-f.side]
	for axis := range bend {
		if bend[axis] <= allowed || target.Degree[0]+target.Degree[1] > 24 {
			lower.Degree[axis] = 1
		}
	}
	lower.Points = w.q.Points((lower.Degree[0] + 1) * (lower.Degree[1] + 1))[:0]
	for i := 0; i < grid; i += (grid - 1) / lower.Degree[0] {
		for j := 0; j < grid; j += (grid - 1) / lower.Degree[1] {
			lower.Points = append(lower.Points, m.At(i, j))
		}
	}
	return lower
}
