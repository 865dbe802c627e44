package parse

import (
	"fmt"

	"lur/core/internal/poly/mpoly"
)

// Limits on input. They lie far above what can be solved, and keep a slip of
// the finger from costing more than seconds.
const (
	MaxInputBytes  = 64 << 20  // of text
	MaxNesting     = 2000      // brackets within brackets
	MaxVariables   = 4000      // in a system
	MaxEquations   = 100_000   // in a system
	MaxDegree      = 1_000_000 // total degree of a polynomial
	MaxTerms       = 1_000_000 // in a system, after expansion
	MaxNumberBits  = 1 << 19   // a gcd of two such numbers, which cannot be stopped, takes well under a second
	MaxSystemBytes = 128 << 20 // of coefficients, after expansion
	MaxExponents   = 1 << 26   // terms times variables, unless the system is linear, as each term lists an exponent for every variable
	MaxFieldDegree = 1024      // of the field that the real radicals generate
	MaxDivisors    = 1000      // distinct polynomials that are divided by

	maxNestedDegree = 256       // of that field, once a radicand is a sum of radicals
	maxNameLength   = 100       // characters
	maxNodes        = 1 << 23   // in the syntax tree
	maxHeldBytes    = 512 << 20 // tree, partial results and system together
)

// CheckLimits holds a system that was not read from text to the same limits.
func CheckLimits(system mpoly.System) (err error) {
	defer catch("", &err)
	if len(system.Vars) == 0 {
		refuseNoVariable()
	}
	checkVariables(nowhere, len(system.Vars))
	checkEquations(nowhere, len(system.Polys))
	var size systemSize
	for _, poly := range system.Polys {
		degree := poly.Degree()
		checkDegree(nowhere, degree)
		size.isNonlinear = size.isNonlinear || degree > 1
		for _, term := range poly {
			checkBits(nowhere, term.Coef.BitLen())
			size.addTerm(nowhere, term.Coef.BitLen(), len(system.Vars), writeLess)
		}
	}
	return nil
}

type systemSize struct {
	terms, coefficientBytes, exponents int
	isNonlinear                        bool // linear terms share their exponents, and are solved without a copy
}

func (s *systemSize) addTerm(at, bits, variables int, cure string) {
	s.terms++
	s.coefficientBytes += (bits + 7) / 8
	s.exponents += variables
	checkTerms(at, s.terms, cure)
	if s.coefficientBytes > MaxSystemBytes {
		refuse(at, fmt.Sprintf("the system is larger than the limit of %d MiB", MaxSystemBytes>>20), cure)
	}
	if s.exponents > MaxExponents && s.isNonlinear {
		if cure == writeLess {
			cure = fewerVariables
		}
		refuse(at, fmt.Sprintf("the system is larger than the limit, which allows about %d terms in %d variables", min(s.terms-1, MaxExponents/variables), variables), cure)
	}
}

// The cures for a system that is too large. Only one that was multiplied out has exponents or factors to blame.
const (
	expandLess     = "check the exponents, or give a large factor a variable and an equation of its own"
	writeLess      = "use fewer terms or shorter numbers, or split the system"
	fewerVariables = "eliminate some variables, or split the system"
)

func inputTooLong() error {
	return &Error{
		Cause: fmt.Sprintf("the input is longer than the limit of %d MiB", MaxInputBytes>>20),
		Cure:  "check that it is the right file",
	}
}

func refuseNoVariable() {
	refuse(nowhere, "the input has no variable", "write equations in at least one unknown, such as x^2 = 2")
}

func refuseNodes(at int) {
	refuse(at, fmt.Sprintf("the input has more numbers, names and operations than the limit of %d", maxNodes), "collect like terms")
}

func refuseNesting(at int) {
	refuse(at, fmt.Sprintf("brackets nest deeper than the limit of %d", MaxNesting), "expand the inner ones")
}

func checkVariables(at, count int) {
	if count > MaxVariables {
		refuse(at, fmt.Sprintf("the system has more variables than the limit of %d", MaxVariables), fewerVariables)
	}
}

func checkEquations(at, count int) {
	if count > MaxEquations {
		refuse(at, fmt.Sprintf("the system has more equations than the limit of %d", MaxEquations), "leave out those that follow from the others")
	}
}

func checkDegree(at, degree int) {
	if degree > MaxDegree {
		refuse(at, fmt.Sprintf("the degree is above the limit of %d", MaxDegree), "check the exponents")
	}
}

func checkTerms(at, count int, cure string) {
	if count > MaxTerms {
		refuse(at, fmt.Sprintf("the system has more terms than the limit of %d", MaxTerms), cure)
	}
}

func checkBits(at, bits int) {
	if bits > MaxNumberBits {
		refuse(at, fmt.Sprintf("a number needs more bits than the limit of %d", MaxNumberBits), "check the exponents, or rescale the variables")
	}
}
