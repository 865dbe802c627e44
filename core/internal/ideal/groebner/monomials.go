package groebner

import (
	"cmp"
	"errors"
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

var errDegree = errors.New("a Groebner basis needs a degree of 2^31 or more")

// monomial is an index into a table. Equal monomials have equal indices.
type monomial uint32

// one is the first monomial of every table.
const one monomial = 0

// table interns monomials by open addressing.
type table struct {
	packing
	order   Order
	account *run.Account
	words   []uint64
	masks   []uint64
	hashes  []uint32
	slots   []slot
	scratch packed
}

type slot struct {
	hash  uint32
	entry monomial // plus one, or zero
}

func newTable(account *run.Account, variables int) *table {
	t := &table{packing: newPacking(variables, 8), account: account}
	t.scratch = make(packed, t.size)
	t.rehash(64)
	t.intern(t.scratch)
	return t
}

func (t *table) clone(account *run.Account) *table {
	account.Charge(t.bytes())
	c := *t
	c.account, c.scratch = account, make(packed, t.size)
	c.words, c.masks, c.hashes, c.slots = slices.Clone(t.words), slices.Clone(t.masks), slices.Clone(t.hashes), slices.Clone(t.slots)
	return &c
}

func (t *table) bytes() int { return len(t.slots) / 2 * (8*t.size + 28) }

func (t *table) count() int { return len(t.masks) }

func (t *table) at(m monomial) packed { return t.words[int(m)*t.size:][:t.size] }

func (t *table) degree(m monomial) int { return int(t.words[int(m)*t.size]) }

func (t *table) exponents(m monomial) mpoly.Monomial { return t.unpack(t.at(m)) }

// allow widens the exponents until monomials of the degree fit.
func (t *table) allow(degree int) {
	for degree>>(t.width-1) != 0 {
		if t.width == 32 {
			t.account.Job.Stop(errDegree)
		}
		wider := newPacking(t.variables, 2*t.width)
		t.account.Charge(4 * len(t.slots) * (wider.size - t.size))
		words := make([]uint64, t.count()*wider.size, len(t.slots)/2*wider.size)
		for m := range t.count() {
			t.account.Job.Poll()
			wider.pack(words[m*wider.size:][:wider.size], t.exponents(monomial(m)))
		}
		t.packing, t.words, t.scratch = wider, words, make(packed, wider.size)
	}
}

// rehash makes room for half as many monomials as slots.
func (t *table) rehash(slots int) {
	t.account.Charge((slots - len(t.slots)) / 2 * (8*t.size + 28))
	t.words = append(make([]uint64, 0, slots/2*t.size), t.words...)
	t.masks = append(make([]uint64, 0, slots/2), t.masks...)
	t.hashes = append(make([]uint32, 0, slots/2), t.hashes...)
	t.slots = make([]slot, slots)
	for m, hash := range t.hashes {
		t.account.Job.Poll()
		*t.find(t.at(monomial(m)), hash) = slot{hash, monomial(m) + 1}
	}
}

// home returns the first slot to try.
func (t *table) home(hash uint32) int { return int(uint64(hash) * uint64(len(t.slots)) >> 32) }

// find returns the slot of m, or the empty one where it belongs.
func (t *table) find(m packed, hash uint32) *slot {
	for i := t.home(hash); ; i = (i + 1) & (len(t.slots) - 1) {
		if s := &t.slots[i]; s.entry == 0 || s.hash == hash && slices.Equal(t.at(s.entry-1), m) {
			return s
		}
	}
}

func (t *table) intern(m packed) monomial { return t.internHashed(m, t.hash(m)) }

func (t *table) internHashed(m packed, hash uint32) monomial {
	s := t.find(m, hash)
	if s.entry == 0 {
		if 2*t.count() == len(t.slots) {
			t.rehash(2 * len(t.slots))
			s = t.find(m, hash)
		}
		t.words, t.masks, t.hashes = append(t.words, m...), append(t.masks, t.mask(m)), append(t.hashes, hash)
		*s = slot{hash, monomial(t.count())}
	}
	return s.entry - 1
}

func (t *table) insert(m mpoly.Monomial) monomial {
	t.allow(m.Degree())
	t.pack(t.scratch, m)
	return t.intern(t.scratch)
}

// product needs a degree that was allowed.
func (t *table) product(a, b monomial) monomial {
	hash, words, size := t.hashes[a]+t.hashes[b], t.words, t.size
	x, y := int(a)*size, int(b)*size
	for i := t.home(hash); t.slots[i].entry != 0; i = (i + 1) & (len(t.slots) - 1) {
		if s := t.slots[i]; s.hash == hash {
			z, differ := int(s.entry-1)*size, uint64(0)
			for w := 1; w < size; w++ {
				differ |= (words[x+w] + words[y+w]) ^ words[z+w]
			}
			if differ == 0 {
				return s.entry - 1
			}
		}
	}
	for w := range t.scratch {
		t.scratch[w] = words[x+w] + words[y+w]
	}
	return t.internHashed(t.scratch, hash)
}

func (t *table) quotient(multiple, divisor monomial) monomial {
	x, y := t.at(multiple), t.at(divisor)
	for i := range t.scratch {
		t.scratch[i] = x[i] - y[i]
	}
	return t.internHashed(t.scratch, t.hashes[multiple]-t.hashes[divisor])
}

func (t *table) isMultiple(multiple, divisor monomial) bool {
	return t.masks[divisor]&^t.masks[multiple] == 0 && t.divides(t.at(divisor), t.at(multiple))
}

// compare agrees with Order.Compare.
func (t *table) compare(a, b monomial) int {
	x, y := t.at(a), t.at(b)
	if t.order != Grevlex {
		if sign := t.compareFirstBlocks(x, y); sign != 0 {
			return sign
		}
	}
	if x[0] != y[0] {
		return cmp.Compare(x[0], y[0])
	}
	for i := len(x) - 1; i > 0; i-- {
		if x[i] != y[i] {
			return cmp.Compare(y[i], x[i])
		}
	}
	return 0
}
