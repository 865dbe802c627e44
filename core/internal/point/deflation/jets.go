package deflation

import (
	"math/bits"

	"lur/core/internal/point/krawczyk"
)

// jets is an algebra of truncated Taylor series. Element 0 of its basis is 1.
type jets struct {
	size     int
	products []product
}

// product says that basis element a times b is c. All others are zero.
type product struct{ a, b, c int }

// series has the powers of one infinitesimal, below the size.
func series(size int) jets {
	j := jets{size: size}
	for c := range size {
		for a := range c + 1 {
			j.products = append(j.products, product{a, c - a, c})
		}
	}
	return j
}

// nested has the products of several infinitesimals whose squares are zero, one for each bit of an index.
func nested(size int) jets {
	j := jets{size: size}
	for c := range size {
		for a := range c + 1 {
			if a&c == a {
				j.products = append(j.products, product{a, c - a, c})
			}
		}
	}
	return j
}

// depth counts the infinitesimals of nested jets.
func (j jets) depth() int { return bits.Len(uint(j.size)) - 1 }

// nodes returns the jet of each monomial of a program, one after another, from those of the variables.
func (j jets) nodes(program *krawczyk.Program, x []complex128) []complex128 {
	nodes := make([]complex128, program.Nodes()*j.size)
	nodes[0] = 1
	next := nodes[j.size+copy(nodes[j.size:], x):]
	for _, factors := range program.Products {
		a, b := nodes[int(factors.A)*j.size:], nodes[int(factors.B)*j.size:]
		for _, p := range j.products {
			next[p.c] += a[p.a] * b[p.b]
		}
		next = next[j.size:]
	}
	return nodes
}

// sum writes a combination of nodes to out.
func (j jets) sum(out []complex128, indices []int32, coefs []float64, nodes []complex128) {
	for a := range j.size {
		var re, im float64
		for k, node := range indices {
			z := nodes[int(node)*j.size+a]
			re, im = re+coefs[k]*real(z), im+coefs[k]*imag(z)
		}
		out[a] = complex(re, im)
	}
}
