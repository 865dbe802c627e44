package track

import (
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"lur/core/internal/arith/machine"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Toric is the compiled step of a polyhedral homotopy (Huber and Sturmfels, 1995), in float64. It is never modified.
//
// At u, the coefficient of each term is multiplied by exp(-ray height u). So at u = 1 only the
// terms of height 0 count, which form a binomial system, and at u = 0 all are as given.
type Toric struct {
	stepper
	supports [][]mpoly.Monomial
	coefs    []complex128 // of all terms, equation after equation

	weights, heights slot // inputs for each term: its coefficient at u, and its height
	reach            slot // input: ray u
}

// ray leaves the real line, where a real system has its singular members.
const ray = 1 + 0.35i

// ToricPath starts near a root of a binomial system.
type ToricPath struct {
	Start   []complex128
	Heights []float64 // of all terms
}

// NewToric takes supports that fall in the order of a polynomial's terms. It returns nil if they are too large.
func NewToric(job *run.Job, supports [][]mpoly.Monomial, coefs []complex128) *Toric {
	n := len(supports)
	polys, entries := make([]mpoly.Poly, n), n*n
	for i, support := range supports {
		polys[i] = sumOf(support)
		entries += len(support) * min(n, polys[i].Degree())
	}
	defer job.Release(job.Charge(int64(entries) * bytesPerEntry))
	source := krawczyk.NewProgram(polys, n)
	if (source.Nodes()+len(coefs)+n*n)*(order+2) > machine.MaxSlots/2 {
		return nil
	}
	t := &Toric{supports: supports, coefs: coefs}
	compileToric(newStepWriter(job, &t.stepper, n), t, source)
	return t
}

// Gait says how long the steps of a toric path are.
type Gait int

// The gaits. Even steady steps are long, as the roots of a generic system are far apart.
const (
	Steady Gait = iota
	Careful
	Bold // about one path in a few thousand jumps to another
)

// Track follows paths on all workers. Their ends are good enough only to start from.
func (t *Toric) Track(job *run.Job, paths []ToricPath, gait Gait) []End {
	limits := Settings{Prec: machine.FloatPrec, Careful: gait == Careful}.limits()
	limits.lateU, limits.floor, limits.isRough = 0, 0, true // no path diverges, and no coordinate vanishes
	// These factors are empirical: they trade steps against jumps. A jump costs a second try, never a wrong answer.
	limits.aim, limits.retreat = 0.15, 0.65
	switch gait {
	case Steady:
		limits.correction *= 3
	case Bold:
		limits.correction, limits.contraction = 24*limits.correction, 7*limits.contraction
	case Careful:
	}
	return t.follow(job, len(paths), limits, func() guide {
		return &toricGuide{Toric: t, Floats: t.program.NewFloats(), paths: paths}
	})
}

type toricGuide struct {
	*Toric
	machine.Floats
	paths   []ToricPath
	highest [machine.Lanes]float64
	lifted  [machine.Lanes][]liftedTerm
}

// liftedTerm is one whose coefficient changes along a path.
type liftedTerm struct {
	weight slot
	coef   complex128
	height float64
}

func (g *toricGuide) load(lane, path int) []complex128 {
	heights := g.paths[path].Heights
	g.lifted[lane] = g.lifted[lane][:0]
	for k, height := range heights {
		g.Set(g.heights.At(k), lane, complex(height, 0))
		if g.Set(g.weights.At(k), lane, g.coefs[k]); height > 0 {
			g.lifted[lane] = append(g.lifted[lane], liftedTerm{g.weights.At(k), g.coefs[k], height})
		}
	}
	g.highest[lane] = slices.Max(heights)
	return g.paths[path].Start
}

func (g *toricGuide) aim(lane, path int, w *stepControl) {
	// The series knows nothing of a term that is still negligible, so a step must not carry it to full size.
	const negligible, longestStride = 4, 5
	if w.u < w.u0/longestStride && g.highest[lane]*w.u0 > negligible {
		w.u = w.u0 / longestStride
	}
	g.Set(g.reach, lane, ray*complex(w.u, 0))
	table, u, floats := decayTable(), w.u*decayDensity, g.Floats
	for _, t := range g.lifted[lane] {
		floats.Set(t.weight, lane, t.coef*table.at(t.height*u))
	}
}

// decay tabulates exp(-ray r). The library's exponential would cost more than the rest of a step.
type decay [decayEnd * decayDensity]complex128

const decayEnd, decayDensity = 256, 32

var decayTable = sync.OnceValue(func() *decay {
	table, factor := &decay{1}, cmplx.Exp(-ray/decayDensity)
	for k := 1; k < len(table); k++ {
		table[k] = table[k-1] * factor
	}
	return table
})

// at returns exp(-ray r / decayDensity), to about 6 digits. What is beyond the table's end counts as at it.
func (d *decay) at(r float64) complex128 {
	const c1, c2 = -ray / decayDensity, ray * ray / (2 * decayDensity * decayDensity)
	const rounder = 0x1p52 // adding it rounds to an integer, which is then the low bits of the float
	r = min(r, float64(len(d)-1))
	rounded := r + rounder
	h := r - (rounded - rounder)
	return d[math.Float64bits(rounded)%uint64(len(d))] * complex(1+h*(real(c1)+h*real(c2)), h*(imag(c1)+h*imag(c2)))
}
