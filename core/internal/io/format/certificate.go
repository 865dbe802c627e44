package format

import (
	"fmt"
	"slices"
	"strconv"

	"lur/core/internal/problem"
)

type certificateOfAnswerJSON struct {
	Boxes  int         `json:"boxes"`
	Checks []checkJSON `json:"checks"`
}

type checkJSON struct {
	Claim     string   `json:"claim"`
	Count     int      `json:"count"`
	Form      []string `json:"form"`
	Primes    []string `json:"primes"`
	LowerLog2 int      `json:"lower_bound_log2"`
	UpperLog2 int      `json:"upper_bound_log2"`
}

func sprint[T any](x T) string { return fmt.Sprint(x) }

func certificateOfAnswer(c *problem.Certificate) *certificateOfAnswerJSON {
	if c == nil {
		return nil
	}
	return &certificateOfAnswerJSON{c.Boxes, mapped(c.Checks, func(check problem.Check) checkJSON {
		return checkJSON{check.Claim, check.Count, mapped(check.Form, sprint), mapped(check.Primes, sprint), check.LowerLog2, check.UpperLog2}
	})}
}

func (r *numberReader) certificate(object *certificateOfAnswerJSON) *problem.Certificate {
	if object == nil {
		return nil
	}
	c := &problem.Certificate{Boxes: object.Boxes}
	if c.Boxes < 0 {
		r.fail("its certificate counts %d boxes", c.Boxes)
	}
	for _, entry := range object.Checks {
		if entry.Count < 0 || !slices.Contains([]string{problem.ClaimRoots, problem.ClaimDistinct, problem.ClaimSingle}, entry.Claim) {
			r.fail("its certificate has the claim %.40q with the count %d", entry.Claim, entry.Count)
		}
		check := problem.Check{Claim: entry.Claim, Count: entry.Count, LowerLog2: entry.LowerLog2, UpperLog2: entry.UpperLog2}
		for _, text := range entry.Form {
			check.Form = append(check.Form, r.word(text))
		}
		for _, text := range entry.Primes {
			prime := r.word(text)
			if prime < 2 {
				r.fail("%.40q in its certificate is no prime", text)
			}
			check.Primes = append(check.Primes, uint64(prime))
		}
		c.Checks = append(c.Checks, check)
	}
	return c
}

func (r *numberReader) word(text string) int64 {
	n, err := strconv.ParseInt(text, 10, 64)
	if err != nil || !isDecimal(text) {
		r.fail("%.40q in its certificate is no decimal integer of 64 bits", text)
	}
	return n
}
