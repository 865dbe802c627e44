package rur

import (
	"math/big"
	"strings"
	"sync"
	"testing"

	"lur/core/internal/dev/fixture"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func computed(t *testing.T, text string) *RUR {
	t.Helper()
	r, _ := Compute(run.Background(), parsedSystem(t, text))
	return r
}

// claim offers a representation's points as the roots of a system. Nothing is proved of them yet.
func claim(r *RUR, system mpoly.System) *RUR {
	var parts []*Part
	for _, p := range r.Parts {
		parts = append(parts, &Part{Multiplicity: p.Multiplicity, T: p.T, V: p.V, Scale: p.Scale})
	}
	claimed := newRUR(run.Background(), system, system.Polys, r.Form, parts)
	claimed.Count = boxset.Proved
	return claimed
}

// withQ puts a number in place of Q.
func withQ(text string, q *big.Int) string { return strings.ReplaceAll(text, "Q", q.String()) }

// dear has an identity that is not proved unasked.
var dear = sync.OnceValue(func() *RUR {
	job := run.Background()
	r, _ := Compute(job, fixture.Dense(job.Random("dear"), 2, 6, 30))
	return r
})

// dearPlus returns the system of dear, with a number added to its last equation.
func dearPlus(number *big.Int) mpoly.System {
	system := dear().System
	last := mpoly.New(append(mpoly.Poly{{Coef: number, Exp: mpoly.Monomial{0, 0}}}, system.Polys[1]...))
	return mpoly.System{Vars: system.Vars, Polys: []mpoly.Poly{system.Polys[0], last}}
}

func integers(coefs ...int64) upoly.Poly {
	p := make([]*big.Int, len(coefs))
	for i, c := range coefs {
		p[i] = big.NewInt(c)
	}
	return p
}
