package rur

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"lur/core/internal/arith/modp"
	"lur/core/internal/dev/fixture"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/wire"
	"lur/core/internal/run"
)

// forger alters every image before it is accepted.
type forger struct {
	alter  func(quotient.Image)
	pieces int
}

func (*forger) Width() int { return 4 }

func (f *forger) Do(job *run.Job, task run.Task) {
	const mostPieces = 1000
	for i := range task.Pieces {
		body := task.Describe(i, nil)
		if f.pieces++; f.pieces > mostPieces {
			job.Stop(context.DeadlineExceeded)
		}
		var fields []*modp.Field
		for r := wire.NewReader(body[len(body)-8*64:]); r.Left() > 0; {
			fields = append(fields, readField(r))
		}
		outcome, _ := RunPiece(job, body)
		images := readImages(wire.NewReader(outcome), fields, 2)
		for _, image := range images {
			f.alter(image)
		}
		if !task.Accept(i, outcomeOf(images)) {
			task.Run(i)
		}
	}
}

// stretch gives the same roots by c times the linear form, so the image still solves the system.
func stretch(image quotient.Image, c uint64) {
	for _, part := range image.Parts {
		degree, power := len(part.T)-1, uint64(1)
		for j := degree - 1; j >= 0; j-- {
			for _, v := range part.V {
				if j < len(v) {
					v[j] = image.Field.Mul(v[j], power)
				}
			}
			power = image.Field.Mul(power, c)
			part.T[j] = image.Field.Mul(part.T[j], power)
		}
	}
}

func TestImagesThatSolveTheSystemMayStillBeWrong(t *testing.T) {
	system := parsedSystem(t, "3^40 x^8 + 5^30 x*y + y = 7^20, 11^20 y^8 - x^3 + 13^20 x = 2")
	want, _ := Compute(run.Background(), system)
	random := rand.New(rand.NewPCG(1, 2))
	for name, alter := range map[string]func(quotient.Image){
		"all alike":     func(image quotient.Image) { stretch(image, 2) },
		"each its own":  func(image quotient.Image) { stretch(image, 2+random.Uint64N(1<<40)) },
		"half of them":  func(image quotient.Image) { stretch(image, 1+random.Uint64N(2)*random.Uint64N(1<<40)) },
		"without roots": func(image quotient.Image) { clear(image.Parts[0].T[:64]); clear(image.Parts[0].V) },
	} {
		farm := &forger{alter: alter}
		err := run.Do(t.Context(), run.Config{Farm: farm, Threads: 1}, func(job *run.Job) error {
			got, _ := Compute(job, system)
			if a, b := got.Parts[0], want.Parts[0]; !a.T.Equal(b.T) || !a.V[0].Equal(b.V[0]) || !slices.Equal(got.Form[0].Bits(), want.Form[0].Bits()) {
				t.Errorf("%s: the representation differs", name)
			}
			return nil
		})
		if err != nil || farm.pieces == 0 {
			t.Errorf("%s: %v, after %d pieces", name, err, farm.pieces)
		}
	}
}

func TestMalformedImagesAreRefused(t *testing.T) {
	field, other := modp.NewField(unluckyPrime), modp.NewField(101)
	image := func(field *modp.Field, t, v modp.Poly) quotient.Image {
		return quotient.Image{Field: field, Parts: []quotient.Part{{Multiplicity: 1, T: t, V: []modp.Poly{v}}}}
	}
	sound := image(field, modp.Poly{5, 1}, modp.Poly{7})
	for name, images := range map[string][]quotient.Image{
		"sound":           {sound},
		"a prime twice":   {sound, sound},
		"a foreign prime": {image(modp.NewField(103), modp.Poly{5, 1}, nil)},
		"no residue":      {image(field, modp.Poly{unluckyPrime, 1}, nil)},
		"T not monic":     {image(field, modp.Poly{5, 2}, nil)},
		"V too long":      {image(field, modp.Poly{5, 1}, modp.Poly{7, 1})},
	} {
		r := wire.NewReader(outcomeOf(images))
		if readImages(r, []*modp.Field{field, other}, 1); r.Whole() != (name == "sound") {
			t.Errorf("%s: taken is %v", name, r.Whole())
		}
	}
}

func TestAuditMakesTheSampleAgain(t *testing.T) {
	e := misled(t, "x = y, y^2 = 2", false)
	for factor, want := range map[uint64]bool{1: true, 2: false} {
		images := e.frame.images(e.job, e.frame.form, e.tally.Draw(3), false)
		stretch(images[2], factor)
		f := &farmedPrimes{elimination: e, form: e.frame.form, shape: images[0], pieces: 1000}
		if f.draw(images); f.passesAudit() != want {
			t.Errorf("an image by %d times the form is misjudged", factor)
		}
	}
}

// The rest of an input, such as a condition, can shape a system to suit the numbers that name pieces.
func TestNoProofCountsOnTheNumbersThatNamePieces(t *testing.T) {
	for _, farm := range []run.Farm{nil, &forger{}} {
		config := run.Config{Farm: farm, Rest: func() []byte { return []byte("a condition") }}
		err := run.Do(t.Context(), config, func(job *run.Job) error {
			badPrimes := fixture.PrimeProduct(job.SystemRandom(rootcount.PrimesPurpose), 40)
			if got := shapeOf(Compute(job, parsedSystem(t, withQ("x + y, x + (1 + Q) y = 3^9000", badPrimes)))); got != "1x1" {
				t.Errorf("got %q", got)
			}
			e := &elimination{job: job, tally: rootcount.Tally{Source: modp.NewPrimes(job.SystemRandom(rootcount.PrimesPurpose))}}
			e.fixLearningPrime()
			if field := e.learningPrime(); e.tally.Proves(0) || e.tally.Next().P == field.P {
				t.Error("the prime of the pieces counts, or is drawn again")
			}
			return nil
		})
		if err != nil {
			t.Error(err)
		}
	}
}
