package floatfilter

import (
	"math"
	"math/big"

	"lur/core/internal/arith/double"
	"lur/core/internal/arith/floats"
	"lur/core/internal/point/boxset"
)

// span is a closed interval, which may be unbounded.
type span struct{ lo, hi float64 }

// side is one interval of the domain, scaled, and rounded both ways.
type side struct{ outer, inner span }

// end is an end of the domain: fraction 2^exp to within 4 units, with a fraction below 2.
type end struct {
	fraction float64
	exp      int
}

const noExp = math.MinInt / 2

func readEnd(x *big.Rat, missing float64) end {
	switch {
	case x == nil:
		return end{missing, -noExp}
	case x.Sign() == 0:
		return end{0, noExp}
	}
	numerator, above := double.FromInt(x.Num())
	if x.IsInt() {
		return end{numerator.Hi, above}
	}
	denominator, below := double.FromInt(x.Denom())
	return end{numerator.Hi / denominator.Hi, above - below}
}

// size returns an e such that the end is below 2^e.
func (e end) size() int {
	if math.Abs(e.fraction) > 1-8*unit {
		return e.exp + 1
	}
	return e.exp
}

// log2 is good to a tenth.
func (e end) log2() float64 {
	fraction, exp := math.Frexp(math.Abs(e.fraction))
	return float64(e.exp+exp) + 2*fraction - 2
}

// scaled encloses the end over 2^scale.
func (e end) scaled(scale int) span {
	const far = 500
	exp := e.exp - scale
	switch {
	case e.fraction == 0 || math.IsInf(e.fraction, 0):
		return span{e.fraction, e.fraction}
	case exp < -far:
		return span{-floats.Pow2(2 - far), floats.Pow2(2 - far)}
	case exp > far && e.fraction > 0:
		return span{floats.Pow2(far - 2), math.Inf(1)}
	case exp > far:
		return span{math.Inf(-1), -floats.Pow2(far - 2)}
	}
	x := e.fraction * floats.Pow2(exp)
	return span{x - 8*unit*math.Abs(x), x + 8*unit*math.Abs(x)}
}

// between returns an interval over 2^scale.
func between(lo, hi end, scale int) side {
	a, b := lo.scaled(scale), hi.scaled(scale)
	return side{outer: span{a.lo, b.hi}, inner: span{a.hi, b.lo}}
}

// placeDomain scales the domain. If one affine chart suits it, the scales are
// changed so that it lies in the cube [-1, 1]^n.
func (s *solver) placeDomain(domain []boxset.Interval) (oneChart bool) {
	// A wide box that reaches far beyond the natural scale would drown the
	// equations near the origin in the errors of their values far out.
	const spareBits, smallestBits = 16, 8
	var lo, hi [maxVariables]end
	oneChart = true
	scale := s.scale
	for k := range s.n {
		var given boxset.Interval
		if domain != nil {
			given = domain[k]
		}
		lo[k], hi[k] = readEnd(given.Lo, math.Inf(-1)), readEnd(given.Hi, math.Inf(1))
		if given.Lo == nil || given.Hi == nil {
			oneChart = false
			continue
		}
		scale[k] = max(lo[k].size(), hi[k].size(), s.scale[k]-smallestBits)
		a, b, near := lo[k].log2(), hi[k].log2(), float64(s.scale[k])
		if lo[k].fraction*hi[k].fraction > 0 {
			near = max(near, min(a, b))
		}
		oneChart = oneChart && (max(a, b)-near)*float64(s.degree) <= spareBits
	}
	if oneChart {
		s.scale = scale
	}
	for k := range s.n {
		s.domain[k] = between(lo[k], hi[k], s.scale[k])
		s.extent[k] = 1
		if d := s.domain[k].outer; oneChart {
			s.extent[k] = min(1, max(0.5, 2*pad-d.lo, 2*pad+d.hi))
		}
	}
	return oneChart
}

// missesDomain proves that no finite point of a cell lies in the domain.
func (s *solver) missesDomain(c *cell) bool {
	var point [maxVariables + 1]span
	point[s.chart.index] = span{1, 1}
	for k := range s.n {
		point[s.chart.axes[k].source] = span{c.lo[k], c.lo[k] + c.width[k]}
	}
	t := point[0]
	if t.lo < 0 && t.hi > 0 {
		return false
	}
	for k := range s.n {
		x, divisor := point[k+1], t
		if t.lo < 0 {
			x, divisor = span{-x.hi, -x.lo}, span{-t.hi, -t.lo}
		}
		// Rounding is monotone and x is exact, so a strict inequality is true of
		// the exact products. With an infinite end and a zero divisor it is false.
		d := s.domain[k].outer
		if x.hi < d.lo*divisor.lo && x.hi < d.lo*divisor.hi || x.lo > d.hi*divisor.lo && x.lo > d.hi*divisor.hi {
			return true
		}
	}
	return false
}

type place int

const (
	outside place = iota
	unsure
	inside
)

func (s *solver) locate(p *point) place { return p.locate(s.domain[:s.n]) }

func (p *point) locate(domain []side) place {
	verdict := inside
	for k, x := range p.Enclosures() {
		reach := (x.Radius + 4*unit*math.Abs(x.Hi)) * up
		lo, hi, d := x.Hi-reach, x.Hi+reach, &domain[k]
		if hi < d.outer.lo || lo > d.outer.hi {
			return outside
		}
		if lo < d.inner.lo || hi > d.inner.hi {
			verdict = unsure
		}
	}
	return verdict
}
