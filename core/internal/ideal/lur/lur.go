// Package lur builds the linear univariate representation of Cheng, Gao and Guo
// (2012), and gives boxes from it. Numbers in brackets are those of their paper.
//
// Let w_1 = 1, w_(i+1) = w_i s_i and t_i = w_1 x_1 + ... + w_i x_i. T_i has the
// values of t_i as its roots. In the max-norm, with D_i half the least distance
// between two values of x_i over the same (x_1, ..., x_(i-1)) [5], the weights obey
//
//	d_i < D_i, d_i < d_(i-1) / (2 s_(i-1))    [6]
//	2 |x_(i+1)| s_i < d_i at every root       [7], [8]
//
// So each root of T_(i+1) lies within w_i d_i / 2 of one root of T_i and far from
// all others, and x_(i+1) is their difference divided by w_(i+1) [19].
// Indices in the code start at 0.
package lur

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Data is what defines a representation.
type Data struct {
	T       []upoly.Poly   // squarefree and primitive
	S, D    []*big.Rat     // one fewer than variables
	Factors []upoly.Factor // of the last T, by the multiplicity of the system's roots
}

// LUR is a checked representation with the roots of its polynomials. It is never modified.
type LUR struct {
	Data
	// Certificate describes the same roots. It proves that they solve the system,
	// which the T_i alone could not without elimination.
	Certificate  *rur.RUR
	Completeness boxset.Completeness

	tree      tree
	witnesses []boxset.Point // a proved root of the system for each root of the last T
}

// ErrWeights is wrapped by the errors that refuse a caller's weights.
var ErrWeights = errors.New("unusable weights")

// Build returns the representation of the same roots. Without weights, each s_i
// is the largest power of two, up to 1, that the conditions allow.
func Build(job *run.Job, certificate *rur.RUR, weights []*big.Rat) (*LUR, error) {
	if weights != nil {
		if err := CheckWeights(weights, len(certificate.Form)); err != nil {
			return nil, err
		}
	}
	var failure error
	// An unlucky prime can undercount the fibres. Lifting then notices it.
	for attempt := range uint64(4) {
		known := findFibres(job, certificate, attempt)
		l := &LUR{Certificate: certificate}
		if l.S, l.D, failure = known.chooseWeights(job, weights); failure != nil {
			return nil, failure
		}
		if failure = l.liftPolynomials(job, known.counts); failure == nil {
			l.Completeness = certificate.Completeness()
			if failure = l.check(job, known); failure == nil {
				return l, nil
			}
		}
	}
	job.Stop(failure)
	return nil, failure
}

// Restore checks a stored representation: conditions [5] to [8], and that its
// points are those of the certificate.
func Restore(job *run.Job, data Data, certificate *rur.RUR) (*LUR, error) {
	l := &LUR{Data: data, Certificate: certificate, Completeness: boxset.Stored}
	if err := l.checkShape(); err != nil {
		return nil, err
	}
	if err := l.check(job, findFibres(job, certificate, 0)); err != nil {
		return nil, err
	}
	return l, nil
}

// Proved returns the same representation with the completeness boxset.Proved, whatever that costs.
func (l *LUR) Proved(job *run.Job) *LUR {
	if l.Completeness == boxset.Proved {
		return l
	}
	proved := *l
	proved.Certificate, proved.Completeness = l.Certificate.Proved(job), boxset.Proved
	if _, err := proved.confirmPolynomials(job, true); err != nil {
		job.Stop(err)
	}
	return &proved
}

// CheckWeights tests what can be told of weights without solving.
func CheckWeights(weights []*big.Rat, variables int) error {
	if len(weights) != variables-1 {
		return fmt.Errorf("%w: %d variables need %d, not %d", ErrWeights, variables, variables-1, len(weights))
	}
	if i := slices.IndexFunc(weights, isNotPositive); i >= 0 {
		return fmt.Errorf("%w: s_%d is not positive", ErrWeights, i+1)
	}
	return nil
}

func isNotPositive(x *big.Rat) bool { return x == nil || x.Sign() <= 0 }

func (l *LUR) checkShape() error {
	n := len(l.Certificate.Form)
	switch {
	case len(l.T) != n || len(l.S) != n-1 || len(l.D) != n-1:
		return fmt.Errorf("%d variables need %d polynomials T and %d each of s and d", n, n, n-1)
	case slices.ContainsFunc(l.S, isNotPositive) || slices.ContainsFunc(l.D, isNotPositive):
		return errors.New("an s or a d is not positive")
	case !slices.EqualFunc(l.Factors, l.Certificate.Parts, func(f upoly.Factor, p *rur.Part) bool {
		return f.Multiplicity == p.Multiplicity && f.Poly.Degree() == p.T.Degree()
	}):
		return errors.New("the multiplicities are not those of the certificate")
	}
	for _, p := range l.polynomials() {
		if len(p) == 0 || !p.Equal(p.Primitive()) {
			return errors.New("a polynomial is not primitive with a positive leading coefficient")
		}
	}
	return nil
}

// polynomials lists T_1 to T_n, and then the factors of T_n.
func (d Data) polynomials() []upoly.Poly {
	polys := slices.Clone(d.T)
	for _, factor := range d.Factors {
		polys = append(polys, factor.Poly)
	}
	return polys
}

// scales returns w_1, ..., w_n.
func (d Data) scales() []*big.Rat {
	scales := []*big.Rat{big.NewRat(1, 1)}
	for i, s := range d.S {
		scales = append(scales, new(big.Rat).Mul(scales[i], s))
	}
	return scales
}

// check confirms the polynomials, isolates their roots, and tests the conditions on the points that they give.
func (l *LUR) check(job *run.Job, known *fibres) error {
	confirmed, err := l.confirmPolynomials(job, false)
	if err != nil {
		return err
	}
	l.Completeness = min(l.Completeness, confirmed)
	bits := known.separatingBits(l.scales())
	known.refine(job, bits)
	if l.tree, err = newTree(job, l.Data, known.seeds(job, l.scales(), bits)); err != nil {
		return err
	}
	if err := l.checkConditions(job, bits); err != nil {
		return err
	}
	return l.matchWitnesses(job, known, bits)
}
