package mpoly

import (
	"math/big"

	"lur/core/internal/run"
)

// Independent leaves out each polynomial that is a sum of rational multiples of earlier ones.
func Independent(job *run.Job, polys []Poly) (kept []Poly) {
	byLead := map[string]Poly{}
	for _, p := range polys {
		for rest := p; len(rest) > 0; {
			job.Poll()
			lead := rest[0].Exp.Key()
			other, ok := byLead[lead]
			if !ok {
				byLead[lead], kept = rest, append(kept, p)
				break
			}
			rest = Add(rest.Scale(other[0].Coef), other.Scale(new(big.Int).Neg(rest[0].Coef))).Primitive()
		}
	}
	return kept
}
