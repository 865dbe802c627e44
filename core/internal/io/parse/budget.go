package parse

import (
	"fmt"
	"math/big"

	"lur/core/internal/run"
	"lur/core/internal/run/cost"
)

// budget counts the work and the memory of one reading. Work is priced by
// package cost, not timed, so the same input is refused on every machine.
type budget struct {
	job     *run.Job
	at      int // the offset that a refusal points at
	work    int
	held    int   // bytes in use; whoever drops a value lowers it
	charged int64 // to the job: at least the most that was ever held
	expands bool  // whether a product or a power has multiplied the terms or the digits of the input

	idleSums []*sum
}

func (b *budget) cure() string {
	if b.expands {
		return expandLess
	}
	return writeLess
}

// spend books work that is about to be done.
func (b *budget) spend(steps int) {
	b.job.Poll()
	if steps > cost.ReadingBudget-b.work {
		b.checkWork(1, steps)
	}
	b.work += steps
}

// checkWork refuses now what would exhaust the budget later.
func (b *budget) checkWork(times, steps int) {
	if float64(times)*float64(steps) > float64(cost.ReadingBudget-b.work) {
		refuse(b.at, "expanding the input takes more work than the limit allows", b.cure())
	}
}

func (b *budget) checkMemory(times, bytes int) {
	if float64(times)*float64(bytes) > float64(maxHeldBytes-b.held) {
		refuse(b.at, fmt.Sprintf("expanding the input takes more memory than the limit of %d MiB", maxHeldBytes>>20), b.cure())
	}
}

func (b *budget) hold(bytes int) {
	if bytes > maxHeldBytes-b.held {
		b.checkMemory(1, bytes)
	}
	b.held += bytes
	if lacking := int64(b.held) - b.charged; lacking > 0 {
		b.charged += b.job.Charge(lacking)
	}
}

func (b *budget) release() { b.job.Release(b.charged) }

func words(bits int) int { return bits/64 + 1 }

// The operations below never modify a number, and may return an argument.

var zero, one, ten = big.NewInt(0), big.NewInt(1), big.NewInt(10)

func isOne(x *big.Int) bool { return x == one || x.IsInt64() && x.Int64() == 1 }

func (b *budget) mul(x, y *big.Int) *big.Int {
	switch {
	case isOne(x):
		return y
	case isOne(y):
		return x
	}
	xBits, yBits := x.BitLen(), y.BitLen()
	b.spend(cost.InputProduct(xBits, yBits))
	if xBits+yBits < 64 {
		return newInt(x.Int64() * y.Int64())
	}
	product := new(big.Int).Mul(x, y)
	checkBits(b.at, product.BitLen())
	return product
}

func (b *budget) quo(x, y *big.Int) *big.Int {
	if isOne(y) {
		return x
	}
	b.spend(3 * cost.InputProduct(max(x.BitLen()-y.BitLen(), 0), y.BitLen()))
	if x.BitLen() < 64 && y.BitLen() < 64 {
		return newInt(x.Int64() / y.Int64())
	}
	return new(big.Int).Quo(x, y)
}

// gcd books Euclid's quadratic cost afterwards, since a large divisor makes it cheap.
func (b *budget) gcd(x, y *big.Int) *big.Int {
	if x.BitLen() < 64 && y.BitLen() < 64 {
		b.spend(100)
		m, n := x.Int64(), y.Int64()
		for n != 0 {
			m, n = n, m%n
		}
		return newInt(max(m, -m))
	}
	divisor := new(big.Int).GCD(nil, nil, x, y)
	shorter, longer := min(x.BitLen(), y.BitLen()), max(x.BitLen(), y.BitLen())
	b.spend(3*cost.InputProduct(longer-shorter, shorter) + words(max(shorter-divisor.BitLen(), 0))*(200+4*words(shorter)))
	return divisor
}

func (b *budget) lcm(x, y *big.Int) *big.Int {
	if isOne(y) || x.Cmp(y) == 0 {
		return x
	}
	if isOne(x) {
		return y
	}
	return b.mul(x, b.quo(y, b.gcd(x, y)))
}

func (b *budget) pow(x *big.Int, n int) *big.Int {
	b.expands = b.expands || n > 1 && x.BitLen() > 1
	power := one
	for ; n > 0; n /= 2 {
		if n%2 == 1 {
			power = b.mul(power, x)
		}
		if n > 1 {
			x = b.mul(x, x)
		}
	}
	return power
}
