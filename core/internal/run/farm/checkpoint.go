package farm

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// Checkpoint is a directory with a label, and a file for each result. A nil one keeps nothing.
type Checkpoint struct{ directory string }

const (
	labelFile = "lur-checkpoint.json"
	labelKind = "checkpoint"
)

type label struct {
	Kind   string `json:"kind"`
	Format int    `json:"format"`
	System string `json:"system"`
}

// OpenCheckpoint makes the directory if need be, and refuses that of another system.
// A damaged label is replaced: a result names its piece, so no other can mislead.
func OpenCheckpoint(directory string, system [sha256.Size]byte) (*Checkpoint, error) {
	c, own := &Checkpoint{directory}, label{labelKind, version, hex.EncodeToString(system[:])}
	if err := os.MkdirAll(directory, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the checkpoint: %w", err)
	}
	text, err := os.ReadFile(filepath.Join(directory, labelFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("cannot read the checkpoint: %w", err)
	}
	var found label
	switch {
	case json.Unmarshal(text, &found) != nil || found.Kind != labelKind:
		text, _ = json.Marshal(own) // strings and numbers always encode
		return c, c.write(labelFile, append(text, '\n'))
	case found.Format != version:
		return nil, fmt.Errorf("the checkpoint in %s has format %d, and this release reads format %d", directory, found.Format, version)
	case found != own:
		return nil, fmt.Errorf("the checkpoint in %s belongs to another system; name another directory, or remove that one", directory)
	}
	return c, nil
}

func fileOf(piece name) string { return hex.EncodeToString(piece[:16]) + ".result" }

// load takes a file that is damaged or cannot be read for one that is missing.
func (c *Checkpoint) load(piece name) (outcome []byte, ok bool) {
	if c == nil {
		return nil, false
	}
	result, err := os.ReadFile(filepath.Join(c.directory, fileOf(piece)))
	if err != nil {
		return nil, false
	}
	of, outcome, err := openResult(result)
	return outcome, err == nil && of == piece
}

func (c *Checkpoint) store(piece name, result []byte) error {
	if c == nil {
		return nil
	}
	return c.write(fileOf(piece), result)
}

// write does not wait for the disk: a file torn by a power cut fails its checksum.
func (c *Checkpoint) write(file string, data []byte) error {
	path := filepath.Join(c.directory, file)
	partial := path + ".partial"
	err := os.WriteFile(partial, data, 0o666)
	if err == nil {
		// Another run of the same solve may have moved the same bytes into place.
		if err = os.Rename(partial, path); errors.Is(err, fs.ErrNotExist) {
			_, err = os.Stat(path)
		}
	}
	if err != nil {
		return fmt.Errorf("cannot write the checkpoint: %w", err)
	}
	return nil
}
