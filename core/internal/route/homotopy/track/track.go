package track

import (
	"math/cmplx"
	"slices"
	"sync/atomic"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/machine"
	"lur/core/internal/run"
)

// Path follows a root of one member along the segment to another.
type Path struct {
	Start    []complex128
	From, To Member
}

// End is where a path ended.
type End struct {
	Outcome Outcome
	Steps   int
	Size    float64        // the norm of the last point
	Point   []complex128   // if it was Reached
	Last    []complex128   // if it was Singular; a piece does not bring it back
	Exact   []ball.Complex // that point in full, if the precision is above float64's
}

// guide is a machine, and sets the inputs of its homotopy.
type guide interface {
	machine.Machine
	load(lane, path int) (start []complex128) // those that hold all along a path
	aim(lane, path int, w *stepControl)       // those at the end of a step, which it may shorten
}

// follow gives each worker a guide of its own.
func (p *stepper) follow(job *run.Job, paths int, l limits, newGuide func() guide) []End {
	ends := make([]End, paths)
	lanes := 1
	if l.prec <= machine.DoublePrec {
		lanes = machine.Lanes
	}
	var next atomic.Int64
	job.Parallel(min(job.Threads(), (paths+lanes-1)/lanes), func(int) {
		if int(next.Load()) >= paths {
			return
		}
		defer job.Release(job.Charge(p.program.Bytes(l.prec)))
		t := tracker{p, newGuide(), l}
		t.drain(job, ends, &next)
	})
	return ends
}

// tracker steps all the lanes of one machine together.
type tracker struct {
	*stepper
	guide
	limits limits
}

// drain gives a lane the next path as soon as its own has ended.
func (t *tracker) drain(job *run.Job, ends []End, next *atomic.Int64) {
	const idle = -1
	controls, owners := make([]stepControl, t.Lanes()), slices.Repeat([]int{idle}, t.Lanes())
	for {
		busy := false
		for lane := range controls {
			for owners[lane] == idle && int(next.Load()) < len(ends) {
				switch i := int(next.Add(1)) - 1; {
				case i >= len(ends):
				case t.begin(lane, t.load(lane, i)):
					controls[lane], owners[lane] = newStepControl(&t.limits), i
				default:
					ends[i] = End{Outcome: Lost}
				}
			}
			if owners[lane] != idle {
				busy = true
				t.aim(lane, owners[lane], &controls[lane])
				t.Set(t.u0, lane, complex(controls[lane].u0, 0))
				t.Set(t.u, lane, complex(controls[lane].u, 0))
			}
		}
		if !busy {
			return
		}
		t.Run(job)
		var commit uint
		for lane, path := range owners {
			if path == idle {
				continue
			}
			r := t.read(lane)
			accepted, outcome := controls[lane].judge(&t.limits, &r)
			if accepted {
				commit |= 1 << lane
			}
			if outcome != running {
				ends[path], owners[lane] = t.end(lane, &controls[lane], outcome), idle
			}
		}
		t.Commit(t.kept, t.fresh, (order+1)*t.variables, commit)
	}
}

// begin refuses a start that is not finite, which a machine of high precision could not hold.
func (t *tracker) begin(lane int, start []complex128) bool {
	if slices.ContainsFunc(start, func(z complex128) bool { return cmplx.IsInf(z) || cmplx.IsNaN(z) }) {
		return false
	}
	for j, z := range start {
		t.Set(t.kept.At(j), lane, z)
	}
	for j := t.variables; j < (order+1)*t.variables; j++ {
		t.Set(t.kept.At(j), lane, 0)
	}
	t.Set(t.floor, lane, complex(t.limits.floor, 0))
	return true
}

func (t *tracker) read(lane int) reading {
	get := func(s slot) float64 { return real(t.Get(s, lane)) }
	r := reading{first: get(t.corrections[0]), second: get(t.corrections[1]), size: get(t.size), motion: get(t.motion)}
	for k := 1; k <= order; k++ {
		r.norms[k] = get(t.norms[k])
	}
	return r
}

func (t *tracker) end(lane int, w *stepControl, outcome Outcome) End {
	end := End{Outcome: outcome, Steps: w.steps, Size: w.size}
	for j := 0; outcome == Singular && j < t.variables; j++ {
		end.Last = append(end.Last, t.Get(t.kept.At(j), lane))
	}
	if outcome != Reached {
		return end
	}
	end.Point = make([]complex128, t.variables)
	for j := range end.Point {
		end.Point[j] = t.Get(t.fresh.At(j), lane)
		if t.limits.prec > machine.FloatPrec {
			end.Exact = append(end.Exact, t.Exact(t.fresh.At(j), lane))
		}
	}
	return end
}
