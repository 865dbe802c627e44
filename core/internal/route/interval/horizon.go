package interval

import (
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// An unbounded side never gets narrow, and x^2 - xy has every value on it. So the cells that start far out
// wait for a bound on their roots. It comes from the charts x = u/t, in which the largest u is ±1: if all
// cells there that reach t = 0 are empty, then no root is beyond the largest 1/t of the others.

const (
	farLog2 = 8 // where the charts begin
	// An unbounded cell also waits after so many splits, since each of its unbounded sides would need some.
	farDepth = 8
)

// horizon is the state of that search.
type horizon struct {
	far     []cell
	charts  *frame // nil until the search starts; its last variable is t
	reach   float64
	isKnown bool // or not to be had
}

func (c cell) isFar() bool {
	return slices.ContainsFunc(c.box, func(u outward.Interval) bool {
		return !u.IsBounded() && (u.Mignitude() >= 1<<farLog2 || c.depth >= farDepth)
	})
}

// reachIn returns a bound on the far variables in a cell of the charts, unless it reaches infinity.
func reachIn(c cell) (float64, bool) {
	last := len(c.box) - 1
	t := outward.Down(c.axes[last].at(c.box[last].Lo).Float64())
	return outward.Up(1 / t), t > 0
}

// lookBeyond starts the search of the charts, or ends it.
func (s *search) lookBeyond(job *run.Job) {
	if s.charts != nil {
		s.closeHorizon(s.reach)
		return
	}
	hull := hullOf(s.far)
	charts, sides := s.projective(hull)
	first, price := charts.framed(job, sides, false)
	if s.work, s.charts = s.work+price, first.frame; first.system == nil {
		s.closeHorizon(math.Inf(1))
		return
	}
	s.reach = 1 << farLog2
	for j, side := range hull {
		for k, end := range [2]*big.Rat{side.Lo, side.Hi} {
			if u := float64(2*k - 1); end == nil {
				c := cell{frame: first.frame, box: slices.Clone(first.box), depth: farDepth}
				c.box[j] = outward.Interval{Lo: u, Hi: u}
				s.open = append(s.open, c)
			} else if !side.IsBounded() {
				// No chart covers the points at which this end is the largest coordinate.
				s.reach = max(s.reach, outward.Between(end, end).Magnitude())
			}
		}
	}
}

// closeHorizon gives the far cells back to the search, with their unbounded sides cut at a reach.
// No frame shifts or magnifies such a side, so the reach holds for its u as well.
func (s *search) closeHorizon(reach float64) {
	s.open = slices.DeleteFunc(s.open, func(c cell) bool { return c.frame == s.charts })
	for _, c := range s.far {
		for j, u := range c.box {
			if !u.IsBounded() {
				c.box[j] = u.Intersection(outward.Interval{Lo: -reach, Hi: reach})
			}
		}
		if !slices.ContainsFunc(c.box, outward.Interval.IsEmpty) {
			s.open = append(s.open, c)
		}
	}
	s.far, s.reach, s.isKnown = nil, reach, true
}

// projective homogenises the constraints in those variables whose sides are unbounded, and returns the box of all charts.
func (m *model) projective(sides []boxset.Interval) (*model, []boxset.Interval) {
	n := len(sides)
	var far []int
	inequalities, box := slices.Clone(m.inequalities), slices.Clone(sides)
	for j, side := range sides {
		if side.IsBounded() {
			continue
		}
		far, box[j] = append(far, j), boxset.Interval{Lo: big.NewRat(-1, 1), Hi: big.NewRat(1, 1)}
		if side.Lo != nil {
			inequalities = append(inequalities, mpoly.VariableMinus(j, side.Lo, n))
		}
		if side.Hi != nil {
			inequalities = append(inequalities, mpoly.VariableMinus(j, side.Hi, n).Neg())
		}
	}
	homogenised := func(polys []mpoly.Poly) (forms []mpoly.Poly) {
		for _, p := range polys {
			forms = append(forms, homogenisedIn(p, far))
		}
		return forms
	}
	return &model{polys: homogenised(m.polys), inequalities: homogenised(inequalities)}, append(box, boxset.Interval{Lo: new(big.Rat), Hi: rational.Pow2(-farLog2)})
}

func homogenisedIn(p mpoly.Poly, variables []int) mpoly.Poly {
	degree := p.DegreeIn(variables...)
	terms := make([]mpoly.Term, len(p))
	for k, term := range p {
		terms[k] = mpoly.Term{Coef: term.Coef, Exp: append(slices.Clip(term.Exp), uint32(degree-p[k:k+1].DegreeIn(variables...)))}
	}
	return mpoly.New(terms)
}
