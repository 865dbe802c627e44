package main

// #include "bridge.h"
import "C"

import (
	"slices"

	"lur/core"
)

// guess is a link of a list that the states of a lur_options share, so that adding one copies no other.
type guess struct {
	option core.Option
	before *guess
}

func (g *guess) list() (options []core.Option) {
	for ; g != nil; g = g.before {
		options = append(options, g.option)
	}
	slices.Reverse(options)
	return options
}

//export goOptionsAddNear
func goOptionsAddNear(ctx, id handle, names **cChar, count size, re, im handle) status {
	return set(ctx, id, func(s *settings) {
		var imaginary numbers
		if im != 0 {
			imaginary = get[numbers](im)
		}
		s.guesses = &guess{core.WithNear(goStrings(names, count, "names"), get[numbers](re), imaginary), s.guesses}
	})
}

//export goOptionsClearNear
func goOptionsClearNear(ctx, id handle) status {
	return set(ctx, id, func(s *settings) { s.guesses = nil })
}

//export goBoxesGuessCount
func goBoxesGuessCount(ctx, id handle, count *size) status {
	return call(ctx, func(*caller) {
		b := get[*boxes](id)
		*need(count) = size(len(b.guesses.get(b.Guesses)))
	})
}

//export goBoxesGuess
func goBoxesGuess(ctx, id handle, index size, out **C.lur_guess) status {
	return call(ctx, func(c *caller) {
		b := get[*boxes](id)
		g := item(b.guesses.get(b.Guesses), index, "guess")
		held := make([]int, len(g.Held))
		for k, name := range g.Held {
			held[k] = slices.Index(b.names(), name)
		}
		*need(out) = lendCopy(c, C.lur_guess{
			root: cInt64(g.Root), distance: cDouble(g.Distance), reason: c.lent.field(g.Reason),
			held: c.lendPositions(held), held_count: size(len(held)),
			dependent: c.lendPositions(g.Dependent), dependent_count: size(len(g.Dependent)),
			conflicting: c.lendPositions(g.Conflicting), conflicting_count: size(len(g.Conflicting)),
		})
	})
}

func (c *caller) lendPositions(positions []int) *size {
	sizes := make([]size, len(positions))
	for k, position := range positions {
		sizes[k] = size(position)
	}
	return lendCopy(c, sizes...)
}
