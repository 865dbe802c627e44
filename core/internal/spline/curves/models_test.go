package curves

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/dev/shapes"
	"lur/core/internal/spline/hit"
	"lur/core/internal/spline/nurbs"
)

func line(points ...vec) shapes.Model  { return polyline(2, points...) }
func curve(points ...vec) shapes.Model { return shapes.Bezier(2, points...) }

// arc is a part of a circle around the origin, in rational quadratic spans.
func arc(radius, from, to float64, spans int) shapes.Model {
	at := func(angle, length float64) vec { return xy(math.Cos(angle), math.Sin(angle)).Scale(length) }
	step := (to - from) / float64(spans)
	var pieces []nurbs.Net
	for k := range spans {
		start, w := from+float64(k)*step, math.Cos(step/2)
		points := []nurbs.Point{at(start, radius).Weighted(1), at(start+step/2, radius/w).Weighted(w), at(start+step, radius).Weighted(1)}
		pieces = append(pieces, nurbs.Net{Degree: [2]int{2}, IsRational: true, Points: points})
	}
	return chain(2, vec{}, pieces...)
}

func shifted(m shapes.Model, by vec) shapes.Model { return m.Map(by.Add) }

// changed applies a change to each span.
func changed(m shapes.Model, change func(piece nurbs.Net) nurbs.Net) shapes.Model {
	c := m.Spline()
	pieces := piecesOf(c, c.Axes[0].Domain())
	for k := range pieces {
		pieces[k] = change(pieces[k])
	}
	return chain(m.Dimension, c.Origin, pieces...)
}

func reparametrised(m shapes.Model, shares ...float64) shapes.Model {
	return changed(m, func(piece nurbs.Net) nurbs.Net { return after(piece, shares) })
}

func periodic(points ...vec) shapes.Model {
	m := curve(points...)
	m.Degrees, m.Periodic, m.Knots = []int{3}, []bool{true}, [][]float64{make([]float64, len(points)+1)}
	for k := range m.Knots[0] {
		m.Knots[0][k] = float64(k)
	}
	return m
}

func withKnots(m shapes.Model, degree int, knots ...float64) shapes.Model {
	m.Degrees, m.Knots = []int{degree}, [][]float64{knots}
	return m
}

const (
	crossing = hit.Crossing
	contact  = hit.Contact
	overlap  = hit.Overlap
)

type kinds = []hit.Kind

var (
	circle = shapes.Circle(2, 1)
	axis   = line(xy(-2, 0), xy(2, 0))
	square = line(xy(-1, -1), xy(1, -1), xy(1, 1), xy(-1, 1), xy(-1, -1))
	bow    = curve(xy(-1, 0), xy(-0.3, 1), xy(0.5, -0.4), xy(1, 0.3))
	loop   = curve(xy(-1, 0), xy(2, 1), xy(-2, 1), xy(1, 0))
	cusp   = curve(xy(-1, 0), xy(1, 1), xy(-1, 1), xy(1, 0))
	dot    = curve(xy(0.5, 0), xy(0.5, 0), xy(0.5, 0))
	blob   = periodic(xy(1, 0), xy(0.7, 0.9), xy(-0.5, 1), xy(-1, -0.2), xy(0, -1))
)

// eachPlacing runs a check on two models as they are, and then moved, scaled and rounded.
func eachPlacing(t *testing.T, a, b shapes.Model, check func(a, b *nurbs.Spline, tolerance float64) error) {
	t.Helper()
	if err := check(a.Spline(), b.Spline(), tolerance); err != nil {
		t.Fatal(err)
	}
	trials(t, 20, func(r *rand.Rand) error {
		motion, scale := shapes.RandomMotion(r, 2, farAway), math.Pow(10, uniform(r, -25, 25))
		place := func(p vec) vec { return motion(p).Scale(scale) }
		return check(a.Map(place).Spline(), b.Map(place).Spline(), scale*tolerance)
	})
}

func TestModelsOfCAD(t *testing.T) {
	for name, c := range map[string]struct {
		a, b shapes.Model
		want kinds
	}{
		"line through a seam":           {circle, axis, kinds{crossing, crossing}},
		"line through a periodic seam":  {blob, line(vec{}, pointOf(blob.Spline(), 0).Scale(2)), kinds{crossing}},
		"seam through a seam":           {circle, shifted(circle.Map(func(p vec) vec { return xy(p.Y, -p.X) }), xy(1, 1)), kinds{crossing, crossing}},
		"line through corners":          {square, line(xy(-2, -2), xy(3, 3)), kinds{crossing, crossing}},
		"corner through a corner":       {line(xy(-1, 0.2), vec{}, xy(5, 1)), line(xy(0.2, -1), vec{}, xy(0.01, 0.1)), kinds{crossing}},
		"corner on a line":              {line(xy(-1, 1), vec{}, xy(1, 1)), axis, kinds{contact}},
		"corner a little through":       {line(xy(-1, 1), xy(0, -0.9*tolerance), xy(1, 1)), axis, kinds{contact}},
		"corner well through":           {line(xy(-1, 1), xy(0, -2.1*tolerance), xy(1, 1)), axis, kinds{crossing, crossing}},
		"end a little through":          {line(xy(0, 1), xy(0, -0.9*tolerance)), axis, kinds{contact}},
		"end well through":              {line(xy(0, 1), xy(0, -2.1*tolerance)), axis, kinds{crossing}},
		"end a little short":            {line(xy(0, 1), xy(0, 0.9*tolerance)), axis, kinds{contact}},
		"end well short":                {line(xy(0, 1), xy(0, 2.1*tolerance)), axis, nil},
		"a ridge between two ends":      {graph(2, 2.2*tolerance, 0, -2.2*tolerance), axis, kinds{contact, contact}},
		"lines at a shallow angle":      {line(xy(-1, -1e-6), xy(1, 1e-6)), axis, kinds{crossing}},
		"flat curve at a shallow angle": {graph(2, 0, 1e-5, 1e-6, 1e-6), axis, kinds{crossing}},
		"circles 3e-4 off centre":       {circle, shifted(arc(1, 1, 7, 3), xy(3e-4, 0)), kinds{crossing, crossing}},
		"circles 1e-4 off at a seam":    {circle, shifted(arc(1, 7, 1, 3), xy(0, 1e-4)), kinds{crossing, crossing}},
		"inflection":                    {graph(2, 0, 0, 0, 1), axis, kinds{contact}},
		"circles that touch at seams":   {circle, shifted(shapes.Circle(2, 0.5), xy(0.5, 0)), kinds{contact}},
		"circles that touch outside":    {circle, shifted(circle, xy(2, 0)), kinds{contact}},
		"circle in a square":            {circle, square, kinds{contact, contact, contact, contact}},
		"tangent among many knots":      {arc(1, 1.5, 1.6, 700), line(xy(-1, 1), xy(1, 1)), kinds{contact}},
		"circles 3T apart":              {circle, arc(1+3*tolerance, 0.3, 6, 5), nil},
		"circles 2.1T apart":            {circle, arc(1-2.1*tolerance, 0.3, 6, 3), nil},
		"circles 0.9T apart":            {circle, arc(1+0.9*tolerance, 0.3, 6, 5), kinds{overlap}},
		"arc across a seam":             {circle, arc(1, -1, 2, 2), kinds{overlap}},
		"arcs that share both ends":     {arc(1, 0, 4, 2), arc(1, 3, 7, 3), kinds{overlap, overlap}},
		"arcs end to end":               {arc(1, 0, 4, 2), arc(1, 4, 2*math.Pi, 3), kinds{contact, contact}},
		"arc of more than a turn":       {circle, arc(1, 1, 9, 5), kinds{overlap}},
		"circle of degree 4":            {arc(1, 1, 5, 3), reparametrised(circle, 0, 0.2, 1), kinds{overlap}},
		"collinear":                     {axis, line(xy(1, 0), xy(3, 0)), kinds{overlap}},
		"collinear and short":           {axis, line(xy(2-20*tolerance, 0), xy(3, 0)), kinds{overlap}},
		"collinear and uneven":          {curve(xy(0, 0), xy(0, 0), xy(0.1, 0), xy(1, 0)), curve(xy(2, 0), xy(0.4, 0), xy(0.3, 0)), kinds{overlap}},
		"collinear end to end":          {axis, line(xy(2, 0), xy(3, 0)), kinds{contact}},
		"parallel":                      {axis, line(xy(-1, 2.1*tolerance), xy(3, 2.1*tolerance)), nil},
		"squares that share a side":     {square, shifted(square, xy(2, 0.5)), kinds{overlap}},
		"squares that share a corner":   {square, shifted(square, xy(2, 2)), kinds{contact}},
		"doubling back on a line":       {curve(xy(0, 0), xy(2, 0), xy(0.5, 0)), axis, kinds{overlap}},
		"doubling back on a curve":      {reparametrised(bow, 0.1, 1, 0.3), bow, kinds{overlap}},
		"both doubling back":            {reparametrised(bow, 0.1, 1, 0.3), reparametrised(bow, 0.9, 0, 0.8), kinds{overlap}},
		"a loop and itself":             {loop, reparametrised(loop, 1, 0), kinds{overlap, crossing, crossing}},
		"a cusp and itself":             {cusp, reparametrised(cusp, 0.1, 0.8), kinds{overlap}},
		"a cusp on a line":              {cusp, shifted(axis, xy(0, 0.75)), kinds{contact}},
		"a point on a line":             {dot, axis, kinds{contact}},
		"a point on a point":            {dot, dot, kinds{contact}},
		"a point on a curve":            {dot, shifted(circle, xy(1.1, 0.8)), kinds{contact}},
		"through a span that is a point": {
			line(xy(0, 1), xy(0.3, 0), xy(0.3, 0), xy(0.3, 0), xy(0, -1)), axis, kinds{contact}},
		"along a span that is a point": {line(xy(0, 0), xy(0.3, 0), xy(0.3, 0), xy(1, 0)), axis, kinds{overlap}},
		"repeated control points":      {curve(xy(0, 1), xy(0, 1), xy(1, -1), xy(1, -1)), axis, kinds{crossing}},
		"knots far from 0":             {withKnots(bow, 3, 1e4, 1e4, 1e4, 1e4, 1e4+1, 1e4+1, 1e4+1, 1e4+1), reparametrised(bow, 0.2, 0.7), kinds{overlap}},
	} {
		t.Run(name, func(t *testing.T) {
			eachPlacing(t, c.a, c.b, func(a, b *nurbs.Spline, tolerance float64) error {
				return errors.Join(meet(a, b, tolerance).are(c.want...), meet(b, a, tolerance).are(c.want...))
			})
			if got := meet(c.a.Spline(), c.b.Spline(), 0); got.check() != nil || got.steps > 100_000 {
				t.Errorf("at the resolution: %v, %v", got.check(), got)
			}
		})
	}
}

func TestEndsOfOverlaps(t *testing.T) {
	// Two splines share their middle span, and then part as smoothly as cubics can.
	uniformKnots := []float64{-3, -2, -1, 0, 1, 2, 3, 4, 5, 6}
	shared := []vec{xy(1, 0), xy(2, 1), xy(3, 0), xy(4, 1)}
	branch := func(y float64) shapes.Model {
		return withKnots(curve(slices.Concat([]vec{xy(0, y)}, shared, []vec{xy(5, y)})...), 3, uniformKnots...)
	}
	for name, c := range map[string]struct {
		a, b     shapes.Model
		from, to [2]float64
	}{
		"smooth parting":  {branch(0), branch(2), [2]float64{1, 1}, [2]float64{2, 2}},
		"across the seam": {circle, arc(1, -math.Pi/4, math.Pi/4, 1), [2]float64{3.5, 0}, [2]float64{0.5, 1}},
		"from the seam":   {circle, arc(1, 0, math.Pi/4, 1), [2]float64{0, 0}, [2]float64{0.5, 1}},
		"up to the seam":  {circle, arc(1, 0, -math.Pi/4, 1), [2]float64{3.5, 1}, [2]float64{4, 0}},
		"part of a side":  {square, shifted(square, xy(2, 0.5)), [2]float64{1.25, 4}, [2]float64{2, 3.25}},
		"out and back":    {curve(xy(0, 0), xy(2, 0), xy(1, 0)), axis, [2]float64{0, 0.5}, [2]float64{1, 0.75}},
	} {
		t.Run(name, func(t *testing.T) {
			eachPlacing(t, c.a, c.b, func(a, b *nurbs.Spline, tolerance float64) error {
				return meet(a, b, tolerance).hasEnds(c.from, c.to, 1e-9)
			})
		})
	}
}

func TestClosedCurvesOverlapWholly(t *testing.T) {
	for _, pair := range [][2]shapes.Model{
		{circle, circle}, {circle, arc(1, 1, 1-2*math.Pi, 3)}, {blob, reparametrised(blob, 0, 0.3, 1)}, {square, square},
	} {
		eachPlacing(t, pair[0], pair[1], func(a, b *nurbs.Spline, tolerance float64) error {
			got := meet(a, b, tolerance)
			if err := got.are(overlap); err != nil || got.hits[0].IsClosed {
				return err
			}
			return fmt.Errorf("not closed: %v", got)
		})
	}
}

func TestACurveWithItself(t *testing.T) {
	eight := line(vec{}, xy(1, 1), xy(1, -1), xy(-1, 1), xy(-1, -1), vec{})
	for name, c := range map[string]struct {
		a    shapes.Model
		want kinds
	}{
		"bow":                 {bow, nil},
		"circle":              {circle, nil},
		"rounded circle":      {arc(1, 1, 1+2*math.Pi, 3), nil},
		"periodic":            {blob, nil},
		"square":              {square, nil},
		"drop":                {curve(vec{}, xy(1, 1), xy(-1, 1), vec{}), nil},
		"sharp corner":        {line(xy(1, 0.05), vec{}, xy(1, -0.05)), nil},
		"halts":               {reparametrised(circle, 0, 0, 1, 1), nil},
		"spans that are dots": {line(xy(0, 1), vec{}, vec{}, vec{}, xy(1, 0)), nil},
		"dot":                 {dot, nil},
		"loop":                {loop, kinds{crossing}},
		"tiny loop":           {graphOfLoop(1e-3), kinds{crossing}},
		"cusp":                {cusp, kinds{contact}},
		"cusp at a knot":      {withKnots(curve(xy(-1, 0), xy(0, 0), xy(0, 1), xy(0, 0), xy(1, 0)), 2, 0, 0, 0, 1, 1, 2, 2, 2), kinds{contact}},
		"through its seam":    {eight, kinds{crossing}},
		"end on itself":       {line(xy(-1, 0), xy(1, 0), xy(0, 1), vec{}), kinds{contact}},
		"touching itself":     {line(xy(-1, 0), xy(1, 0), xy(1, 1), vec{}, xy(-1, 1)), kinds{contact}},
		"out and back":        {reparametrised(bow, 0.1, 1, 0.3), kinds{overlap}},
		"out and back, sharp": {line(vec{}, xy(1, 0), xy(0.5, 0)), kinds{overlap}},
		"back, then away":     {backThenAway, kinds{overlap}},
		"out and all back":    {line(vec{}, xy(1, 0), vec{}), kinds{overlap}},
		"more than a turn":    {arc(1, 0, 8, 5), kinds{overlap}},
		"two turns":           {arc(1, 0, 4*math.Pi, 7), kinds{overlap}},
	} {
		t.Run(name, func(t *testing.T) {
			eachPlacing(t, c.a, c.a, func(a, _ *nurbs.Spline, tolerance float64) error { return meet(a, nil, tolerance).are(c.want...) })
			if got := meet(c.a.Spline(), nil, 0); got.check() != nil || got.steps > 100_000 {
				t.Errorf("at the resolution: %v, %v", got.check(), got)
			}
		})
	}
}

// backThenAway turns within a span, and leaves its own track at a knot, along the tangent.
var backThenAway = withKnots(curve(xy(2, 0), xy(0, 1), xy(2, 0), xy(0, 0)), 2, 1, 1, 1, 2, 3, 3, 3)

// graphOfLoop is (t^2, t^3 - e t) for t from -1 to 1, which crosses itself at t^2 = e.
func graphOfLoop(e float64) shapes.Model {
	return curve(xy(1, e-1), xy(-1.0/3, 1+e/3), xy(-1.0/3, -1-e/3), xy(1, 1-e))
}

func TestDoublingBackEndsAtItsTurn(t *testing.T) {
	back := curve(vec{}, xy(2, 0), xy(1, 0)) // 4t - 3t^2
	eachPlacing(t, back, back, func(a, _ *nurbs.Spline, tolerance float64) error {
		return meet(a, nil, tolerance).hasEnds([2]float64{1.0 / 3, 1}, [2]float64{2.0 / 3, 2.0 / 3}, 1e-9)
	})
}
