package solve

import (
	"errors"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
	"lur/core/internal/run/farm"
)

// Piece does one piece of another job's work, and returns its result.
func Piece(job *run.Job, piece []byte) ([]byte, error) {
	kind, body, err := farm.OpenPiece(piece)
	if err != nil {
		return nil, err
	}
	var outcome []byte
	ok := false
	switch kind {
	case run.PathsTask:
		outcome, ok = track.RunPiece(job, body)
	case run.PrimesTask:
		outcome, ok = rur.RunPiece(job, body)
	}
	if !ok {
		return nil, errors.New("the piece describes no work that this release knows")
	}
	return farm.Result(piece, outcome), nil
}
