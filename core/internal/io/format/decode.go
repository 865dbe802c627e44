package format

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"lur/core/internal/io/parse"
	"lur/core/internal/run"
)

// LooksStored reports whether a file starts like a JSON object, which no system does.
func LooksStored(data []byte) bool {
	// Skipping these bytes sees through a byte-order mark and UTF-16.
	const blank = " \t\r\n\x00\xef\xbb\xbf\xfe\xff"
	skip := func(wanted string) bool {
		for len(data) > 0 && strings.IndexByte(blank, data[0]) >= 0 {
			data = data[1:]
		}
		var found bool
		data, found = bytes.CutPrefix(data, []byte(wanted))
		return found
	}
	return skip("{") && (skip(`"`) || skip("}") && skip("") && len(data) == 0)
}

// document is a sort of stored file.
type document struct {
	noun      string
	format    int                     // the latest version
	checkKind func(kind string) error // refuses the files of other sorts
}

// decode fills the struct that target points to, from a file that has exactly its shape.
func (d document) decode(job *run.Job, data []byte, target any) error {
	if len(data) > MaxStoredBytes {
		return fmt.Errorf("the %s is larger than %d bytes", d.noun, MaxStoredBytes)
	}
	// Plain UTF-8 needs no decoding, and so escapes the lower limit on texts.
	data = bytes.TrimPrefix(data, []byte("\xef\xbb\xbf"))
	if bytes.IndexByte(data[:min(len(data), 4)], 0) >= 0 {
		text, err := parse.Decode(string(data))
		if err != nil {
			return err
		}
		data = []byte(text)
	}
	// The version comes first: a later one may have changed the rest.
	var header struct {
		Kind   *string `json:"kind"`
		Format int     `json:"format"`
	}
	if err := json.Unmarshal(data, &header); err != nil {
		return d.damaged(data, err)
	}
	if header.Kind == nil {
		return fmt.Errorf(`this JSON is no %s: it has no "kind"`, d.noun)
	}
	switch err := d.checkKind(*header.Kind); {
	case err != nil:
		return err
	case header.Format < 1:
		return fmt.Errorf(`the %s has no "format" number`, d.noun)
	case header.Format > d.format:
		return &parse.Error{Cause: fmt.Sprintf("the %s has format %d, and this version reads up to %d", d.noun, header.Format, d.format), Cure: "use a later version of lur"}
	}
	if err := json.Unmarshal(data, target); err != nil {
		return d.damaged(data, err)
	}
	if err := checkShape(job, data, target); err != nil {
		return d.damaged(data, err)
	}
	return nil
}

// damaged gives an error its line and column.
func (d document) damaged(data []byte, err error) error {
	offset, cause := int64(0), err.Error()
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = syntax.Offset
	} else if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		offset, cause = mismatch.Offset, fmt.Sprintf("%q cannot be a JSON %.40s", mismatch.Field, mismatch.Value)
	} else if shape, ok := errors.AsType[*shapeError](err); ok {
		offset = shape.offset
	}
	before := data[:max(0, min(int(offset)-1, len(data)))]
	return &parse.Error{
		Line:   bytes.Count(before, []byte("\n")) + 1,
		Column: utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]) + 1,
		Cause:  "the " + d.noun + " is damaged: " + cause,
	}
}
