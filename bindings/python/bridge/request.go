package bridge

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"lur/core"
)

// request is any operation's input.
type request struct {
	Do       string
	On, With int64 // ids of the objects to work on
	Third    int64 // id of one more
	Batch    int64 // id of the batch in which to wait for a turn
	Watch    bool  // whether to report progress
	Remote   bool  // whether an executor's worker asks, out of the caller's sight
	Workers  int   // if positive, Python has the pieces of long work done

	Text                   *string
	Equations              []string
	Variables, Parameters  []string
	Values                 []*string
	File                   []byte `json:"-"`
	FileAt                 buffer // where Python has the file, or wants it
	Level                  int    // the coordinates of a partial root; 0 for whole roots
	Kind                   string
	Patches                []patch
	Lo, Hi                 []*string
	Axes                   []string
	Index, Variable, Count int
	Place                  [2]int // a root and a variable of With
	Limit, Expression      string
	Boxes                  [][]side
	Spline                 *splineLayout
	Deviation              float64
	Picture                *core.Picture

	plainOptions
	Bounds          map[string][2]*string
	ImaginaryBounds map[string][2]*string `json:"imaginary_bounds"`
	Where           []string
	Near            []guess
	Method          *core.Method
	Weights         []*string
	Timeout         *float64 // seconds
	Spent           float64  // seconds of the timeout that earlier steps took

	subject, other any
	relay          *relay // nil without workers
}

type guess struct {
	Variables []string
	Re, Im    []*string
}

func (r *request) options(progress func(core.Progress)) ([]core.Option, error) {
	options := r.appendTo([]core.Option{core.WithProgress(progress)})
	if r.relay != nil {
		options = append(options, core.WithScheduler(r.Workers, r.relay.schedule))
	}
	if r.Variables != nil {
		options = append(options, core.WithVariables(r.Variables...))
	}
	for _, condition := range r.Where {
		options = append(options, core.WithCondition(condition))
	}
	for _, g := range r.Near {
		re, errRe := readNumbers(g.Re...)
		im, errIm := readNumbers(g.Im...)
		if err := cmp.Or(errRe, errIm); err != nil {
			return nil, err
		}
		options = append(options, core.WithNear(g.Variables, re, im))
	}
	if r.Method != nil {
		options = append(options, core.WithMethod(*r.Method))
	}
	options, err := withBounds(options, r.Bounds, core.WithBounds)
	if err != nil {
		return nil, err
	}
	return withBounds(options, r.ImaginaryBounds, core.WithImaginaryBounds)
}

func withBounds(options []core.Option, bounds map[string][2]*string, with func(string, *big.Rat, *big.Rat) core.Option) ([]core.Option, error) {
	if len(bounds) == 0 {
		return options, nil
	}
	for _, name := range slices.Sorted(maps.Keys(bounds)) {
		ends, err := readNumbers(bounds[name][0], bounds[name][1])
		if err != nil {
			return nil, err
		}
		options = append(options, with(name, ends[0], ends[1]))
	}
	return options, nil
}

// on makes an operation of a function that needs the request's subject to be a T.
func on[T any](do func(context.Context, T, *request, []core.Option) outcome) *operation {
	return &operation{work: func(ctx context.Context, r *request, options []core.Option) outcome {
		subject, err := as[T](r.subject)
		if err != nil {
			return failed(err)
		}
		return do(ctx, subject, r, options)
	}}
}

func as[T any](object any) (T, error) {
	value, ok := object.(T)
	if !ok {
		return value, fmt.Errorf("an id names %T instead of %T", object, value)
	}
	return value, nil
}
