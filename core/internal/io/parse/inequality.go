package parse

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/radical"
)

// comparison is an inequality among the equations. It is a condition, unless it bounds a variable.
type comparison struct {
	left, right nodeID
	sign        string
	isBound     bool // one side is a variable and the other a constant, which the variable may reach
}

func (p *parser) compare(c comparison) {
	if len(p.comparisons) == 2*MaxEquations {
		refuse(int(p.nodes[c.left].at), fmt.Sprintf("the system has more inequalities than the limit of %d", 2*MaxEquations), "leave out those that follow from the others")
	}
	p.comparisons = append(p.comparisons, c)
}

// side is one side of a comparison in plain text.
type side struct {
	root               nodeID
	isBare, isConstant bool // a bare one is a variable without brackets
}

func (p *parser) side() side {
	mark, first := len(p.nodes), p.current
	root := p.sum()
	return side{root, p.nodes[root].kind == variableNode && p.previous == first, !p.hasVariableSince(mark)}
}

func (p *parser) atInequality() bool {
	if p.current.kind != invalid || !p.takesInequalities {
		return false
	}
	spelling, _ := p.relationAhead()
	return spelling != ""
}

// inequalities reads a chain such as 0 <= y < 1, after its first side.
func (p *parser) inequalities(left side) {
	const cure = "write each comparison on a line of its own"
	for direction := byte(0); ; {
		spelling, relation := p.relationAhead()
		if spelling == "" {
			break
		}
		at, sign := p.current.start, signs[relation]
		if direction != 0 && (sign[0] != direction || relation == radical.NotEqual) {
			refuse(at, "a chain of comparisons must rise or fall throughout", cure)
		}
		p.skipRelation(spelling)
		right := p.side()
		isBound := isClosed(sign) && (left.isBare && right.isConstant || left.isConstant && right.isBare)
		p.compare(comparison{left.root, right.root, sign, isBound})
		left, direction = right, sign[0]
	}
	if p.current.kind == equals {
		refuse(p.current.start, `an inequality is followed by "="`, cure)
	}
}

var signs = [...]string{radical.Greater: ">", radical.GreaterOrEqual: ">=", radical.Less: "<", radical.LessOrEqual: "<=", radical.NotEqual: "!="}

func isClosed(sign string) bool { return sign == "<=" || sign == ">=" }

// restrict gives a system its bounds and conditions.
func (p *parser) restrict(system *radical.System) {
	e := p.expander(len(p.equations))
	for _, c := range p.comparisons {
		// What a condition cannot hold is refused now, while its place in the text is known.
		mark := e.held
		sides := [2]polynomial{e.expand(c.left), e.expand(c.right)}
		if !c.isBound || !e.bound(system, c, sides) {
			system.Conditions = append(system.Conditions, p.spelled(c.left)+" "+c.sign+" "+p.spelled(c.right))
		}
		e.held = mark
	}
}

// bound narrows the domain, and reports whether that says all. An end with radicals is rounded outwards.
func (e *expander) bound(system *radical.System, c comparison, sides [2]polynomial) (isExact bool) {
	variable, value, isUpper := e.nodes[c.left], sides[1], c.sign == "<="
	e.at = int(e.nodes[c.right].at)
	if variable.kind != variableNode {
		variable, value, isUpper = e.nodes[c.right], sides[0], !isUpper
	}
	var end *big.Rat
	switch unit := e.tower.Unit(); {
	case value.isConstant():
		end = e.fraction(value)
	case unit >= 0 && value.degreeIn(firstConstant+unit) > 0:
		refuse(e.at, "the bound is not real", "bound the real and the imaginary part by the options for them")
	default:
		end = e.beyond(value, isUpper)
	}
	if system.Domain == nil {
		system.Domain = make([]radical.Bounds, len(system.Vars))
	}
	column := e.columns[variable.value]
	b := &system.Domain[column]
	switch {
	case isUpper && (b.Hi == nil || end.Cmp(b.Hi) < 0):
		b.Hi = end
	case !isUpper && (b.Lo == nil || end.Cmp(b.Lo) > 0):
		b.Lo = end
	}
	if b.Lo != nil && b.Hi != nil && b.Lo.Cmp(b.Hi) > 0 {
		refuse(e.at, "the bounds for "+quote(system.Vars[column])+" are empty", "put the lower end first")
	}
	return value.isConstant()
}

// beyond returns a rational just above or below a real number with radicals.
func (e *expander) beyond(value polynomial, isAbove bool) *big.Rat {
	const bits = 64
	enclosure := mpoly.Enclose(e.job, e.inConstants(value), e.tower.Balls(e.job, bits), bits).Re
	end := enclosure.Lo()
	if isAbove {
		end = enclosure.Hi()
	}
	return new(big.Rat).Quo(end.Rat(), new(big.Rat).SetInt(value.den))
}

// Inequalities writes bounds and conditions so that plain text reads each back as what it is, given the variables.
func Inequalities(vars []string, domain []radical.Bounds, conditions []string) (lines []string) {
	for i, b := range domain {
		switch {
		case b.Lo != nil && b.Hi != nil:
			lines = append(lines, b.Lo.RatString()+" <= "+vars[i]+" <= "+b.Hi.RatString())
		case b.Lo != nil:
			lines = append(lines, vars[i]+" >= "+b.Lo.RatString())
		case b.Hi != nil:
			lines = append(lines, vars[i]+" <= "+b.Hi.RatString())
		}
	}
	names := newNameTable(vars)
	isConstant := func(text string) bool {
		tokens := lexer{text: text, verbatim: names.verbatim}
		for t := tokens.next(); t.kind != end; t = tokens.next() {
			if names.isDeclared(text[t.start:t.end]) {
				return false
			}
		}
		return true
	}
	for _, condition := range conditions {
		// Brackets keep x <= 1 from being read as a bound, which complex roots can meet too.
		for _, sign := range []string{" <= ", " >= "} {
			if sides := strings.Split(condition, sign); len(sides) == 2 {
				if k := slices.IndexFunc(sides, names.isDeclared); k >= 0 && isConstant(sides[1-k]) {
					sides[k] = "(" + sides[k] + ")"
					condition = strings.Join(sides, sign)
				}
			}
		}
		lines = append(lines, condition)
	}
	return lines
}
