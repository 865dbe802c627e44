package wire

import (
	"bytes"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/poly/mpoly"
)

// message has a value of each kind.
type message struct {
	count     int
	flag      bool
	word      uint64
	float     float64
	complexes []complex128
	integer   *big.Int
	poly      mpoly.Poly
}

func randomMessage(random *rand.Rand) message {
	integer := big.NewInt(random.Int64N(7) - 3)
	return message{
		int(random.Uint64()) >> random.IntN(64), random.IntN(2) == 0, random.Uint64(), math.Float64frombits(random.Uint64()),
		[]complex128{complex(random.NormFloat64(), math.SmallestNonzeroFloat64), complex(-math.MaxFloat64, 0)},
		integer.Lsh(integer, random.UintN(300)), fixture.Dense(random, 2, random.IntN(3), random.IntN(40)).Polys[0],
	}
}

func (m message) bytes() (w Writer) {
	w.Int(m.count)
	w.Bool(m.flag)
	w.Word(m.word)
	w.Float(m.float)
	w.Complexes(m.complexes)
	w.Big(m.integer)
	w.Poly(m.poly)
	return w
}

func read(data []byte) (message, bool) {
	r := NewReader(data)
	m := message{r.Int(math.MinInt, math.MaxInt), r.Bool(), r.Word(), r.Float(), r.Complexes(2), r.Big(), r.Poly(2)}
	return m, r.Whole()
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		want := randomMessage(random)
		got, ok := read(want.bytes())
		if !ok || got.count != want.count || got.flag != want.flag || got.word != want.word || math.Float64bits(got.float) != math.Float64bits(want.float) ||
			!slices.Equal(got.complexes, want.complexes) || got.integer.Cmp(want.integer) != 0 || !got.poly.Equal(want.poly) {
			t.Fatalf("wrote %v, read %v", want, got)
		}
	}
}

// Checkpoints keep these bytes, and name their files after them.
func TestBytesNeverChange(t *testing.T) {
	var w Writer
	w.Int(-65)
	w.Float(1)
	w.Poly(fixture.Parsed(t, "x^3 - 258").Polys[0])
	if want := []byte{0x81, 1, 0, 0, 0, 0, 0, 0, 0xf0, 0x3f, 4, 0, 2, 1, 6, 2, 4, 1, 2, 0}; !bytes.Equal(w, want) {
		t.Errorf("got %v, want %v", w, want)
	}
}

func TestEveryTruncationAndSurplusIsAFault(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		data := randomMessage(random).bytes()
		for length := range data {
			if _, ok := read(data[:length:length]); ok {
				t.Fatalf("%d of %d bytes passed for all", length, len(data))
			}
		}
		if _, ok := read(append(data, 0)); ok {
			t.Fatal("a byte too many passed")
		}
	}
}

func TestDamagedBytesGiveSoundValues(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 2000 {
		data := randomMessage(random).bytes()
		data[random.IntN(len(data))] = byte(random.Uint32())
		before := bytes.Clone(data)
		m, _ := read(data)
		if !m.poly.Equal(mpoly.New(slices.Clone(m.poly))) || !bytes.Equal(data, before) {
			t.Fatalf("%v gives the unsorted %v, or was changed", before, m.poly)
		}
	}
}

func TestValuesOutOfRangeAreFaults(t *testing.T) {
	ints := func(list ...int) (w Writer) {
		for _, n := range list {
			w.Int(n)
		}
		return w
	}
	floats := func(z complex128) (w Writer) {
		w.Complexes([]complex128{z})
		return w
	}
	// Each reading reports whether it gave the least value allowed.
	digit := func(r *Reader) bool { return r.Int(1, 9) == 1 }
	finite := func(r *Reader) bool { return r.Complexes(1)[0] == 0 }
	integer := func(r *Reader) bool { return r.Big().Sign() == 0 }
	constant := func(r *Reader) bool { return r.Poly(1).Degree() <= 0 }
	for name, c := range map[string]struct {
		data    []byte
		reading func(*Reader) bool
	}{
		"too small":               {ints(0), digit},
		"too great":               {ints(10), digit},
		"beyond 64 bits":          {bytes.Repeat([]byte{0xff}, 11), digit},
		"neither true nor false":  {ints(2), func(r *Reader) bool { return !r.Bool() }},
		"a list beyond the bytes": {ints(2, 0, 0, 0, 0, 0, 0, 0, 0), func(r *Reader) bool { return r.Count(8) == 0 }},
		"a huge integer":          {ints(0, math.MaxInt), integer},
		"a negative length":       {ints(0, -1), integer},
		"a huge polynomial":       {ints(math.MaxInt), constant},
		"a negative exponent":     {ints(1, 0, 1, 1, -1), constant},
		"a huge exponent":         {ints(1, 0, 1, 1, 1<<32+1), constant},
		"infinity":                {floats(complex(math.Inf(-1), 0)), finite},
		"not a number":            {floats(complex(0, math.NaN())), finite},
	} {
		if r := NewReader(c.data); !c.reading(r) || r.Whole() || r.Require(true) || r.Left() > 0 {
			t.Errorf("%s passed", name)
		}
	}
}
