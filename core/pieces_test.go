package core_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lur/core"
)

// longWork comes in a few pieces.
type longWork struct {
	name, system string
	do           func(context.Context, core.Problem, ...core.Option) ([]byte, error)
}

func solvedByPaths(ctx context.Context, problem core.Problem, options ...core.Option) ([]byte, error) {
	boxes, err := core.Solve(ctx, problem, append(options, core.WithMethod(core.MethodHomotopy))...)
	if err != nil {
		return nil, err
	}
	return boxes.MarshalJSON()
}

func representedByPrimes(ctx context.Context, problem core.Problem, options ...core.Option) ([]byte, error) {
	rational, err := core.RepresentRational(ctx, problem, options...)
	if err != nil {
		return nil, err
	}
	return rational.MarshalJSON()
}

var longWorks = []longWork{
	{"paths", "x^17 + 3y*z = 1, y^16 - x*z + x = 2, z^16 + x*y - z = 3", solvedByPaths},
	{"primes", "3^290 x^8 + 5^270 x*y + y = 7^260, 11^250 y^8 - x^3 + 13^240 x = 2", representedByPrimes},
	{"multiple roots", "(3^190 x^4 + 5^170 x*y + y - 7^160)^2 + 11^150 y^8 - x^3 + 13^140 x = 2, 11^150 y^8 - x^3 + 13^140 x = 2", representedByPrimes},
}

func (w longWork) answer(t *testing.T, options ...core.Option) []byte {
	t.Helper()
	answer, err := w.do(t.Context(), mustParse(t, w.system), options...)
	if err != nil {
		t.Fatalf("%s: %v", w.name, err)
	}
	return answer
}

// scheduler passes each result through a function that returns what to merge in its place.
func scheduler(t *testing.T, pieces *int, spoil func(result []byte) [][]byte) core.Option {
	return core.WithScheduler(1, func(ctx context.Context, round *core.Round) error {
		for _, piece := range slices.Backward(round.Pieces()) {
			*pieces++
			result, err := core.RunPiece(ctx, piece)
			if err != nil {
				return err
			}
			for _, given := range spoil(bytes.Clone(result)) {
				if err := round.Merge(given); (err == nil) != bytes.Equal(given, resealed(given)) {
					t.Errorf("merging gives %v", err)
				}
			}
		}
		return nil
	})
}

// resealed gives changed bytes the checksum that they need to get past the first guard.
func resealed(data []byte) []byte {
	content := data[:max(0, len(data)-sha256.Size)]
	sum := sha256.Sum256(content)
	return slices.Concat(content, sum[:])
}

func TestNoFateOfAPieceChangesTheAnswer(t *testing.T) {
	const header = 64
	random := rand.New(rand.NewPCG(1, 0))
	flipped := func(result []byte, bits int) []byte {
		for range bits {
			result[header+random.IntN(len(result)-header-sha256.Size)] ^= 1 << random.IntN(8)
		}
		return result
	}
	for _, w := range longWorks {
		want := w.answer(t)
		for fate, spoil := range map[string]func([]byte) [][]byte{
			"repeated":   func(r []byte) [][]byte { return [][]byte{r, r} },
			"damaged":    func(r []byte) [][]byte { return [][]byte{r[:len(r)/2], nil, flipped(r, 1)} },
			"forged":     func(r []byte) [][]byte { return [][]byte{resealed(flipped(r, 3))} },
			"forged end": func(r []byte) [][]byte { return [][]byte{resealed(r[:len(r)-8])} },
		} {
			pieces := 0
			if got := w.answer(t, scheduler(t, &pieces, spoil)); !bytes.Equal(got, want) || pieces == 0 {
				t.Errorf("%s, %s: %d pieces; the same answer: %v", w.name, fate, pieces, bytes.Equal(got, want))
			}
		}
	}
}

func TestBadPiecesAndSchedulers(t *testing.T) {
	enough, random := errors.New("enough"), rand.New(rand.NewPCG(2, 0))
	for _, w := range longWorks[:2] {
		var kept *core.Round
		_, err := w.do(t.Context(), mustParse(t, w.system), core.WithScheduler(1, func(_ context.Context, round *core.Round) error {
			kept = round
			return enough
		}))
		if _, ok := errors.AsType[*core.IncompleteError](err); !ok || !errors.Is(err, enough) {
			t.Fatalf("%s: %v", w.name, err)
		}
		piece := kept.Pieces()[0]
		if result, err := core.RunPiece(t.Context(), piece); err != nil || kept.Merge(result) == nil || kept.Merge(piece) == nil {
			t.Errorf("%s: a round that is over takes results, or: %v", w.name, err)
		}
		for range 30 {
			cut := piece[:random.IntN(len(piece))]
			for _, bad := range [][]byte{cut, resealed(cut)} {
				if _, err := core.RunPiece(t.Context(), bad); !errors.As(err, new(*core.InputError)) {
					t.Fatalf("%s, cut to %d bytes: %v", w.name, len(cut), err)
				}
			}
		}
	}
}

func TestACheckpointSparesAllButItsDamagedPieces(t *testing.T) {
	unspoiled := func(r []byte) [][]byte { return [][]byte{r} }
	for _, w := range longWorks[:2] {
		directory := filepath.Join(t.TempDir(), "new")
		checkpoint := core.WithCheckpoint(directory)
		want := w.answer(t, checkpoint, core.WithThreads(1))
		files, _ := filepath.Glob(filepath.Join(directory, "*"))
		for _, file := range files {
			if err := os.Truncate(file, 20); err != nil {
				t.Fatal(err)
			}
			pieces, lost := 0, strings.Count(file, ".result")
			if got := w.answer(t, checkpoint, core.WithThreads(1), scheduler(t, &pieces, unspoiled)); !bytes.Equal(got, want) || pieces != lost {
				t.Errorf("%s: %d pieces were done again after cutting %s", w.name, pieces, filepath.Base(file))
			}
		}
		if len(files) < 3 {
			t.Errorf("%s: the checkpoint has only %q", w.name, files)
		}
		if _, err := w.do(t.Context(), mustParse(t, "x = 1"), checkpoint); err == nil || !strings.Contains(err.Error(), "another system") {
			t.Errorf("%s: another system gets %v", w.name, err)
		}
	}
}

// A change to the pieces that a solve asks for would orphan users' checkpoints, and needs a migration.
func TestStoredCheckpointsAreUsedInFull(t *testing.T) {
	for _, w := range longWorks[:2] {
		if w.name == "paths" && runtime.GOARCH != "amd64" {
			continue // start points are rounded otherwise there
		}
		directory, pieces := t.TempDir(), 0
		if err := os.CopyFS(directory, os.DirFS(filepath.Join("testdata", "stored", "checkpoint-1-"+w.name))); err != nil {
			t.Fatal(err)
		}
		lost := scheduler(t, &pieces, func([]byte) [][]byte { return nil })
		if got := w.answer(t, core.WithCheckpoint(directory), core.WithThreads(1), lost); !bytes.Equal(got, w.answer(t)) || pieces > 0 {
			t.Errorf("%s: %d pieces were done again", w.name, pieces)
		}
	}
}

// Checkpoints of format 1 have the same pieces under any bounds.
func TestBoundsFindTheSamePieces(t *testing.T) {
	enough := errors.New("enough")
	for _, c := range []struct {
		system string
		method core.Method
	}{{longWorks[0].system, core.MethodHomotopy}, {longWorks[1].system, core.MethodLUR}, {longWorks[2].system, core.MethodLUR}} {
		firstRound := func(bounds core.Option) (pieces [][]byte) {
			_, err := core.Solve(t.Context(), mustParse(t, c.system), bounds, core.WithMethod(c.method), core.WithScheduler(1, func(_ context.Context, round *core.Round) error {
				pieces = round.Pieces()
				return enough
			}))
			if !errors.Is(err, enough) {
				t.Fatalf("%s: %v", c.system, err)
			}
			return pieces
		}
		if !slices.EqualFunc(firstRound(nil), firstRound(core.WithBounds("x", new(big.Rat), nil)), bytes.Equal) {
			t.Errorf("%s: bounds change the pieces", c.system)
		}
	}
}
