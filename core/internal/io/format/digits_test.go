package format

import (
	"math/big"
	"testing"

	"lur/core/internal/point/boxset"
)

func TestOnlyProvedDigitsArePrinted(t *testing.T) {
	for _, c := range [][3]string{
		{"1/3", "1/3", "1/3"},
		{"1.41421", "1.41424", "1.4142"},
		{"1.41424", "1.41426", "1.414"},
		{"-1.41424", "-1.41421", "-1.4142"},
		{"0.99998", "1.00002", "1.0000"},
		{"-0.00002", "0.00002", "0.0000"},
		{"0.001231", "0.001232", "0.00123"},
		{"1.231e-30", "1.232e-30", "1.23e-30"},
		{"1.231e30", "1.232e30", "1.23e30"},
		{"122.9", "123.2", "1.23e2"},
		{"-1e-100", "1e-100", "0e-99"},
	} {
		lo, _ := new(big.Rat).SetString(c[0])
		hi, _ := new(big.Rat).SetString(c[1])
		if got := interval(boxset.Interval{Lo: lo, Hi: hi}); got != c[2] {
			t.Errorf("[%s, %s] gave %s, not %s", c[0], c[1], got, c[2])
		}
	}
}

func TestWideSidesShowTheirBounds(t *testing.T) {
	span := func(lo, hi int64) boxset.Interval {
		return boxset.Interval{Lo: big.NewRat(lo, 4), Hi: big.NewRat(hi, 4)}
	}
	for want, side := range map[string]boxset.Side{
		"[1.24, 1.76]":                    {Re: span(5, 7), Im: span(0, 0)},
		"[-1.76, -1.24]":                  {Re: span(-7, -5), Im: span(0, 0)},
		"[-0.26, 0.26] + [-1.76, -1.24]i": {Re: span(-1, 1), Im: span(-7, -5)},
		"0e0":                             {Re: span(-1, 1), Im: span(0, 0)},
		"0":                               {Re: span(0, 0), Im: span(0, 0)},
	} {
		if got := Coordinate(side); got != want {
			t.Errorf("got %s, not %s", got, want)
		}
	}
}
