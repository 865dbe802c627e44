package isolated

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/groebner"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// frame is a system with a random linear form t as a further, last variable, and what a full run of F4
// has learned of it modulo one prime.
type frame struct {
	*staircase
	field     *modp.Field
	form      []*big.Int
	dimension int

	// The rest is set only if some chain ends.
	program *groebner.Program // gives the normal forms of the chains' ends, and then of the leads
	leads   []mpoly.Monomial
	places  []int // of each of its columns in the staircase, or -1
	endless []endless
	support []term // ascending: all that occurs in the torsion
	divider *groebner.Divider
}

// endless is a chain without an end, as far as it occurs in the normal forms of the ends of the others.
type endless struct {
	base    mpoly.Monomial
	columns []int // of the program, by the power of t; or -1
}

// term is a monomial, and its place in a vector that lists the staircase and then each endless chain.
type term struct {
	mpoly.Monomial
	place int
}

// learnFrame returns nil if the form is plainly not generic.
func learnFrame(job *run.Job, system mpoly.System, field *modp.Field) *frame {
	return sampleFrame(job, system, field, 0)
}

// sampleFrame is quicker, but F4 may miss a lead.
func sampleFrame(job *run.Job, system mpoly.System, field *modp.Field, samples int) *frame {
	n, random := len(system.Vars), job.RandomAt("form for isolated roots", field.P)
	f := &frame{field: field, form: make([]*big.Int, n)}
	for i := range f.form {
		f.form[i] = new(big.Int).SetUint64(field.Random(random))
	}
	polys := append(mpoly.AllPlaced(system.Polys, 0, n+1), mpoly.LinearForm(append(slices.Clone(f.form), big.NewInt(-1))))
	trace := groebner.NewLearner(job, polys, n+1, field).Sampled(samples).Finish()
	defer trace.Close()
	var ok bool
	if f.staircase, ok = newStaircase(job, trace.Leading(), n+1); !ok {
		return nil
	}
	if f.dimension = trace.Dimension(job); f.size > 0 {
		f.compile(job, trace)
	}
	return f
}

func (f *frame) compile(job *run.Job, trace *groebner.Trace) {
	var ends []mpoly.Monomial
	degree := 0
	for _, c := range f.chains {
		ends, degree = append(ends, c.times(c.length)), max(degree, c.base.Degree()+c.length)
	}
	f.leads = slices.DeleteFunc(trace.Leading(), func(m mpoly.Monomial) bool { return m.Degree() > degree })
	f.program = trace.Compile(job, slices.Concat(ends, f.leads), nil)

	columns := f.program.Columns()
	occurs := make([]bool, len(columns))
	for k := range ends {
		for c, x := range f.program.Learned()[k*len(columns):][:len(columns)] {
			occurs[c] = occurs[c] || x != 0
		}
	}
	endlessOf := map[string]int{}
	for c, m := range columns {
		job.Poll()
		if f.places = append(f.places, f.place(m)); f.places[c] >= 0 || !occurs[c] {
			continue
		}
		u, isKnown := endlessOf[baseKey(m)]
		if !isKnown {
			u = len(f.endless)
			endlessOf[baseKey(m)], f.endless = u, append(f.endless, endless{base: m})
		}
		// The columns are ascending.
		gap := int(m[len(m)-1]) - len(f.endless[u].columns)
		f.endless[u].columns = append(append(f.endless[u].columns, slices.Repeat([]int{-1}, gap)...), c)
	}

	all := slices.Clone(f.chains)
	for _, u := range f.endless {
		all = append(all, chain{base: u.base, length: len(u.columns) - 1})
	}
	for _, c := range all {
		for power := range c.length {
			f.support = append(f.support, term{c.times(power), len(f.support)})
		}
	}
	slices.SortFunc(f.support, func(a, b term) int { return mpoly.Compare(a.Monomial, b.Monomial) })
}

// prepareProducts makes the divider, for each variable but t times an element of the torsion.
func (f *frame) prepareProducts(job *run.Job) {
	n := len(f.form)
	defer job.Release(job.Charge(int64(n * len(f.support) * (4*n + 32))))
	products := make([][]mpoly.Monomial, n)
	for i := range products {
		job.Poll()
		variable := mpoly.PurePower(i, 1, n+1)
		for _, m := range f.support {
			products[i] = append(products[i], m.Mul(variable))
		}
	}
	f.divider = groebner.NewDivider(job, f.leads, f.program.Columns(), products, n+1)
}

// close may be called on nil.
func (f *frame) close() {
	if f != nil && f.program != nil {
		f.program.Close()
	}
	if f != nil && f.divider != nil {
		f.divider.Close()
	}
}
