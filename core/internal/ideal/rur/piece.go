package rur

import (
	"bytes"
	"math/big"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync/atomic"
	"time"
	"weak"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/wire"
	"lur/core/internal/run"
)

// farmedDimension is the number of roots from which images are worth sending to another process.
const farmedDimension = 64

// fixLearningPrime draws the first learning prime from SystemRandom. Each piece holds that prime,
// so a checkpoint finds its pieces again only if bounds and names leave it unchanged.
func (e *elimination) fixLearningPrime() {
	pieces := rootcount.Tally{Source: modp.NewPrimes(e.job.SystemRandom(rootcount.PrimesPurpose))}
	e.next = pieces.NextFor(e.job, e.system.Polys)
	e.tally.Source.Exclude(e.next.P)
}

// farmedPrimes gets images from a farm. They only suggest coefficients, so their
// primes have a source of their own and count toward no proof.
type farmedPrimes struct {
	*elimination
	form    []*big.Int
	shape   quotient.Image
	head    wire.Writer
	source  *modp.Primes
	batches int // in a piece
	pieces  int // so far

	sample  []quotient.Image // drawn evenly from those seen since the last audit
	seen    int
	audited int // pieces
}

// newFarmedPrimes returns nil if the images are to be computed locally. That includes every
// attempt after one that failed with a farm's images, since those may have been wrong.
func (e *elimination) newFarmedPrimes(form []*big.Int, shape quotient.Image) *farmedPrimes {
	const oneBatchDimension, mostBatches = 512, 8
	dimension := e.frame.staircase.Dimension()
	if e.job.Farm() == nil || e.farmed || dimension < farmedDimension {
		return nil
	}
	f := &farmedPrimes{
		elimination: e, form: form, shape: shape, source: modp.NewPrimes(e.job.SystemRandomAt("farmed primes", e.frame.field.P)),
		batches: min(max(oneBatchDimension/dimension, 1), mostBatches),
	}
	f.head.Int(len(form))
	for _, weight := range slices.Concat(e.frame.form, form) {
		f.head.Big(weight)
	}
	f.head.Int(len(e.system.Polys))
	for _, p := range e.system.Polys {
		f.head.Poly(p)
	}
	f.head.Word(e.frame.field.P)
	f.head.Bool(!shape.IsSimple())
	return f
}

// nextRound grows like the rounds of a local run, up to the width of the farm.
// It gives no images if the farm's turn out to be wrong.
func (f *farmedPrimes) nextRound() (images []quotient.Image, primes int) {
	if !f.passesAudit() {
		return nil, groebner.Lanes
	}
	count := min(max(f.job.Farm().Width(), f.job.Threads()), 2+f.pieces)
	f.pieces, f.farmed = f.pieces+count, true
	fields, found := make([][]*modp.Field, count), make([][]quotient.Image, count)
	task := run.Task{Kind: run.PrimesTask, Pieces: count}
	for i := range fields {
		fields[i] = f.source.Draw(f.batches * groebner.Lanes)
	}
	task.Describe = func(i int, to []byte) []byte {
		body := append(wire.Writer(to), f.head...)
		body.Int(f.batches * groebner.Lanes)
		for _, field := range fields[i] {
			body.Word(field.P)
		}
		return body
	}
	task.Accept = func(i int, outcome []byte) bool {
		r := wire.NewReader(outcome)
		found[i] = ofShape(f.shape, readImages(r, fields[i], len(f.form)))
		if !r.Whole() || len(found[i]) <= len(fields[i])/2 {
			return false
		}
		// The lift survives a few wrong images, and its result is verified in any case.
		return solvesModulo(f.job, f.system.Polys, found[i][f.job.RandomAt("sample image", fields[i][0].P).IntN(len(found[i]))])
	}
	task.Run = func(i int) []byte {
		all := f.frame.images(f.job, f.form, fields[i], !f.shape.IsSimple())
		outcome := outcomeOf(all)
		found[i] = ofShape(f.shape, all)
		return outcome
	}
	f.job.Farm().Do(f.job, task)
	primes = count * f.batches * groebner.Lanes
	f.job.Advance(primes)
	images = slices.Concat(found...)
	f.draw(images)
	return images, primes
}

// draw keeps a uniform sample of the images. It does not use the job's seed, from which a
// worker could tell what will be audited. If all images are right, the sample has no effect.
func (f *farmedPrimes) draw(images []quotient.Image) {
	for _, image := range images {
		if f.seen++; len(f.sample) < groebner.Lanes {
			f.sample = append(f.sample, image)
		} else if place := rand.IntN(f.seen); place < len(f.sample) {
			f.sample[place] = image
		}
	}
}

// passesAudit recomputes the sample locally, each time that the pieces have doubled. Images
// can solve the system and still be wrong, and with many such the lift would never end.
func (f *farmedPrimes) passesAudit() bool {
	const firstAudit = 32
	if f.pieces < max(firstAudit, 2*f.audited) {
		return true
	}
	given, fields := map[uint64]quotient.Image{}, []*modp.Field{}
	for _, image := range f.sample {
		given[image.Field.P], fields = image, append(fields, image.Field)
	}
	f.sample, f.seen, f.audited = nil, 0, f.pieces
	own := f.frame.images(f.job, f.form, fields, !f.shape.IsSimple())
	return len(own) > len(fields)/2 && !slices.ContainsFunc(own, func(image quotient.Image) bool { return !image.Equal(given[image.Field.P]) })
}

func (f *frame) images(job *run.Job, form []*big.Int, fields []*modp.Field, generic bool) (images []quotient.Image) {
	worker := newImageWorker(job, f, form)
	defer worker.close()
	for batch := range slices.Chunk(fields, groebner.Lanes) {
		images = append(images, worker.images(batch, generic)...)
	}
	return images
}

// RunPiece returns the outcome of a piece, or fails if its body makes no sense.
func RunPiece(job *run.Job, body []byte) ([]byte, bool) {
	r := wire.NewReader(body)
	n := r.Count(4)
	forms := make([]*big.Int, 2*n)
	for i := range forms {
		forms[i] = r.Big()
	}
	polys := make([]mpoly.Poly, r.Count(1))
	for i := range polys {
		polys[i] = r.Poly(n)
	}
	learning := readField(r)
	generic, head := r.Bool(), body[:len(body)-r.Left()]
	fields := make([]*modp.Field, r.Count(8))
	for i := range fields {
		fields[i] = readField(r)
	}
	if !r.Whole() || n == 0 {
		return nil, false
	}
	known := cachedTrace(head)
	if known == nil {
		known = &learnedTrace{bytes.Clone(head), learnFrame(job, polys, forms[:n], learning, nil)}
		if known.frame.trace.Dimension(job) != 0 {
			return nil, false
		}
		known.frame.compile(job)
	}
	defer known.keep()
	return outcomeOf(known.frame.images(job, forms[n:], fields, generic)), true
}

// learnedTrace is a worker's cache. The pieces of one job share a head, which holds the system and
// the learning prime, so the worker runs F4 for the first and only replays it for the others.
// The garbage collector frees it once no piece has used it for a while.
type learnedTrace struct {
	head  []byte
	frame *frame
}

var lastTrace atomic.Value // a weak pointer

func cachedTrace(head []byte) *learnedTrace {
	last, _ := lastTrace.Load().(weak.Pointer[learnedTrace])
	if known := last.Value(); known != nil && bytes.Equal(known.head, head) {
		return known
	}
	return nil
}

func (l *learnedTrace) keep() {
	lastTrace.Store(weak.Make(l))
	const linger = 10 * time.Second // sending a result can set off a collection, and the merge takes time
	time.AfterFunc(linger, func() { runtime.KeepAlive(l) })
}

func readField(r *wire.Reader) *modp.Field {
	p := r.Word()
	if !r.Require(p>>(modp.PrimeBits-1) == 1 && modp.IsPrime(p)) {
		return nil
	}
	return modp.NewField(p)
}

func outcomeOf(images []quotient.Image) []byte {
	var w wire.Writer
	w.Int(len(images))
	for _, image := range images {
		w.Word(image.Field.P)
		w.Int(len(image.Parts))
		for _, part := range image.Parts {
			w.Int(part.Multiplicity)
			for _, p := range append([]modp.Poly{part.T}, part.V...) {
				w.Int(len(p))
				for _, residue := range p {
					w.Word(residue)
				}
			}
		}
	}
	return w
}

// readImages wants them in the order of the fields, of which some may have none.
func readImages(r *wire.Reader, fields []*modp.Field, variables int) (images []quotient.Image) {
	for range r.Int(0, len(fields)) {
		p := r.Word()
		at := slices.IndexFunc(fields, func(field *modp.Field) bool { return field.P == p })
		if !r.Require(at >= 0) {
			return nil
		}
		image := quotient.Image{Field: fields[at], Parts: make([]quotient.Part, r.Count(2+variables))}
		for k := range image.Parts {
			part := &image.Parts[k]
			part.Multiplicity, part.T = r.Int(1, 1<<30), readResidues(r, p)
			r.Require(len(part.T) > 1 && part.T[len(part.T)-1] == 1)
			for range variables {
				part.V = append(part.V, readResidues(r, p))
				r.Require(len(part.V[len(part.V)-1]) < len(part.T))
			}
		}
		images, fields = append(images, image), fields[at+1:]
	}
	return images
}

func readResidues(r *wire.Reader, prime uint64) modp.Poly {
	p := make(modp.Poly, r.Count(8))
	for i := range p {
		p[i] = r.Word()
		r.Require(p[i] < prime)
	}
	return modp.Trim(p)
}
