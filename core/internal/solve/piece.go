package solve

import (
	"errors"

	"lur/core/internal/run"
	"lur/core/internal/run/farm"
)

// Piece does one piece of another job's work, and returns its result.
func Piece(job *run.Job, piece []byte) ([]byte, error) {
	kind, body, err := farm.OpenPiece(piece)
	if err != nil {
		return nil, err
	}
	for _, r := range routes {
		if r.runPiece == nil || r.task != kind {
			continue
		}
		if outcome, ok := r.runPiece(job, body); ok {
			return farm.Result(piece, outcome), nil
		}
	}
	return nil, errors.New("the piece describes no work that this release knows")
}
