package graph

import (
	"math/big"

	"lur/core/internal/arith/outward"
	"lur/core/internal/poly/formula"
)

// Style says what becomes of a product of sums.
type Style int

const (
	// AsWritten keeps the brackets.
	AsWritten Style = iota
	// Expanded multiplies them out, so that whatever cancels does so exactly. Where the terms
	// would be too many, it still has the constant and the linear ones outside all brackets.
	// Only a power that is very high, or has very long numbers, stays whole.
	Expanded
)

const (
	maxExpansion = 512     // terms in one product
	manyTerms    = 1 << 12 // a sum with so many is collected on the way
	// These bound a power of a sum that is expanded, and the length of any power of a number.
	maxExpandedPower, maxPowerBits = 1 << 8, 1 << 20
	// Each coefficient of a k-th power may be k times as long as those of its base.
	maxExpandedBytes = 1 << 22
	// maxPower bounds that of an atom, far below where a product of two would overflow.
	maxPower = 1 << 20
)

// Read puts the images for the variables of a formula. It fails unless that is a polynomial with rational
// coefficients as it stands, or if a power is too high.
func (b *Builder) Read(e formula.Expr, style Style) (Form, bool) {
	switch e.Op {
	case formula.Number:
		return Constant(e.Value), true
	case formula.Variable:
		return b.images[e.Index], true
	case formula.Sum:
		return b.readSum(e.Operands, style)
	case formula.Product:
		return b.readProduct(e.Operands, style)
	case formula.Power:
		return b.readPower(e.Operands[0], e.Operands[1], style)
	default:
		return nil, false
	}
}

func (b *Builder) readSum(operands []formula.Expr, style Style) (Form, bool) {
	terms, collectAt := make(Form, 0, len(operands)), manyTerms
	for _, operand := range operands {
		f, ok := b.Read(operand, style)
		if !ok {
			return nil, false
		}
		if operand.Inverted {
			f = b.Scaled(f, minusOne)
		}
		// Expanded operands may have far more terms than their sum.
		if terms = append(terms, f...); len(terms) >= collectAt {
			terms = b.collected(terms)
			collectAt = max(manyTerms, 2*len(terms))
			b.needRoom(2 * terms.bytes())
		}
	}
	return b.collected(terms), true
}

func (b *Builder) readProduct(operands []formula.Expr, style Style) (Form, bool) {
	// The numbers come last, so that they stay outside the brackets.
	product, scale := Form{{0, one}}, one
	for _, operand := range operands {
		f, ok := b.Read(operand, style)
		if !ok {
			return nil, false
		}
		switch x := f.number(); {
		case operand.Inverted && (x == nil || x.Sign() == 0):
			return nil, false
		case operand.Inverted:
			scale = b.times(scale, new(big.Rat).Inv(x))
		case x != nil:
			scale = b.times(scale, x)
		default:
			if product = b.product(product, f, style); b.highestPower(product) > maxPower {
				return nil, false
			}
		}
	}
	return b.Scaled(product, scale), true
}

func (b *Builder) readPower(base, exponent formula.Expr, style Style) (Form, bool) {
	f, isRead := b.Read(base, style)
	e, ok := b.Read(exponent, style)
	x := e.number()
	if !isRead || !ok || exponent.Inverted || base.Inverted || x == nil || !x.IsInt() || x.Num().CmpAbs(big.NewInt(maxPower)) > 0 {
		return nil, false
	}
	k := int(x.Num().Int64())
	if k < 0 {
		if x = f.number(); x == nil || x.Sign() == 0 {
			return nil, false
		}
		f, k = Constant(new(big.Rat).Inv(x)), -k
	}
	if len(f) > 1 && k > 1 && (style == AsWritten || k > maxExpandedPower || k*f.bytes() > maxExpandedBytes) {
		f = Form{b.bracketed(f)}
	}
	for _, t := range f {
		if k*(t.coef.Num().BitLen()+t.coef.Denom().BitLen()-2) > maxPowerBits {
			return nil, false
		}
	}
	if k*b.highestPower(f) > maxPower {
		return nil, false
	}
	if base.Op == formula.Variable && len(f) > 1 && k > 1 {
		return b.imagePower(base.Index, f, k), true
	}
	return b.power(f, k, style), true
}

func (b *Builder) highestPower(f Form) (highest int) {
	for _, t := range f {
		for _, factor := range b.monomials[t.monomial].factors {
			highest = max(highest, int(factor.power))
		}
	}
	return highest
}

// imagePower expands each power of a variable's image once.
func (b *Builder) imagePower(variable int, image Form, k int) Form {
	powers := b.imagePowers[variable]
	for len(powers) < k {
		next := image
		if len(powers) > 0 {
			next = b.distributed(powers[len(powers)-1], image)
		}
		powers, b.keptBytes = append(powers, next), b.keptBytes+next.bytes()
	}
	b.imagePowers[variable] = powers
	return powers[k-1]
}

func (b *Builder) power(f Form, k int, style Style) Form {
	switch {
	case k == 0:
		return Form{{0, one}}
	case k == 1:
		return f
	case k%2 == 1:
		return b.product(f, b.power(f, k-1, style), style)
	}
	half := b.power(f, k/2, style)
	return b.product(half, half, style)
}

func (b *Builder) product(f, g Form, style Style) Form {
	if x := f.number(); x != nil {
		return b.Scaled(g, x)
	}
	if x := g.number(); x != nil {
		return b.Scaled(f, x)
	}
	if style == AsWritten {
		return b.distributed(Form{b.bracketed(f)}, Form{b.bracketed(g)})
	}
	// In one variable, most of the products are like terms.
	if pairs := len(f) * len(g); pairs <= maxExpansion || pairs <= maxExpansion*maxExpansion && b.extentOfForm(f).with(b.extentOfForm(g), 1).variable != several {
		return b.distributed(f, g)
	}
	f0, f1 := f.split()
	g0, g1 := g.split()
	return b.Sum(b.distributed(f0, g), b.distributed(f1, g0), b.product(f1, g1, AsWritten))
}

// distributed multiplies each term by each.
func (b *Builder) distributed(f, g Form) Form {
	b.needRoom(len(f)*g.bytes() + len(g)*f.bytes())
	terms := make(Form, 0, len(f)*len(g))
	for _, s := range f {
		for _, t := range g {
			terms = append(terms, term{b.monomialProduct(s.monomial, t.monomial), b.times(s.coef, t.coef)})
		}
	}
	return b.collected(terms)
}

// Range encloses 2^-shift times a form over the builder's box.
func (b *Builder) Range(f Form, shift int) outward.Interval {
	var sum outward.Interval
	for _, t := range f {
		product := enclosed(t.coef, shift)
		for _, factor := range b.monomials[t.monomial].factors {
			product = product.Mul(powerRange(b.atomRange(int(factor.atom)), factor.power))
		}
		sum = sum.Add(product)
	}
	return sum
}

func (b *Builder) atomRange(atom int) outward.Interval {
	if atom < len(b.box) {
		return b.box[atom]
	}
	for atom-len(b.box) >= len(b.ranges) {
		b.ranges = append(b.ranges, b.Range(b.brackets[len(b.ranges)].form, 0))
	}
	return b.ranges[atom-len(b.box)]
}

func powerRange(a outward.Interval, k int32) outward.Interval {
	switch {
	case k == 1:
		return a
	case k%2 == 1:
		return a.Mul(powerRange(a, k-1))
	}
	return powerRange(a, k/2).Square()
}
