// Package msolve answers the questions of the program msolve, in its formats.
package msolve

import (
	"context"
	"crypto/sha256"
	"fmt"

	"lur/core/internal/arith/modp"
	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// MaxInputBytes limits the text of a system.
const MaxInputBytes = parse.MaxInputBytes

// Output is what is printed of a system.
type Output int

// The outputs. Modulo a prime, the first three are all the parametrisation.
const (
	RealRoots Output = iota
	ParametrisationAndRoots
	Parametrisation
	LeadingIdeal
	Basis
)

// Request is a question about a system.
type Request struct {
	Output    Output
	Bits      int  // of the boxes, both absolute and relative
	Eliminate int  // so many of the first variables, from a basis
	Saturate  bool // a basis, by the last polynomial
	Threads   int
}

// InputError is a fault of the text, or of the request for that text.
type InputError = parse.Error

// input is a system over the rationals, or over a prime field.
type input struct {
	mpoly.System
	field *modp.Field // nil for the rationals
}

func (p input) characteristic() uint64 {
	if p.field == nil {
		return 0
	}
	return p.field.P
}

// Answer returns all that msolve would print.
func Answer(ctx context.Context, text string, request Request) ([]byte, error) {
	var out printer
	seed := sha256.Sum256([]byte(text))
	err := run.Do(ctx, run.Config{Threads: request.Threads, Seed: seed[:]}, func(job *run.Job) error {
		job.Begin("reading the system", "", 0)
		system, characteristic, err := parse.Msolve(job, text)
		if err != nil {
			return err
		}
		if request.Eliminate >= len(system.Vars) {
			return &InputError{Cause: fmt.Sprintf("-e %d leaves none of the %d variables", request.Eliminate, len(system.Vars)), Cure: "eliminate fewer"}
		}
		p := input{System: system}
		if characteristic != 0 {
			p.field = modp.NewField(characteristic)
		}
		out.job = job
		switch {
		case request.Output == LeadingIdeal || request.Output == Basis:
			out.basis(reducedBasis(job, p, request), request.Output == LeadingIdeal)
		case p.field != nil:
			answerModulo(job, p, &out)
		default:
			answerOverRationals(job, system, request, &out)
		}
		out.WriteString(":\n")
		return nil
	})
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}
