package core

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strconv"

	"lur/core/internal/io/format"
	"lur/core/internal/io/plot"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

// Picture is a drawing of a box set, in floating point. It proves nothing.
// Its fields serve those who draw it themselves.
type Picture struct {
	X       PictureAxis     `json:"x"`
	Y       PictureAxis     `json:"y"`
	Curves  []PictureCurve  `json:"curves"`
	Markers []PictureMarker `json:"markers"`
	Visited [][2][2]float64 `json:"visited"` // opposite corners of the boxes that [WithVisits] asked for
	Domain  *[2][2]float64  `json:"domain"`  // nil without bounds
	IsGraph bool            `json:"graph"`   // the curves are values over the first axis, and the roots lie where the second is 0

	caption string
}

// PictureAxis is labelled with what it shows, which is shifted and scaled where float64 could not hold the coordinate itself.
type PictureAxis struct {
	Label string  `json:"label"`
	Lo    float64 `json:"lo"`
	Hi    float64 `json:"hi"`
}

// PictureCurve is where one equation changes sign, or its graph.
type PictureCurve struct {
	Label  string         `json:"label"`            // without one, it is not in the legend
	Lines  [][][2]float64 `json:"lines"`            // a line of one point is a dot
	Colour string         `json:"colour,omitempty"` // as in CSS; empty for the next of the usual ones
	Width  float64        `json:"width,omitempty"`  // in pixels; 0 for the usual one
}

// PictureMarker is a root.
type PictureMarker struct {
	At           [2]float64 `json:"at"`
	Multiplicity int        `json:"multiplicity"`
	IsReal       bool       `json:"real"`
}

// WithAxes chooses what a picture shows: the real parts of two variables, or
// the complex plane of one. The default is the first two. For the real roots in
// one variable it is the graph of each equation, and for all roots the complex plane.
func WithAxes(names ...string) Option {
	names = slices.Clone(names)
	return func(o *options) { o.axes = names }
}

// Picture lays out the roots. In the plane of a system with two variables it
// shows the curves and the real roots; in any other, all roots.
func (b *BoxSet) Picture(ctx context.Context, options ...Option) (*Picture, error) {
	if b == nil || b.system == nil {
		return nil, refusal("there is no box set to draw")
	}
	o, err := gather(options)
	if err != nil {
		return nil, err
	}
	scene := plot.Scene{Roots: b.roots(), Region: b.region}
	if scene.Axes, scene.Labels, err = chooseAxes(b.variables, o.axes); err != nil {
		return nil, err
	}
	if model := b.system.model(); model != nil {
		scene.Periods = halfPeriods(model, scene.Axes)
	}
	if slices.ContainsFunc(b.window, func(side boxset.Side) bool { return side != boxset.Side{} }) {
		scene.Region = b.window
	}
	var picture *Picture
	err = o.do(ctx, b.seed(), func(job *run.Job) error {
		switch {
		case len(b.system.Variables()) == 1 && len(o.axes) == 0 && !b.complex && b.system.whole().Tower.Unit() < 0:
			b.addGraphs(job, &scene)
		case !scene.Axes[1].IsImaginary:
			b.addPlane(job, &scene)
		}
		picture = publicPicture(plot.Lay(job, scene))
		return nil
	})
	if scope := b.scope().Phrase(); picture != nil && scope != "" {
		picture.caption = "Roots" + scope
	}
	return picture, public(err, &BoxSet{})
}

func chooseAxes(variables, names []string) (axes [2]plot.Part, labels [2]string, err error) {
	if len(names) == 0 {
		names = variables[:min(2, len(variables))]
	}
	if len(names) > 2 || len(names) == 2 && names[0] == names[1] {
		return axes, labels, refusal("a picture's axes are two different variables, or one for its complex plane")
	}
	for k, name := range names {
		if axes[k].Variable, labels[k] = slices.Index(variables, name), name; axes[k].Variable < 0 {
			return axes, labels, refusal("a picture's axis is %.40q, but the variables are %s", name, listed(variables))
		}
	}
	if len(names) == 1 {
		return [2]plot.Part{axes[0], {Variable: axes[0].Variable, IsImaginary: true}}, [2]string{"Re " + names[0], "Im " + names[0]}, nil
	}
	return axes, labels, nil
}

// halfPeriods has an entry for each axis that shows an angle.
func halfPeriods(model *radical.Model, axes [2]plot.Part) (ends [2]*big.Rat) {
	for k, axis := range axes {
		if i := model.AngleOf(axis.Variable); i >= 0 && !axis.IsImaginary {
			ends[k] = new(big.Rat).Mul(model.Angles[i].HalfPeriod(), new(big.Rat).SetFloat64(math.Pi))
		}
	}
	return ends
}

// constantBits is the accuracy of radicals in a curve, beyond that of the boxes.
const constantBits = 256

// addPlane adds what can be shown only over the real parts of two variables.
func (b *BoxSet) addPlane(job *run.Job, scene *plot.Scene) {
	for _, box := range b.Visited() {
		sides := make([]boxset.Side, len(box))
		for i, coordinate := range box {
			sides[i] = coordinate.side
		}
		scene.Visited = append(scene.Visited, sides)
	}
	if len(b.variables) != 2 || len(b.system.Variables()) != 2 {
		return
	}
	scene.Roots = slices.DeleteFunc(slices.Clone(scene.Roots), func(root boxset.Root) bool { return !root.Point.IsReal() })
	if b.system.model() != nil {
		scene.Formulas = b.system.formulas(job)
		for _, e := range scene.Formulas {
			scene.CurveLabels = append(scene.CurveLabels, format.Equation(e, b.variables))
		}
		return
	}
	system, bits := b.system.whole(), constantBits
	if b.answer.Boxes != nil {
		bits += min(b.answer.Boxes.Width.Bits, 16*constantBits)
	}
	for k, e := range b.system.formulas(job) {
		parts, labels := [2]mpoly.Poly{system.Polys[k]}, [2]string{format.Equation(e, b.variables)}
		if len(system.Tower) > 0 {
			parts = system.Tower.Approximated(job, parts[0], len(system.Vars), bits)
		}
		if len(parts[1]) > 0 {
			difference := format.Formula(e, b.variables)
			labels = [2]string{"Re(" + difference + ") = 0", "Im(" + difference + ") = 0"}
		}
		for part, label := range labels {
			if label != "" {
				scene.Polys, scene.CurveLabels = append(scene.Polys, parts[part]), append(scene.CurveLabels, label)
			}
		}
	}
}

// addGraphs shows the difference of each equation's sides over the only variable.
func (b *BoxSet) addGraphs(job *run.Job, scene *plot.Scene) {
	name := "f"
	if b.variables[0] == name {
		name = "g"
	}
	argument := "(" + b.variables[0] + ")"
	scene.IsGraph, scene.Formulas, scene.Labels = true, b.system.formulas(job), [2]string{b.variables[0], name + argument}
	for k, e := range scene.Formulas {
		index := ""
		if len(scene.Formulas) > 1 {
			index = strconv.Itoa(k + 1)
		}
		scene.CurveLabels = append(scene.CurveLabels, name+index+argument+" = "+format.Formula(e, b.variables))
	}
}

// formulas returns the equations as they were written.
func (s *System) formulas(job *run.Job) []formula.Expr {
	if s.written != nil {
		return s.written(job)
	}
	return formula.Of(job, s.system.Polys, nil)
}

// SVG draws the picture. Labels stay text, whatever is in them.
// If neither axis has a label, the axes are left out and have one scale, as suits a view of space.
func (p *Picture) SVG() []byte {
	picture := plot.Picture{X: plot.Axis(p.X), Y: plot.Axis(p.Y), Visited: p.Visited, Domain: p.Domain, Caption: p.caption, IsGraph: p.IsGraph}
	for _, curve := range p.Curves {
		picture.Curves = append(picture.Curves, plot.Curve(curve))
	}
	for _, marker := range p.Markers {
		picture.Markers = append(picture.Markers, plot.Marker(marker))
	}
	return picture.SVG()
}

func publicPicture(p plot.Picture) *Picture {
	picture := &Picture{X: PictureAxis(p.X), Y: PictureAxis(p.Y), Visited: p.Visited, Domain: p.Domain, IsGraph: p.IsGraph}
	for _, curve := range p.Curves {
		picture.Curves = append(picture.Curves, PictureCurve(curve))
	}
	for _, marker := range p.Markers {
		picture.Markers = append(picture.Markers, PictureMarker(marker))
	}
	return picture
}
