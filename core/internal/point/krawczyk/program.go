package krawczyk

import (
	"encoding/binary"
	"math/big"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/mpoly"
)

// Program is a straight-line program for some polynomials and their Jacobian.
// It is never modified.
//
// Its nodes are monomials. Node 0 is 1, nodes 1 to Variables are the variables,
// and each product makes one more node. The outputs are sums over the nodes.
type Program struct {
	Variables int
	Degree    int // no node has a larger total degree
	Products  []Product
	// ValueProducts counts the leading products, which suffice for the equations.
	ValueProducts int
	Equations     []Sum
	Jacobian      []Entry // the nonzero entries, row after row
}

// Product multiplies two earlier nodes.
type Product struct{ A, B int32 }

// Sum adds up Coefs[k] times node Nodes[k].
type Sum struct {
	Nodes []int32
	Coefs []*big.Int
}

// Entry is the derivative of equation Row by variable Column.
type Entry struct {
	Row, Column int
	Sum
}

// Nodes returns the number of nodes.
func (p *Program) Nodes() int { return 1 + p.Variables + len(p.Products) }

// monomials returns the value of every node at x, in any arithmetic.
func monomials[T any](p *Program, x []ball.Complex, one T, convert func(ball.Complex) T, mul func(a, b T) T) []T {
	nodes := append(make([]T, 0, p.Nodes()), one)
	for _, z := range x {
		nodes = append(nodes, convert(z))
	}
	for _, product := range p.Products {
		nodes = append(nodes, mul(nodes[product.A], nodes[product.B]))
	}
	return nodes
}

// NewProgram compiles polynomials. Each monomial is computed once, most by a single product.
func NewProgram(polys []mpoly.Poly, variables int) *Program {
	b := builder{Program: &Program{Variables: variables}, nodes: map[string]int32{"": 0}}
	for j := range variables {
		b.nodes[string(b.key(mpoly.PurePower(j, 1, variables)))] = int32(1 + j)
	}
	for _, poly := range polys {
		b.Degree = max(b.Degree, poly.Degree())
		b.Equations = append(b.Equations, b.sum(poly))
	}
	b.ValueProducts = len(b.Products)
	for i, poly := range polys {
		for j := range variables {
			if derivative := poly.Derivative(j); len(derivative) > 0 {
				b.Jacobian = append(b.Jacobian, Entry{i, j, b.sum(derivative)})
			}
		}
	}
	return b.Program
}

type builder struct {
	*Program
	nodes  map[string]int32
	buffer []byte
}

// key is valid until the next call.
func (b *builder) key(m mpoly.Monomial) []byte {
	b.buffer = b.buffer[:0]
	for j, e := range m {
		if e > 0 {
			b.buffer = binary.AppendUvarint(binary.AppendUvarint(b.buffer, uint64(j)), uint64(e))
		}
	}
	return b.buffer
}

// sum takes low degrees first, so that the higher ones find their divisors made.
func (b *builder) sum(poly mpoly.Poly) Sum {
	sum := Sum{make([]int32, 0, len(poly)), make([]*big.Int, 0, len(poly))}
	for _, term := range slices.Backward(poly) {
		sum.Nodes = append(sum.Nodes, b.node(term.Exp))
		sum.Coefs = append(sum.Coefs, term.Coef)
	}
	return sum
}

func (b *builder) node(m mpoly.Monomial) int32 {
	if node, ok := b.nodes[string(b.key(m))]; ok {
		return node
	}
	product := b.split(slices.Clone(m))
	node := int32(b.Nodes())
	b.Products = append(b.Products, product)
	b.nodes[string(b.key(m))] = node
	return node
}

// split finds two factors of m, which it overwrites.
func (b *builder) split(m mpoly.Monomial) Product {
	last := 0
	for j, e := range m {
		if e == 0 {
			continue
		}
		m[j]--
		if node, ok := b.nodes[string(b.key(m))]; ok {
			return Product{node, int32(1 + j)}
		}
		m[j]++
		last = j
	}
	e := m[last]
	if int(e) == m.Degree() {
		e /= 2
	}
	m[last] -= e
	return Product{b.node(mpoly.PurePower(last, e, len(m))), b.node(m)}
}
