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

// Enclosure has an Exp of 0 unless the system needed scaling.
type Enclosure = boxset.Enclosure

// Point is a simple real root. It answers from its enclosures where they suffice,
// and otherwise has the root certified again in multiple precision, once.
type Point struct {
	owner      *problem.Problem
	root       root
	variables  int
	enclosures [maxVariables]Enclosure
	balls      atomic.Pointer[[]ball.Complex]
	precise    atomic.Pointer[boxset.Point]
}

// toAffine divides by the homogenising coordinate. It fails for a root at or very near infinity.
func (s *solver) toAffine(r *root, p *Point) bool {
	p.root, p.variables = *r, s.n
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
		p.enclosures[k] = Enclosure{Hi: x.Hi, Lo: x.Lo, Radius: radius, Exp: s.scale[k]}
	}
	return true
}

// Enclosures gives the coordinates without math/big. The slice must not be modified.
func (p *Point) Enclosures() []Enclosure { return p.enclosures[:p.variables] }

// Accuracy returns the most bits that Refine gives at no cost.
func (p *Point) Accuracy() int {
	bits := math.MaxInt
	for _, x := range p.Enclosures() {
		_, exp := math.Frexp(x.Radius)
		bits = min(bits, -exp-x.Exp)
	}
	return bits
}

// IsReal is always true.
func (p *Point) IsReal() bool { return true }

// Refine returns the same root with radii of at most 2^-bits.
func (p *Point) Refine(job *run.Job, bits int) boxset.Point {
	if bits <= p.Accuracy() {
		return p
	}
	return p.certified(job).Refine(job, bits)
}

// Balls encloses the coordinates.
func (p *Point) Balls() []ball.Complex {
	if known := p.balls.Load(); known != nil {
		return *known
	}
	balls := make([]ball.Complex, p.variables)
	for k, x := range p.Enclosures() {
		mid := double.Real{Hi: x.Hi, Lo: x.Lo}.Float()
		balls[k].Re = ball.Real{Mid: mid.Shift(x.Exp), Rad: ball.NewMag(x.Radius, x.Exp)}
	}
	p.balls.Store(&balls)
	return balls
}

// Has proves that the coordinates equal the values that are not nil.
func (p *Point) Has(job *run.Job, values []*big.Rat, insist bool) bool {
	for k, x := range p.Balls() {
		if values[k] != nil && !x.Re.Overlaps(ball.FromRat(values[k], 128)) {
			return false
		}
	}
	return p.certified(job).Has(job, values, insist)
}

// Vanishes reports whether g is zero at the root.
func (p *Point) Vanishes(job *run.Job, g mpoly.Poly) bool { return p.certified(job).Vanishes(job, g) }

// Annihilator returns a squarefree polynomial that vanishes at the value of g.
func (p *Point) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	return p.certified(job).Annihilator(job, g)
}

// Factors returns the irreducible factors of the Annihilator.
func (p *Point) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	return p.certified(job).Factors(job, g)
}

func (p *Point) certified(job *run.Job) boxset.Point {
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
	point := p.owner.Simple(root).Point
	p.precise.Store(&point)
	return point
}

// isAloneIn proves that a real box holds no root other than p.
func (p *Point) isAloneIn(box []ball.Complex) bool {
	const prec = 128
	point := []ball.Real{{Mid: ball.FloatFromInt64(1)}}
	for k, x := range box {
		point = append(point, x.Re.Shift(-p.enclosures[k].Exp))
	}
	for k, x := range point {
		region := ball.Real{Mid: ball.FloatFromFloat64(p.root.at[k].Hi), Rad: ball.NewMag(p.root.alone, 0)}
		if k != p.root.chart && !region.Contains(x.Div(point[p.root.chart], prec)) {
			return false
		}
	}
	return true
}
