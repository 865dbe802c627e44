package chains

import (
	"math/big"
	"slices"

	"lur/core/internal/arith/lift"
	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// FromRUR decomposes the roots of each multiplicity into their equiprojectable
// pieces: modulo primes, then lifted and verified against the system.
func FromRUR(job *run.Job, rational *rur.RUR) *Decomposition {
	variables := len(rational.Form)
	primes := modp.NewPrimes(job.Random("chains"))
	if first := rur.SoleVariable(rational.Form); first >= 0 || len(rational.Parts) == 0 {
		order := startingWith(max(0, first), variables)
		d, err := verified(job, rational.System, order, shapeChains(rational, order))
		if err != nil {
			job.Stop(err)
		}
		return d.backedBy(rational)
	}
	order := startingWith(richestVariable(job, rational, primes), variables)
	// Unlucky primes give other shapes, and are too rare to lift one.
	lifts := map[string]*shapeLift{}
	job.Begin("lifting the regular chains", "primes", 0)
	for used := 0; ; {
		fields := primes.Draw(2 + used/8)
		images := make([][]chainImage, len(fields))
		job.Parallel(len(fields), func(i int) {
			images[i] = chainsModulo(job, rational, order, fields[i])
			job.Advance(1)
		})
		used += len(fields)
		var touched []*shapeLift
		for i, image := range images {
			if image == nil {
				continue
			}
			key := shapeOf(image)
			if lifts[key] == nil {
				lifts[key] = &shapeLift{shape: image, lifted: make([][]*big.Int, len(image))}
				for _, chain := range image {
					vector := lift.NewVector(job, len(chain.coefs))
					defer vector.Close()
					lifts[key].vectors = append(lifts[key].vectors, vector)
				}
			}
			for k, vector := range lifts[key].vectors {
				vector.Add(fields[i], image[k].coefs)
			}
			if !slices.Contains(touched, lifts[key]) {
				touched = append(touched, lifts[key])
			}
		}
		for _, l := range touched {
			if chains, ok := l.chains(order); ok {
				if d, err := verified(job, rational.System, order, chains); err == nil && d.matches(job, rational, primes) {
					return d.backedBy(rational)
				}
				clear(l.lifted)
			}
		}
	}
}

// matches shows that each chain lies in the part of its multiplicity. Its points
// are roots, so the form's value at each is a root of T. Modulo a prime at which T
// stays squarefree, it is then a root of one part only. The degrees agree by construction.
func (d *Decomposition) matches(job *run.Job, rational *rur.RUR, primes *modp.Primes) bool {
	if len(rational.Parts) == 1 {
		return true
	}
	field := primes.Next()
	t := rational.T.Mod(field)
	if len(t) != len(rational.T) || len(field.GCD(job, t, field.Derivative(t))) > 1 {
		return false
	}
	form := mpoly.LinearForm(rational.Form)
	// The longest part is what the others leave.
	longest := slices.MaxFunc(rational.Parts, func(a, b *rur.Part) int { return a.T.Degree() - b.T.Degree() })
	for _, part := range rational.Parts {
		for _, c := range d.split(job) {
			if part != longest && c.Multiplicity == part.Multiplicity && !c.Chain.SolvesComposition(job, field, part.T, form) {
				return false
			}
		}
	}
	return true
}

// richestVariable has the most distinct values, which leaves the least to the higher levels.
func richestVariable(job *run.Job, rational *rur.RUR, primes *modp.Primes) int {
	param := rational.AnyParametrization(job, primes)
	richest, most := 0, 0
	for i := 0; i < len(rational.Form) && most < rational.Distinct(); i++ {
		if count := len(param.Values(job, append(make([]uint64, i), 1))) - 1; count > most {
			richest, most = i, count
		}
	}
	return richest
}

func startingWith(first, variables int) []int {
	var order []int
	for i := range variables {
		if order = append(order, i); i == first {
			order = slices.Insert(order[:i], 0, first)
		}
	}
	return order
}

// shapeChains takes a representation whose form is the first variable. Each part is a chain as it stands.
func shapeChains(rational *rur.RUR, order []int) []Chain {
	var chains []Chain
	n, first := len(order), order[0]
	for _, part := range rational.Parts {
		polys := []mpoly.Poly{mpoly.FromDense(part.T, first, n)}
		initial := mpoly.FromDense(part.T.Derivative().Scale(part.Scale), first, n)
		for _, variable := range order[1:] {
			lead := initial.MulMonomial(mpoly.PurePower(variable, 1, n))
			polys = append(polys, mpoly.Sub(lead, mpoly.FromDense(part.V[variable], first, n)))
		}
		chains = append(chains, Chain{polys, part.Multiplicity})
	}
	return chains
}
