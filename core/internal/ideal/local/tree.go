package local

import (
	"math/big"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// tree has the monomials of a system. Node 0 is 1, and each other is an earlier one times a variable.
// krawczyk.Program would not do: a functional passes only through products by a variable.
type tree struct {
	variables int
	nodes     []node
	equations [][]term // each by falling degree
}

type node struct{ parent, variable, degree int }

type term struct {
	node int
	coef *big.Int
}

func newTree(job *run.Job, system mpoly.System) *tree {
	const bytesPerNode = 256 // with its values
	t := &tree{variables: len(system.Vars), nodes: []node{{}}}
	known := map[node]int{}
	for _, f := range system.Polys {
		if len(f) == 0 {
			continue
		}
		job.Release(job.Charge(bytesPerNode * int64(len(t.nodes)+f.Degree())))
		terms := make([]term, len(f))
		for k, monomial := range f {
			job.Poll()
			at := 0
			for variable, exponent := range monomial.Exp {
				for range exponent {
					child := node{at, variable, t.nodes[at].degree + 1}
					if at = known[child]; at == 0 {
						at, known[child] = len(t.nodes), len(t.nodes)
						t.nodes = append(t.nodes, child)
					}
				}
			}
			terms[k] = term{at, monomial.Coef}
		}
		t.equations = append(t.equations, terms)
	}
	return t
}
