package complexroot

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/words"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func randomDirection(random *rand.Rand) complex128 { return cmplx.Rect(1, 2*math.Pi*random.Float64()) }

// polar returns the point with the modulus 2^log2.
func polar(log2, angle float64) extended.Complex {
	exp := math.Floor(log2)
	return extended.Complex{Frac: cmplx.Rect(math.Exp2(log2-exp), angle), Exp: int(exp)}
}

func coefficientLogs(p upoly.Poly) []float64 {
	logs := make([]float64, len(p))
	for k, a := range p {
		logs[k] = extended.FromBall(ball.Complex{Re: ball.FromInt(a)}).Log2()
	}
	return logs
}

// newtonPolygon guesses the roots from the logarithms of the coefficients: an edge
// of their upper hull stands for as many roots as it is wide, and its slope for their size.
func newtonPolygon(logs []float64, random *rand.Rand) []ball.Complex {
	slope := func(i, j int) float64 { return (logs[j] - logs[i]) / float64(j-i) }
	var hull []int
	for k, log := range logs {
		if log == ball.MinLog2 {
			continue
		}
		for len(hull) > 1 && slope(hull[len(hull)-2], hull[len(hull)-1]) <= slope(hull[len(hull)-1], k) {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, k)
	}
	const goldenTurn = 0.3819660112501051 // spreads a run of narrow edges evenly
	points := make([]ball.Complex, hull[0], len(logs))
	turn := random.Float64()
	for edge := range len(hull) - 1 {
		from, to := hull[edge], hull[edge+1]
		turn += goldenTurn
		for k := range to - from {
			z := polar(-slope(from, to), 2*math.Pi*(turn+float64(k)/float64(to-from)))
			points = append(points, onGrid(z.Ball(), z.Exp-30))
		}
	}
	return points
}

// seedsByStride returns seeds for p = q(t^k) or t q(t^k) from the roots of q, if k > 1.
func seedsByStride(job *run.Job, p upoly.Poly, counted *int) []ball.Complex {
	var seeds []ball.Complex
	if p[0].Sign() == 0 {
		p, seeds = p[1:], []ball.Complex{{}}
	}
	stride := 0
	for k, a := range p {
		if a.Sign() != 0 {
			stride = words.GCD(stride, k)
		}
	}
	if stride < 2 {
		return nil
	}
	var q upoly.Poly
	for k := 0; k < len(p); k += stride {
		q = append(q, p[k])
	}
	roots := isolate(job, q, nil, counted)
	preimages := make([][]ball.Complex, len(roots))
	job.Parallel(len(roots), func(i int) { preimages[i] = roots[i].preimages(job, stride) })
	return append(seeds, slices.Concat(preimages...)...)
}

// preimages approximates the k-th roots of a nonzero c and of its conjugate, up to conjugation.
func (c Root) preimages(job *run.Job, k int) []ball.Complex {
	const seedBits = 48
	for c.box.Lower().Log2() < c.box.Radius().Log2()+seedBits {
		c = c.Refine(job, seedBits-c.box.Radius().Log2())
	}
	c = c.Refine(job, seedBits-c.clearLog2)
	target := extended.FromBall(c.box)
	prec := max(target.Exp-c.clearLog2, 0) + seedBits
	var preimages []ball.Complex
	for j := range k {
		halfTurns := cmplx.Phase(target.Frac)/math.Pi + float64(2*j)
		if c.isReal && math.Round(halfTurns) > float64(k) {
			break
		}
		z := polar(target.Log2()/float64(k), math.Pi*halfTurns/float64(k)).Ball()
		if c.isReal && int(math.Round(halfTurns))%k == 0 {
			z.Im = ball.Real{}
		}
		preimages = append(preimages, kthRoot(job, c.box.Center(), z, k, prec))
	}
	return preimages
}

// kthRoot improves z, a k-th root of target to 24 bits, to prec bits.
func kthRoot(job *run.Job, target, z ball.Complex, k, prec int) ball.Complex {
	order := ball.FloatFromInt64(int64(k)).Complex()
	for known := 24; known < prec; known += known * 3 / 4 {
		job.Poll()
		working := 2*known + 32
		power := z.Pow(job, k, working)
		step := power.Sub(target, working).Mul(z, working).Div(power.Mul(order, working), working)
		z = z.Sub(step, working).Center()
	}
	return z
}
