package core

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
)

// seed holds all of a call's input, since any part of it could be built to suit primes that
// are known in advance. Checkpoints depend on System, so what goes into that is fixed.
type seed struct {
	System [sha256.Size]byte
	Rest   []any // hashed as JSON, and only if the call draws a random number
}

func (s seed) and(parts ...any) seed {
	s.Rest = append(slices.Clip(s.Rest), parts...)
	return s
}

// rest is for run.Config.
func (s seed) rest() func() []byte {
	if len(s.Rest) == 0 {
		return nil
	}
	return func() []byte {
		text, err := json.Marshal(s.Rest)
		if err != nil {
			panic(err) // numbers and texts always encode
		}
		return text
	}
}

func (s *System) seed() seed {
	if s.file == nil {
		return seed{System: s.digest}
	}
	return seed{System: s.digest}.and(s.file)
}

// names give a text its meaning: without them, one condition or question could stand for many.
func (s *System) names() [2][]string { return [2][]string{s.system.Vars, s.units} }

func (b *BoxSet) seed() seed { return b.system.seed().and(b.region, b.conditions, b.system.names()) }

// withWeights adds the weights of a LUR.
func (o options) withWeights(s seed) seed {
	if len(o.weights) > 0 {
		s.System = sha256.Sum256(fmt.Append(s.System[:], o.weights))
	}
	return s
}

// seedUnder adds the conditions, which can become equations. The names go into Rest, as checkpoints fix System.
func (s *System) seedUnder(o options) seed {
	input := s.seed()
	if len(o.conditions) == 0 {
		return input
	}
	input.System = sha256.Sum256(fmt.Appendf(input.System[:], "%q%q", o.unit, o.conditions))
	return input.and(s.names())
}
