package run

import (
	"crypto/sha256"
	"math/rand/v2"
	"slices"
	"strconv"
)

// Random returns a cryptographic generator fixed by a purpose and by a hash of the job's
// whole input. So runs repeat, yet no input can be built to hit the numbers that it will meet.
func (j *Job) Random(purpose string) *rand.Rand {
	if j.config.Rest == nil {
		return j.SystemRandom(purpose)
	}
	j.restOnce.Do(func() { j.rest = sha256.Sum256(j.config.Rest()) })
	return generator(slices.Concat(j.seed(), j.rest[:]), purpose)
}

// RandomAt returns one of many generators for a purpose, such as one for each prime.
func (j *Job) RandomAt(purpose string, key uint64) *rand.Rand { return j.Random(keyed(purpose, key)) }

// SystemRandom is Random, but depends on Seed alone. It is for the choices that name the pieces in a
// checkpoint, which must be found again under any bounds. The rest of the input could be built to
// suit those choices, so no proof may count on them.
func (j *Job) SystemRandom(purpose string) *rand.Rand { return generator(j.seed(), purpose) }

// SystemRandomAt is to SystemRandom what RandomAt is to Random.
func (j *Job) SystemRandomAt(purpose string, key uint64) *rand.Rand {
	return j.SystemRandom(keyed(purpose, key))
}

func (j *Job) seed() []byte {
	if j.config.LateSeed == nil {
		return j.config.Seed
	}
	j.seedOnce.Do(func() { j.lateSeed = j.config.LateSeed() })
	return j.lateSeed
}

func keyed(purpose string, key uint64) string { return purpose + " " + strconv.FormatUint(key, 10) }

func generator(seed []byte, purpose string) *rand.Rand {
	digest := sha256.Sum256(seed)
	return rand.New(rand.NewChaCha8(sha256.Sum256(append(digest[:], purpose...))))
}
