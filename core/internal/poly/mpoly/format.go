package mpoly

import (
	"math/big"
	"strconv"
	"strings"
)

// Format writes p as in "3*x^2*y - y + 1". Every product has its "*", so the
// text has one reading whatever the names are.
func (p Poly) Format(vars []string) string {
	if len(p) == 0 {
		return "0"
	}
	var text strings.Builder
	for i, term := range p {
		switch negative := term.Coef.Sign() < 0; {
		case negative && i == 0:
			text.WriteString("-")
		case negative:
			text.WriteString(" - ")
		case i > 0:
			text.WriteString(" + ")
		}
		text.WriteString(strings.Join(term.factors(vars), "*"))
	}
	return text.String()
}

// factors leaves out the sign.
func (t Term) factors(vars []string) []string {
	var factors []string
	if t.Coef.BitLen() != 1 || t.Exp.Degree() == 0 {
		factors = append(factors, new(big.Int).Abs(t.Coef).String())
	}
	for i, e := range t.Exp {
		if e == 1 {
			factors = append(factors, vars[i])
		} else if e > 1 {
			factors = append(factors, vars[i]+"^"+strconv.FormatUint(uint64(e), 10))
		}
	}
	return factors
}
