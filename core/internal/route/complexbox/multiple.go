package complexbox

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/complexbox/perturb"
	"lur/core/internal/run"
)

var errLost = errors.New("subdivision lost track of a multiple root while refining it")

// multiple is a root cluster that was proved to be one root, which is then the mean of its group.
type multiple struct {
	polys       []mpoly.Poly
	coordinates coordinates
	group       perturb.Group
	isReal      bool
	box, region []ball.Complex
}

// newMultiple finds a region in which the root is alone, and decides whether it is real:
// its conjugate is a root too, so if that lies in the region the two are one.
func newMultiple(job *run.Job, polys []mpoly.Poly, b finiteCluster) *multiple {
	m := &multiple{polys: polys, coordinates: b.chart.coordinates, group: b.group, box: b.affine}
	for ; ; m = m.Refine(job, max(0, m.accuracy())*2+64) {
		m.region = ball.Map(m.box, func(z ball.Complex) ball.Complex { return z.Center().Widen(z.Radius().Shift(2)) })
		if b.holds(m.region) {
			m.isReal = ball.MeetsRealSpace(m.box)
			m.box = m.flattened(m.box)
			return m
		}
	}
}

func (m *multiple) flattened(box []ball.Complex) []ball.Complex {
	if m.isReal {
		return ball.RealParts(box)
	}
	return box
}

func (m *multiple) accuracy() int { return -ball.BoxRadius(m.box).Log2() }

func (m *multiple) IsReal() bool           { return m.isReal }
func (m *multiple) Box() []ball.Complex    { return m.box }
func (m *multiple) Region() []ball.Complex { return m.region }

func (m *multiple) Refine(job *run.Job, bits int) *multiple {
	finer := *m
	var work int64
	for wanted := bits + m.group.RadiusLog2() + slices.Max(m.coordinates.scale) + 4; finer.accuracy() < bits; {
		for finer.group.Accuracy() < wanted {
			next, ok := finer.group.Step(job, &work, math.MaxInt64)
			if !ok {
				job.Stop(errLost)
			}
			finer.group = next
		}
		if box, ok := m.coordinates.toAffine(finer.group.Mean(job, &work)); ok {
			finer.box = m.flattened(box)
		}
		wanted = finer.group.Accuracy() + max(0, bits-finer.accuracy()) + 4
	}
	return &finer
}

// HasCoordinates succeeds only with every coordinate given: a root in the region is this one.
func (m *multiple) HasCoordinates(job *run.Job, values []*big.Rat) bool {
	for j, x := range values {
		if side := m.region[j].Re; x == nil || !m.isReal || x.Cmp(side.Lo().Rat()) < 0 || x.Cmp(side.Hi().Rat()) > 0 {
			return false
		}
	}
	return !slices.ContainsFunc(m.polys, func(p mpoly.Poly) bool { return len(mpoly.Specialized(job, p, values)) > 0 })
}
