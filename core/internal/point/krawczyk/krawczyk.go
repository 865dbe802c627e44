package krawczyk

import (
	"slices"

	"lur/core/internal/arith/ball"
)

// probe is what one residual says about the point x.
type probe struct {
	x      []ball.Complex
	offset []ball.Mag     // at least |x - base|
	step   []ball.Complex // Y f(x), nearly
	err    []ball.Mag     // at least |Y f(x) - step|, and positive
	bound  []ball.Mag     // at least |step| + err
	scale  []ball.Mag     // a residual of precision p adds 2^-p scale to err
	isRoot bool           // f(x) is exactly 0

	// These are set once the test is passed.
	radii []ball.Mag     // of a polydisc around x that holds just one root
	box   []ball.Complex // holds that root in its inner half
}

func (n *newton) probe(prec int) *probe {
	count := len(n.x)
	p := &probe{x: n.x, offset: make([]ball.Mag, count), bound: make([]ball.Mag, count), isRoot: true}
	f, sizes := make([]ball.Complex, count), make([]ball.Mag, count)
	for i, v := range n.system.residual(n.job, n.x, prec) {
		f[i], sizes[i] = v.center, v.size
		p.isRoot = p.isRoot && v.exact && v.center.IsZero()
	}
	p.step, p.err = n.linear.apply(f)
	p.scale = n.linear.amplify(sizes)
	smallest := ball.Pow2(0)
	for i := range p.err {
		p.err[i] = p.err[i].Add(p.scale[i].Shift(-prec))
		if !p.err[i].IsZero() {
			smallest = smallest.Min(p.err[i])
		}
	}
	for i := range p.err {
		// A coordinate that is exactly 0 may have no scale of its own, yet needs a radius.
		if p.err[i].IsZero() {
			p.err[i] = smallest.Shift(-prec - 2*slices.Max(n.system.heights))
		}
		p.bound[i] = p.step[i].Upper().Add(p.err[i])
		if n.x[i] != n.base[i] {
			p.offset[i] = n.x[i].Sub(n.base[i], 32).Upper()
		}
	}
	return p
}

// test is Krawczyk's test. If it passes, it sets the radii and the box.
//
// Take positive radii r >= 16 bound, and M >= |I - Y J| on the polydisc with
// M r <= r/4. Then g(x) = x - Y f(x) maps the polydisc into itself and shrinks
// distances fourfold in the norm that r weights, and Y and J are regular. So
// there is one root z, with |x - z| <= (r/16)(4/3) and |g(x) - z| <= M r/12.
// All of this holds in complex space, even around a real point, where g keeps
// real points real, and so z is real.
func (n *newton) test(p *probe) bool {
	radii := make([]ball.Mag, len(p.x))
	for i, bound := range p.bound {
		radii[i] = bound.Shift(4)
	}
	spread := n.contract(p, radii, radii)
	if spread == nil {
		return false
	}
	p.radii = radii
	if p.isRoot {
		p.box = p.x
		return true
	}
	p.box = make([]ball.Complex, len(p.x))
	for i, x := range p.x {
		err := p.err[i].Add(spread[i].Mul(ball.NewMag(3, -5)))
		center := subtract(x, p.step[i], err)
		p.box[i] = square(center, err.Add(center.Radius()).Shift(1), n.real)
	}
	return true
}

// contract enlarges weights until M w <= w/4 on the polydisc of the radii around p.x, and returns M w, or nil.
// If the two are one slice, the polydisc grows with the weights.
func (n *newton) contract(p *probe, radii, weights []ball.Mag) []ball.Mag {
	reach := make([]ball.Mag, len(radii))
	return n.balance(weights, func() []ball.Mag {
		for i, r := range radii {
			reach[i] = r.Add(p.offset[i])
		}
		return n.linear.spread(reach, weights)
	})
}

// balance enlarges the radii that are too small beside the others, until the
// spread is at most a quarter of each. It returns that spread, or nil.
func (n *newton) balance(radii []ball.Mag, spreadOfRadii func() []ball.Mag) []ball.Mag {
	const rounds = 6
	for range rounds {
		if !n.system.allInRange(radii) {
			return nil
		}
		spread, short := spreadOfRadii(), 0
		for i, s := range spread {
			if s.Shift(2).Cmp(radii[i]) > 0 {
				radii[i] = s.Shift(4)
				short++
			}
		}
		switch short {
		case 0:
			return spread
		case len(radii): // the spectral radius exceeds 1/4: no weights will do
			return nil
		}
	}
	return nil
}
