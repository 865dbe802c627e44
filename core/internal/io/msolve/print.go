package msolve

import (
	"bytes"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lur/core/internal/ideal/groebner"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// printer keeps to msolve's spaces and line ends, as callers read them with parsers of their own.
type printer struct {
	bytes.Buffer
	job *run.Job
}

// parametrisation gives each variable but the last, t, as -numerator/(divisor denominator)
// at the roots t of the eliminant. Polynomials list their lowest degree first.
type parametrisation struct {
	degree                 int        // the number of roots, with multiplicity
	form                   []*big.Int // t is a new variable, and minus this form; nil if it is the system's last
	eliminant, denominator []*big.Int
	coordinates            []coordinate
}

type coordinate struct {
	numerator []*big.Int
	divisor   *big.Int // nil modulo a prime
}

func (p *printer) printf(format string, arguments ...any) {
	p.Write(fmt.Appendf(p.AvailableBuffer(), format, arguments...))
}

func (p *printer) integer(x *big.Int) { p.Write(x.Append(p.AvailableBuffer(), 10)) }

func (p *printer) join(count int, separator string, item func(i int)) {
	for i := range count {
		p.job.Poll()
		if i > 0 {
			p.WriteString(separator)
		}
		item(i)
	}
}

func (p *printer) noRoot() { p.WriteString("[-1]") }

func (p *printer) infinitelyMany(variables int) { p.printf("[1, %d, -1, []]", variables) }

func (p *printer) boxes(boxes [][]boxset.Interval) {
	p.WriteString("[1,\n[")
	p.join(len(boxes), ", ", func(k int) {
		p.WriteString("[")
		p.join(len(boxes[k]), ", ", func(i int) { p.printf("[%s, %s]", dyadic(boxes[k][i].Lo), dyadic(boxes[k][i].Hi)) })
		p.WriteString("]")
	})
	p.WriteString("]\n]")
}

func dyadic(x *big.Rat) string {
	switch power := x.Denom().TrailingZeroBits(); power {
	case 0:
		return x.Num().String()
	case 1:
		return fmt.Sprintf("%v / 2", x.Num())
	default:
		return fmt.Sprintf("%v / 2^%d", x.Num(), power)
	}
}

func (p *printer) parametrisation(of input, r parametrisation) {
	names, form := of.Vars, strings.Repeat("0, ", len(of.Vars)-1)
	if r.form != nil {
		names, form = append(slices.Clone(names), freshName(names)), ""
		for _, weight := range r.form {
			form += weight.String() + ","
		}
	}
	p.printf("[%d, \n%d, \n%d, \n['%s'],\n[%s1],\n[1,\n[", of.characteristic(), len(names), r.degree, strings.Join(names, "', '"), form)
	gap := " "
	if of.field != nil {
		gap = "\n"
	}
	for _, poly := range [][]*big.Int{r.eliminant, r.denominator} {
		p.univariate(poly, gap)
		p.WriteString(",\n")
	}
	p.WriteString("[\n")
	p.join(len(r.coordinates), ",\n", func(i int) {
		p.WriteString("[")
		p.univariate(r.coordinates[i].numerator, gap)
		if divisor := r.coordinates[i].divisor; divisor != nil {
			p.printf(",\n%v", divisor)
		}
		p.WriteString("]")
	})
	if len(r.coordinates) > 0 {
		p.WriteString("\n")
	}
	p.WriteString("]]]]")
}

func freshName(taken []string) string {
	name := "A"
	for i := 1; slices.Contains(taken, name); i++ {
		name = "A" + strconv.Itoa(i)
	}
	return name
}

func (p *printer) univariate(coefs []*big.Int, gap string) {
	p.printf("[%d,%s[", len(coefs)-1, gap)
	if len(coefs) == 0 {
		p.WriteString("0")
	}
	p.join(len(coefs), ", ", func(j int) { p.integer(coefs[j]) })
	p.WriteString("]]")
}

func (p *printer) basis(b basis, leadsOnly bool) {
	p.basisHeader(b, leadsOnly)
	separator := ", \n"
	if b.field != nil {
		separator = ",\n"
	}
	p.WriteString("[")
	if len(b.Polys) == 0 {
		p.WriteString("0")
	}
	p.join(len(b.Polys), separator, func(i int) {
		terms := b.order.Sorted(b.Polys[i])
		if leadsOnly {
			p.term(b.input, mpoly.Term{Coef: big.NewInt(1), Exp: terms[0].Exp}, false)
			return
		}
		p.join(len(terms), "", func(j int) {
			if j > 0 && terms[j].Coef.Sign() > 0 {
				p.WriteString("+")
			}
			p.term(b.input, terms[j], b.field != nil)
		})
	})
	p.WriteString("]")
}

func (p *printer) basisHeader(b basis, leadsOnly bool) {
	title, order := "Reduced Groebner basis", "graded reverse lexicographical"
	if leadsOnly {
		title = "Leading ideal"
	}
	if b.order == 1 {
		order = "eliminating first variable, blocks: " + order
	} else if b.order != groebner.Grevlex {
		order = fmt.Sprintf("eliminating first %d variables, blocks: %s", b.order, order)
	}
	length := "1 element"
	if len(b.Polys) != 1 {
		length = fmt.Sprintf("%d elements sorted by increasing leading monomials", len(b.Polys))
	}
	p.printf("#%s data\n#---\n#field characteristic: %d\n#variable order:       %s\n#monomial order:       %s\n#length of basis:      %s\n#---\n",
		title, b.characteristic(), strings.Join(b.Vars, ", "), order, length)
}

func (p *printer) term(in input, term mpoly.Term, showsUnit bool) {
	times := ""
	if showsUnit || term.Coef.BitLen() > 1 || term.Exp.Degree() == 0 {
		p.integer(term.Coef)
		times = "*"
	} else if term.Coef.Sign() < 0 {
		p.WriteString("-")
	}
	for i, exponent := range term.Exp {
		if exponent == 0 {
			continue
		}
		p.WriteString(times)
		p.WriteString(in.Vars[i])
		if exponent > 1 || in.field != nil {
			p.WriteString("^")
			p.Write(strconv.AppendUint(p.AvailableBuffer(), uint64(exponent), 10))
		}
		times = "*"
	}
}
