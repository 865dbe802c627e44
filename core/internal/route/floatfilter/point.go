package floatfilter

import (
	"math"
	"math/big"
	"sync/atomic"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/double"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// point is a simple real root, as a boxset.Point. It answers from its enclosures
// where they suffice, and otherwise has the root certified again in multiple precision, once.
type point struct {
	owner      *problem.Problem
	root       root // of one in the affine chart, only alone counts
	enclosures []boxset.Enclosure
	balls      atomic.Pointer[[]ball.Complex]
	precise    atomic.Pointer[boxset.Point]
}

// toAffine divides by the homogenising coordinate, into the room that p has for its enclosures.
// It fails for a root at or very near infinity.
func (s *solver) toAffine(r *root, p *point) bool {
	p.root = *r
	t := r.at[0]
	size := math.Abs(t.Hi)
	if !(r.radius < 0x1p-12*size*r.alone) {
		return false
	}
	for k := range s.n {
		x, radius := r.at[k+1], r.radius
		if r.chart != 0 {
			x = x.Div(t)
			radius = 1.01*r.radius*(1+math.Abs(x.Hi))/size + 33*unit*unit*math.Abs(x.Hi)
		}
		p.enclosures[k] = boxset.Enclosure{Hi: x.Hi, Lo: x.Lo, Radius: radius, Exp: s.scale[k]}
	}
	return true
}

// Enclosures gives the coordinates without math/big. The slice must not be modified.
func (p *point) Enclosures() []boxset.Enclosure { return p.enclosures }

// accuracy returns the most bits that Refine gives at no cost.
func (p *point) accuracy() int {
	bits := math.MaxInt
	for _, x := range p.Enclosures() {
		_, exp := math.Frexp(x.Radius)
		bits = min(bits, -exp-x.Exp)
	}
	return bits
}

func (p *point) IsReal() bool { return true }

func (p *point) Refine(job *run.Job, bits int) boxset.Point {
	if bits <= p.accuracy() {
		return p
	}
	return p.certified(job).Refine(job, bits)
}

func (p *point) Balls() []ball.Complex {
	if known := p.balls.Load(); known != nil {
		return *known
	}
	balls := make([]ball.Complex, len(p.enclosures))
	for k, x := range p.Enclosures() {
		mid := double.Real{Hi: x.Hi, Lo: x.Lo}.Float()
		balls[k].Re = ball.Real{Mid: mid.Shift(x.Exp), Rad: ball.NewMag(x.Radius, x.Exp)}
	}
	p.balls.Store(&balls)
	return balls
}

func (p *point) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	for k, x := range p.Balls() {
		if values[k] != nil && !x.Re.Overlaps(ball.FromRat(values[k], 128)) {
			return false
		}
	}
	return p.certified(job).Has(job, values, insist)
}

func (p *point) Vanishes(job *run.Job, g mpoly.Poly) bool { return p.certified(job).Vanishes(job, g) }

func (p *point) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return p.certified(job).Annihilator(job, g)
}

func (p *point) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return p.certified(job).Factors(job, g)
}

func (p *point) certified(job *run.Job) boxset.Point {
	if known := p.precise.Load(); known != nil {
		return *known
	}
	// The enclosure lies deep within the reach of quadratic convergence.
	root, ok := p.owner.Certifier(job).Root(job, p.Balls(), 1<<14)
	if ok && !p.isAloneIn(root.Box()) {
		finest := 0
		for _, x := range p.Enclosures() {
			finest = max(finest, 128-x.Exp)
		}
		root = root.Refine(job, finest)
	}
	if !ok || !p.isAloneIn(root.Box()) {
		panic("floatfilter: Newton's method left a proved root")
	}
	precise := p.owner.Simple(root).Point
	p.precise.Store(&precise)
	return precise
}

// isAloneIn proves that a real box holds no root other than p.
func (p *point) isAloneIn(box []ball.Complex) bool {
	const prec = 128
	point := []ball.Real{{Mid: ball.FloatFromInt64(1)}}
	for k, x := range box {
		point = append(point, x.Re.Shift(-p.enclosures[k].Exp))
	}
	for k, x := range point {
		if k != p.root.chart && !p.neighbourhood(k).Contains(x.Div(point[p.root.chart], prec)) {
			return false
		}
	}
	return true
}

// neighbourhood is one side, in homogeneous coordinates, of a box that holds no other root.
func (p *point) neighbourhood(k int) ball.Real {
	var centre double.Real
	if p.root.chart == 0 {
		centre = double.Real{Hi: p.enclosures[k-1].Hi, Lo: p.enclosures[k-1].Lo}
	} else {
		centre = p.root.at[k]
	}
	return ball.Real{Mid: centre.Float(), Rad: ball.NewMag(p.root.alone, 0)}
}
