package nurbs

import (
	"math"
	"testing"

	"lur/core/internal/arith/outward"
)

func TestFitsReproduceTheirOwnKind(t *testing.T) {
	var arena Arena
	curve, surface := [2]outward.Interval{{Lo: 1, Hi: 3}}, [2]outward.Interval{{Lo: 1, Hi: 3}, {Lo: -1, Hi: 0.5}}
	check := func(name string, m Net, ok bool, want Sample) {
		if !ok {
			t.Fatalf("%s: no fit", name)
		}
		for share := 0.03; share < 1; share += 0.1 {
			u, v := Along(m.Range[0], share), Along(m.Range[1], share*share)
			got, _ := m.Value(&arena, u, v)
			if value, _ := want(u, v); got.Sub(value).Norm() > 1e-13 {
				t.Errorf("%s at %v, %v: got %v, want %v", name, u, v, got, value)
			}
		}
	}
	for degree := 1; degree <= MaxFitDegree; degree++ {
		power := func(u, v float64) (Vec, bool) { return Vec{X: math.Pow(u/3, float64(degree)) + v*v, Y: u * v}, true }
		m, ok := Fit(&arena, [2]int{degree, 0}, curve, power)
		check("power on a curve", m, ok, power)
		m, ok = Fit(&arena, [2]int{degree, 2}, surface, power)
		check("power on a surface", m, ok, power)
	}
	moebius := func(u, v float64) (Vec, bool) { return Vec{X: (1 - 2*u) / (u + 1), Y: v / (v + 2)}, true }
	for _, ranges := range [][2]outward.Interval{curve, surface} {
		m, ok := FitMoebius(&arena, ranges, moebius)
		check("Moebius", m, ok, moebius)
	}
	if m, ok := FitMoebius(&arena, curve, func(u, _ float64) (Vec, bool) { return Vec{X: u / 7}, true }); !ok || m.IsRational {
		t.Error("an affine map came out rational")
	}
}
