package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"lur/core"
)

type plotFlags struct {
	path   svgPath
	axes   string
	visits bool
	svg    atomic.Pointer[[]byte] // the picture, once it is drawn
}

func (p *plotFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.Var(&p.path, "plot", "draw the roots in this SVG `file`")
	flags.StringVar(&p.axes, "plot-axes", "", "the picture's `variables`: two, or one for its complex plane")
	flags.BoolVar(&p.visits, "plot-boxes", false, "also draw the boxes that --method fractions visits")
}

func (p *plotFlags) options() []core.Option {
	options := []core.Option{core.WithVisits(p.visits)}
	if p.axes != "" {
		options = append(options, core.WithAxes(splitNames(p.axes)...))
	}
	return options
}

// svgPath is a flag that cannot name the input by a slip of the hand.
type svgPath string

func (*svgPath) Type() string     { return "file" }
func (p *svgPath) String() string { return string(*p) }

func (p *svgPath) Set(text string) error {
	if !strings.EqualFold(filepath.Ext(text), ".svg") {
		return errors.New("give a file name that ends in .svg")
	}
	*p = svgPath(text)
	return nil
}

// solve also draws the picture, if one is asked for. Infinitely many roots still have their curves.
func (p *plotFlags) solve(ctx context.Context, problem core.Problem, options []core.Option) (printable, error) {
	if err := p.check(problem.System().Variables()); err != nil {
		return nil, err
	}
	boxes, err := core.Solve(ctx, problem, options...)
	drawn := boxes
	if infinite, ok := errors.AsType[*core.InfiniteError](err); ok {
		drawn = infinite.Answer
	}
	if p.path == "" || drawn == nil {
		return boxes, err
	}
	picture, failure := drawn.Picture(ctx, options...)
	if failure != nil {
		exitCode := exitNoOutput
		if _, stopped := errors.AsType[*core.IncompleteError](failure); stopped {
			exitCode = exitIncomplete
		}
		return nil, &faultyResult{drawn, exitCode, "cannot write the picture: " + failure.Error()}
	}
	p.svg.Store(new(picture.SVG()))
	return boxes, err
}

// save writes the picture, if one was drawn.
func (p *plotFlags) save(c *console) error {
	svg := p.svg.Load()
	if svg == nil {
		return nil
	}
	file, err := c.create(string(p.path))
	if err != nil {
		return err
	}
	return c.fill(file, *svg)
}

// check refuses before the work what would otherwise fail after it.
func (p *plotFlags) check(variables []string) error {
	if p.path == "" && (p.axes != "" || p.visits) {
		return errors.New("--plot-axes and --plot-boxes need --plot FILE.svg")
	}
	for _, name := range splitNames(p.axes) {
		if p.axes != "" && !slices.Contains(variables, name) {
			return fmt.Errorf("--plot-axes has %.40q, but the variables are %q", name, variables)
		}
	}
	return nil
}
