package core

import (
	"context"
	"slices"

	"lur/core/internal/io/plot"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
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

	caption string
}

// PictureAxis is labelled with what it shows, which is shifted and scaled where float64 could not hold the coordinate itself.
type PictureAxis struct {
	Label string  `json:"label"`
	Lo    float64 `json:"lo"`
	Hi    float64 `json:"hi"`
}

// PictureCurve is where one equation changes sign.
type PictureCurve struct {
	Label string         `json:"label"`
	Lines [][][2]float64 `json:"lines"`
}

// PictureMarker is a root.
type PictureMarker struct {
	At           [2]float64 `json:"at"`
	Multiplicity int        `json:"multiplicity"`
	IsReal       bool       `json:"real"`
}

// WithAxes chooses what a picture shows: the real parts of two variables, or
// the complex plane of one. The default is the first two, or the only one.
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
	var picture *Picture
	err = o.do(ctx, b.seed(), func(job *run.Job) error {
		if !scene.Axes[1].IsImaginary {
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
	system, bits := b.system.whole(), constantBits
	if b.answer.Boxes != nil {
		bits += min(b.answer.Boxes.Width.Bits, 16*constantBits)
	}
	for k, equation := range b.system.polynomials() {
		parts, labels := [2]mpoly.Poly{system.Polys[k]}, [2]string{equation}
		if len(system.Tower) > 0 {
			parts = system.Tower.Approximated(job, parts[0], len(system.Vars), bits)
		}
		if len(parts[1]) > 0 {
			labels = [2]string{"Re(" + equation + ")", "Im(" + equation + ")"}
		}
		for part, label := range labels {
			if label != "" {
				scene.Polys, scene.PolyLabels = append(scene.Polys, parts[part]), append(scene.PolyLabels, label+" = 0")
			}
		}
	}
}

// SVG draws the picture. Labels stay text, whatever is in them.
func (p *Picture) SVG() []byte {
	picture := plot.Picture{X: plot.Axis(p.X), Y: plot.Axis(p.Y), Visited: p.Visited, Domain: p.Domain, Caption: p.caption}
	for _, curve := range p.Curves {
		picture.Curves = append(picture.Curves, plot.Curve(curve))
	}
	for _, marker := range p.Markers {
		picture.Markers = append(picture.Markers, plot.Marker(marker))
	}
	return picture.SVG()
}

func publicPicture(p plot.Picture) *Picture {
	picture := &Picture{X: PictureAxis(p.X), Y: PictureAxis(p.Y), Visited: p.Visited, Domain: p.Domain}
	for _, curve := range p.Curves {
		picture.Curves = append(picture.Curves, PictureCurve(curve))
	}
	for _, marker := range p.Markers {
		picture.Markers = append(picture.Markers, PictureMarker(marker))
	}
	return picture
}
