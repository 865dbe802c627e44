package plot

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The layout, in pixels.
const (
	plotLeft, plotTop = 72, 16
	plotSide          = 480
	bareWidth         = 720 // of a picture without axes
	axisRoom          = 56
	legendRow         = 20
	maxLegendRows     = 8
	maxLabelLength    = 52
)

// colours stay apart for colour-blind readers.
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"}

type canvas struct {
	strings.Builder
	Picture
	left, width, height int // of the part that the axes span
}

func (c *canvas) printf(format string, arguments ...any) {
	c.WriteString(fmt.Sprintf(format, arguments...) + "\n")
}

// SVG draws the picture. Labels stay text, whatever is in them.
func (p Picture) SVG() []byte {
	c := &canvas{Picture: p, left: plotLeft, width: plotSide, height: plotSide}
	hasAxes, legendTop := p.X.Label+p.Y.Label != "", plotTop+plotSide+axisRoom
	if !hasAxes {
		across, up := p.X.Hi-p.X.Lo, p.Y.Hi-p.Y.Lo
		longer := max(across, up*bareWidth/plotSide)
		c.left, c.width, c.height = plotTop, int(math.Round(bareWidth*(across/longer))), int(math.Round(bareWidth*(up/longer)))
		legendTop = 2*plotTop + c.height
	}
	curves := styled(p.Curves)
	legend := slices.DeleteFunc(slices.Clone(curves), func(curve Curve) bool { return curve.Label == "" })
	legend = legend[:min(len(legend), maxLegendRows)]
	width, height := c.left+max(c.width, plotSide)+24, legendTop+legendRow*len(legend)
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13">`, width, height)
	c.printf(`<rect width="%d" height="%d" fill="white"/>`, width, height)
	if p.Caption != "" {
		c.printf(`<text x="%d" y="%d">%s</text>`, c.left, plotTop-4, text(p.Caption))
	}
	if hasAxes {
		c.drawAxes()
	}
	if _, y := c.pixel(Point{}); p.IsGraph {
		c.printf(`<path d="M%d %.1fh%d" stroke="#333"/>`, c.left, y, c.width)
	}
	for _, box := range p.Visited {
		c.drawBox(box, `stroke="#999" stroke-width="0.5"`)
	}
	if p.Domain != nil {
		c.drawBox(*p.Domain, `stroke="#333" stroke-dasharray="5 4"`)
	}
	for _, curve := range curves {
		c.drawCurve(curve)
	}
	for _, marker := range p.Markers {
		c.drawMarker(marker)
	}
	for k, curve := range legend {
		c.drawLegendRow(curve, legendTop+legendRow*k+4)
	}
	c.printf("</svg>")
	return []byte(c.String())
}

// styled gives each curve a width, and a colour that is safe in an attribute.
func styled(curves []Curve) []Curve {
	curves = slices.Clone(curves)
	for k := range curves {
		curves[k].Colour = text(cmp.Or(curves[k].Colour, colours[k%len(colours)]))
		curves[k].Width = cmp.Or(curves[k].Width, 2)
	}
	return curves
}

func (c *canvas) pixel(at Point) (x, y float64) {
	return float64(c.left) + float64(c.width)*(at[0]-c.X.Lo)/(c.X.Hi-c.X.Lo), plotTop + float64(c.height)*(c.Y.Hi-at[1])/(c.Y.Hi-c.Y.Lo)
}

func (c *canvas) drawLegendRow(curve Curve, y int) {
	if len(curve.Lines) > 0 && !slices.ContainsFunc(curve.Lines, func(line []Point) bool { return len(line) > 1 }) {
		c.drawDot(float64(c.left+12), float64(y), curve.Colour)
	} else {
		c.printf(`<path d="M%d %dh24" stroke="%s" stroke-width="%g"/>`, c.left, y, curve.Colour, curve.Width)
	}
	c.printf(`<text x="%d" y="%d">%s</text>`, c.left+32, y+4, text(curve.Label))
}

func (c *canvas) drawDot(x, y float64, colour string) {
	c.printf(`<circle cx="%.1f" cy="%.1f" r="4" fill="%s"/>`, x, y, colour)
}

func (c *canvas) drawAxes() {
	const bottom = plotTop + plotSide
	for _, tick := range ticks(c.X) {
		x, _ := c.pixel(Point{tick})
		c.printf(`<path d="M%.1f %dV%d" stroke="#eee"/>`, x, plotTop, bottom)
		c.printf(`<text x="%.1f" y="%d" text-anchor="middle">%s</text>`, x, bottom+18, tickLabel(tick))
	}
	for _, tick := range ticks(c.Y) {
		_, y := c.pixel(Point{0, tick})
		c.printf(`<path d="M%d %.1fh%d" stroke="#eee"/>`, plotLeft, y, plotSide)
		c.printf(`<text x="%d" y="%.1f" text-anchor="end">%s</text>`, plotLeft-6, y+4, tickLabel(tick))
	}
	c.printf(`<rect x="%d" y="%d" width="%d" height="%[3]d" fill="none" stroke="#333"/>`, plotLeft, plotTop, plotSide)
	c.printf(`<text x="%d" y="%d" text-anchor="middle">%s</text>`, plotLeft+plotSide/2, bottom+38, text(c.X.Label))
	c.printf(`<text transform="translate(16 %d) rotate(-90)" text-anchor="middle">%s</text>`, plotTop+plotSide/2, text(c.Y.Label))
}

func (c *canvas) drawBox(corners [2]Point, style string) {
	left, bottom := c.pixel(corners[0])
	right, top := c.pixel(corners[1])
	c.printf(`<path d="M%.1f %.1fH%.1fV%.1fH%.1[1]fZ" fill="none" %[5]s/>`, left, top, right, bottom, style)
}

func (c *canvas) drawCurve(curve Curve) {
	for _, line := range curve.Lines {
		if len(line) == 1 {
			x, y := c.pixel(line[0])
			c.drawDot(x, y, curve.Colour)
			continue
		}
		var points []string
		var lastX, lastY float64
		for k, at := range line {
			// Points closer than a few pixels would only add to the file.
			if x, y := c.pixel(at); k == 0 || k == len(line)-1 || math.Hypot(x-lastX, y-lastY) >= 2.5 {
				points, lastX, lastY = append(points, fmt.Sprintf("%.1f,%.1f", x, y)), x, y
			}
		}
		c.printf(`<polyline points="%s" fill="none" stroke="%s" stroke-width="%g" stroke-linejoin="round"/>`, strings.Join(points, " "), curve.Colour, curve.Width)
	}
}

// drawMarker fills the real roots, and shrinks a crowd.
func (c *canvas) drawMarker(marker Marker) {
	x, y := c.pixel(marker.At)
	fill, radius := "white", 4.0
	if marker.IsReal {
		fill = "black"
	}
	if len(c.Markers) > 100 {
		radius = 2
	}
	c.printf(`<circle cx="%.1f" cy="%.1f" r="%g" fill="%s" stroke="black"/>`, x, y, radius, fill)
	if marker.Multiplicity > 1 {
		c.printf(`<text x="%.1f" y="%.1f" font-weight="bold">×%d</text>`, x+6, y-8, marker.Multiplicity)
	}
}

// ticks returns about six multiples of 1, 2 or 5 times a power of ten.
func ticks(a Axis) (values []float64) {
	const most = 8
	step := math.Pow(10, math.Floor(math.Log10((a.Hi-a.Lo)/most)))
	for _, factor := range []float64{2, 2.5, 2} {
		if (a.Hi-a.Lo)/step > most {
			step *= factor
		}
	}
	for k := math.Ceil(a.Lo / step); k*step <= a.Hi && len(values) <= most; k++ {
		values = append(values, k*step)
	}
	return values
}

func tickLabel(x float64) string {
	if x == 0 {
		return "0"
	}
	return strconv.FormatFloat(x, 'g', 8, 64)
}

func text(label string) string {
	if characters := []rune(label); len(characters) > maxLabelLength {
		label = string(characters[:maxLabelLength-1]) + "…"
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(label)) // a Builder does not fail
	return escaped.String()
}
