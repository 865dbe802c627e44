package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// lift replays the trace on batches of primes until the coefficients settle. It
// returns nil if the primes disagree with the one that was learned from.
func (e *elimination) lift(form []*big.Int, first quotient.Image) []*Part {
	e.job.Begin("lifting the rational representation", "primes", 0)
	lifts, parts := make([]upoly.Lift, len(first.Parts)), make([]*Part, len(first.Parts))
	for k, part := range first.Parts {
		lifts[k] = upoly.NewLift(e.job, len(part.T)-1, len(part.V))
		defer lifts[k].Close()
	}
	var workers []*imageWorker
	images, farmed := []quotient.Image{first}, e.newFarmedPrimes(form, first)
	for round := 0; ; round++ {
		var fresh []quotient.Image
		var primes int
		if round > 0 && farmed != nil {
			fresh, primes = farmed.nextRound()
		} else {
			for len(workers) < e.workersInRound(round) {
				workers = append(workers, newImageWorker(e.job, e.frame, form))
				defer workers[len(workers)-1].close()
			}
			fresh, primes = e.replay(workers, first), len(workers)*groebner.Lanes
		}
		if len(fresh) < primes/2 || round == 0 && !solvesModulo(e.job, e.system.Polys, fresh[0]) {
			return nil
		}
		images = append(images, fresh...)
		for k, l := range lifts {
			if parts[k] == nil {
				parts[k] = liftedPart(l, images, k)
			}
		}
		if !slices.Contains(parts, nil) {
			return parts
		}
		images = nil
	}
}

// parallelDimension is the number of roots from which a batch of primes is worth a goroutine.
const parallelDimension = 24

// workersInRound grows slowly, so that the primes wasted in the last round stay a fraction of all.
func (e *elimination) workersInRound(round int) int {
	if e.frame.staircase.Dimension() < parallelDimension {
		return 1
	}
	return min(e.job.Threads(), 2<<min(round/2, 16))
}

// replay gives each worker one batch of primes, and returns the images that came out.
func (e *elimination) replay(workers []*imageWorker, shape quotient.Image) []quotient.Image {
	batches := make([][]quotient.Image, len(workers))
	e.tally.PassBatches(e.job, len(workers), func(w int, fields []*modp.Field) int {
		batches[w] = ofShape(shape, workers[w].images(fields, !shape.IsSimple()))
		return len(batches[w])
	})
	return slices.Concat(batches...)
}

func ofShape(shape quotient.Image, images []quotient.Image) []quotient.Image {
	return slices.DeleteFunc(images, func(image quotient.Image) bool { return !image.SameShape(shape) })
}

// imageWorker holds one goroutine's scratch space.
type imageWorker struct {
	job      *run.Job
	frame    *frame
	form     []*big.Int
	replayer *groebner.Replayer
	algebra  *quotient.Algebra
}

func newImageWorker(job *run.Job, f *frame, form []*big.Int) *imageWorker {
	return &imageWorker{job, f, form, f.program.NewReplayer(job), f.staircase.NewAlgebra(job)}
}

func (w *imageWorker) close() {
	w.replayer.Close()
	w.algebra.Close()
}

// images takes up to groebner.Lanes primes. Multiple roots need a generic frame.
func (w *imageWorker) images(fields []*modp.Field, generic bool) []quotient.Image {
	var images []quotient.Image
	for lane, normalForms := range w.replayer.Run(w.job, fields) {
		if normalForms == nil {
			continue
		}
		image, ok := w.frame.image(w.algebra, fields[lane], normalForms, generic)
		if ok && generic {
			image, ok = rebased(w.job, image, w.form)
		}
		if ok {
			images = append(images, image)
		}
	}
	return images
}

func rebased(job *run.Job, image quotient.Image, form []*big.Int) (quotient.Image, bool) {
	param, ok := image.Parametrization(job)
	if !ok {
		return image, false
	}
	return param.Rebase(job, upoly.Poly(form).Mod(image.Field))
}

// liftedPart takes part k of each image, and returns the lifted part once there is one.
func liftedPart(l upoly.Lift, images []quotient.Image, k int) *Part {
	for _, image := range images {
		l.Add(image.Field, image.Parts[k].T, image.Parts[k].V...)
	}
	t, v, scale := l.Candidate()
	if t == nil {
		return nil
	}
	return &Part{Multiplicity: images[0].Parts[k].Multiplicity, T: t, V: v, Scale: scale}
}
