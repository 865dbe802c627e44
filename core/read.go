package core

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"slices"

	"lur/core/internal/io/format"
	"lur/core/internal/io/parse"
	"lur/core/internal/run"
)

// Read takes a file in any form: it gives a [*System] for a text,
// and a [*LUR], [*RUR] or [*Chains] for a stored representation. It checks that the points
// of such a one are roots, but cannot see whether any was removed, so answers
// from it have the completeness [Stored].
func Read(ctx context.Context, file io.Reader, options ...Option) (Problem, error) {
	data, err := readLimited(file)
	if err != nil {
		return nil, err
	}
	if !format.LooksStored(data) {
		system, err := Parse(ctx, string(data), options...)
		if err != nil {
			return nil, err
		}
		return system, nil
	}
	o, err := gather(options)
	if err != nil {
		return nil, err
	}
	var problem Problem
	digest := sha256.Sum256(data)
	err = o.do(ctx, seedOf(digest), func(job *run.Job) error {
		loaded, err := format.Load(job, data)
		if err != nil {
			return err
		}
		system := newSystem(loaded.System)
		system.file = &digest
		switch {
		case o.variables != nil && !slices.Equal(o.variables, loaded.System.Vars):
			return refusal("a stored representation keeps its own variables, %q", loaded.System.Vars)
		case loaded.Linear != nil:
			problem = &LUR{system, loaded.Linear}
		case loaded.Rational != nil:
			problem = &RUR{system, loaded.Rational}
		default:
			problem = newChains(job, system, loaded.Chains)
		}
		return nil
	})
	return problem, public(err, &BoxSet{complex: o.complex})
}

// readLimited stops one byte past the limit of what the file turns out to be, so that an endless one is refused too.
func readLimited(file io.Reader) ([]byte, error) {
	if file == nil {
		return nil, refusal("there is no file to read")
	}
	data, err := run.ReadAll(file, parse.MaxInputBytes+1)
	if err == nil && len(data) > parse.MaxInputBytes && format.LooksStored(data) {
		data, err = run.ReadAll(io.MultiReader(bytes.NewReader(data), file), format.MaxStoredBytes+1)
	}
	if errors.Is(err, ErrMemory) {
		return nil, incomplete(&BoxSet{}, err, Progress{Phase: "reading the input"})
	}
	if err != nil {
		return nil, refusal("%v", err)
	}
	return data, nil
}
