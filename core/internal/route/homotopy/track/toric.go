package track

import (
	"math"
	"math/big"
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
const ray = 1 + 0.5i

// ToricPath starts near a root of a binomial system.
type ToricPath struct {
	Start   []complex128
	Heights []float64 // of all terms
}

// NewToric takes supports that fall in the order of a polynomial's terms. It returns nil if they are too large.
func NewToric(job *run.Job, supports [][]mpoly.Monomial, coefs []complex128) *Toric {
	n, one := len(supports), big.NewInt(1)
	polys, entries := make([]mpoly.Poly, n), n*n
	for i, support := range supports {
		for _, m := range support {
			polys[i], entries = append(polys[i], mpoly.Term{Coef: one, Exp: m}), entries+min(n, m.Degree())
		}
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

// Track follows paths on all workers. Their ends are good enough only to start from.
func (t *Toric) Track(job *run.Job, paths []ToricPath, isCareful bool) []End {
	limits := Settings{Prec: machine.FloatPrec, Careful: isCareful}.limits()
	limits.lateU, limits.floor, limits.isRough = 0, 0, true // no path diverges, and no coordinate vanishes
	table := decayTable()
	return t.follow(job, course{
		paths: len(paths), prec: machine.FloatPrec, limits: limits,
		load: func(m machine.Machine, lane, i int) []complex128 {
			for k, height := range paths[i].Heights {
				m.Set(t.heights.At(k), lane, complex(height, 0))
			}
			return paths[i].Start
		},
		aim: func(m machine.Machine, lane, i int, w *stepControl) {
			// The series knows nothing of a term that is still negligible, so a step must not carry it to full size.
			const negligible, longestStride = 4, 5
			heights := paths[i].Heights
			if w.u < w.u0/longestStride && slices.Max(heights)*w.u0 > negligible {
				w.u = w.u0 / longestStride
			}
			m.Set(t.reach, lane, ray*complex(w.u, 0))
			for k, height := range heights {
				m.Set(t.weights.At(k), lane, t.coefs[k]*table.at(height*w.u))
			}
		},
	})
}

// decay tabulates exp(-ray r). The library's exponential would cost more than the rest of a step.
type decay [decayEnd*decayDensity + 1]complex128

const decayEnd, decayDensity = 256, 16

var decayTable = sync.OnceValue(func() *decay {
	table, factor := &decay{1}, cmplx.Exp(-ray/decayDensity)
	for k := 1; k < len(table); k++ {
		table[k] = table[k-1] * factor
	}
	return table
})

// at is right to about 7 digits.
func (d *decay) at(r float64) complex128 {
	if !(r < decayEnd) {
		return 0
	}
	k := int(math.FMA(r, decayDensity, 0.5))
	h := r - float64(k)/decayDensity
	const c1, c2, c3 = -ray, ray * ray / 2, -ray * ray * ray / 6
	return d[k] * complex(1+h*(real(c1)+h*(real(c2)+h*real(c3))), h*(imag(c1)+h*(imag(c2)+h*imag(c3))))
}
