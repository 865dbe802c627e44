package complexbox

import (
	"slices"

	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// lowered returns equations for the same roots and multiplicities, none of them zero. Where two have proportional
// terms of highest degree, as circles do, a combination of lower degree replaces one. That leaves less at infinity.
func lowered(job *run.Job, polys []mpoly.Poly) (kept []mpoly.Poly) {
	for _, p := range polys {
		for k := 0; k < len(kept) && len(p) > 0; k++ {
			job.Poll()
			if q := kept[k]; slices.Equal(p[0].Exp, q[0].Exp) {
				difference := mpoly.Sub(p.Scale(q[0].Coef), q.Scale(p[0].Coef)).Primitive()
				if difference.Degree() < p.Degree() {
					p, k = difference, -1
				}
			}
		}
		if len(p) > 0 {
			kept = append(kept, p)
		}
	}
	return kept
}
