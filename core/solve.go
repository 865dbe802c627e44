package core

import (
	"context"
	"errors"
	"time"

	"lur/core/internal/point/boxset"
	"lur/core/internal/run"
	"lur/core/internal/solve"
)

// Solve puts each real root, or with [WithComplex] each root, in its own box.
func Solve(ctx context.Context, problem Problem, options ...Option) (*BoxSet, error) {
	if isNil(problem) {
		return nil, refusal("there is no system to solve")
	}
	system := problem.System()
	var find finder
	switch problem := problem.(type) {
	case *LUR:
		find = func(job *run.Job, request solve.Request) (solve.Answer, error) {
			return solve.FromLUR(job, problem.linear, len(system.system.Vars), request), nil
		}
	case *RUR:
		find = func(job *run.Job, request solve.Request) (solve.Answer, error) {
			return solve.FromRUR(job, problem.rational, request), nil
		}
	case *Chains:
		find = func(job *run.Job, request solve.Request) (solve.Answer, error) {
			return solve.FromChains(job, problem.decomposition, request), nil
		}
	}
	return answerWith(ctx, system, system.system.Vars, options, find)
}

// finder answers from a representation.
type finder func(*run.Job, solve.Request) (solve.Answer, error)

// answerWith solves the system itself if find is nil.
func answerWith(ctx context.Context, system *System, variables []string, list []Option, find finder) (*BoxSet, error) {
	o, err := gather(list)
	if err != nil {
		return nil, err
	}
	request := o.request()
	request.Member = system.member
	if request.Region, err = o.region(system.Variables()); err != nil {
		return nil, err
	}
	if o, err = o.withFarm(ctx, system); err != nil {
		return nil, err
	}
	var proved []boxset.Found
	request.Proved = func(found []boxset.Found) { proved = append(proved, found...) }
	empty := BoxSet{variables: variables, complex: o.complex, region: request.Region, system: system}
	var result *BoxSet
	input := system.seedUnder(o)
	if request.Region != nil {
		input = input.and(request.Region)
	}
	err = o.do(ctx, input, func(job *run.Job) error {
		extension, err := system.extension(job, variables, o)
		if err != nil {
			return err
		}
		if extension != nil {
			request.Select = extension.Select(o.complex)
			for _, condition := range extension.Conditions {
				empty.conditions = append(empty.conditions, condition.Text)
			}
		}
		var answer solve.Answer
		switch {
		case find != nil:
			if answer, err = find(job, request); err != nil {
				return err
			}
		case extension != nil:
			answer = extension.Solve(job, request)
		default:
			answer = solve.System(job, system.system, request)
		}
		if answer.Failure != nil {
			return incomplete(empty.with(StatusIncomplete, answer), answer.Failure, Progress{})
		}
		if answer.Boxes == nil {
			return infinite(empty, answer)
		}
		result = empty.with(StatusSolved, answer)
		return nil
	})
	if _, stopped := errors.AsType[*run.Stopped](err); stopped && len(proved) > 0 {
		empty.answer.Boxes = o.salvage(request, proved, len(variables))
	}
	return result, public(err, &empty)
}

// A stopped solve spends this much more on boxes for the roots that it had proved.
const (
	salvageTime  = 300 * time.Millisecond
	salvageRoots = 1000
)

// salvage returns nil if even that takes too long.
func (o options) salvage(request solve.Request, proved []boxset.Found, variables int) (boxes *boxset.Set) {
	ctx, cancel := context.WithTimeout(context.Background(), salvageTime)
	defer cancel()
	_ = run.Do(ctx, run.Config{Threads: o.threads, MaxMemory: o.maxMemory}, func(job *run.Job) error {
		boxes = request.Boxes(job, proved[:min(len(proved), salvageRoots)], variables)
		return nil
	})
	return boxes
}

func infinite(empty BoxSet, answer solve.Answer) *InfiniteError {
	return &InfiniteError{Answer: empty.with(StatusPositiveDimensional, answer)}
}
