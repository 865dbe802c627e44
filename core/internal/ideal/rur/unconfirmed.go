package rur

import (
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Unconfirmed is Compute for a caller that needs roots, but no claim that they are all. Its Count is unknown.
// It returns nil if the roots seem to be none or infinitely many, or the prime was unlucky.
func Unconfirmed(job *run.Job, system mpoly.System, memo *rootcount.Memo) *RUR {
	variables := len(system.Vars)
	if variables == 1 {
		r, _ := Compute(job, system)
		return r
	}
	e := &elimination{job: job, given: system, memo: memo, tally: rootcount.Tally{Source: rootcount.Primes(job)}}
	e.system = mpoly.System{Vars: system.Vars, Polys: mpoly.Distinct(job, system.Polys, len(system.Polys))}
	if job.Farm() != nil {
		e.fixLearningPrime()
	}
	e.frame = learnFrame(job, e.system.Polys, variableForm(variables, variables-1), e.learningPrime(), memo)
	defer func() { e.frame.close() }()
	if e.frame.trace.Dimension(job) != 0 {
		return nil
	}
	form, first, ok := e.chooseForm()
	if !ok {
		return nil
	}
	parts := e.lift(form, first)
	if parts == nil {
		return nil
	}
	r := newRUR(job, system, e.system.Polys, form, parts)
	if r.verify(job) != nil {
		return nil
	}
	return r
}
