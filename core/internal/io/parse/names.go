package parse

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Names checks that variable names are valid and distinct.
func Names(vars []string) (err error) {
	defer catch("", &err)
	checkVariables(nowhere, len(vars))
	seen := make(map[string]bool, len(vars))
	for _, v := range vars {
		if !isName(v) {
			refuse(nowhere, quote(v)+" is not a valid variable name", "start with a letter, as in x, x1, x_1, x[1] or θ, and leave out spaces and operators")
		}
		if strings.Contains(v, " ") {
			refuse(nowhere, quote(v)+" is not a valid variable name", "write "+short(canonical(v)))
		}
		checkShadow(vars, v, nowhere)
		checkNewName(seen, v, nowhere)
	}
	return nil
}

func checkNewName(seen map[string]bool, name string, at int) {
	checkNameLength(name, at)
	if seen[name] {
		refuse(at, "the variable "+quote(name)+" is listed twice", "list each variable once")
	}
	seen[name] = true
}

func checkNameLength(name string, at int) {
	if utf8.RuneCountInString(name) > maxNameLength {
		refuse(at, fmt.Sprintf("the name is longer than the limit of %d characters", maxNameLength), "shorten it")
	}
}

// canonical drops the spaces in an index, and braces that hold a single one.
func canonical(spelling string) string {
	if last := spelling[len(spelling)-1]; last != ']' && last != '}' || !isUsualName(spelling) {
		return spelling
	}
	spelling = strings.ReplaceAll(spelling, " ", "")
	if base, index, found := strings.Cut(spelling, "{"); found && !strings.Contains(index, ",") {
		return base + strings.TrimSuffix(index, "}")
	}
	return spelling
}

// nameTable gathers the names of a system, since what one means can depend on all the others.
type nameTable struct {
	declared  []string // by the caller or by a header; empty if neither did
	columns   map[string]int
	verbatim  map[string]bool
	spellings map[string]string // of the declared names that are not canonical
	units     []string          // names of the imaginary unit

	keepsSpelling bool // of a header's names
	isExplicit    bool // the format has no implicit products, so that 2e-3 is a number whatever the names

	uses       []nameUse // in the order of their first use
	index      map[string]int
	scientific []scientificUse
}

type nameUse struct {
	name       string
	at         int
	isVariable bool // somewhere it cannot be a function
}

// scientificUse is the first literal of its kind whose exponent could be a variable.
type scientificUse struct {
	literal    string
	at, marker int
	signed     bool
}

func newNameTable(vars []string) *nameTable {
	table := &nameTable{index: map[string]int{}}
	table.declare(slices.Clone(vars))
	return table
}

func (n *nameTable) declare(vars []string) {
	n.declared, n.columns = vars, make(map[string]int, len(vars))
	n.verbatim, n.spellings = verbatimNames(vars), map[string]string{}
	for i, v := range vars {
		n.columns[v] = i
		if usual := canonical(v); usual != v {
			n.spellings[usual] = v
		}
	}
}

// meant returns the name that a spelling stands for. x_{1} and x_1 are one, unless both are declared.
func (n *nameTable) meant(spelling string) string {
	usual := canonical(spelling)
	if usual != spelling && n.isDeclared(spelling) {
		return spelling
	}
	if declared, found := n.spellings[usual]; found && !n.isDeclared(usual) {
		return declared
	}
	return usual
}

// listed returns the names that a file gives its variables. They are canonical, unless that would merge two.
func (n *nameTable) listed(text string, tokens []token) []string {
	written := make([]string, len(tokens))
	for i, t := range tokens {
		written[i] = strings.ReplaceAll(text[t.start:t.end], " ", "")
	}
	var vars []string
	for i, v := range written {
		if usual := n.meant(v); usual != v && !n.keepsSpelling && !slices.Contains(written, usual) {
			v = usual
		}
		checkNameLength(v, tokens[i].start)
		checkShadow(written, v, tokens[i].start)
		vars = append(vars, strings.Clone(v))
	}
	return vars
}

func (n *nameTable) isDeclared(name string) bool {
	_, found := n.columns[name]
	return found
}

// declareHeader leaves the caller's order in force, if there is one.
func (n *nameTable) declareHeader(text string, header []token) {
	const cure = "list the same variables as the header, in any order"
	vars, seen := n.listed(text, header), map[string]bool{}
	for i, v := range vars {
		t := header[i]
		checkNewName(seen, v, t.start)
		if slices.Contains(n.units, v) {
			refuse(t.start, quote(v)+" is the imaginary unit, and so cannot be a variable", renameOne)
		}
		if len(n.declared) > 0 && !n.isDeclared(v) {
			refuse(t.start, "the header's variable "+quote(v)+" is not among the variables given", cure)
		}
		checkVariables(t.start, i+1)
	}
	for _, v := range n.declared {
		if !seen[v] {
			refuse(header[0].start, "the variable "+quote(v)+" was given, but the header lacks it", cure)
		}
	}
	if len(n.declared) == 0 {
		n.declare(vars)
	}
}

// use returns the number of a name.
func (n *nameTable) use(spelling string, at int, mayBeCall bool) int {
	name := n.meant(spelling)
	i, found := n.index[name]
	if !found {
		if !n.isDeclared(name) {
			n.checkUndeclared(name, at, mayBeCall)
		}
		i = len(n.uses)
		checkVariables(at, i+1)
		n.index[name] = i
		n.uses = append(n.uses, nameUse{name: strings.Clone(name), at: at})
	}
	n.uses[i].isVariable = n.uses[i].isVariable || !mayBeCall
	return i
}

func (n *nameTable) checkUndeclared(name string, at int, mayBeCall bool) {
	checkNameLength(name, at)
	checkReserved(name, at)
	if len(n.declared) == 0 {
		return
	}
	if mayBeCall {
		refuseCall(name, at)
	}
	cure := "correct it, or add it to the variables"
	if name == "i" || name == "I" || name == "j" {
		cure = "name it as the imaginary unit, or add it to the variables"
	}
	if product := asProduct(name, n.columns); product != "" {
		cure = "write " + product + ", or add it to the variables"
	}
	refuse(at, quote(name)+" is not among the variables "+short(strings.Join(n.declared, ", ")), cure)
}

func (n *nameTable) noteScientific(literal string, marker, at int) {
	digits := skipOne(literal, marker+1, "+-")
	use := scientificUse{literal, at, marker, digits > marker+1}
	if use.signed && literal[digits] == '0' && len(literal) > digits+1 {
		return // nobody subtracts 05
	}
	if !slices.ContainsFunc(n.scientific, func(u scientificUse) bool {
		return u.signed == use.signed && u.literal[u.marker] == literal[marker]
	}) {
		n.scientific = append(n.scientific, use)
	}
}

// resolve returns the variables in order, and the place among them of each name that was used.
func (n *nameTable) resolve(equations int) (vars []string, columns []int) {
	if len(n.declared) == 0 {
		if len(n.uses) == 0 {
			refuseNoVariable()
		}
		n.checkGuesses(equations)
		for _, use := range n.uses {
			vars = append(vars, use.name)
		}
		slices.SortFunc(vars, compareNaturally)
		n.declare(vars)
	}
	for _, use := range n.scientific {
		if conflict := cmp.Or(use.conflict(n.declared), use.conflict(n.units)); conflict != "" && !n.isExplicit {
			use.refuse(conflict)
		}
	}
	for _, use := range n.uses {
		columns = append(columns, n.columns[use.name])
	}
	return n.declared, columns
}

// conflict finds the variable e for 2e-3, and one such as e1 for 2e3. It is empty if there is none.
func (u scientificUse) conflict(vars []string) string {
	for _, v := range vars {
		rest, found := strings.CutPrefix(v, u.literal[u.marker:u.marker+1])
		if found && (u.signed && rest == "" || !u.signed && isDigit(runeAt(rest, 0))) {
			return v
		}
	}
	return ""
}

func (u scientificUse) refuse(conflict string) {
	mantissa, letter, exponent := u.literal[:u.marker], u.literal[u.marker:u.marker+1], u.literal[u.marker+1:]
	refuse(u.at, quote(u.literal)+" is ambiguous beside the variable "+quote(conflict),
		"write "+short(mantissa+"*"+letter+exponent)+" or "+short(mantissa+"*10^("+exponent+")"))
}
