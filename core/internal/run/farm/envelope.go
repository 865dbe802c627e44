package farm

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"

	"lur/core/internal/run"
)

// A piece is its mark, the version, its kind, its body and the SHA-256 of all that,
// which is also its name. A result is its mark, the version, the name of its
// piece, the outcome and the SHA-256 of all that.
const (
	pieceMark  = "lur piece\n"
	resultMark = "lur result\n"
	version    = 1
)

type name [sha256.Size]byte

func sealed(mark string, parts ...[]byte) []byte {
	return withChecksum(slices.Concat(append([][]byte{[]byte(mark), {version}}, parts...)...))
}

func withChecksum(data []byte) []byte {
	sum := sha256.Sum256(data)
	return append(data, sum[:]...)
}

// opened returns the content, which has at least so many bytes.
func opened(mark string, data []byte, least int) ([]byte, error) {
	noun, end := mark[len("lur "):len(mark)-1], len(data)-sha256.Size
	switch {
	case !bytes.HasPrefix(data, []byte(mark)):
		return nil, fmt.Errorf("these bytes are not a %s", noun)
	case end < len(mark)+1+least || sha256.Sum256(data[:end]) != nameOf(data):
		return nil, fmt.Errorf("the %s is damaged or cut short", noun)
	case data[len(mark)] != version:
		return nil, fmt.Errorf("the %s has format %d, and this release reads format %d", noun, data[len(mark)], version)
	}
	return data[len(mark)+1 : end], nil
}

func nameOf(piece []byte) name { return name(piece[len(piece)-sha256.Size:]) }

// OpenPiece returns what a task said of the piece.
func OpenPiece(piece []byte) (kind run.TaskKind, body []byte, err error) {
	content, err := opened(pieceMark, piece, 1)
	if err != nil {
		return 0, nil, err
	}
	return run.TaskKind(content[0]), content[1:], nil
}

// Result wraps the outcome of a piece that could be opened.
func Result(piece, outcome []byte) []byte { return resultOf(nameOf(piece), outcome) }

func resultOf(piece name, outcome []byte) []byte { return sealed(resultMark, piece[:], outcome) }

func openResult(result []byte) (of name, outcome []byte, err error) {
	content, err := opened(resultMark, result, sha256.Size)
	if err != nil {
		return of, nil, err
	}
	return name(content), content[sha256.Size:], nil
}
