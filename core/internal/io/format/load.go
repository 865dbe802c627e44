package format

import (
	"errors"
	"fmt"

	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/lur"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/io/parse"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Limits on stored representations.
const (
	MaxStoredBytes  = 1 << 31
	maxStoredDigits = 1 << 22
)

var representationDocument = document{"stored representation", storedFormat, func(kind string) error {
	switch kind {
	case "lur", "rur", "chains":
		return nil
	case "answer":
		return &parse.Error{Cause: "this file holds an answer, not a system", Cure: "give the system, or the JSON of a representation"}
	}
	return fmt.Errorf(`this JSON is no stored representation: its "kind" is %.40q, not "lur", "rur" or "chains"`, kind)
}}

// Loaded is a stored representation. Only the field of its kind is set.
type Loaded struct {
	System   mpoly.System
	Rational *rur.RUR
	Linear   *lur.LUR
	Chains   *chains.Decomposition
}

// Load reads and checks a stored representation.
func Load(job *run.Job, data []byte) (Loaded, error) {
	job.Begin("reading the stored representation", "", 0)
	defer job.Release(job.Charge(3 * int64(len(data))))
	var stored storedJSON
	if err := representationDocument.decode(job, data, &stored); err != nil {
		return Loaded{}, err
	}
	loaded, err := stored.restore(job)
	if err != nil {
		return Loaded{}, &parse.Error{
			Cause: "the stored representation is damaged: " + err.Error(),
			Cure:  "make it again from its system",
		}
	}
	return loaded, nil
}

func (s *storedJSON) restore(job *run.Job) (loaded Loaded, err error) {
	if len(s.System.Variables) == 0 {
		return loaded, errors.New("it has no system")
	}
	if s.Kind != "chains" && s.Multiplicities == nil {
		return loaded, errors.New(`it has no "multiplicities"`)
	}
	if err := s.checkClaim(); err != nil {
		return loaded, err
	}
	if loaded.System, err = parse.Equations(job, s.System.Equations, s.System.Variables); err != nil {
		return loaded, fmt.Errorf("in its system, %w", err)
	}
	switch s.Kind {
	case "rur":
		loaded.Rational, err = s.restoreRUR(job, loaded.System)
	case "lur":
		loaded.Linear, err = s.restoreLUR(job, loaded.System)
	default:
		loaded.Chains, err = s.restoreChains(job, loaded.System)
	}
	return loaded, err
}

func (s *storedJSON) restoreRUR(job *run.Job, system mpoly.System) (*rur.RUR, error) {
	numbers := &numberReader{job: job}
	rational, err := numbers.rational(system, certificateJSON{s.Form, s.Multiplicities})
	if err == nil && (len(s.T) != 1 || !numbers.polynomial(s.T[0]).Equal(rational.T) || numbers.err != nil) {
		err = errors.New("the polynomial T is not the product of its factors")
	}
	return rational, err
}

func (s *storedJSON) restoreLUR(job *run.Job, system mpoly.System) (*lur.LUR, error) {
	if s.Certificate == nil {
		return nil, errors.New(`it has no "certificate"`)
	}
	numbers := &numberReader{job: job}
	data := lur.Data{S: numbers.shortFractions(s.S), D: numbers.shortFractions(s.D), T: mapped(s.T, numbers.polynomial)}
	for _, factor := range s.Multiplicities {
		data.Factors = append(data.Factors, upoly.Factor{Poly: numbers.polynomial(factor.T), Multiplicity: factor.Multiplicity})
	}
	rational, err := numbers.rational(system, *s.Certificate)
	if err != nil {
		return nil, err
	}
	return lur.Restore(job, data, rational)
}

func (r *numberReader) rational(system mpoly.System, stored certificateJSON) (*rur.RUR, error) {
	parts := mapped(stored.Multiplicities, func(p partJSON) *rur.Part {
		return &rur.Part{Multiplicity: p.Multiplicity, T: r.polynomial(p.T), Scale: r.integer(p.Denominator), V: mapped(p.V, r.polynomial)}
	})
	form := mapped(stored.Form, r.integer)
	if r.err != nil {
		return nil, r.err
	}
	return rur.Restore(r.job, system, form, parts)
}
