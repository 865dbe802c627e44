package boxset

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var job = run.Background()

// loose is a point in one variable whose ball is as wide, and as far off centre, as Refine allows.
type loose struct {
	Point
	re, im *big.Rat
	bits   int
}

func (p loose) IsReal() bool { return p.im.Sign() == 0 }

func (p loose) Refine(_ *run.Job, bits int) Point {
	p.bits = max(p.bits, bits)
	return p
}

func (p loose) Balls() []ball.Complex {
	around := func(x *big.Rat) ball.Real {
		return ball.Real{Mid: ball.FromRat(x, p.bits+200).Mid.Add(ball.NewMag(0.875, -p.bits).Float()), Rad: ball.Pow2(-p.bits)}
	}
	if p.IsReal() {
		return []ball.Complex{{Re: around(p.re)}}
	}
	return []ball.Complex{{Re: around(p.re), Im: around(p.im)}}
}

func (p loose) Has(_ *run.Job, values []*big.Rat, _ bool) bool {
	return p.IsReal() && values[0].Cmp(p.re) == 0
}

// enclosed takes the quick way.
type enclosed struct{ loose }

func (p enclosed) Enclosures() []Enclosure {
	return EncloseAll(p.Refine(job, 100).Balls(), p.IsReal())
}

// plus returns x + 2^-bits / 3.
func plus(x *big.Rat, bits int) *big.Rat {
	return new(big.Rat).Add(x, new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Lsh(big.NewInt(3), uint(bits))))
}

func (a Interval) holds(x *big.Rat) bool { return a.Lo.Cmp(x) <= 0 && x.Cmp(a.Hi) <= 0 }

func TestBoxesHoldTheirRootsAndNoOthers(t *testing.T) {
	plain := big.NewRat(1234567890123, 9876543210987)
	onAxis := func(x *big.Rat) loose { return loose{re: x, im: zero} }
	for name, points := range map[string][]Point{
		"neighbours":           {onAxis(plain), onAxis(plus(plain, 60))},
		"quick neighbours":     {enclosed{onAxis(plain)}, enclosed{onAxis(plus(plain, 60))}},
		"nearly a rational":    {onAxis(plus(half, 150))},
		"quick, and nearly so": {enclosed{onAxis(plus(half, 150))}},
		"nearly zero":          {onAxis(plus(zero, 150))},
		"nearly real":          {loose{re: plain, im: plus(zero, 150)}},
		"quick, nearly real":   {enclosed{loose{re: plain, im: plus(zero, 50)}}},
		"between grid points":  {onAxis(plus(big.NewRat(3, 1<<12), 150))},
		"beside a small value": {onAxis(half), onAxis(plus(half, 20))},
	} {
		for _, relative := range []bool{false, true} {
			var found []Found
			for _, point := range points {
				found = append(found, Found{Point: point, Multiplicity: 1, Alone: true})
			}
			coarse := New(job, found, 1, Width{10, relative})
			for _, set := range []*Set{coarse, coarse.Refine(job, Width{11, relative}), coarse.Refine(job, Width{130, relative})} {
				for i, root := range set.Roots {
					p, side := root.Point.Refine(job, 0).(loose), root.Box[0]
					limit := ball.Pow2(-set.Width.Bits).Float().Rat()
					if relative {
						limit.Mul(limit, p.re)
					}
					switch outer := coarse.Roots[i].Box[0].Re; {
					case !side.Re.holds(p.re) || !side.Im.holds(p.im):
						t.Errorf("%s: a box misses its root at %+v", name, set.Width)
					case side.Im.holds(zero) != p.IsReal():
						t.Errorf("%s: a box meets the real space", name)
					case i > 0 && set.Roots[i-1].Box[0].Re.Hi.Cmp(side.Re.Lo) >= 0:
						t.Errorf("%s: two boxes meet", name)
					case !outer.holds(side.Re.Lo) || !outer.holds(side.Re.Hi) || new(big.Rat).Sub(side.Re.Hi, side.Re.Lo).Cmp(limit) > 0:
						t.Errorf("%s: a box is too wide at %+v", name, set.Width)
					}
				}
			}
		}
	}
}

func TestOnlyWhatIsSmallStaysNearZero(t *testing.T) {
	for bits := 60; bits < 70; bits++ {
		x := plus(zero, bits)
		point, size := loose{re: x.Neg(x), im: zero}, float64(bits)+math.Log2(3)
		if StaysNearZero(job, point, mpoly.Variable(0, 1), size+0.01) || !StaysNearZero(job, point, mpoly.Variable(0, 1), 20) {
			t.Errorf("a wrong verdict on a value of 2^-%g", size)
		}
	}
}

func TestPlainlyZeroNeedsAProvedCoordinate(t *testing.T) {
	g := mpoly.New(append(mpoly.Variable(0, 1), mpoly.Term{Coef: big.NewInt(-1), Exp: mpoly.Monomial{0}}))
	one := big.NewRat(1, 1)
	if !IsPlainlyZero(job, loose{re: one, im: zero}, g) || IsPlainlyZero(job, loose{re: plus(one, 150), im: zero}, g) {
		t.Error("x - 1 vanishes elsewhere than at 1")
	}
}

func TestEnclosuresHoldTheirBalls(t *testing.T) {
	for _, x := range []ball.Real{ball.FromRat(big.NewRat(1, 3), 500), ball.FromRat(big.NewRat(1, 3), 20), {Rad: ball.Pow2(-2000)}} {
		e := Enclose(x)
		mid := ball.FloatFromFloat64(e.Hi).Add(ball.FloatFromFloat64(e.Lo))
		if !(ball.Real{Mid: mid, Rad: ball.NewMag(e.Radius, 0)}).Shift(e.Exp).Contains(x) {
			t.Errorf("%+v is too narrow", e)
		}
	}
}

func TestQuickBoxesRefuseWhatMayLeaveThem(t *testing.T) {
	x := Enclose(ball.FromRat(big.NewRat(1234567890123, 9876543210987), 200))
	x.Radius = 0x1p-90
	if drawQuickly(make([]Side, 1), make([]dyadic, 2), []Enclosure{x}, Width{Bits: 100}) {
		t.Error("an enclosure of 90 bits gave a box of 100")
	}
}

// spot is a point in several variables whose balls are narrow already.
type spot struct {
	Point
	balls []ball.Complex
}

func (p spot) IsReal() bool                      { return ball.MeetsRealSpace(p.balls) }
func (p spot) Refine(*run.Job, int) Point        { return p }
func (p spot) Balls() []ball.Complex             { return p.balls }
func (spot) Has(*run.Job, []*big.Rat, bool) bool { return true }

type quickSpot struct{ spot }

func (p quickSpot) Enclosures() []Enclosure { return EncloseAll(p.balls, p.IsReal()) }

func TestQuickBoxesAreThoseOfBalls(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 9))
	number := func() ball.Real {
		return ball.FromRat(big.NewRat(random.Int64()-1<<62, 1<<61-1), 400).Shift(random.IntN(3) * (random.IntN(30) - 20))
	}
	// Shared coordinates make ties, and those that differ only beyond float64 make near ones.
	shared := []ball.Real{number(), number(), {}, ball.FromInt64(3)}
	shared = append(shared, shared[0].Add(ball.Real{Mid: ball.FloatPow2(shared[0].Mid.Log2() - 58)}, 400))
	var slow, quick []Found
	for k := range 300 {
		p := spot{balls: []ball.Complex{{Re: shared[random.IntN(len(shared))]}, {Re: number()}}}
		for j := range p.balls {
			if k%3 > j {
				p.balls[1-j].Im = number()
			}
		}
		slow, quick = append(slow, Found{Point: p}), append(quick, Found{Point: quickSpot{p}})
	}
	for _, width := range []Width{{64, false}, {64, true}} {
		want, got := New(job, slow, 2, width), New(job, quick, 2, width)
		for k, root := range got.Roots {
			if fmt.Sprint(root.Box) != fmt.Sprint(want.Roots[k].Box) || k > 0 && compareRoots(got.Roots[k-1], root) >= 0 {
				t.Fatalf("at %+v, box %d is %v, and with balls %v", width, k, root.Box, want.Roots[k].Box)
			}
		}
		if others := quickCells(job, make([]cell, len(quick)), quick, 2, width); len(others) > len(quick)/2 {
			t.Errorf("%d boxes needed balls", len(others))
		}
	}
}
