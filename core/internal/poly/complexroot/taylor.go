package complexroot

import (
	"sync"

	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// taylorCache hands out the Taylor coefficients of p as polynomials in the
// centre. It keeps the low ones, which all clusters ask for.
type taylorCache struct {
	job       *run.Job
	p         upoly.Poly
	bytesEach int64

	lock sync.Mutex
	kept map[int]*upoly.Evaluator
}

const taylorCacheBytes = 64 << 20

func newTaylorCache(job *run.Job, p upoly.Poly) *taylorCache {
	const bytesPerTerm = 96
	bytesEach := int64(len(p)) * int64((p.Bits()+len(p))/8+bytesPerTerm)
	return &taylorCache{job: job, p: p, bytesEach: bytesEach, kept: map[int]*upoly.Evaluator{}}
}

func (t *taylorCache) close() { t.job.Release(int64(len(t.kept)) * t.bytesEach) }

// coefficient evaluates the coefficient of x^j in p(centre + x).
func (t *taylorCache) coefficient(j int) *upoly.Evaluator {
	if int64(j)*t.bytesEach > min(taylorCacheBytes, t.job.Available()/4) {
		return upoly.NewEvaluator(t.p.TaylorCoefficient(t.job, j))
	}
	t.lock.Lock()
	defer t.lock.Unlock()
	if t.kept[j] == nil {
		t.kept[j] = upoly.NewEvaluator(t.p.TaylorCoefficient(t.job, j))
		t.job.Charge(t.bytesEach)
	}
	return t.kept[j]
}
