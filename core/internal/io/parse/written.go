package parse

import (
	"lur/core/internal/poly/formula"
	"lur/core/internal/run"
)

// written reads the text again, since that is far smaller than its tree. It has passed every check once.
func (d Dialect) written(text string, buildTree func(*parser)) formula.Equations {
	d.Warn = func(*Error) {} // any warning has been given
	return func(job *run.Job) []formula.Expr {
		budget := &budget{job: job}
		defer budget.release()
		p := d.parser(budget, text)
		buildTree(p)
		defer job.Release(job.Charge(exprBytes * int64(len(p.nodes))))
		e := p.expander(len(p.equations))
		equations := make([]formula.Expr, len(p.equations))
		for k, root := range p.equations {
			equations[k] = e.formula(root)
		}
		return equations
	}
}

// exprBytes covers a node of a formula with a short number.
const exprBytes = 128

var ops = map[nodeKind]formula.Op{
	unitNode: formula.ImaginaryUnit, sumNode: formula.Sum, productNode: formula.Product,
	powerNode: formula.Power, squareRootNode: formula.SquareRoot, cubeRootNode: formula.CubeRoot,
}

func (e *expander) formula(id nodeID) formula.Expr {
	e.job.Poll()
	n := e.nodes[id]
	result := formula.Expr{Op: ops[n.kind], Inverted: n.inverted}
	switch n.kind {
	case numberNode, integerNode:
		mark := e.held
		value := e.expand(id)
		e.held = mark
		result.Value = e.fraction(value)
	case fractionNode:
		result.Value = e.fractions[n.value]
	case variableNode:
		result.Op, result.Index = formula.Variable, e.columns[n.value]
	case unitNode:
	default:
		for operand := n.value; operand != none; operand = e.nodes[operand].next {
			result.Operands = append(result.Operands, e.formula(operand))
		}
	}
	return result
}
