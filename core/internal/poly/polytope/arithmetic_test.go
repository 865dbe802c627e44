package polytope

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

func TestColumnsCombineExactlyOrOverflow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func(bits int) int64 { return 1 + random.Int64N(1<<random.IntN(bits+1)) }
	signed := func(bits int) int64 { return number(bits) * (1 - 2*random.Int64N(2)) }
	for range 20000 {
		scale := number(20)
		u, v, pivot, factor := scale*signed(39), signed(59), number(59), scale*signed(39)
		b := basis{1, newDivisor(pivot), []column{{newDivisor(scale), magnitude(u)}, {size: magnitude(v)}}, []int64{u, v}}
		want := new(big.Int).Mul(big.NewInt(pivot), big.NewInt(u/scale))
		want.Sub(want, new(big.Int).Mul(big.NewInt(factor/scale), big.NewInt(v)))
		ok := b.combine(0, 1, factor, limits{entry: largest})
		if ok && (want.Cmp(big.NewInt(b.entries[0])) != 0 || magnitude(b.entries[0]) > b.columns[0].size) || !ok && want.BitLen() < 60 {
			t.Fatalf("(%d %d - %d %d) / %d: %v, %+v", pivot, u, factor, v, scale, ok, b)
		}
	}
}

func TestRacesTooCloseForFloats(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		// Point 2 is level with point 1, or ahead or behind by one part in 2^58.
		height, speed, lag := 1<<57+random.Int64N(1<<57), 1+random.Int64N(7), random.Int64N(3)-1
		r := race{
			points: []point{{node: 0}, {node: 1}, {node: 2}},
			values: []value{{}, {height, -speed}, {3*height + lag, -3 * speed}},
			cutoff: 0x1p100,
		}
		r.enter(0, 0, 0, 3)
		if r.isTied != (lag == 0) || (r.point == 2) != (lag < 0) {
			t.Fatalf("%+v", r)
		}
	}
}

func TestCollidingHashesDropNoPoint(t *testing.T) {
	points := []mpoly.Monomial{{0, 0}, {1, 1}, {2, 3}}
	set := pointSet{points, map[uint64]int{}, make([]uint64, 3)}
	set.add(0)
	set.add(1)
	set.index[2*set.hashes[1]] = 2
	set.index[2*hashWeight(0)+3*hashWeight(1)] = 0
	if set.hasMirror(1, 0) || !set.add(2) {
		t.Error("a hash was taken for a point")
	}
}

func TestTheSumOfVolumesMayOverflow(t *testing.T) {
	e := NewEnumeration(run.Background(), nil, nil)
	e.layout = &layout{}
	for range 16 {
		e.found = append(e.found, record{Cell: Cell{Volume: largest}})
	}
	if e.finish(); e.result != nil || !e.HasGivenUp() {
		t.Errorf("%+v", e.result)
	}
}
