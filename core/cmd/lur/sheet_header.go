package main

import (
	"fmt"
	"slices"
	"strings"

	"lur/core"
)

// maxTitleLines may stand above a header.
const maxTitleLines = 1000

// vocabulary is what a header may name.
type vocabulary struct {
	variables []string
	spare     int // so many parameters leave as many unknowns as equations
}

func vocabularyOf(system *core.System) vocabulary {
	variables := system.Variables()
	return vocabulary{variables, len(variables) - len(system.Equations()) + len(system.Inequalities())}
}

// naming says which columns hold which parameters.
type naming struct {
	columns    []int
	parameters []string
	exact      int // so many are spelled as the system spells them
}

// read matches the cells of a header with variables. Letter case is ignored only where exact names
// leave parameters wanting, since a column X may well be a label that holds the expected x.
func (v vocabulary) read(cells []string) naming {
	names := slices.Clone(cells)
	names[0] = strings.TrimLeft(names[0], "# \t") // NumPy writes its header as a comment
	var exact, loose naming
	for i, name := range names {
		if slices.Contains(v.variables, name) {
			exact.add(i, name)
			loose.add(i, name)
		} else if alike := sameButForCase(v.variables, name); len(alike) == 1 && len(sameButForCase(names, name)) == 1 {
			loose.add(i, alike[0])
		}
	}
	exact.exact, loose.exact = len(exact.columns), len(exact.columns)
	if exact.exact > 0 && exact.exact >= v.spare {
		return exact
	}
	return loose
}

func (n *naming) add(column int, parameter string) {
	n.columns, n.parameters = append(n.columns, column), append(n.parameters, parameter)
}

// others lists the columns that name no variable, and those that spell one in another way.
func (n naming) others(header []string) (labels, respelled []string) {
	for i, name := range header {
		if j := slices.Index(n.columns, i); j < 0 && name != "" {
			labels = append(labels, name)
		} else if j >= 0 && name != n.parameters[j] {
			respelled = append(respelled, fmt.Sprintf("%.40q for %s", name, n.parameters[j]))
		}
	}
	return labels, respelled
}

// remarkOnHeader says on standard error whatever is not taken as written. It leaves the labels to the caller.
func (c *console) remarkOnHeader(s *sheet, n naming) (labels []string) {
	labels, respelled := n.others(s.header)
	if s.hasTitle {
		c.complain("the header is on line %d, and the rows above it are skipped", s.skipped+1)
	}
	if respelled != nil {
		c.complain("taking the column %s", strings.Join(respelled, ", "))
	}
	return labels
}

func sameButForCase(names []string, name string) (alike []string) {
	for _, other := range names {
		if strings.EqualFold(other, name) {
			alike = append(alike, other)
		}
	}
	return alike
}

// candidate is a row that may be the header.
type candidate struct {
	naming
	above, offset int  // lines and bytes before it
	isSquare      bool // it leaves as many unknowns as equations
	isComment     bool
	hasTitle      bool // rows that are not empty stand above it
}

// rank prefers a header to a title or a row of units that happens to name a variable.
func (c candidate) rank() []int {
	flag := map[bool]int{true: 1}
	return []int{flag[c.isSquare], flag[!c.isComment], len(c.columns)}
}

// findHeader looks at the start of a table, whose lines end in line feeds. If no row names a variable, it takes the first.
func (v vocabulary) findHeader(start string, separator func(text string) rune) (candidate, error) {
	var best, rival candidate
	hasValues := false // below the best so far
	hasMalformed := false
	for offset, above, seen := 0, 0, 0; offset < len(start) && above <= maxTitleLines && (!hasValues || !best.isSquare); {
		cells, length := firstRow(start[offset:], separator)
		row := candidate{above: above, offset: offset, isComment: start[offset] == '#', hasTitle: seen > 0 || hasMalformed}
		hasMalformed = hasMalformed || cells == nil && strings.TrimSpace(start[offset:offset+length]) != ""
		offset, above = offset+length, above+strings.Count(start[offset:offset+length], "\n")
		if strings.Join(cells, "") == "" {
			continue
		}
		// Only the first row may have a number for a column's name: a later one is more likely values with a label.
		if seen++; seen > 1 && slices.ContainsFunc(cells, isNumeric) {
			isValue := func(i int) bool { return i < len(cells) && isNumeric(cells[i]) }
			hasValues = hasValues || !row.isComment && slices.ContainsFunc(best.columns, isValue)
			continue
		}
		row.naming = v.read(cells)
		row.isSquare = len(row.columns) == v.spare
		switch order := slices.Compare(row.rank(), best.rank()); {
		case row.columns == nil || hasValues && !row.isSquare:
		case best.columns == nil || order > 0 || order == 0 && slices.Equal(row.parameters, best.parameters) && slices.Equal(row.columns, best.columns):
			best, rival, hasValues = row, candidate{}, false
		case order == 0:
			rival = row
		}
	}
	if rival.columns != nil {
		return best, fmt.Errorf("either line %d or line %d may be the header, since both name variables; remove the other", best.above+1, rival.above+1)
	}
	return best, nil
}

// firstRow has no cells if the first row is empty or malformed. A quote that is left open takes the rest of the text.
func firstRow(text string, separator func(text string) rune) (cells []string, length int) {
	if line, _, _ := strings.Cut(text, "\n"); strings.TrimSpace(line) == "" {
		return nil, min(len(line)+1, len(text))
	}
	reader := newCellReader(strings.NewReader(text), separator(text))
	cells, err := reader.Read()
	if err != nil {
		cells = nil
	}
	return tidied(cells), int(reader.InputOffset())
}

func isNumeric(cell string) bool {
	_, err := core.ParseNumber(strings.Replace(cell, ",", ".", 1))
	return err == nil
}
