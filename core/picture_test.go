package core_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"lur/core"
)

func mustDraw(t *testing.T, text string, options ...core.Option) *core.Picture {
	t.Helper()
	picture, err := mustSolve(t, mustParse(t, text), options...).Picture(t.Context(), options...)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return picture
}

func TestPictureHasCurvesRootsAndBoxes(t *testing.T) {
	p := mustDraw(t, "x^2 + y^2 = 1, x^3 + y = 1", core.WithMethod(core.MethodFractions), core.WithVisits(true), core.WithAxes("y", "x"))
	if len(p.Curves) != 2 || len(p.Markers) != 3 || len(p.Visited) == 0 || p.X.Label != "y" {
		t.Fatalf("%d curves, %d markers, %d boxes, along %s", len(p.Curves), len(p.Markers), len(p.Visited), p.X.Label)
	}
	if want := (core.PictureMarker{At: [2]float64{1, 0}, Multiplicity: 2, IsReal: true}); p.Markers[0] != want {
		t.Errorf("the tangency is %v", p.Markers[0])
	}
	for k, residue := range []func(y, x float64) float64{
		func(y, x float64) float64 { return x*x + y*y - 1 },
		func(y, x float64) float64 { return x*x*x + y - 1 },
	} {
		if len(p.Curves[k].Lines) != 1 {
			t.Fatalf("curve %d has %d lines", k, len(p.Curves[k].Lines))
		}
		for _, at := range p.Curves[k].Lines[0] {
			if math.Abs(residue(at[0], at[1])) > 1e-3 {
				t.Fatalf("%v is not on curve %d", at, k)
			}
		}
	}
}

func TestPictureKeepsExtremeRootsApartAndInView(t *testing.T) {
	for _, text := range []string{"x^2 = 1e-900, y = x", "x^2 = 1e900, y^2 = 2", "(x - 1)^2 = 1e-36, y = x", "x^5 = 2", "x^2 = 2, y^2 = 3, z = x*y"} {
		p := mustDraw(t, text, core.WithComplex(true), core.WithRelative(true), core.WithBits(200))
		seen := map[[2]float64]bool{}
		for _, m := range p.Markers {
			if seen[m.At] || !(p.X.Lo < m.At[0] && m.At[0] < p.X.Hi && p.Y.Lo < m.At[1] && m.At[1] < p.Y.Hi) {
				t.Errorf("%s: %v in %v by %v", text, m, p.X, p.Y)
			}
			seen[m.At] = true
		}
		if svg := string(p.SVG()); len(seen) < 2 || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Errorf("%s: %d roots in %s", text, len(seen), svg)
		}
	}
}

func TestLabelsStayText(t *testing.T) {
	const label = `</text><script>&"`
	p := mustDraw(t, "x^2 = 2, y = 1")
	p.X.Label, p.Curves[0].Label = label, label
	found := 0
	for decoder := xml.NewDecoder(bytes.NewReader(p.SVG())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && string(text) == label {
			found++
		}
	}
	if found != 2 {
		t.Errorf("the label is there %d times", found)
	}
}

func TestPictureRefusesBadAxes(t *testing.T) {
	boxes := mustSolve(t, mustParse(t, "x = 1, y = 2, z = 3"))
	for _, axes := range [][]string{{"t"}, {"x", "x"}, {"x", "y", "z"}} {
		_, err := boxes.Picture(t.Context(), core.WithAxes(axes...))
		if _, ok := errors.AsType[*core.InputError](err); !ok {
			t.Errorf("%v: %v", axes, err)
		}
	}
}

func TestAPictureOfOnesOwnHasItsStylesAndNoAxes(t *testing.T) {
	picture := core.Picture{
		X: core.PictureAxis{Hi: 4}, Y: core.PictureAxis{Hi: 1},
		Curves: []core.PictureCurve{
			{Lines: [][][2]float64{{{0, 0}, {1, 1}}}, Colour: `"><script>`, Width: 0.5},
			{Label: "dot", Lines: [][][2]float64{{{4, 0}}}, Colour: "red"},
		},
	}
	svg := string(picture.SVG())
	for part, count := range map[string]int{
		`points="16.0,196.0 196.0,16.0"`: 1, `stroke-width="0.5"`: 1, `fill="red"`: 2, "<text": 1, "<script": 0,
	} {
		if strings.Count(svg, part) != count {
			t.Errorf("want %d of %s in\n%s", count, part, svg)
		}
	}
}
