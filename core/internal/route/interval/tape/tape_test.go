package tape

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/floats"
	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/dev/sample"
)

var slotOld, slotA, slotB, slotDst = SlotAt(0), SlotAt(1), SlotAt(2), SlotAt(3)

// results runs one operation with each kind of kernels, in one lane.
func results(op Op, lane int, old, a, b outward.Interval) (all []outward.Interval) {
	op.Dst, op.Old, op.A, op.B = slotDst, slotOld, slotA, slotB
	m := New(4)
	m.Set(slotOld, lane, old)
	m.Set(slotA, lane, a)
	m.Set(slotB, lane, b)
	for m.kernels = floats.Plain; m.kernels <= floats.BestKernels(); m.kernels++ {
		m.Fill(slotDst, outward.Interval{Lo: 1, Hi: -1})
		m.Run([]Op{op}, make([]Mask, 1))
		all = append(all, m.Hull(slotDst, 1<<lane))
	}
	return all
}

// around is often the narrowest interval that holds x.
func around(random *rand.Rand, x *big.Rat) outward.Interval {
	a := outward.Between(x, x)
	if random.IntN(2) == 0 {
		return a
	}
	return a.Hull(sample.Interval(random))
}

func randomFactor(random *rand.Rand) float64 {
	return math.Ldexp(1+random.Float64(), (random.IntN(1200)-600)>>(10*random.IntN(2)))
}

func TestOperationsKeepEverySolution(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 14000 {
		op := Op{Kind: Kind(trial) % Watch, P: randomFactor(random), Q: randomFactor(random)}
		a, b := sample.Interval(random), sample.Interval(random)
		x, y := sample.Point(random, a), sample.Point(random, b)
		var z *big.Rat
		switch op.Kind {
		case Linear:
			z = rational.Add(rational.Mul(sample.Off(random, op.P, 3), x), rational.Mul(sample.Off(random, op.Q, 3), y))
		case Product, Quotient:
			z = rational.Mul(x, y)
		case Square, SquareRoot:
			z = sample.Raised(x, 2)
		default:
			z = sample.Raised(x, 3)
		}
		old := around(random, z)
		if op.Kind == Quotient || op.Kind == SquareRoot || op.Kind == CubeRoot {
			z, old, a = x, a, old
		}
		if random.IntN(2) == 0 {
			old = outward.Everything()
		}
		for k, got := range results(op, trial%Lanes, old, a, b) {
			if !sample.Holds(got, z) || got.Lo < old.Lo || got.Hi > old.Hi {
				t.Fatalf("kernels %d: %+v on %v and %v narrows %v to %v", k, op, a, b, old, got)
			}
		}
	}
}

// Where the first guess is the root itself, only the outward rounding keeps the bounds on their sides.
func TestCubeRootAllowsForRounding(t *testing.T) {
	guess := func(x float64) float64 { return math.Float64frombits(math.Float64bits(x)>>32*third + cubeRootBias) }
	crossings := 0
	for x := 1.0; x < 8; x += 1.0 / 64 {
		lo, hi := x, x+1.0/64
		isLow := guess(lo) < math.Cbrt(lo)
		if isLow == (guess(hi) < math.Cbrt(hi)) {
			continue
		}
		crossings++
		for range 50 {
			if middle := (lo + hi) / 2; isLow == (guess(middle) < math.Cbrt(middle)) {
				lo = middle
			} else {
				hi = middle
			}
		}
		for k := range 200 {
			cube := lo + float64(k)*0x1p-50
			for _, got := range results(Op{Kind: CubeRoot}, 0, outward.Everything(), outward.Interval{Lo: cube, Hi: cube}, outward.Interval{}) {
				if sample.Raised(sample.Exact(got.Lo), 3).Cmp(sample.Exact(cube)) > 0 || sample.Raised(sample.Exact(got.Hi), 3).Cmp(sample.Exact(cube)) < 0 {
					t.Fatalf("the cube root of %v is not in %v", cube, got)
				}
			}
		}
	}
	if crossings == 0 {
		t.Error("the guess is never right")
	}
}

func TestOperationsNarrow(t *testing.T) {
	inf := math.Inf(1)
	type pair [2]float64
	all, none := pair{-inf, inf}, pair{1, -1}
	interval := func(p pair) outward.Interval { return outward.Interval{Lo: p[0], Hi: p[1]} }
	for _, c := range []struct {
		kind            Kind
		old, a, b, want pair
	}{
		{Linear, all, pair{1, 2}, pair{-1, inf}, pair{-1, inf}},
		{Linear, pair{0, 5}, pair{1, 2}, pair{0, 1}, pair{2, 5}},
		{Product, all, pair{-2, 3}, pair{-5, 4}, pair{-15, 12}},
		{Product, all, pair{0, 1}, pair{1, inf}, pair{0, inf}},
		{Product, all, pair{0, 0}, all, pair{0, 0}},
		{Quotient, all, pair{2, 6}, pair{-2, -1}, pair{-6, -1}},
		{Quotient, all, pair{2, 6}, pair{0, 2}, pair{1, inf}},
		{Quotient, pair{-1, 9}, pair{2, 6}, pair{-1, 2}, pair{1, 9}},
		{Quotient, pair{-1, 0.5}, pair{2, 6}, pair{-1, 2}, none},
		{Square, all, pair{-2, 3}, all, pair{0, 9}},
		{Square, all, pair{-inf, -3}, all, pair{9, inf}},
		{SquareRoot, all, pair{4, 9}, all, pair{-3, 3}},
		{SquareRoot, pair{-1, 7}, pair{4, 9}, all, pair{2, 3}},
		{SquareRoot, pair{-1, 1}, pair{4, 9}, all, none},
		{Cube, all, pair{-2, 3}, all, pair{-8, 27}},
		{CubeRoot, all, pair{-8, 27}, all, pair{-2, 3}},
		{CubeRoot, all, pair{1e30, inf}, all, pair{1e10, inf}},
	} {
		tolerance := 1e-14
		if c.kind == CubeRoot {
			tolerance = 3e-3
		}
		isNear := func(x, y float64) bool { return x == y || math.Abs(x-y)/(1+math.Abs(y)) <= tolerance }
		for k, got := range results(Op{Kind: c.kind, P: 2, Q: 3}, 5, interval(c.old), interval(c.a), interval(c.b)) {
			if isRight := isNear(got.Lo, c.want[0]) && isNear(got.Hi, c.want[1]) || c.want == none && got.IsEmpty(); !isRight {
				t.Errorf("kernels %d: %v gives %v", k, c, got)
			}
		}
	}
}

func TestWatchTellsEmptyAndShrunkLanes(t *testing.T) {
	for k := floats.Plain; k <= floats.BestKernels(); k++ {
		m, inf := New(4), math.Inf(1)
		m.kernels = k
		for lane, a := range [Lanes][2]float64{{0, inf}, {0, 8}, {3, 3}, {0, 0}, {1, math.Nextafter(1, 0)}, {5, inf}, {5e-324, 0}, {0, 1e300}} {
			m.Set(slotA, lane, outward.Interval{Lo: a[0], Hi: a[1]})
		}
		m.Mark(slotDst, outward.Interval{Hi: inf}, 0.5)
		watch, reports := Op{Kind: Watch, P: 0.5, Dst: slotDst, A: slotA}, make([]Mask, 2)
		empty := m.Run([]Op{watch, watch}, reports)
		if empty != 0b01010000 || reports[0] != 0b11011110 || reports[1]&^empty != 0 {
			t.Errorf("kernels %d: the empty lanes are %08b, and the reports %08b", k, empty, reports)
		}
	}
}

func TestHullJoinsItsLanesOnly(t *testing.T) {
	m := New(1)
	for lane := range Lanes {
		m.Set(slotOld, lane, outward.Interval{Lo: float64(lane), Hi: float64(lane + 1)})
	}
	if got := m.Hull(slotOld.Neg(), 0b01001100); got != (outward.Interval{Lo: -7, Hi: -2}) {
		t.Errorf("the hull is %v", got)
	}
}

// The programs share and negate their slots, and go on in lanes that are empty.
func TestKernelsGiveTheSameBits(t *testing.T) {
	const slots, length = 12, 10
	state := func(k floats.Kernels, seed uint64) []uint64 {
		random := rand.New(rand.NewPCG(seed, 3))
		m := New(slots + 2)
		m.kernels = k
		anything, mark := SlotAt(slots), SlotAt(slots+1)
		m.Fill(anything, outward.Everything())
		m.Mark(mark, sample.Interval(random), 0.85)
		for at := range slots * Lanes {
			m.Set(SlotAt(at/Lanes), at%Lanes, sample.Interval(random))
		}
		slot := func() Slot { return Slot(halfBytes * random.IntN(2*slots)) }
		program, reports := make([]Op, length), make([]Mask, length)
		for i := range program {
			op := Op{randomFactor(random), randomFactor(random), Kind(random.IntN(int(Watch) + 1)), slot(), slot(), slot(), slot()}
			if op.Old = []Slot{op.Old, op.Dst, anything}[random.IntN(3)]; op.Kind == Watch {
				op.Dst, op.P = mark, 0.85
			}
			program[i] = op
		}
		words := []uint64{uint64(m.Run(program, reports))}
		for _, report := range reports {
			words = append(words, uint64(report))
		}
		for at, half := range m.halves {
			for _, x := range half {
				if words = append(words, math.Float64bits(x)); at < 2*slots && !(x >= -math.MaxFloat64) {
					t.Fatalf("kernels %d, seed %d: an end is %v", k, seed, x)
				}
			}
		}
		return words
	}
	for seed := range uint64(1500) {
		want := state(floats.Plain, seed)
		for k := floats.Plain + 1; k <= floats.BestKernels(); k++ {
			if !slices.Equal(state(k, seed), want) {
				t.Fatalf("kernels %d differ from the plain ones at seed %d", k, seed)
			}
		}
	}
}
