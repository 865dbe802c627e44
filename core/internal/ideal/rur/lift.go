package rur

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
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
	lifts := make([]*partLift, len(first.Parts))
	for k, part := range first.Parts {
		lifts[k] = newPartLift(e.job, part)
		defer lifts[k].vector.Close()
	}
	var workers []*imageWorker
	defer func() {
		for _, worker := range workers {
			worker.close()
		}
	}()
	images, farmed := []quotient.Image{first}, e.newFarmedPrimes(form, first)
	for round := 0; ; round++ {
		var fresh []quotient.Image
		var primes int
		if round > 0 && farmed != nil {
			fresh, primes = farmed.nextRound()
		} else {
			for len(workers) < e.workersInRound(round) {
				workers = append(workers, newImageWorker(e.job, e.frame, form))
			}
			fresh, primes = e.replay(workers, first), len(workers)*groebner.Lanes
		}
		if len(fresh) < primes/2 || round == 0 && !solvesModulo(e.job, e.system.Polys, fresh[0]) {
			return nil
		}
		images = append(images, fresh...)
		parts := make([]*Part, len(lifts))
		for k, l := range lifts {
			parts[k] = l.add(images, k)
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
	fields := e.tally.Draw(len(workers) * groebner.Lanes)
	batches := make([][]quotient.Image, len(workers))
	e.job.Parallel(len(workers), func(w int) {
		batches[w] = ofShape(shape, workers[w].images(fields[w*groebner.Lanes:(w+1)*groebner.Lanes], !shape.IsSimple()))
	})
	images := slices.Concat(batches...)
	for range images {
		e.tally.Pass()
	}
	e.job.Advance(len(fields))
	return images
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
	return param.Rebase(job, reduceForm(image.Field, form))
}

// partLift lifts one part. Its vector holds T without its leading 1, then each
// V, all from the top degree down, where denominators are smallest.
type partLift struct {
	shape  quotient.Part
	degree int
	vector *lift.Vector
	lifted *Part
}

func newPartLift(job *run.Job, shape quotient.Part) *partLift {
	degree := len(shape.T) - 1
	return &partLift{shape: shape, degree: degree, vector: lift.NewVector(job, degree*(len(shape.V)+1))}
}

// add takes part k of each image, and returns the lifted part once there is one.
func (l *partLift) add(images []quotient.Image, k int) *Part {
	if l.lifted != nil {
		return l.lifted
	}
	fields, rows := make([]*modp.Field, len(images)), make([][]uint64, len(images))
	for i, image := range images {
		fields[i], rows[i] = image.Field, l.flattened(image.Parts[k])
	}
	l.vector.Add(fields, rows)
	if numerators, denominator, ok := l.vector.Rationals(); ok {
		l.lifted = l.unflattened(numerators, denominator)
	}
	return l.lifted
}

func (l *partLift) flattened(part quotient.Part) []uint64 {
	row := make([]uint64, l.degree*(len(part.V)+1))
	for i, p := range append([]modp.Poly{part.T[:l.degree]}, part.V...) {
		block := row[i*l.degree : (i+1)*l.degree]
		copy(block, p)
		slices.Reverse(block)
	}
	return row
}

func (l *partLift) unflattened(numerators []*big.Int, denominator *big.Int) *Part {
	block := func(i int) []*big.Int {
		coefs := slices.Clone(numerators[i*l.degree : (i+1)*l.degree])
		slices.Reverse(coefs)
		return coefs
	}
	part := &Part{Multiplicity: l.shape.Multiplicity, T: upoly.New(append(block(0), denominator)).Primitive()}
	part.Scale = new(big.Int).Quo(denominator, part.T.Lead())
	for i := range l.shape.V {
		part.V = append(part.V, upoly.New(block(i+1)))
	}
	return part
}
