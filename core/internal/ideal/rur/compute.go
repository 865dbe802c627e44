package rur

import (
	"errors"
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/ideal/quotient"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// maxAttempts learning primes are tried. Each is unlucky with a tiny chance.
const maxAttempts = 8

var errUnlucky = errors.New("every prime tried was unlucky")

// Infinite is the verdict on a system with infinitely many complex roots.
type Infinite struct {
	Dimension    int
	Completeness boxset.Completeness
}

// Compute returns a verified representation of the roots, or else the verdict
// that they are infinitely many.
func Compute(job *run.Job, system mpoly.System) (*RUR, *Infinite) {
	return ComputeWith(job, system, false, nil)
}

// ComputeWith starts from the memo's trace if that fits. With strict, the count or the verdict is proved,
// whatever that costs. That the points are roots is left to Proved, or to Roots asked for all.
func ComputeWith(job *run.Job, system mpoly.System, strict bool, memo *rootcount.Memo) (*RUR, *Infinite) {
	return compute(job, system, rootcount.Primes(job), strict, memo)
}

func compute(job *run.Job, system mpoly.System, primes rootcount.Source, strict bool, memo *rootcount.Memo) (*RUR, *Infinite) {
	e := &elimination{job: job, given: system, strict: strict, memo: memo, tally: rootcount.Tally{Source: primes}}
	// Repeated equations would hide that a system is square.
	e.system = mpoly.System{Vars: system.Vars, Polys: mpoly.Distinct(job, system.Polys, len(system.Polys))}
	if len(e.system.Polys) == 0 {
		return nil, &Infinite{len(system.Vars), boxset.Proved}
	}
	if len(system.Vars) == 1 {
		return univariate(job, system, e.system.Polys), nil
	}
	if job.Farm() != nil {
		e.fixLearningPrime()
	}
	for range maxAttempts {
		if r, infinite := e.attempt(); r != nil || infinite != nil {
			return r, infinite
		}
	}
	job.Stop(errUnlucky)
	return nil, nil
}

// elimination is the state of Compute.
type elimination struct {
	job    *run.Job
	given  mpoly.System
	system mpoly.System // with distinct equations
	strict bool
	tally  rootcount.Tally
	memo   *rootcount.Memo
	frame  *frame
	farmed bool        // an attempt has taken images from a farm
	next   *modp.Field // if set, the next attempt learns modulo this
}

// attempt returns nothing if its learning prime was unlucky.
func (e *elimination) attempt() (*RUR, *Infinite) {
	variables := len(e.system.Vars)
	e.frame = learnFrame(e.job, e.system.Polys, variableForm(variables, variables-1), e.learningPrime(), e.memo)
	defer func() { e.frame.close() }()
	switch dimension := e.frame.trace.Dimension(e.job); {
	case dimension > 0:
		return nil, e.infinite(dimension)
	case dimension < 0:
		return e.result(e.frame.form, nil, e.confirmCount(-1, 0)), nil
	}
	form, first, ok := e.chooseForm()
	if !ok {
		return nil, nil
	}
	parts := e.lift(form, first)
	if parts == nil {
		return nil, nil
	}
	r := e.result(form, parts, boxset.Probable)
	if r.verify(e.job) != nil {
		return nil, nil
	}
	if first.IsSimple() {
		learned := e.run(0, r.Distinct())
		learned.IsFound = true
		r.Count = learned.Confirm(e.job, &e.tally)
	} else {
		r.Count = e.confirmMultiplicities(r)
	}
	if r.Count == boxset.Unknown {
		return nil, nil
	}
	return r, nil
}

// learningPrime starts the tally of a new claim. A prime that it did not draw itself does not count.
func (e *elimination) learningPrime() (field *modp.Field) {
	e.tally.Restart()
	if field, e.next = e.next, nil; field == nil {
		field = e.tally.NextFor(e.job, e.system.Polys)
		e.tally.Pass()
	}
	return field
}

func (e *elimination) result(form []*big.Int, parts []*Part, count boxset.Completeness) *RUR {
	if count == boxset.Unknown {
		return nil
	}
	r := newRUR(e.job, e.given, e.system.Polys, form, parts)
	r.Count = count
	return r
}

// chooseForm returns a small separating form and the first image by it. It
// leaves the frame in which further images are found: that of the form itself
// if all roots are simple, and else that of a generic form.
func (e *elimination) chooseForm() ([]*big.Int, quotient.Image, bool) {
	e.frame.compile(e.job)
	if image, ok := e.frame.learnedImage(e.job, false); ok {
		return e.frame.form, image, true
	}
	variables := len(e.system.Vars)
	image, ok := e.relearn(randomForm(e.job, variables, e.frame.field), true)
	if !ok {
		return nil, image, false
	}
	param, ok := image.Parametrization(e.job)
	if !ok {
		return nil, image, false
	}
	form := smallSeparatingForm(e.job, param, variables)
	if image.IsSimple() {
		image, ok = e.relearn(form, false)
	} else {
		image, ok = param.Rebase(e.job, upoly.Poly(form).Mod(param.Field))
	}
	return form, image, ok
}

func (e *elimination) relearn(form []*big.Int, generic bool) (quotient.Image, bool) {
	field := e.frame.field
	e.frame.close()
	e.frame = learnFrame(e.job, e.system.Polys, form, field, e.memo)
	e.frame.compile(e.job)
	return e.frame.learnedImage(e.job, generic)
}

func (e *elimination) run(dimension, count int) rootcount.Run {
	return rootcount.Run{System: e.system, Field: e.frame.field, Trace: e.frame.trace, Dimension: dimension, Count: count, Strict: e.strict}
}

func (e *elimination) confirmCount(dimension, count int) boxset.Completeness {
	return e.run(dimension, count).Confirm(e.job, &e.tally)
}

func (e *elimination) infinite(dimension int) *Infinite {
	if completeness := e.run(dimension, 0).ConfirmDimension(e.job, &e.tally); completeness != boxset.Unknown {
		return &Infinite{dimension, completeness}
	}
	return nil
}

// checkedBasis returns a Groebner basis of an ideal over the rationals that contains the system's.
func (e *elimination) checkedBasis() []mpoly.Poly {
	e.job.Begin("checking a Groebner basis over the rationals", "", 0)
	primes := modp.NewPrimes(e.job.RandomAt("checked basis", e.frame.field.P))
	return groebner.CheckedBasis(e.job, e.system.Polys, len(e.system.Vars), primes)
}
