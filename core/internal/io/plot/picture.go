// Package plot lays out pictures of roots and curves, and writes them as SVG.
// Pictures are drawn in floating point and prove nothing.
package plot

import (
	"math/big"

	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Point is a position, in the units of the axes.
type Point = [2]float64

// Axis is labelled with what it shows, which is shifted and scaled where float64 could not hold the coordinate itself.
type Axis struct {
	Label  string
	Lo, Hi float64
}

// Curve is the real zeros of one equation, where it changes sign, or its graph.
type Curve struct {
	Label  string
	Lines  [][]Point // a line of one point is a dot
	Colour string    // as in CSS; empty for the next of the usual ones
	Width  float64   // in pixels; 0 for the usual one
}

// Marker is a root.
type Marker struct {
	At           Point
	Multiplicity int
	IsReal       bool
}

// Picture is all that is drawn.
type Picture struct {
	X, Y    Axis
	Curves  []Curve
	Markers []Marker
	Visited [][2]Point // opposite corners
	Domain  *[2]Point
	Caption string
	IsGraph bool // the curves are values over the first axis
}

// Part names the real or the imaginary part of a variable.
type Part struct {
	Variable    int
	IsImaginary bool
}

func (p Part) of(box []boxset.Side) boxset.Interval {
	if p.IsImaginary {
		return box[p.Variable].Im
	}
	return box[p.Variable].Re
}

// Scene is what a picture shows.
type Scene struct {
	Axes    [2]Part
	Labels  [2]string
	Roots   []boxset.Root
	Region  []boxset.Side // nil if there is none
	Visited [][]boxset.Side

	// Polys are drawn as curves. They have two variables, whose real parts are the axes.
	Polys []mpoly.Poly
	// Formulas take their place where the equations are no polynomials. With one variable, their graphs are drawn.
	Formulas    []formula.Expr
	IsGraph     bool
	CurveLabels []string
	// Periods are shown whole, along the axes that have one and lack a bound. They hold the upper ends; the lower are opposite.
	Periods [2]*big.Rat
}

// Lay chooses a view that holds the roots and the domain, and traces the curves in it.
func Lay(job *run.Job, scene Scene) Picture {
	job.Begin("drawing the picture", "", 0)
	var centres [2][]*big.Rat
	for k, part := range scene.Axes {
		for _, root := range scene.Roots {
			a := part.of(root.Box)
			centres[k] = append(centres[k], midpoint(a.Lo, a.Hi))
		}
	}
	views := chooseViews(scene, centres)
	var lines [][][]Point
	if scene.IsGraph {
		lines, views[1] = graphs(job, scene, views[0], centres[0])
	} else {
		lines = curves(job, scene, views)
	}
	picture := Picture{X: views[0].axis(scene.Labels[0]), Y: views[1].axis(scene.Labels[1]), IsGraph: scene.IsGraph}
	for k, label := range scene.CurveLabels {
		picture.Curves = append(picture.Curves, Curve{Label: label, Lines: lines[k]})
	}
	for k, root := range scene.Roots {
		job.Poll()
		at := Point{views[0].place(centres[0][k]), views[1].place(centres[1][k])}
		picture.Markers = append(picture.Markers, Marker{at, root.Multiplicity, root.Point.IsReal()})
	}
	corners := func(box []boxset.Side) (c [2]Point) {
		for k, view := range views {
			c[0][k], c[1][k] = view.clip(scene.Axes[k].of(box))
		}
		return c
	}
	seen := map[[2]Point]bool{}
	for _, box := range scene.Visited {
		job.Poll()
		if c := corners(box); c[0][0] < c[1][0] && c[0][1] < c[1][1] && !seen[c] {
			seen[c], picture.Visited = true, append(picture.Visited, c)
		}
	}
	if scene.Region != nil {
		picture.Domain = new(corners(scene.Region))
	}
	return picture
}

// curves returns the lines of each equation in a plane.
func curves(job *run.Job, scene Scene, views [2]view) (lines [][][]Point) {
	for _, p := range scene.Polys {
		if scene.Axes[0].Variable == 1 {
			p = p.Swapped(0, 1)
		}
		lines = append(lines, trace(job, p, views))
	}
	for _, e := range scene.Formulas {
		lines = append(lines, traceFormula(job, e, views, scene.Axes[0].Variable))
	}
	return lines
}
