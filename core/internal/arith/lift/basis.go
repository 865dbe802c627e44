package lift

import (
	"math"
	"math/big"
	"math/bits"

	"lur/core/internal/arith/bigint"
	"lur/core/internal/arith/words"
	"lur/core/internal/run"
)

// basis is the Chinese remainder theorem for a set of primes with product M.
// The integer with residues r_i is the sum of y_i M/p_i modulo M, where the
// digit y_i is r_i / (M/p_i) modulo p_i.
type basis struct {
	images      []*image
	inverses    []uint64        // of M/p_i modulo p_i
	reciprocals []words.Uint128 // floor(2^128 / p_i)
	tree        *node
}

func newBasis(job *run.Job, images []*image) *basis {
	b := &basis{images: images, inverses: make([]uint64, len(images)), reciprocals: make([]words.Uint128, len(images))}
	for i, m := range images {
		b.inverses[i] = m.field.Inv(m.cofactor)
		hi, rem := bits.Div64(1, 0, m.field.P)
		lo, _ := bits.Div64(rem, 0, m.field.P)
		b.reciprocals[i] = words.Uint128{Hi: hi, Lo: lo}
	}
	b.tree = newTree(job, images)
	return b
}

func (b *basis) modulus() *big.Int { return b.tree.product }

// view is the vector times some integer, modulo M.
type view struct {
	*basis
	weights []uint64 // take residues to digits
}

func (b *basis) view(multiplier func(*image) uint64) *view {
	weights := make([]uint64, len(b.images))
	for i, m := range b.images {
		weights[i] = m.field.Mul(b.inverses[i], multiplier(m))
	}
	return &view{b, weights}
}

// isShort reports whether an entry is an integer x with |x| below about M 2^(2-marginBits).
// It takes linear time, since x/M is the sum of y_i/p_i modulo 1. Each term is
// off by less than 2^-78. Whatever shortDenominator finds passes this test.
func (w *view) isShort(entry int) bool {
	var sum words.Uint128
	for i, m := range w.images {
		digit := m.field.Mul(m.residues[entry], w.weights[i])
		sum = sum.Add(w.reciprocals[i].Mul(digit))
	}
	const bound = 1 << (64 + 2 - marginBits)
	return sum.Hi+bound < 2*bound
}

// workspace holds the temporaries of one goroutine.
type workspace struct {
	digits          []uint64
	result, product big.Int
	siblings        [bits.UintSize]big.Int // by depth in the tree
}

// integer returns an entry's representative nearest to zero, or either of two
// that are about as near. It lives in the workspace.
func (w *view) integer(job *run.Job, entry int, space *workspace) *big.Int {
	job.Poll()
	space.digits = space.digits[:0]
	var turns float64
	for i, m := range w.images {
		digit := m.field.Mul(m.residues[entry], w.weights[i])
		space.digits = append(space.digits, digit)
		turns += float64(int64(digit)) / float64(int64(m.field.P))
	}
	if turns == 0 {
		return space.result.SetInt64(0)
	}
	w.tree.combine(job, &space.result, space.digits, space, 0)
	space.product.Mul(w.modulus(), space.siblings[0].SetInt64(int64(math.Round(turns))))
	return space.result.Sub(&space.result, &space.product)
}

// leafPrimes is at most 2^13, so that a sum of products of digits and words fits two words.
const leafPrimes = 32

// node is a product tree.
type node struct {
	primes      int
	product     *big.Int
	left, right *node
	cofactors   []uint64 // in a leaf: word k of product/p_i at k*primes + i
}

func newTree(job *run.Job, images []*image) *node {
	job.Poll()
	n := &node{primes: len(images), product: big.NewInt(1)}
	if n.primes > leafPrimes {
		n.left, n.right = newTree(job, images[:n.primes/2]), newTree(job, images[n.primes/2:])
		bigint.MulInto(job, n.product, n.left.product, n.right.product)
		return n
	}
	var prime, cofactor big.Int
	for _, m := range images {
		n.product.Mul(n.product, prime.SetUint64(m.field.P))
	}
	n.cofactors = make([]uint64, n.primes*len(n.product.Bits()))
	for i, m := range images {
		for k, word := range cofactor.Quo(n.product, prime.SetUint64(m.field.P)).Bits() {
			n.cofactors[k*n.primes+i] = uint64(word)
		}
	}
	return n
}

// combine sets sum to the sum of digits[i] product/p_i.
func (n *node) combine(job *run.Job, sum *big.Int, digits []uint64, space *workspace, depth int) {
	if n.left == nil {
		limbs, carry := sum.Bits()[:0], uint64(0)
		for row := n.cofactors; len(row) > 0; row = row[n.primes:] {
			column := words.Dot(carry, digits, row)
			limbs, carry = append(limbs, big.Word(column.Lo)), column.Hi
		}
		sum.SetBits(append(limbs, big.Word(carry)))
		return
	}
	sibling := &space.siblings[depth]
	n.left.combine(job, sibling, digits[:n.left.primes], space, depth+1)
	bigint.MulInto(job, sum, sibling, n.right.product)
	n.right.combine(job, sibling, digits[n.left.primes:], space, depth+1)
	sum.Add(sum, bigint.MulInto(job, &space.product, sibling, n.left.product))
}
