package track

import (
	"math"
	"slices"
	"sync"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/machine"
	"lur/core/internal/poly/wire"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// Limits on what is read, far above what is written.
const (
	maxPrec  = 1 << 12
	maxShift = 1 << 26
)

// PieceSize returns the number of paths that are worth sending to another process.
func (p *stepper) PieceSize(settings Settings) int {
	const most = 4096
	size := math.Exp2(math.Round(math.Log2(cost.PathPiece / (TypicalSteps * p.StepWork(settings)))))
	return int(min(max(size, machine.Lanes), most))
}

// TrackInPieces is Track on the job's farm, if it has one and the paths fill a piece.
func (p *Pencil) TrackInPieces(job *run.Job, paths []Path, settings Settings) []End {
	head := sync.OnceValue(func() wire.Writer { return p.describe(settings) })
	return inPieces(job, &p.stepper, paths, settings,
		func(w wire.Writer, piece []Path) []byte { return withPaths(append(w, head()...), piece) },
		func(piece []Path) []End { return p.Track(job, piece, settings) })
}

func inPieces[P any](job *run.Job, p *stepper, paths []P, settings Settings, body func(wire.Writer, []P) []byte, track func([]P) []End) []End {
	size := p.PieceSize(settings)
	if job.Farm() == nil || len(paths) < size {
		return track(paths)
	}
	pieces := slices.Collect(slices.Chunk(paths, size))
	all := make([]End, len(paths))
	ends := slices.Collect(slices.Chunk(all, size))
	task := run.Task{Kind: run.PathsTask, Pieces: len(pieces)}
	task.Describe = func(i int, to []byte) []byte { return body(to, pieces[i]) }
	task.Accept = func(i int, outcome []byte) bool {
		r := wire.NewReader(outcome)
		for k := range ends[i] {
			ends[i][k] = p.readEnd(r, settings)
		}
		return r.Whole()
	}
	task.Run = func(i int) []byte {
		copy(ends[i], track(pieces[i]))
		return outcomeOf(ends[i])
	}
	job.Farm().Do(job, task)
	return all
}

func (p *Pencil) describe(settings Settings) (w wire.Writer) {
	w.Int(settings.Prec)
	w.Bool(settings.Careful)
	w.Int(p.variables)
	for _, e := range slices.Concat(p.systems[:]...) {
		w.Poly(e.Poly)
		w.Int(e.Shift)
	}
	return w
}

func withPaths(w wire.Writer, paths []Path) []byte {
	const bytesPerTurn = 64
	w = slices.Grow(w, 2*bytesPerTurn+len(paths)*(16*len(paths[0].Start)+1))
	w.Int(len(paths))
	for i, path := range paths {
		w.Complexes(path.Start)
		turns := i == 0 || path.From != paths[i-1].From || path.To != paths[i-1].To
		if w.Bool(turns); turns {
			w.Complexes(path.From[:])
			w.Complexes(path.To[:])
		}
	}
	return w
}

// RunPiece returns the outcome of a piece, or fails if its body makes no sense.
func RunPiece(job *run.Job, body []byte) ([]byte, bool) {
	r := wire.NewReader(body)
	prec := r.Int(toricMark, maxPrec)
	if prec == toricMark {
		return runToricPiece(job, r)
	}
	r.Require(prec >= machine.FloatPrec)
	settings := Settings{Prec: prec, Careful: r.Bool()}
	n := r.Count(4)
	equations := make([]Equation, 2*n)
	for i := range equations {
		equations[i] = Equation{Poly: r.Poly(n), Shift: r.Int(-maxShift, maxShift)}
	}
	paths := make([]Path, r.Count(16*n+1))
	for i := range paths {
		if paths[i].Start = r.Complexes(n); r.Bool() || i == 0 {
			paths[i].From, paths[i].To = Member(r.Complexes(2)), Member(r.Complexes(2))
		} else {
			paths[i].From, paths[i].To = paths[i-1].From, paths[i-1].To
		}
	}
	if !r.Whole() || n == 0 {
		return nil, false
	}
	pencil := NewPencil(job, equations[:n], equations[n:])
	if pencil == nil {
		return nil, false
	}
	return outcomeOf(pencil.Track(job, paths, settings)), true
}

func outcomeOf(ends []End) []byte {
	var w wire.Writer
	for _, end := range ends {
		w.Int(int(end.Outcome))
		w.Int(end.Steps)
		w.Float(end.Size)
		w.Complexes(end.Point)
		for _, z := range end.Exact {
			for _, x := range [2]ball.Float{z.Re.Mid, z.Im.Mid} {
				mantissa, exponent := x.Parts()
				w.Big(mantissa)
				w.Int(exponent)
			}
		}
	}
	return w
}

func (p *stepper) readEnd(r *wire.Reader, settings Settings) End {
	end := End{Outcome: Outcome(r.Int(int(Reached), int(Diverged))), Steps: r.Int(0, 2*settings.limits().steps), Size: r.Float()}
	if end.Outcome != Reached {
		return end
	}
	end.Point = r.Complexes(p.variables)
	part := func() ball.Real {
		mantissa := r.Big()
		r.Require(mantissa.BitLen() <= maxPrec)
		return ball.Real{Mid: ball.NewFloat(mantissa, r.Int(-maxShift, maxShift))}
	}
	for settings.Prec > machine.FloatPrec && len(end.Exact) < p.variables {
		end.Exact = append(end.Exact, ball.Complex{Re: part(), Im: part()})
	}
	return end
}
