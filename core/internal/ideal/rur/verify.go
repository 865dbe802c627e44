package rur

import (
	"errors"
	"fmt"
	"math/big"

	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Restore checks a stored representation as far as that is possible without
// elimination: its points are distinct roots of the system. The job's seed must
// depend on all of it, or it could be built to pass modulo the primes it meets.
func Restore(job *run.Job, system mpoly.System, form []*big.Int, parts []*Part) (*RUR, error) {
	r := newRUR(job, system, mpoly.Distinct(job, system.Polys, len(system.Polys)), form, parts)
	r.Count = boxset.Stored
	if err := r.checkShape(); err != nil {
		return nil, err
	}
	if err := r.verify(job); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *RUR) checkShape() error {
	variables := len(r.System.Vars)
	if len(r.Form) != variables {
		return fmt.Errorf("the linear form has %d weights for %d variables", len(r.Form), variables)
	}
	if len(r.equations) < variables && len(r.Parts) > 0 || len(r.equations) == 0 {
		return errors.New("the system has too few equations to have finitely many roots")
	}
	previous := 0
	for _, part := range r.Parts {
		switch {
		case part.Multiplicity <= previous:
			return errors.New("the multiplicities are not positive and rising")
		case part.T.Degree() < 1 || !part.T.Equal(part.T.Primitive()):
			return errors.New("a polynomial T is constant, or not primitive with a positive leading coefficient")
		case part.Scale.Sign() <= 0:
			return errors.New("a denominator is not positive")
		case len(part.V) != variables:
			return fmt.Errorf("there are %d numerators for %d variables", len(part.V), variables)
		}
		for _, v := range part.V {
			if v.Degree() >= part.T.Degree() {
				return errors.New("a numerator's degree is not below that of T")
			}
		}
		previous = part.Multiplicity
	}
	return nil
}

// verify shows that the points are distinct, exactly, and that they are roots:
// exactly where that is cheap, and otherwise modulo fresh primes.
func (r *RUR) verify(job *run.Job) error {
	job.Begin("verifying the representation", "", 0)
	for k, part := range r.Parts {
		if upoly.GCD(job, part.T, part.T.Derivative()).Degree() > 0 {
			return errors.New("a polynomial T is not squarefree")
		}
		for _, other := range r.Parts[:k] {
			if upoly.GCD(job, part.T, other.T).Degree() > 0 {
				return errors.New("a root has two multiplicities")
			}
		}
		if !r.formGivesT(job, part) {
			return errors.New("the linear form does not give back the roots of T")
		}
		if !r.pointsAreRoots(job, part) {
			return ErrNotRoots
		}
	}
	return nil
}

func (r *RUR) pointsAreRoots(job *run.Job, part *Part) bool {
	if r.isCheapToProve(part) || !rootcount.CanConvince(r.identityBadPrimes(part)) {
		return r.isProved(job, part)
	}
	return r.holdsModuloPrimes(job, part, r.identityBadPrimes(part), boxset.Probable)
}

// formGivesT checks that the form, applied to V, is Scale (t T' - D T), with D the degree
// of T. Then it takes the value t at the point of each root t, so the points are distinct.
func (r *RUR) formGivesT(job *run.Job, part *Part) bool {
	degree := part.T.Degree()
	var sum, term big.Int
	for j := range degree {
		job.Poll()
		sum.Mul(part.T[j], term.Mul(part.Scale, big.NewInt(int64(degree-j))))
		for i, v := range part.V {
			if j < len(v) {
				sum.Add(&sum, term.Mul(v[j], r.Form[i]))
			}
		}
		if sum.Sign() != 0 {
			return false
		}
	}
	return true
}
