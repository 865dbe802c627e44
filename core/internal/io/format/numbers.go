package format

import (
	"fmt"
	"math/big"
	"strings"

	"lur/core/internal/io/parse"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// numberReader keeps the first error, and gives 1 for what it cannot read.
type numberReader struct {
	job *run.Job
	err error
}

func (r *numberReader) fail(format string, arguments ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, arguments...)
	}
}

// isDecimal refuses a leading zero too, which other readers take for octal.
func isDecimal(text string) bool {
	digits := strings.TrimPrefix(text, "-")
	return digits == "0" || digits != "" && digits[0] != '0' && strings.Trim(digits, "0123456789") == ""
}

func (r *numberReader) integer(text string) *big.Int {
	r.job.Poll()
	if len(text) > maxStoredDigits || !isDecimal(text) {
		r.fail("%.40q is not an integer of at most %d decimal digits, without a leading zero", text, maxStoredDigits)
		return big.NewInt(1)
	}
	value, _ := new(big.Int).SetString(text, 10)
	return value
}

func (r *numberReader) polynomial(texts []string) upoly.Poly {
	return upoly.New(mapped(texts, r.integer))
}

// fraction takes longer numbers than a system may have, as narrow boxes need them.
func (r *numberReader) fraction(text string) *big.Rat {
	above, below, isFraction := strings.Cut(text, "/")
	if !isFraction {
		below = "1"
	}
	numerator, denominator := r.integer(above), r.integer(below)
	if denominator.Sign() <= 0 {
		r.fail("%.40q has no positive denominator", text)
		return big.NewRat(1, 1)
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}

// shortFractions keeps to the limits on a system's numbers.
func (r *numberReader) shortFractions(texts []string) []*big.Rat {
	values := make([]*big.Rat, len(texts))
	for i, text := range texts {
		if _, err := parse.Number(text); err != nil {
			r.fail("%.40q is not a rational number within the limits", text)
			return nil
		}
		values[i] = r.fraction(text)
	}
	return values
}
