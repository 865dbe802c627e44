package farm

import (
	"bytes"
	"crypto/sha256"
	"os"
	"path/filepath"
	"testing"

	"lur/core/internal/run"
)

func pieceOf(body string) []byte {
	return sealed(pieceMark, []byte{byte(run.PrimesTask)}, []byte(body))
}

// outcome has a piece done whose true outcome is "own". The task accepts all but "false".
func outcome(f *Farm, body string) (taken string) {
	f.Do(run.Background(), run.Task{
		Kind: run.PrimesTask, Pieces: 1,
		Describe: func(_ int, to []byte) []byte { return append(to, body...) },
		Accept: func(_ int, outcome []byte) bool {
			taken = string(outcome)
			return taken != "false"
		},
		Run: func(int) []byte {
			taken = "own"
			return []byte(taken)
		},
	})
	return taken
}

func TestTheTaskJudgesAWorkersOutcome(t *testing.T) {
	for given, want := range map[string]string{"fair": "fair", "false": "own"} {
		schedule := func(round *Round) error { return round.Merge(Result(round.Pieces[0], []byte(given))) }
		if got := outcome(&Farm{Schedule: schedule}, "piece"); got != want {
			t.Errorf("given %q, took %q", given, got)
		}
	}
}

func TestMergeRefusesDamagedAndForeignResults(t *testing.T) {
	schedule := func(round *Round) error {
		result := Result(round.Pieces[0], []byte("fair"))
		for k := range result {
			damaged := bytes.Clone(result)
			if damaged[k] ^= 1; round.Merge(damaged) == nil || round.Merge(result[:k]) == nil {
				t.Errorf("a result passed with byte %d changed, or cut there", k)
			}
		}
		if round.Merge(Result(pieceOf("another"), []byte("fair"))) == nil || round.Merge(round.Pieces[0]) == nil {
			t.Error("a result of another piece passed, or the piece itself")
		}
		return nil
	}
	if got := outcome(&Farm{Schedule: schedule}, "piece"); got != "own" {
		t.Errorf("took %q", got)
	}
}

func TestCheckpointIsNoMoreTrustedThanAWorker(t *testing.T) {
	directory, piece := t.TempDir(), pieceOf("piece")
	checkpoint, err := OpenCheckpoint(directory, [sha256.Size]byte{1})
	if err != nil {
		t.Fatal(err)
	}
	fair := Result(piece, []byte("fair"))
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"sound":           {fair, "fair"},
		"refused":         {Result(piece, []byte("false")), "own"},
		"another piece's": {Result(pieceOf("another"), []byte("fair")), "own"},
		"torn":            {fair[:len(fair)-1], "own"},
	} {
		if err := os.WriteFile(filepath.Join(directory, fileOf(nameOf(piece))), c.file, 0o600); err != nil {
			t.Fatal(err)
		}
		got := outcome(&Farm{Checkpoint: checkpoint}, "piece")
		if kept, _ := checkpoint.load(nameOf(piece)); got != c.want || string(kept) != c.want {
			t.Errorf("%s: took %q, and kept %q", name, got, kept)
		}
	}
	if _, err := OpenCheckpoint(directory, [sha256.Size]byte{2}); err == nil {
		t.Error("another system opened the checkpoint")
	}
}
