package exact

import (
	"math"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
	"lur/core/internal/run/cost"
	"lur/core/internal/spline/hit"
)

// work charges algebra to a query's budget.
type work struct {
	q   *hit.Query
	job *run.Job
}

// stepPrice is that of one step of the budget. Prices are in nanoseconds, as in package cost.
const stepPrice = 200

// givenUp unwinds from deep in the algebra to attempt.
type givenUp struct{}

// attempt reports whether a task has come to its end.
func attempt(task func()) (isDone bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (givenUp{}) {
			panic(cause)
		}
	}()
	task()
	return true
}

// afford pays for a step beforehand. One that is too dear ends the attempt, and leaves the budget to cheaper ones.
func (w *work) afford(price float64) {
	if price/stepPrice >= float64(w.q.Budget) {
		panic(givenUp{})
	}
	w.charge(price)
}

// charge pays for a short step that is taken in any case.
func (w *work) charge(price float64) { w.q.Spend(1 + int(min(price/stepPrice, math.MaxInt32<<20))) }

func words(bits int) float64 { return float64(bits/64 + 1) }

// resultantPrice counts products of polynomials that grow to the size of the resultant. Their quotients are classical.
func resultantPrice(a, b grid) float64 {
	m, n := len(a)-1, len(b)-1
	terms := float64(m*b.degreeInX() + n*a.degreeInX() + 1)
	size := words(m*b.bits() + n*a.bits() + 4*(m+n))
	return 5e3 + float64(m*n)*terms*terms*(20+cost.Product(size, size)/8)
}

// rootsPrice is that of a gcd and of isolation. Close roots cost more, as they are refined.
func rootsPrice(p upoly.Poly) float64 {
	terms, size := float64(len(p)), words(p.Bits())
	return 2e4 + terms*terms*(200+cost.Product(size, size))
}

func refinementPrice(p upoly.Poly, bits int) float64 { return 2e4 + 8*valuePrice(len(p), bits) }

func valuePrice(terms, bits int) float64 {
	return float64(terms) * (300 + cost.Product(words(bits), words(bits)))
}

func productsPrice(count, bitsA, bitsB int) float64 {
	return float64(count) * (40 + cost.Product(words(bitsA), words(bitsB)))
}
