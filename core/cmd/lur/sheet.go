package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"lur/core"
)

// maxRowBytes keeps a stray quote, or a file that is no table, from filling the memory.
const maxRowBytes = 1 << 20

// maxColumns is the limit of spreadsheets. Every row gets a cell for each column.
const maxColumns = 1 << 14

var errLongRow = errors.New("a row is longer than 1 MiB; is a quote left open?")

// sheet reads a table as spreadsheets save it.
type sheet struct {
	reader       *csv.Reader
	source       *rowSource
	header       []string
	skipped      int  // lines above the header
	hasTitle     bool // some of them are not empty
	decimalComma bool
	ended        bool
}

// row is a line of a sheet, or the reason why it cannot be read.
type row struct {
	line  int
	cells []string
	err   error
}

// rowSource ends lines with a line feed alone, and limits the bytes from one row to the next.
type rowSource struct {
	*bufio.Reader
	left        int
	afterReturn bool
}

func (r *rowSource) Read(buffer []byte) (int, error) {
	if r.left < 0 {
		return 0, errLongRow
	}
	count, err := r.Reader.Read(buffer)
	kept := buffer[:0]
	for _, b := range buffer[:count] {
		if b == '\r' {
			kept = append(kept, '\n')
		} else if b != '\n' || !r.afterReturn {
			kept = append(kept, b)
		}
		r.afterReturn = b == '\r'
	}
	r.left -= count
	return len(kept), err
}

var separatorLine = pattern(`(?i)^"?sep=([,;|\t])"?\n`)

// interruptible leaves a blocked read behind when its context ends.
type interruptible struct {
	ctx    context.Context
	source io.Reader
}

func (r interruptible) Read(buffer []byte) (int, error) {
	own := make([]byte, len(buffer))
	select {
	case read := <-begin(func() (int, error) { return r.source.Read(own) }):
		return copy(buffer, own[:read.value]), read.err
	case <-r.ctx.Done():
		return 0, context.Cause(r.ctx)
	}
}

func openSheet(file io.Reader, names vocabulary) (*sheet, error) {
	text := bufio.NewReaderSize(transform.NewReader(file, unicode.BOMOverride(encoding.Nop.NewDecoder())), 1<<16)
	start, err := text.Peek(text.Size())
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if bytes.IndexByte(start, 0) >= 0 {
		return nil, errors.New("this is not text; save the sheet as CSV")
	}
	s := &sheet{source: &rowSource{Reader: text, left: maxRowBytes}}
	if err := s.skipTitle(lineFeeds.Replace(string(start)), names); err != nil {
		return nil, err
	}
	header, ok := s.next()
	if !ok {
		return nil, errors.New("the table is empty; it needs a header with names, and rows of values")
	}
	if s.header = header.cells; header.err != nil {
		return nil, fmt.Errorf("line %d: %w", header.line, header.err)
	}
	if len(s.header) > maxColumns {
		return nil, fmt.Errorf("the table has %d columns, and the limit is %d; each set of values takes a row", len(s.header), maxColumns)
	}
	for i, name := range s.header {
		if name != "" && slices.Contains(s.header[:i], name) {
			return nil, fmt.Errorf("two columns are named %.40q", name)
		}
	}
	return s, nil
}

var lineFeeds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// skipTitle sets the reader on the header, which it looks for in the start of the text.
func (s *sheet) skipTitle(start string, names vocabulary) error {
	separator := separatorOf
	if match := separatorLine().FindStringSubmatch(start); match != nil {
		separator = func(string) rune { return rune(match[1][0]) }
		start, s.skipped = "\n"+start[len(match[0]):], 1
	}
	header, err := names.findHeader(start, separator)
	s.skipped, s.hasTitle = max(s.skipped, header.above), header.hasTitle
	lines := bufio.NewReader(s.source)
	for i := 0; i < s.skipped && err == nil; i++ {
		_, err = lines.ReadString('\n')
	}
	s.reader = newCellReader(lines, separator(start[header.offset:]))
	return err
}

func newCellReader(text io.Reader, separator rune) *csv.Reader {
	reader := csv.NewReader(text)
	reader.FieldsPerRecord, reader.Comma, reader.TrimLeadingSpace = -1, separator, separator != '\t'
	return reader
}

var (
	firstRecord = pattern(`^(?:"[^"]*"|[^\n])*`)
	enclosed    = pattern(`"[^"]*"|\[[^\]\n]*\]|\{[^}\n]*\}`)
)

// separatorOf takes the first that the first row has outside quotes and brackets.
func separatorOf(text string) rune {
	header := enclosed().ReplaceAllString(firstRecord().FindString(strings.TrimLeft(text, "\n")), "_")
	for _, separator := range "\t;,|" {
		if strings.ContainsRune(header, separator) {
			return separator
		}
	}
	// One column needs no separator, so a comma in it may be a decimal one.
	return '|'
}

// next skips empty rows. After an error that is not of one row alone, there is no more.
func (s *sheet) next() (row, bool) {
	for !s.ended {
		s.source.left = maxRowBytes
		cells, err := s.reader.Read()
		if malformed, ok := errors.AsType[*csv.ParseError](err); ok && s.source.left >= 0 {
			return row{line: s.skipped + malformed.StartLine, err: malformed.Err}, true
		}
		if err != nil {
			s.ended = true
			return row{err: err}, !errors.Is(err, io.EOF)
		}
		if strings.Join(tidied(cells), "") != "" {
			line, _ := s.reader.FieldPos(0)
			return s.fitted(row{line: s.skipped + line, cells: cells}), true
		}
	}
	return row{}, false
}

// tidied trims and decodes cells in place.
func tidied(cells []string) []string {
	for i, cell := range cells {
		if !utf8.ValidString(cell) {
			cell, _ = charmap.Windows1252.NewDecoder().String(cell) // it takes every byte
		}
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// fitted gives a row one cell for each column.
func (s *sheet) fitted(r row) row {
	if s.header == nil {
		return r
	}
	if len(r.cells) > len(s.header) && strings.Join(r.cells[len(s.header):], "") != "" {
		r.err = fmt.Errorf("the row has %d cells for %d columns; a decimal comma needs quotes, or semicolons between the cells", len(r.cells), len(s.header))
	}
	cells := make([]string, len(s.header))
	copy(cells, r.cells)
	r.cells = cells
	return r
}

var (
	withComma  = pattern(`^[-+−]?\d*,\d+([eE][-+]?\d+)?$`)
	withGroups = pattern(`^[-+−]?[1-9]\d{0,2},\d{3}$`)
)

// learnDecimalMark takes commas for decimal ones if some cell leaves no doubt.
func (s *sheet) learnDecimalMark(rows []row, columns []int) {
	for _, r := range rows {
		s.decimalComma = s.decimalComma || r.err == nil && slices.ContainsFunc(columns, func(i int) bool {
			return withComma().MatchString(r.cells[i]) && (s.reader.Comma == ';' || !withGroups().MatchString(r.cells[i]))
		})
	}
}

func (s *sheet) number(cell string) (*big.Rat, error) {
	switch {
	case cell == "":
		return nil, errors.New("is empty")
	case s.decimalComma && strings.Contains(cell, "."):
		return nil, errors.New("has a point, but other cells have decimal commas; save the numbers without marks between thousands")
	case s.decimalComma:
		cell = strings.Replace(cell, ",", ".", 1)
	case strings.Contains(cell, ","):
		return nil, errors.New("has a comma that may stand between thousands or before decimals; write a decimal point")
	}
	value, err := core.ParseNumber(cell)
	if err != nil {
		return nil, errors.New("is no number such as 0.25, 1e-3 or 1/3")
	}
	return value, nil
}
