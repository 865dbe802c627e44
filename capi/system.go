package main

// #include "bridge.h"
import "C"

import (
	"bytes"
	"context"
	"slices"
	"strconv"
	"unsafe"

	"lur/core"
)

type system struct {
	*core.System
	equations lazy[[]string]
	terms     lazy[[][]core.Term]
}

func (*system) noun() string { return "system" }

//export goSystemParse
func goSystemParse(ctx handle, text *cChar, out *handle) status {
	return call(ctx, func(*caller) {
		give(need(out), &system{System: must(core.Parse(context.Background(), goString(text)))})
	})
}

//export goSystemParseEquations
func goSystemParseEquations(ctx handle, equations **cChar, count size, optionsID handle, out *handle) status {
	return call(ctx, func(*caller) {
		parse := func(ctx context.Context, list ...core.Option) (*core.System, error) {
			return core.ParseEquations(ctx, goStrings(equations, count, "equations"), list...)
		}
		give(need(out), &system{System: must(withOptions(optionsID, parse))})
	})
}

//export goSystemFromTerms
func goSystemFromTerms(ctx handle, names **cChar, variables size, termCounts *size, equations size,
	exponents *C.uint32_t, coefficients handle, out *handle,
) status {
	return call(ctx, func(*caller) {
		coefs, n := get[numbers](coefficients), length(variables, "variables")
		counts := view(termCounts, equations, "equations")
		total := 0
		for _, count := range counts {
			total += length(count, "terms")
		}
		if total != len(coefs) {
			refuse(statusInvalidInput, "there are %d coefficients for %d terms", len(coefs), total)
		}
		terms := makeTerms(coefs, view(exponents, size(total*n), "exponents"), n)
		sums := make([][]core.Term, len(counts))
		for k, count := range counts {
			sums[k], terms = terms[:count], terms[count:]
		}
		give(out, &system{System: must(core.NewSystem(variableNames(names, variables), sums))})
	})
}

func makeTerms(coefs numbers, exponents []C.uint32_t, variables int) []core.Term {
	powers := make([]int, len(exponents))
	for i, exponent := range exponents {
		powers[i] = int(exponent)
	}
	terms := make([]core.Term, len(coefs))
	for j, coef := range coefs {
		terms[j] = core.Term{Coefficient: coef, Exponents: powers[j*variables:][:variables]}
	}
	return terms
}

var firstNames = []string{"x1", "x2", "x3", "x4"}

func variableNames(names **cChar, count size) []string {
	if names != nil {
		return goStrings(names, count, "names")
	}
	if count <= size(len(firstNames)) {
		return firstNames[:count:count]
	}
	// Nothing of the caller's backs the count here. The limit is far above what core accepts.
	if count > 1<<20 {
		refuse(statusInvalidInput, "%d variables are too many", count)
	}
	list := make([]string, count)
	for i := range list {
		list[i] = "x" + strconv.Itoa(i+1)
	}
	return list
}

//export goRead
func goRead(ctx handle, data *cChar, count size, optionsID handle, systemOut, representationOut *handle) status {
	return call(ctx, func(*caller) {
		text := viewBytes(data, count)
		if systemOut == nil {
			need(representationOut)
			// Read would take it for equations, and give advice on those.
			before, _, hasBrace := bytes.Cut(text, []byte("{"))
			if !hasBrace || slices.ContainsFunc(before, func(c byte) bool { return '!' <= c && c <= '~' }) {
				refuse(statusInvalidInput, "this is not a stored representation, which is a JSON object")
			}
		}
		file := bytes.NewReader(text)
		problem := must(withOptions(optionsID, func(ctx context.Context, list ...core.Option) (core.Problem, error) {
			return core.Read(ctx, file, list...)
		}))
		stored, isStored := problem.(represented)
		if !isStored && systemOut == nil {
			refuse(statusInvalidInput, "this is a system, and not a stored representation")
		}
		if isStored && representationOut != nil {
			give(representationOut, &representation{represented: stored})
		}
		if systemOut != nil {
			give(systemOut, &system{System: problem.System()})
		}
	})
}

//export goSystemFree
func goSystemFree(id handle) status { return free[*system](id) }

//export goSystemVariableCount
func goSystemVariableCount(ctx, id handle, count *size) status {
	return call(ctx, func(*caller) { *need(count) = size(len(get[*system](id).Variables())) })
}

//export goSystemVariable
func goSystemVariable(ctx, id handle, variable size, name **cChar) status {
	return call(ctx, func(c *caller) { c.lend(name, item(get[*system](id).Variables(), variable, "variable")) })
}

//export goSystemEquationCount
func goSystemEquationCount(ctx, id handle, count *size) status {
	return call(ctx, func(*caller) {
		s := get[*system](id)
		*need(count) = size(len(s.equations.get(s.Equations)))
	})
}

//export goSystemEquation
func goSystemEquation(ctx, id handle, equation size, text **cChar) status {
	return call(ctx, func(c *caller) {
		s := get[*system](id)
		c.lend(text, item(s.equations.get(s.Equations), equation, "equation"))
	})
}

//export goSystemTerms
func goSystemTerms(ctx, id handle, equation size, exponents **C.uint32_t, coefficients *handle) status {
	return call(ctx, func(c *caller) {
		s := get[*system](id)
		if s.terms.get(s.Terms) == nil && len(s.equations.get(s.Equations)) > 0 {
			refuse(statusInvalidArgument, "a system with radicals, complex coefficients, division by a polynomial or inequalities has no terms")
		}
		terms, n := item(s.terms.get(s.Terms), equation, "equation"), len(s.Variables())
		coefs, powers := make(numbers, len(terms)), allocate[C.uint32_t](&c.lent, len(terms)*n)
		for j, term := range terms {
			coefs[j] = term.Coefficient
			for i, exponent := range term.Exponents {
				powers[j*n+i] = C.uint32_t(exponent)
			}
		}
		need(exponents)
		give(coefficients, coefs)
		*exponents = unsafe.SliceData(powers)
	})
}

//export goSystemText
func goSystemText(ctx, id handle, text **cChar) status {
	return call(ctx, func(c *caller) { c.lend(text, get[*system](id).String()) })
}
