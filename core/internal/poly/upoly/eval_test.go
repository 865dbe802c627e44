package upoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/bigint/limbs"
	"lur/core/internal/run"
)

func randomInt(rng *rand.Rand, bits int) *big.Int {
	n := new(big.Int)
	for range bits/64 + 1 {
		n.Lsh(n, 64).Or(n, new(big.Int).SetUint64(rng.Uint64()))
	}
	n.Rsh(n, uint(64-bits%64))
	if rng.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func randomPoly(rng *rand.Rand) Poly {
	length, oneIn := rng.IntN(30), 1+rng.IntN(2)
	if rng.IntN(5) == 0 {
		length, oneIn = 150, 50
	}
	coefs := make([]*big.Int, length)
	for k := range coefs {
		coefs[k] = new(big.Int)
		if rng.IntN(oneIn) == 0 {
			coefs[k] = randomInt(rng, rng.IntN(600))
		}
	}
	return New(coefs)
}

func randomPoint(rng *rand.Rand) ball.Complex {
	scale := []int{0, 0, 3, -3, 200, -200}[rng.IntN(6)]
	part := func() ball.Real {
		if rng.IntN(4) == 0 {
			return ball.Real{}
		}
		bits := 1 + rng.IntN(200)
		return ball.Real{Mid: ball.NewFloat(randomInt(rng, bits), scale-bits-rng.IntN(2)*rng.IntN(150))}
	}
	return ball.Complex{Re: part(), Im: part()}
}

func exactValue(p Poly, x, y ball.Float) ball.Complex {
	var re, im ball.Float
	for k := len(p) - 1; k >= 0; k-- {
		re, im = re.Mul(x).Sub(im.Mul(y)).Add(ball.NewFloat(p[k], 0)), re.Mul(y).Add(im.Mul(x))
	}
	return ball.Exact(re, im)
}

func TestEvalEnclosesWithinTheAskedError(t *testing.T) {
	job, rng := run.Background(), rand.New(rand.NewPCG(1, 1))
	for i := range 2000 {
		p, z := randomPoly(rng), randomPoint(rng)
		e := NewEvaluator(p)
		errLog2 := e.TermLog2(z) + 100 - rng.IntN(1500)
		got := e.At(job, z, errLog2)
		if !got.Contains(exactValue(p, z.Re.Mid, z.Im.Mid)) {
			t.Fatalf("case %d: the value is outside", i)
		}
		if got.Radius().Cmp(ball.Pow2(errLog2)) > 0 {
			t.Fatalf("case %d: radius 2^%d, asked 2^%d", i, got.Radius().Log2(), errLog2)
		}
	}
}

func TestEvalWaysAgreeWithExactValues(t *testing.T) {
	job, rng := run.Background(), rand.New(rand.NewPCG(5, 5))
	for i := range 300 {
		p := randomPoly(rng)
		e := NewEvaluator(p)
		points, errLog2s := make([]ball.Complex, 1+rng.IntN(limbs.Lanes)), []int{}
		for k := range points {
			points[k] = randomPoint(rng)
			if i%3 == 0 {
				points[k].Im = ball.Real{}
			}
			errLog2s = append(errLog2s, e.TermLog2(points[k])+100-rng.IntN(1000))
		}
		check := func(way string, z, got ball.Complex, errLog2 int) {
			if !got.Contains(exactValue(p, z.Re.Mid, z.Im.Mid)) || got.Radius().Cmp(ball.Pow2(errLog2)) > 0 || z.Im.IsZero() && !got.Im.IsZero() {
				t.Fatalf("case %d: wrong by %s", i, way)
			}
		}
		var batch []valueRequest
		for k, got := range e.AtPoints(job, points, errLog2s) {
			check("points", points[k], got, errLog2s[k])
			if x, y := points[k].Re.Mid, points[k].Im.Mid; !e.isConstantAt(x, y) {
				check("recurrence", points[k], e.byRecurrence(job, x, y, errLog2s[k]), errLog2s[k])
				batch = append(batch, valueRequest{x, y, logModulus(x, y), errLog2s[k], new(ball.Complex)})
			}
		}
		if len(batch) > 0 {
			e.byLanes(job, batch, e.planLanes(batch))
		}
		for _, r := range batch {
			check("lanes", ball.Exact(r.x, r.y), *r.value, r.errLog2)
		}
	}
}

// Equal signs and a point near a power of two bring the numbers closest to their bound.
func TestEvalLanesHoldTheLargestNumbers(t *testing.T) {
	job, p := run.Background(), make(Poly, 63)
	for k := range p {
		p[k] = big.NewInt(1<<62 - 1)
	}
	e, x, y := NewEvaluator(p), ball.FloatFromFloat64(1-0x1p-14), ball.FloatFromFloat64(0x1p-20)
	for shift := -54; shift <= 54; shift += 26 {
		x, y := x.Shift(shift+2), y.Shift(shift+2)
		want := exactValue(p, x, y)
		for lost := range 2 * limbs.Tile * limbs.Bits {
			var got ball.Complex
			batch := []valueRequest{{x, y, logModulus(x, y), want.Upper().Log2() - lost, &got}}
			if e.byLanes(job, batch, e.planLanes(batch)); !got.Contains(want) {
				t.Fatalf("shift %d, %d bits: the value is outside", shift, lost)
			}
		}
	}
}

func TestEvalCoversTheWholeBall(t *testing.T) {
	job, rng := run.Background(), rand.New(rand.NewPCG(2, 2))
	for i := range 500 {
		p, z := randomPoly(rng), randomPoint(rng)
		z.Re.Rad = ball.Pow2(-rng.IntN(300))
		if i%2 == 0 {
			z.Im.Rad = ball.Pow2(-rng.IntN(300))
		}
		e := NewEvaluator(p)
		got := e.At(job, z, e.TermLog2(z)-500)
		if !got.Contains(exactValue(p, z.Re.Hi(), z.Im.Lo())) || !got.Contains(exactValue(p, z.Re.Lo(), z.Im.Hi())) {
			t.Fatalf("case %d: a corner's value is outside", i)
		}
	}
}

// withRoot returns a multiple of p that vanishes at z.
func withRoot(p Poly, z ball.Complex) Poly {
	x, y := z.Re.Mid, z.Im.Mid
	factor := []ball.Float{x.Mul(x).Add(y.Mul(y)), x.Shift(1).Neg(), ball.FloatFromInt64(1)}
	coefs := make([]*big.Int, len(p)+2)
	for k := range coefs {
		coefs[k] = new(big.Int)
	}
	for j, c := range factor {
		scaled := c.Shift(1200).Rat().Num()
		for k, a := range p {
			coefs[j+k].Add(coefs[j+k], new(big.Int).Mul(a, scaled))
		}
	}
	return New(coefs)
}

func TestEvalRelativeSurvivesCancellation(t *testing.T) {
	job, rng := run.Background(), rand.New(rand.NewPCG(3, 3))
	for i := range 300 {
		z := randomPoint(rng)
		p := withRoot(randomPoly(rng), z)
		if i%3 != 0 {
			z.Re.Mid = z.Re.Mid.Add(ball.FloatPow2(-rng.IntN(900)))
		}
		e, bits := NewEvaluator(p), 1+rng.IntN(200)
		want := exactValue(p, z.Re.Mid, z.Im.Mid)
		for _, got := range []ball.Complex{e.Relative(job, z, bits), e.Near(job, z, bits, rng.IntN(8000)-4000)} {
			if !got.Contains(want) || got.Radius().Shift(bits).Cmp(want.Upper()) > 0 {
				t.Fatalf("case %d: not the value to %d bits", i, bits)
			}
		}
	}
}

func BenchmarkEval(b *testing.B) {
	job, rng := run.Background(), rand.New(rand.NewPCG(4, 4))
	coefs := make([]*big.Int, 501)
	for k := range coefs {
		coefs[k] = randomInt(rng, 10000)
	}
	e := NewEvaluator(New(coefs))
	part := func() ball.Real { return ball.Real{Mid: ball.NewFloat(randomInt(rng, 64), -64)} }
	for _, z := range []ball.Complex{{Re: part()}, {Re: part(), Im: part()}} {
		for _, prec := range []int{100, 500, 2000, 9000} {
			b.Run(fmt.Sprintf("real=%v/bits=%d", z.Im.Mid.Sign() == 0, prec), func(b *testing.B) {
				for b.Loop() {
					e.At(job, z, 10000-prec)
				}
			})
			b.Run(fmt.Sprintf("real=%v/bits=%d/big", z.Im.Mid.Sign() == 0, prec), func(b *testing.B) {
				for b.Loop() {
					e.byRecurrence(job, z.Re.Mid, z.Im.Mid, 10000-prec)
				}
			})
		}
	}
}

func TestEvalOnAnInfiniteBall(t *testing.T) {
	z := ball.Complex{Re: ball.Real{Rad: ball.Inf()}}
	for _, p := range []Poly{nil, {big.NewInt(3)}, {big.NewInt(3), big.NewInt(1)}, {big.NewInt(0), big.NewInt(0), big.NewInt(-1)}} {
		if got := NewEvaluator(p).At(run.Background(), z, -10); got.Re.Rad.IsInf() != (p.Degree() > 0) {
			t.Errorf("%v has the radius %v", p, got.Re.Rad)
		}
	}
}
