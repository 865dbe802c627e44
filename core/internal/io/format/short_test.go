package format

import (
	"encoding/json"
	"math/big"
	"math/rand/v2"
	"testing"

	"lur/core/internal/arith/rational"
	"lur/core/internal/point/boxset"
)

// randomInterval often has ends beside a short decimal, whose digits run into zeros or nines.
func randomInterval(random *rand.Rand) boxset.Interval {
	centre := big.NewRat(random.Int64N(1<<random.IntN(62))*int64(1-2*random.IntN(2)), []int64{1, 8, 1000, 1e15, 1e18 + 3}[random.IntN(5)])
	bits := random.IntN(140)
	grid := rational.Floor(centre.Mul(centre, rational.Pow2(bits)))
	end := func(offset int64) *big.Rat {
		return rational.Mul(new(big.Rat).SetInt(new(big.Int).Add(grid, big.NewInt(offset))), rational.Pow2(-bits))
	}
	return boxset.Interval{Lo: end(-random.Int64N(3)), Hi: end(1 + random.Int64N(1<<random.IntN(20)))}
}

func TestShortEndsHaveTheDigitsOfLongOnes(t *testing.T) {
	random, short := rand.New(rand.NewPCG(5, 6)), 0
	const trials = 20000
	for range trials {
		a := randomInterval(random)
		if got, ok := shortInterval(a); ok {
			if short++; got != longInterval(a) {
				t.Fatalf("%v is written %s, not %s", a, got, longInterval(a))
			}
		}
	}
	if short < trials/3 {
		t.Errorf("only %d intervals were short", short)
	}
}

type realPoint struct{ boxset.Point }

func (realPoint) IsReal() bool { return true }

func TestRootsAreWrittenAsTheEncoderWould(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	answer := Answer{Status: Solved, Reason: `,"roots":[]`}
	for k := range 1000 {
		third := big.NewRat(int64(k), 3)
		box := []boxset.Side{{Re: randomInterval(random), Im: randomInterval(random)}, {Re: boxset.Interval{Lo: third, Hi: third}, Im: randomInterval(random)}}
		answer.Roots = append(answer.Roots, boxset.Root{Box: box, Multiplicity: k % 3, Point: realPoint{}})
	}
	text, err := answer.JSON()
	var read answerJSON
	if err != nil || json.Unmarshal(text, &read) != nil || read.Reason != answer.Reason || len(read.Roots) != len(answer.Roots) {
		t.Fatalf("the answer is %.200s", text)
	}
	for k, root := range answer.Roots {
		if read.Roots[k] = (rootJSON{Real: true, Box: boxJSON(root.Box)}); root.Multiplicity > 0 {
			read.Roots[k].Multiplicity = &root.Multiplicity
		}
	}
	if want, _ := json.Marshal(read); string(want) != string(text) {
		t.Errorf("the answer is %.400s, not %.400s", text, want)
	}
}
