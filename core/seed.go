package core

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"slices"

	"lur/core/internal/poly/mpoly"
)

// seed holds all of a call's input, since any part of it could be built to suit primes that
// are known in advance. Checkpoints depend on System, so what goes into that is fixed.
type seed struct {
	System func() digest // nil for none
	Rest   []any         // hashed as JSON, and only if the call draws a random number
}

type digest = [sha256.Size]byte

func seedOf(d digest) seed { return seed{System: func() digest { return d }} }

func digestOf(polys []mpoly.Poly) (d digest) {
	hash := sha256.New()
	var buffer []byte
	for _, p := range polys {
		buffer = binary.AppendUvarint(buffer, uint64(len(p)))
		for _, term := range p {
			buffer = appendExponents(buffer, term.Exp)
			words := term.Coef.Bits()
			buffer = binary.AppendVarint(buffer, int64(term.Coef.Sign()*len(words)))
			for _, word := range words {
				buffer = binary.LittleEndian.AppendUint64(buffer, uint64(word))
			}
			hash.Write(buffer)
			buffer = buffer[:0]
		}
	}
	hash.Sum(d[:0])
	return d
}

// appendExponents writes each as a varint, and runs of zeros at once.
func appendExponents(buffer []byte, m mpoly.Monomial) []byte {
	for len(m) > 0 {
		zeros := 0
		for ; zeros+8 <= len(m); zeros += 8 {
			if b := m[zeros : zeros+8]; b[0]|b[1]|b[2]|b[3]|b[4]|b[5]|b[6]|b[7] != 0 {
				break
			}
		}
		buffer, m = append(buffer, make([]byte, zeros)...), m[zeros:]
		for _, exponent := range m[:min(8, len(m))] {
			buffer = binary.AppendUvarint(buffer, uint64(exponent))
		}
		m = m[min(8, len(m)):]
	}
	return buffer
}

func (s seed) digest() (d digest) {
	if s.System != nil {
		d = s.System()
	}
	return d
}

// MarshalJSON lets one seed be a part of another.
func (s seed) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		System digest
		Rest   []any
	}{s.digest(), s.Rest})
}

// system is for run.Config.
func (s seed) system(user uint64) func() []byte {
	return func() []byte {
		d := s.digest()
		return binary.BigEndian.AppendUint64(d[:], user)
	}
}

// mixed hashes more into System.
func (s seed) mixed(appendMore func([]byte) []byte) seed {
	before := s
	s.System = func() digest {
		d := before.digest()
		return sha256.Sum256(appendMore(d[:]))
	}
	return s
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
	if weights := o.weights; len(weights) > 0 {
		return s.mixed(func(b []byte) []byte { return fmt.Append(b, weights) })
	}
	return s
}

// seedUnder adds the conditions, which can become equations. The names go into Rest, as checkpoints fix System.
func (s *System) seedUnder(o options) seed {
	input := s.seed()
	if len(o.conditions) == 0 {
		return input
	}
	unit, conditions := o.unit, o.conditions
	input = input.mixed(func(b []byte) []byte { return fmt.Appendf(b, "%q%q", unit, conditions) })
	return input.and(s.names())
}
