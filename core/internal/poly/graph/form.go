package graph

import (
	"cmp"
	"encoding/binary"
	"math/big"
	"slices"

	"lur/core/internal/arith/outward"
	"lur/core/internal/arith/rational"
	"lur/core/internal/run"
)

// Form is an exact polynomial in atoms: variables, and brackets around other forms. Its terms are
// nonzero, and their monomials rise. It is never modified, and belongs to one Builder.
type Form []term

type term struct {
	monomial int32 // 0 is the monomial 1
	coef     *big.Rat
}

// factor is a power of an atom. The first atoms are the variables.
type factor struct{ atom, power int32 }

type monomial struct {
	factors []factor // by rising atom
	extent
}

type bracket struct {
	form Form
	extent
}

// extent tells what is a polynomial of low degree in one variable.
type extent struct {
	variable int32 // or several; it means nothing at degree 0
	degree   int32 // at least the true one, or highDegree
}

const (
	several    = -1
	highDegree = 1 << 10
)

// with returns the extent of a sum or a product of two, given its degree.
func (e extent) with(other extent, degree int32) extent {
	if e.degree == 0 {
		e.variable = other.variable
	} else if other.degree > 0 && other.variable != e.variable {
		e.variable = several
	}
	return extent{e.variable, min(degree, highDegree)}
}

// Builder holds the atoms and monomials of forms, each once.
type Builder struct {
	job         *run.Job
	box         []outward.Interval
	images      []Form
	imagePowers map[int][]Form
	keptBytes   int // of those powers
	brackets    []bracket
	monomials   []monomial
	known       map[string]int32 // the brackets and the monomials, by their keys
	key         []byte
	ranges      []outward.Interval // of the first brackets
	// Work counts the operations on rationals so far, each by the words of its result.
	Work int
}

// NewBuilder takes a form for each variable of the formulas, and the box that the graph is meant for.
// That guides the choice among equal forms, and no more.
func NewBuilder(job *run.Job, images []Form, box []outward.Interval) *Builder {
	b := &Builder{job: job, box: box, images: images, imagePowers: map[int][]Form{}, monomials: make([]monomial, 1, 1+2*len(box)), known: map[string]int32{}}
	for j := range int32(len(box)) {
		b.monomials = append(b.monomials, monomial{[]factor{{j, 1}}, extent{j, 1}})
	}
	return b
}

var one, minusOne = big.NewRat(1, 1), big.NewRat(-1, 1)

// Constant returns a number.
func Constant(x *big.Rat) Form {
	if x.Sign() == 0 {
		return nil
	}
	return Form{{0, x}}
}

// Affine returns centre + scale times a variable. The scale is not zero.
func Affine(centre, scale *big.Rat, variable int) Form {
	return append(Constant(centre), term{int32(variable + 1), scale})
}

// split parts the constant term from the rest.
func (f Form) split() (constant, rest Form) {
	if len(f) > 0 && f[0].monomial == 0 {
		return f[:1:1], f[1:]
	}
	return nil, f
}

// number returns nil unless the form is constant.
func (f Form) number() *big.Rat {
	switch constant, rest := f.split(); {
	case len(rest) > 0:
		return nil
	case len(constant) > 0:
		return constant[0].coef
	}
	return new(big.Rat)
}

// Slopes calls visit for each term that is a multiple of a variable.
func (b *Builder) Slopes(f Form, visit func(variable int, coef *big.Rat)) {
	for _, t := range f {
		if t.monomial > 0 && int(t.monomial) <= len(b.box) {
			visit(int(t.monomial-1), t.coef)
		}
	}
}

// Log2 is about that of the largest coefficient, and 0 for zero.
func (f Form) Log2() (most int) {
	for k, t := range f {
		if size := rational.Log2(t.coef); k == 0 || size > most {
			most = size
		}
	}
	return most
}

// Sum adds forms.
func (b *Builder) Sum(forms ...Form) Form { return b.collected(slices.Concat(forms...)) }

// collected takes over terms in any order.
func (b *Builder) collected(terms Form) Form {
	slices.SortFunc(terms, func(s, t term) int { return cmp.Compare(s.monomial, t.monomial) })
	sum := terms[:0]
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].monomial == t.monomial {
			sum[last].coef = b.counted(rational.Add(sum[last].coef, t.coef))
		} else {
			sum = append(sum, t)
		}
	}
	return slices.DeleteFunc(sum, func(t term) bool { return t.coef.Sign() == 0 })
}

// bytes is about the memory of a form.
func (f Form) bytes() int {
	const termBytes = 96
	words := 0
	for _, t := range f {
		if words += len(t.coef.Num().Bits()); !t.coef.IsInt() {
			words += len(t.coef.Denom().Bits())
		}
	}
	return termBytes*len(f) + 8*words
}

// needRoom stops the job unless so many bytes fit beside the powers that the builder keeps.
func (b *Builder) needRoom(bytes int) {
	const worthAsking = 1 << 16
	if bytes += b.keptBytes; bytes >= worthAsking {
		b.job.Release(b.job.Charge(int64(bytes)))
	}
}

func (b *Builder) counted(x *big.Rat) *big.Rat {
	b.job.Poll()
	b.Work += 4 + len(x.Num().Bits())
	return x
}

func (b *Builder) times(x, y *big.Rat) *big.Rat {
	switch {
	case x == one:
		return y
	case y == one:
		return x
	}
	return b.counted(rational.Mul(x, y))
}

// Scaled multiplies by a number.
func (b *Builder) Scaled(f Form, x *big.Rat) Form {
	if x.Sign() == 0 {
		return nil
	}
	scaled := make(Form, len(f))
	for k, t := range f {
		scaled[k] = term{t.monomial, b.times(t.coef, x)}
	}
	return scaled
}

func (b *Builder) extentOf(atom int32) extent {
	if n := int32(len(b.box)); atom >= n {
		return b.brackets[atom-n].extent
	}
	return extent{atom, 1}
}

func (b *Builder) extentOfForm(f Form) (e extent) {
	for _, t := range f {
		other := b.monomials[t.monomial].extent
		e = e.with(other, max(e.degree, other.degree))
	}
	return e
}

// monomialOf takes over factors whose atoms rise.
func (b *Builder) monomialOf(factors []factor) int32 {
	switch {
	case len(factors) == 0:
		return 0
	case len(factors) == 1 && factors[0].power == 1 && int(factors[0].atom) < len(b.box):
		return factors[0].atom + 1
	}
	b.key = append(b.key[:0], 'm')
	for _, f := range factors {
		b.key = binary.AppendUvarint(binary.AppendUvarint(b.key, uint64(f.atom)), uint64(f.power))
	}
	id, ok := b.known[string(b.key)]
	if !ok {
		var e extent
		for _, f := range factors {
			other := b.extentOf(f.atom)
			e = e.with(other, e.degree+other.degree*min(f.power, highDegree))
		}
		id = int32(len(b.monomials))
		b.known[string(b.key)], b.monomials = id, append(b.monomials, monomial{factors, e})
	}
	return id
}

func (b *Builder) monomialProduct(s, t int32) int32 {
	if s == 0 || t == 0 {
		return s + t
	}
	factors := slices.Concat(b.monomials[s].factors, b.monomials[t].factors)
	slices.SortFunc(factors, func(f, g factor) int { return cmp.Compare(f.atom, g.atom) })
	merged := factors[:1]
	for _, f := range factors[1:] {
		if last := &merged[len(merged)-1]; last.atom == f.atom {
			last.power += f.power
		} else {
			merged = append(merged, f)
		}
	}
	return b.monomialOf(merged)
}

// bracketed writes a nonzero form as one term.
func (b *Builder) bracketed(f Form) term {
	if len(f) == 1 {
		return f[0]
	}
	// A form and its negative share a bracket, whose numbers are of a size that floats can hold.
	const usualBits = 32
	outside := one
	if f[len(f)-1].coef.Sign() < 0 {
		outside = minusOne
	}
	if size := f.Log2(); max(size, -size) > usualBits {
		outside = rational.Mul(outside, rational.Pow2(size))
	}
	if outside != one {
		f = b.Scaled(f, new(big.Rat).Inv(outside))
	}
	return term{b.monomialOf([]factor{{b.bracketOf(f), 1}}), outside}
}

func (b *Builder) bracketOf(f Form) int32 {
	b.key = append(b.key[:0], 'b')
	for _, t := range f {
		b.key = appendInt(appendInt(binary.AppendUvarint(b.key, uint64(t.monomial)), t.coef.Num()), t.coef.Denom())
	}
	id, ok := b.known[string(b.key)]
	if !ok {
		id = int32(len(b.box) + len(b.brackets))
		b.known[string(b.key)], b.brackets = id, append(b.brackets, bracket{f, b.extentOfForm(f)})
	}
	return id
}

func appendInt(key []byte, x *big.Int) []byte {
	key = binary.AppendVarint(key, int64(x.Sign()*len(x.Bits())))
	for _, word := range x.Bits() {
		key = binary.AppendUvarint(key, uint64(word))
	}
	return key
}
