package solve

import (
	"lur/core/internal/ideal/chains"
	"lur/core/internal/ideal/rur"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/run"
)

// Decompose returns the chains of a system, or else the verdict that its roots are infinitely many.
func Decompose(job *run.Job, system mpoly.System, proof bool) (*chains.Decomposition, *rur.Infinite) {
	if decomposition, ok := chains.Triangular(job, system); ok {
		return provedIf(job, decomposition, proof), nil
	}
	rational, infinite := Eliminate(job, system, proof)
	if infinite != nil {
		return nil, infinite
	}
	return ChainsOf(job, rational, proof), nil
}

// ChainsOf decomposes the roots of a rational representation.
func ChainsOf(job *run.Job, rational *rur.RUR, proof bool) *chains.Decomposition {
	if proof {
		rational = rational.Proved(job)
	}
	return provedIf(job, chains.FromRUR(job, rational), proof)
}

// Recounted returns chains of the same roots with the completeness boxset.Proved.
func Recounted(job *run.Job, decomposition *chains.Decomposition) *chains.Decomposition {
	if proved, ok := decomposition.Proved(job); ok {
		return proved
	}
	// Stored points are distinct roots, so equal counts mean the same points.
	fresh, _ := Decompose(job, decomposition.System, true)
	if fresh == nil {
		job.Stop(rur.ErrDiffers)
	}
	distinct, total := fresh.Count(job)
	if storedDistinct, storedTotal := decomposition.Count(job); distinct.Cmp(storedDistinct) != 0 || total.Cmp(storedTotal) != 0 {
		job.Stop(rur.ErrDiffers)
	}
	return fresh
}

func provedIf(job *run.Job, decomposition *chains.Decomposition, proof bool) *chains.Decomposition {
	if proof && decomposition.Completeness() != boxset.Proved {
		return Recounted(job, decomposition)
	}
	return decomposition
}

func byChains(job *run.Job, system mpoly.System, request Request) Answer {
	decomposition, infinite := Decompose(job, system, request.Proof)
	if infinite != nil {
		answer := InfinitelyMany(infinite)
		answer.Methods = append([]string{Chains}, answer.Methods...)
		return answer
	}
	return FromChains(job, decomposition, request)
}

// FromChains isolates the roots chain by chain.
func FromChains(job *run.Job, decomposition *chains.Decomposition, request Request) Answer {
	decomposition = provedIf(job, decomposition, request.Proof)
	found, completeness := decomposition.RootsNear(job, request.Complex, request.domain(len(decomposition.Order)))
	return request.answer(job, found, len(decomposition.System.Vars), completeness, Chains)
}

// triangularly fails unless the system is triangular as it stands. One variable is the exact route's.
func triangularly(job *run.Job, system mpoly.System, request Request) (Answer, bool) {
	if len(system.Vars) == 1 {
		return Answer{}, false
	}
	decomposition, ok := chains.Triangular(job, system)
	if !ok {
		return Answer{}, false
	}
	return FromChains(job, decomposition, request), true
}
