package track

import (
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
	Exact   []ball.Complex // that point in full, if the precision is above float64's
}

// Track follows paths on all workers.
func (p *Pencil) Track(job *run.Job, paths []Path, settings Settings) []End {
	ends := make([]End, len(paths))
	lanes := 1
	if settings.Prec <= machine.DoublePrec {
		lanes = machine.Lanes
	}
	var next atomic.Int64
	job.Parallel(min(job.Threads(), (len(paths)+lanes-1)/lanes), func(int) {
		if int(next.Load()) >= len(paths) {
			return
		}
		defer job.Release(job.Charge(p.program.Bytes(settings.Prec)))
		t := tracker{Pencil: p, Machine: p.program.New(settings.Prec), settings: settings, limits: settings.limits()}
		t.drain(job, paths, ends, &next)
	})
	return ends
}

// tracker steps all the lanes of one machine together.
type tracker struct {
	*Pencil
	machine.Machine
	settings Settings
	limits   limits
}

// drain gives a lane the next path as soon as its own has ended.
func (t *tracker) drain(job *run.Job, paths []Path, ends []End, next *atomic.Int64) {
	controls, owners := make([]stepControl, t.Lanes()), make([]*End, t.Lanes())
	for {
		busy := false
		for lane := range controls {
			if owners[lane] == nil && int(next.Load()) < len(paths) {
				if i := int(next.Add(1)) - 1; i < len(paths) {
					controls[lane], owners[lane] = newStepControl(&t.limits), &ends[i]
					t.load(lane, paths[i])
				}
			}
			if owners[lane] != nil {
				busy = true
				t.Set(t.u0, lane, complex(controls[lane].u0, 0))
				t.Set(t.u, lane, complex(controls[lane].u, 0))
			}
		}
		if !busy {
			return
		}
		t.Run(job)
		var commit uint
		for lane, end := range owners {
			if end == nil {
				continue
			}
			r := t.read(lane)
			accepted, outcome := controls[lane].judge(&t.limits, &r)
			if accepted {
				commit |= 1 << lane
			}
			if outcome != running {
				*end, owners[lane] = t.end(lane, &controls[lane], outcome), nil
			}
		}
		t.Commit(t.kept, t.fresh, (order+1)*t.variables, commit)
	}
}

func (t *tracker) load(lane int, path Path) {
	for j, z := range path.Start {
		t.Set(t.kept.At(j), lane, z)
	}
	for j := t.variables; j < (order+1)*t.variables; j++ {
		t.Set(t.kept.At(j), lane, 0)
	}
	for side := range 2 {
		t.Set(t.to[side], lane, path.To[side])
		t.Set(t.slope[side], lane, path.From[side]-path.To[side])
	}
	t.Set(t.floor, lane, complex(t.limits.floor, 0))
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
	if outcome != Reached {
		return end
	}
	end.Point = make([]complex128, t.variables)
	for j := range end.Point {
		end.Point[j] = t.Get(t.fresh.At(j), lane)
		if t.settings.Prec > machine.FloatPrec {
			end.Exact = append(end.Exact, t.Exact(t.fresh.At(j), lane))
		}
	}
	return end
}
