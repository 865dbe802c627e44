// Package perturb shrinks and splits a cluster of roots by Newton steps on nearby systems with simple roots.
//
// Let F + t v have no root on the boundary of a box for any complex t with |t| <= reach. Then it has the
// same number m of roots in the box for all those t, and their symmetric functions are holomorphic
// in t and bounded. So the roots at a few small t, which Krawczyk's test proves, enclose those at 0.
package perturb

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// twist turns v off the real space, where a path of real t would meet the singular systems. It is 1 + 2i.
var twist = ball.Complex{Re: ball.FromInt64(1), Im: ball.FromInt64(2)}

// Family is the systems F + t v near one box. It is never modified.
type Family struct {
	polys     []mpoly.Poly
	compiled  *krawczyk.System
	direction []ball.Float // v over twist
	box       []ball.Complex
	limits    []int
	prec      int // resolves the equations at t = 1
}

// NewFamily draws a v with |v_i| < 2^limits[i]. On the boundary of the box, some |F_i| must be above that limit.
func NewFamily(polys []mpoly.Poly, box []ball.Complex, limits []int, draw func(int) int) *Family {
	f := &Family{polys: polys, compiled: krawczyk.Compile(polys, len(polys)), box: box, limits: limits}
	cancelled := 0
	for i, p := range polys {
		// The square root of 5 times 448/1024 is below 1.
		f.direction = append(f.direction, ball.FloatFromInt64(int64((256+draw(192))*(1-2*draw(2)))).Shift(limits[i]-10))
		for _, term := range p {
			size := term.Coef.BitLen()
			for j, exp := range term.Exp {
				size += int(exp) * box[j].Upper().Log2()
			}
			cancelled = max(cancelled, size-limits[i])
		}
	}
	f.prec = 160 + 2*cancelled
	return f
}

// Shift returns t v, exactly.
func (f *Family) Shift(t ball.Float) []ball.Complex {
	shift := make([]ball.Complex, len(f.polys))
	for i, weight := range f.direction {
		x := weight.Mul(t)
		shift[i] = ball.Exact(x.Mul(twist.Re.Mid), x.Mul(twist.Im.Mid))
	}
	return shift
}

// Prover returns a function that proves a simple root of F + t v near a guess. Krawczyk's test takes
// integers, so twist becomes a last variable with its own equation, and a last coordinate of the roots.
func (f *Family) Prover(t ball.Float) func(job *run.Job, guess []ball.Complex) (*krawczyk.Root, bool) {
	n := len(f.polys)
	var polys []mpoly.Poly
	for i, p := range f.polys {
		mantissa, exp := f.direction[i].Mul(t).Parts()
		denominator, weight := new(big.Int).Lsh(big.NewInt(1), uint(max(0, -exp))), new(big.Int).Lsh(mantissa, uint(max(0, exp)))
		polys = append(polys, mpoly.Add(mpoly.Placed(p, 0, n+1).Scale(denominator), mpoly.Variable(n, n+1).Scale(weight)))
	}
	polys = append(polys, mpoly.FromDense(upoly.Poly{big.NewInt(5), big.NewInt(-2), big.NewInt(1)}, n, n+1))
	system := krawczyk.Compile(polys, n+1)
	return func(job *run.Job, guess []ball.Complex) (*krawczyk.Root, bool) {
		root, ok := system.Root(job, append(slices.Clone(guess), twist), f.precAt(t))
		return root, ok && root.Box()[n].Im.Lo().Sign() > 0
	}
}

func (f *Family) precAt(t ball.Float) int { return f.prec - 2*t.Log2() }

// stepWork is the price of one Newton step.
func (f *Family) stepWork(prec int) int64 {
	products := f.compiled.Products() + len(f.polys)*len(f.polys)*len(f.polys)
	for _, p := range f.polys {
		products += len(p) * (len(f.polys) + 1) / 3
	}
	return int64(products+4) * cost.ComplexProduct(prec)
}

// newtonSteps is generous: where the curves are nearly tangent, most steps only lead back to them.
const newtonSteps = 60

// newton iterates on F + shift until done says so, which sees F at a point and the step from there.
// It fails rather than let the work pass the limit.
func (f *Family) newton(job *run.Job, x, shift []ball.Complex, prec int, work *int64, limit int64, done func(x, values, step []ball.Complex) bool) ([]ball.Complex, bool) {
	for range newtonSteps {
		if *work += f.stepWork(prec); *work > limit {
			break
		}
		values := f.compiled.Enclose(job, x, prec)
		step := make([]ball.Complex, len(x))
		for i, value := range values {
			step[i] = value.Add(shift[i], prec).Center()
		}
		factors := f.compiled.FactorJacobian(job, x, prec)
		if factors == nil {
			return x, done(x, values, nil)
		}
		factors.Solve(job, step)
		if done(x, values, step) {
			return x, true
		}
		x = slices.Clone(x)
		for j := range x {
			if x[j] = x[j].Sub(step[j], prec).Center(); step[j].Upper().Cmp(f.box[j].Radius().Shift(8)) > 0 {
				return nil, false
			}
		}
	}
	return nil, false
}

// HasRoot proves that the box holds a root (Theorem 7): Newton's method leads from
// the start to a point of the box where F is smaller than anywhere on the boundary.
func (f *Family) HasRoot(job *run.Job, start []ball.Complex, work *int64, limit int64) bool {
	_, ok := f.newton(job, start, make([]ball.Complex, len(start)), f.prec, work, limit, func(x, values, _ []ball.Complex) bool {
		for i, value := range values {
			if value.Upper().Log2() > f.limits[i] {
				return false
			}
		}
		return ball.BoxContains(f.box, x)
	})
	return ok
}

// Within decides whether a root lies in a box. It must not lie on the boundary.
func Within(job *run.Job, root *krawczyk.Root, box []ball.Complex) bool {
	for bits := 64; !ball.BoxContains(box, root.Box()); bits *= 2 {
		if !ball.BoxesOverlap(box, root.Box()) {
			return false
		}
		root = root.Refine(job, bits)
	}
	return true
}
