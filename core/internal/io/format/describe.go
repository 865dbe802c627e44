package format

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
)

// Equations writes each polynomial of a system.
func Equations(system mpoly.System) []string {
	return mapped(system.Polys, func(p mpoly.Poly) string { return p.Format(system.Vars) })
}

// DescribeLUR writes a linear univariate representation for people.
func DescribeLUR(l *lur.LUR) string {
	var text strings.Builder
	variables := l.Certificate.System.Vars
	t, scale := freeName(variables), big.NewRat(1, 1)
	var name string
	for i, p := range l.T {
		before := name
		name = t + strconv.Itoa(i+1)
		if i == 0 {
			fmt.Fprintf(&text, "%s = %s\n", name, variables[0])
		} else {
			scale.Mul(scale, l.S[i-1])
			fmt.Fprintf(&text, "s%d = %s, d%d = %s\n", i, l.S[i-1].RatString(), i, l.D[i-1].RatString())
			fmt.Fprintf(&text, "%s = %s + %s*%s\n", name, before, scale.RatString(), variables[i])
		}
		fmt.Fprintf(&text, "T%d = %s\n\n", i+1, polynomial(p, name))
	}
	if slices.ContainsFunc(l.Factors, func(f upoly.Factor) bool { return f.Multiplicity > 1 }) {
		for _, factor := range l.Factors {
			fmt.Fprintf(&text, "multiplicity %d: %s\n", factor.Multiplicity, polynomial(factor.Poly, name))
		}
		text.WriteString("\n")
	}
	return text.String() + representationVerdict(big.NewInt(int64(l.Certificate.Distinct())), l.Completeness)
}

// DescribeRUR writes a rational univariate representation for people.
func DescribeRUR(r *rur.RUR) string {
	var text strings.Builder
	variables := r.System.Vars
	t := freeName(variables)
	fmt.Fprintf(&text, "%s = %s\n\n", t, mpoly.LinearForm(r.Form).Format(variables))
	for _, part := range r.Parts {
		fmt.Fprintf(&text, "multiplicity %d, at the roots of\nT = %s\n", part.Multiplicity, polynomial(part.T, t))
		for i, v := range part.V {
			fmt.Fprintf(&text, "%s = (%s) / (%s*T')\n", variables[i], polynomial(v, t), part.Scale)
		}
		text.WriteString("\n")
	}
	return text.String() + representationVerdict(big.NewInt(int64(r.Distinct())), r.Completeness())
}

func representationVerdict(distinct *big.Int, c boxset.Completeness) string {
	return fmt.Sprintf("Distinct complex roots: %d. That they are exactly those of the system is %s.", distinct, certainty(c))
}

// freeName returns a name with which no variable starts.
func freeName(variables []string) string {
	name := "t"
	for slices.ContainsFunc(variables, func(v string) bool { return strings.HasPrefix(v, name) }) {
		name += "t"
	}
	return name
}

func polynomial(p upoly.Poly, name string) string {
	return mpoly.FromDense(p, 0, 1).Format([]string{name})
}
