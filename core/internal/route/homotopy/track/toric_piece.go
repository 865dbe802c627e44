package track

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/machine"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/wire"
	"lur/core/internal/run"
)

// toricMark starts a piece of toric paths, where one of a pencil has its precision.
const toricMark = 0

// TrackInPieces is Track on the job's farm, if it has one and the paths fill a piece.
func (t *Toric) TrackInPieces(job *run.Job, paths []ToricPath, gait Gait) []End {
	return inPieces(job, &t.stepper, paths, Settings{Prec: machine.FloatPrec, Careful: gait == Careful},
		func(w wire.Writer, piece []ToricPath) []byte { return t.describe(w, piece, gait) },
		func(piece []ToricPath) []End { return t.Track(job, piece, gait) })
}

func (t *Toric) describe(w wire.Writer, paths []ToricPath, gait Gait) wire.Writer {
	w.Int(toricMark)
	w.Int(int(gait))
	w.Int(t.variables)
	for _, support := range t.supports {
		w.Poly(sumOf(support))
	}
	w.Complexes(t.coefs)
	w.Int(len(paths))
	for i, path := range paths {
		w.Complexes(path.Start)
		turns := i == 0 || !slices.Equal(path.Heights, paths[i-1].Heights)
		if w.Bool(turns); turns {
			for _, height := range path.Heights {
				w.Float(height)
			}
		}
	}
	return w
}

func sumOf(support []mpoly.Monomial) mpoly.Poly {
	sum, one := make(mpoly.Poly, len(support)), big.NewInt(1)
	for k, m := range support {
		sum[k] = mpoly.Term{Coef: one, Exp: m}
	}
	return sum
}

// runToricPiece reads what follows the mark.
func runToricPiece(job *run.Job, r *wire.Reader) ([]byte, bool) {
	gait, supports, terms := Gait(r.Int(0, int(Bold))), make([][]mpoly.Monomial, r.Count(4)), 0
	for i := range supports {
		for _, term := range r.Poly(len(supports)) {
			supports[i], terms = append(supports[i], term.Exp), terms+1
		}
	}
	coefs := r.Complexes(terms)
	paths := make([]ToricPath, r.Count(16*len(supports)+1))
	for i := range paths {
		if paths[i].Start = r.Complexes(len(supports)); !r.Bool() && i > 0 {
			paths[i].Heights = paths[i-1].Heights
			continue
		}
		for k := 0; k < terms && r.Require(r.Left() >= 8); k++ {
			paths[i].Heights = append(paths[i].Heights, r.Float())
		}
	}
	if !r.Whole() || terms == 0 {
		return nil, false
	}
	toric := NewToric(job, supports, coefs)
	if toric == nil {
		return nil, false
	}
	return outcomeOf(toric.Track(job, paths, gait)), true
}
