package deflate

import (
	"errors"
	"math"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
	"lur/core/internal/run"
)

// firstPrec is the precision of new roots. It suffices for the usual boxes.
const firstPrec = 200

// value is one of the k-th roots of a coordinate.
type value struct {
	ball.Complex
	side int // for the root of a real number: the sign of its imaginary part
}

// Restored returns the roots above those of the Problem. It may leave out those that the request does not want.
func (d *Deflation) Restored(job *run.Job, request problem.Request, found []boxset.Found) []boxset.Found {
	job.Begin("taking roots of the powers", "", 0)
	above := make([][]boxset.Found, len(found))
	turns := make([][]ball.Complex, len(d.powers))
	for i, k := range d.powers {
		if same := slices.Index(d.powers, k); same < i {
			turns[i] = turns[same]
		} else if request.Complex && k > 1 && len(found) > 0 {
			turns[i] = halfTurns(job, k)
		}
	}
	limits := make([][]mpoly.Poly, len(d.powers)) // the inequalities in each variable alone
	for _, g := range request.Inequalities {
		job.Poll()
		if i := g.LastVariable(); i >= 0 && !slices.ContainsFunc(g, func(t mpoly.Term) bool { return t.Exp.Degree() > int(t.Exp[i]) }) {
			limits[i] = append(limits[i], g.Restricted([]int{i}))
		}
	}
	account := make([]int64, len(found))
	job.Parallel(len(found), func(k int) { above[k], account[k] = d.above(job, request, limits, turns, found[k]) })
	for _, bytes := range account {
		job.Release(bytes)
	}
	return slices.Concat(above...)
}

var errTurns = errors.New("the roots of unity could not be told apart")

// halfTurns returns z^s for s < k, where z is a root of unity of order 2k. Then z^(s + k) is -z^s.
func halfTurns(job *run.Job, k int) []ball.Complex {
	defer job.Release(job.Charge(int64(k) * valueBytes))
	minusOne := ball.Complex{Re: ball.FromInt64(-1)}
	z, ok := minusOne.Root(job, k, minusOne.RoughRoot(k), firstPrec)
	turns := []ball.Complex{minusOne.Neg()}
	for s := 1; s < k; s++ {
		job.Poll()
		// If all lie above the real axis, then z is the root next to 1.
		turns = append(turns, turns[s-1].Mul(z, firstPrec))
		if !ok || turns[s].Im.Lo().Sign() <= 0 {
			job.Stop(errTurns)
		}
	}
	return turns
}

const valueBytes = 256

// above returns the roots above one, and the bytes that it has charged for them.
func (d *Deflation) above(job *run.Job, request problem.Request, limits [][]mpoly.Poly, turns [][]ball.Complex, root boxset.Found) ([]boxset.Found, int64) {
	base := root.Point.Refine(job, firstPrec)
	if !request.Complex && !base.IsReal() {
		return nil, 0
	}
	choices, count := make([][]value, len(d.powers)), 1.0
	for i, k := range d.powers {
		if k == 1 && d.atZero == 0 {
			continue
		}
		var isZero bool
		switch base, isZero = offZero(job, base, i); {
		case isZero && d.atZero > 0:
			choices[i], root.Multiplicity = []value{{}}, d.atZero
		case isZero:
			if root.Multiplicity > math.MaxInt/k {
				job.Stop(errors.New("a multiplicity is too large to count"))
			}
			choices[i], root.Multiplicity = []value{{}}, root.Multiplicity*k
		default:
			if choices[i] = rootsOf(job, base, i, k, turns[i]); !request.Complex {
				choices[i] = slices.DeleteFunc(choices[i], func(x value) bool {
					return i < len(request.Region) && request.Region[i].Re.Intersection(boxset.IntervalOf(x.Re)).IsEmpty() ||
						slices.ContainsFunc(limits[i], func(g mpoly.Poly) bool {
							return mpoly.Enclose(job, g, []ball.Complex{x.Complex}, firstPrec).Re.Hi().Sign() < 0
						})
				})
			}
		}
		if count *= float64(len(choices[i])); count == 0 {
			return nil, 0
		}
	}
	charged := job.Charge(int64(min(count*float64(len(d.powers))*valueBytes, math.MaxInt64/4)))
	var found []boxset.Found
	var choose func(balls []ball.Complex, side int)
	choose = func(balls []ball.Complex, side int) {
		job.Poll()
		i := len(balls)
		switch {
		case i == len(choices):
			root := root
			root.Point, root.Isolation = point{d, base, slices.Clone(balls), base.IsReal() && side == 0}, nil
			found = append(found, root)
		case choices[i] == nil:
			choose(append(balls, base.Balls()[i]), side)
		default:
			for _, x := range choices[i] {
				// Of two conjugates above a real root, that one stands for both whose first imaginary part is positive.
				if side > 0 || x.side >= 0 {
					choose(append(balls, x.Complex), max(side, x.side))
				}
			}
		}
	}
	choose(make([]ball.Complex, 0, len(choices)), 0)
	return found, charged
}

// offZero decides whether a coordinate is zero. If not, the point that it returns keeps it off zero.
func offZero(job *run.Job, base boxset.Point, i int) (boxset.Point, bool) {
	zero := make([]*big.Rat, len(base.Balls()))
	if zero[i] = new(big.Rat); base.Balls()[i].ContainsZero() && base.Has(job, zero, true) {
		return base, true
	}
	for bits := 2 * firstPrec; base.Balls()[i].Radius().Log2()+firstPrec/2 > base.Balls()[i].CenterLog2(); bits *= 2 {
		base = base.Refine(job, bits)
	}
	return base, false
}

// rootsOf lists the k-th roots of a coordinate that is off zero. Without the turns, it lists the real ones.
func rootsOf(job *run.Job, base boxset.Point, i, k int, turns []ball.Complex) (roots []value) {
	y, isReal, parity := coordinate(base, i), base.IsReal(), 0
	if isReal && y.Re.Mid.Sign() < 0 {
		y, parity = y.Neg(), 1
	}
	first, _ := rootNear(job, base, k, y.RoughRoot(k), firstPrec, func(p boxset.Point) ball.Complex {
		if parity == 1 {
			return coordinate(p, i).Neg()
		}
		return coordinate(p, i)
	})
	for s := parity; s < 2*k; s += 2 {
		x := value{Complex: first}
		if s%k != 0 {
			if turns == nil {
				continue
			}
			job.Poll()
			if x.Complex = first.Mul(turns[s%k], firstPrec); isReal {
				x.side = 1
			}
		}
		if s >= k {
			x = value{x.Neg(), -x.side}
		}
		roots = append(roots, x)
	}
	return roots
}

func coordinate(p boxset.Point, i int) ball.Complex {
	if p.IsReal() {
		return ball.Complex{Re: p.Balls()[i].Re}
	}
	return p.Balls()[i]
}

// rootNear encloses to about so many bits the k-th root near a guess of a number, which a point holds off zero.
func rootNear(job *run.Job, base boxset.Point, k int, guess ball.Complex, prec int, number func(boxset.Point) ball.Complex) (ball.Complex, boxset.Point) {
	for size := (guess.CenterLog2() - 2) * k; ; prec *= 2 {
		if y := number(base); !y.ContainsZero() {
			size = y.Lower().Log2()
		}
		base = base.Refine(job, max(prec-size, 1))
		if root, ok := number(base).Root(job, k, guess, prec); ok {
			return root, base
		}
	}
}
