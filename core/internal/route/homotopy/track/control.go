package track

import (
	"math"

	"lur/core/internal/arith/machine"
)

// Settings say how hard to try.
type Settings struct {
	Prec    int  // bits
	Careful bool // take shorter steps, and follow a path further before it counts as diverging
}

// Outcome is how a path ended.
type Outcome uint8

// The outcomes.
const (
	running  Outcome = iota
	Reached          // Newton's method settled at u = 0
	Singular         // the path all but came to rest, yet could not be finished
	Lost             // the steps became too short or too many
	Diverged
)

// limits are what the settings mean.
type limits struct {
	prec        int
	correction  float64 // the first Newton step that a predictor may need
	contraction float64 // the ratio of the second to it
	noise       float64 // a second step this small needs no contraction
	reach       float64 // the longest step, as a share of the distance to the nearest singularity
	aim         float64 // the share of the allowed error at which a step aims
	retreat     float64 // the share of a rejected step that is tried next
	floor       float64 // coordinates below it are measured absolutely
	lateU       float64 // steady growth after it counts as divergence
	leastU      float64
	steps       int
	isRough     bool // the end is only the start of another path, which polishes it
}

func (s Settings) limits() limits {
	bits := min(s.Prec, 480)
	l := limits{correction: 0.05, contraction: 0.04, noise: 0x1p-20, reach: 0.9, floor: 0x1p-4, lateU: 0x1p-16, steps: 400}
	if s.Careful {
		l = limits{correction: 0.004, contraction: 0.004, noise: 0x1p-24, reach: 0.5, floor: 0x1p-10, lateU: 0x1p-48, steps: 2000}
	}
	if s.Prec > machine.FloatPrec {
		l.noise, l.floor, l.lateU = math.Ldexp(1, -bits/2), math.Ldexp(1, -bits/4), math.Ldexp(1, -bits)
	}
	l.prec, l.leastU, l.aim, l.retreat = s.Prec, math.Ldexp(1, -2*bits), 0.25, 0.5
	return l
}

// reading is what a step measured.
type reading struct {
	first, second float64 // Newton steps
	norms         [order + 1]float64
	size, motion  float64
}

// stepControl chooses the steps of one path.
type stepControl struct {
	u0, u      float64 // the step under way
	radius     float64 // of convergence at u0, as a share of u0
	share      float64 // of the radius, that the next step takes
	speed      float64 // the relative norm of u x' at u0
	size       float64
	growth     float64 // about the slope of log size against -log u
	steady     int     // steps for which that slope has held
	steps      int
	rejections int // in a row
}

func newStepControl(l *limits) stepControl { return stepControl{u0: 1, u: 1, share: l.reach / 2} }

// judge takes or rejects a step, and chooses the next.
func (w *stepControl) judge(l *limits, r *reading) (accepted bool, outcome Outcome) {
	const maxRejections = 10
	errorRatio := r.first / l.correction
	if r.second > l.noise {
		errorRatio = max(errorRatio, r.second/(r.first*l.contraction))
	}
	moved := (w.u0 - w.u) / w.u0
	accepted = errorRatio <= 1 && r.second+r.norms[order]+r.size < math.MaxFloat64
	w.steps++
	switch {
	case w.u0 == 0 && accepted:
		return true, Reached
	case w.u0 == 0:
		return false, Singular
	case accepted:
		if moved > 0 {
			w.share = min(l.reach, min(w.share, 2*moved/w.radius)*min(2, rootOfOrder(l.aim/errorRatio)))
		}
		w.observe(r)
		w.u0, w.rejections = w.u, 0
	default:
		w.share = moved / w.radius * l.retreat
		w.rejections++
	}
	if w.u0 == 0 && l.isRough {
		return true, Reached
	}
	if w.u0 == 0 {
		return true, running // one more step polishes the end
	}
	if w.steady >= 2 && w.u0 < l.lateU && w.size > 16 {
		return accepted, Diverged
	}
	w.u = w.u0 * max(0, 1-w.share*w.radius)
	if !(w.u < w.u0) || w.u0 < l.leastU || w.steps > l.steps || w.rejections > maxRejections {
		return accepted, w.failure()
	}
	return accepted, running
}

// rootOfOrder returns x^(3/16), near enough to the root by which error and step length are related.
func rootOfOrder(x float64) float64 {
	eighth := math.Sqrt(math.Sqrt(math.Sqrt(x)))
	return eighth * math.Sqrt(eighth)
}

func (w *stepControl) observe(r *reading) {
	const (
		leastGrowth = 0.03
		negligible  = 0x1p-70
		farEnough   = 16
	)
	w.speed = r.norms[1]
	// The last coefficients of a series fall by the radius of convergence (Fabry).
	last := r.norms[order]
	w.radius = min(farEnough, (r.norms[order-1]+negligible*w.speed)/last, math.Sqrt((r.norms[order-2]+negligible*w.speed)/last))
	if !(w.radius > 0) {
		w.radius = farEnough
	}
	growth := r.motion / r.size
	if w.steady++; r.size <= w.size || growth < leastGrowth || math.Abs(growth-w.growth) > growth/16 {
		w.steady = 0
	}
	w.size, w.growth = r.size, growth
}

func (w *stepControl) failure() Outcome {
	const late, resting = 0x1p-10, 0x1p-6
	switch {
	case w.u0 > late:
		return Lost
	case w.speed < resting:
		return Singular
	case w.steady > 0:
		return Diverged
	default:
		return Lost
	}
}
