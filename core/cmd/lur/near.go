package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strings"

	"lur/core"
)

// maxGuessCells keeps an endless file from filling the memory.
const maxGuessCells = 1 << 24

// nearFlag has guesses, and files of them.
type nearFlag struct {
	texts []string
	files map[int]io.ReadCloser // by the position of the text
}

// open comes before the work, so that a slip in a guess is reported at once.
func (n *nearFlag) open(c *console, isStdinTaken bool) (closeFiles func(), err error) {
	n.files = map[int]io.ReadCloser{}
	closeFiles = func() {
		for _, file := range n.files {
			_ = file.Close() // only read
		}
	}
	for k, text := range n.texts {
		if isGuess := strings.Contains(text, "=") || !slices.ContainsFunc(splitNames(text), func(cell string) bool { return cell != "" && !isNumeric(cell) }); isGuess && !namesFile(text) {
			if _, err := parseGuess(text); err != nil {
				return closeFiles, err
			}
			continue
		}
		file, err := c.openBeside(text, isStdinTaken)
		if err != nil {
			return closeFiles, fmt.Errorf("--near takes a guess such as x=1.2,y=3, or a CSV file: %w", err)
		}
		n.files[k], isStdinTaken = file, isStdinTaken || text == "-"
	}
	return closeFiles, nil
}

// options reads the files, whose headers it can only find once it knows the variables.
func (n *nearFlag) options(ctx context.Context, c *console, variables []string) (options []core.Option, err error) {
	for k, text := range n.texts {
		if n.files[k] == nil {
			guess, _ := parseGuess(text) // open has checked it
			options = append(options, guess)
			continue
		}
		guesses, err := readGuesses(c, interruptible{ctx, n.files[k]}, variables)
		if err != nil && ctx.Err() != nil {
			return nil, blockedError{context.Cause(ctx), "reading " + text}
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", text, err)
		}
		options = append(options, guesses...)
	}
	return options, nil
}

func parseGuess(text string) (core.Option, error) {
	var names []string
	var re, im []*big.Rat
	for _, pair := range splitNames(strings.TrimRight(strings.ReplaceAll(text, ";", ","), ", ")) {
		name, value, isPair := strings.Cut(pair, "=")
		if name = strings.TrimSpace(name); !isPair || name == "" {
			return nil, fmt.Errorf("--near has %.40q without a variable; write a guess such as x=1.2,y=3, with decimal points", pair)
		}
		x, y, err := complexNumber(strings.TrimSpace(value), core.ParseNumber)
		if err != nil {
			return nil, fmt.Errorf("--near has %.40q for %.40s, which is no finite number such as 0.25, 1e-3, 1/3 or 1+2i", value, name)
		}
		names, re, im = append(names, name), append(re, x), append(im, y)
	}
	return core.WithNear(names, re, im), nil
}

// withUnit parts a number such as 1e-3+2i, as Python, Julia, MATLAB and spreadsheets write it, before the sign of its imaginary part.
var withUnit = pattern(`^(?:(.*?[0-9.])\s*([-+−])|([-+−]?))\s*([0-9.,/]*(?:[eE][-+]?[0-9]+)?)\s*\*?\s*(?:[ijIJ]|im)$`)

func complexNumber(text string, number func(string) (*big.Rat, error)) (re, im *big.Rat, err error) {
	bare := text
	if inner, isEnclosed := strings.CutPrefix(text, "("); isEnclosed && strings.HasSuffix(inner, ")") {
		bare = strings.TrimSpace(strings.TrimSuffix(inner, ")"))
	}
	match := withUnit().FindStringSubmatch(bare)
	if match == nil { // brackets around a real number are refused, as they may mean that it is negative
		re, err = number(text)
		return re, new(big.Rat), err
	}
	re, im = new(big.Rat), big.NewRat(1, 1)
	if match[1] != "" {
		re, err = number(match[1])
	}
	if match[4] != "" && err == nil {
		im, err = number(match[4])
	}
	if sign := match[2] + match[3]; err == nil && sign != "" && sign != "+" {
		im.Neg(im)
	}
	return re, im, err
}

// readGuesses takes each row for a guess. Columns that name no variable are labels.
func readGuesses(c *console, file io.Reader, variables []string) (guesses []core.Option, err error) {
	names := vocabulary{variables, len(variables)}
	table, err := openSheet(file, names)
	if err != nil {
		return nil, err
	}
	named := names.read(table.header)
	if missing := slices.DeleteFunc(slices.Clone(variables), func(name string) bool { return slices.Contains(named.parameters, name) }); len(missing) > 0 {
		return nil, fmt.Errorf("the header must name every variable, but lacks %s; line %d has %s", abridged(missing), table.skipped+1, abridged(table.header))
	}
	if labels := c.remarkOnHeader(table, named); labels != nil {
		c.complain("the columns %s are not in the system, and are skipped", abridged(labels))
	}
	var rows []row
	for r, ok := table.next(); ok; r, ok = table.next() {
		if r.err != nil {
			return nil, fmt.Errorf("line %d: %w", r.line, r.err)
		}
		if rows = append(rows, r); len(rows)*len(table.header) > maxGuessCells {
			return nil, fmt.Errorf("the table has more than %d cells; split it", maxGuessCells)
		}
	}
	if rows == nil {
		return nil, errors.New("there is no guess below the header")
	}
	table.learnDecimalMark(rows, named.columns)
	for _, r := range rows {
		re, im := make([]*big.Rat, len(variables)), make([]*big.Rat, len(variables))
		for k, i := range named.columns {
			if re[k], im[k], err = complexNumber(r.cells[i], table.number); err != nil {
				return nil, fmt.Errorf("line %d: the cell %.40q of column %s %w", r.line, r.cells[i], table.header[i], err)
			}
		}
		if slices.ContainsFunc(r.cells, totalLabel().MatchString) {
			c.complain("the row at line %d looks like a total, but is taken for a guess like any other", r.line)
		}
		guesses = append(guesses, core.WithNear(named.parameters, re, im))
	}
	return guesses, nil
}

func abridged(names []string) string {
	const most = 10
	if len(names) > most {
		return fmt.Sprintf("%.40q and %d more", names[:most], len(names)-most)
	}
	return fmt.Sprintf("%.40q", names)
}
