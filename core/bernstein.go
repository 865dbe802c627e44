package core

import (
	"context"
	"math/big"
	"slices"

	"lur/core/internal/io/parse"
	"lur/core/internal/poly/bernstein"
	"lur/core/internal/poly/formula"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
	"lur/core/internal/run"
)

// Patch is a polynomial in the tensor Bernstein basis.
type Patch struct {
	Degrees []int     // one for each variable
	Control []float64 // the index of the last variable runs fastest; each is taken at its exact value
}

// NewBernsteinSystem equates each patch to zero. The basis is that of the box
// from lo to hi, or of the unit cube if both are nil. The system has its roots
// everywhere: [WithBounds] keeps those in the box.
func NewBernsteinSystem(ctx context.Context, variables []string, patches []Patch, lo, hi []*big.Rat, options ...Option) (*System, error) {
	if len(variables) == 0 || len(patches) == 0 {
		return nil, refusal("a system needs at least one variable and one equation")
	}
	if lo == nil && hi == nil {
		lo, hi = slices.Repeat([]*big.Rat{new(big.Rat)}, len(variables)), slices.Repeat([]*big.Rat{big.NewRat(1, 1)}, len(variables))
	}
	if len(lo) != len(variables) || len(hi) != len(variables) {
		return nil, refusal("the box has %d lower and %d upper ends for %d variables", len(lo), len(hi), len(variables))
	}
	return parseWith(ctx, nil, options, func(job *run.Job, _ textOptions) (system radical.System, err error) {
		if err := parse.Names(variables); err != nil {
			return system, err
		}
		system = radical.System{Vars: slices.Clone(variables), Polys: make([]mpoly.Poly, len(patches))}
		for k, patch := range patches {
			if system.Polys[k], err = bernstein.ToPoly(job, patch.Control, patch.Degrees, lo, hi); err != nil {
				return system, refusal("patch %d: %v", k+1, err)
			}
		}
		system.Written = writtenPatches(patches, copyRats(lo), copyRats(hi))
		return system, parse.CheckLimits(mpoly.System{Vars: system.Vars, Polys: system.Polys})
	})
}

func writtenPatches(patches []Patch, lo, hi []*big.Rat) formula.Equations {
	kept := make([]Patch, len(patches))
	for k, patch := range patches {
		kept[k] = Patch{slices.Clone(patch.Degrees), slices.Clone(patch.Control)}
	}
	return func(*run.Job) (equations []formula.Expr) {
		for _, patch := range kept {
			equations = append(equations, formula.Bernstein(patch.Control, patch.Degrees, lo, hi))
		}
		return equations
	}
}
