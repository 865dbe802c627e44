// Package solve picks and combines the routes to a system's roots.
package solve

import (
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/route/complexbox"
	"lur/core/internal/route/fractions"
	"lur/core/internal/route/homotopy"
	"lur/core/internal/run"
)

// The names of the methods.
const (
	Auto        = "auto"
	LUR         = "lur"
	Homotopy    = "homotopy"
	Fractions   = "fractions"
	Chains      = "chains"
	Subdivision = "subdivision"
)

// Request says which roots are wanted, and how.
type Request struct {
	Method  string
	Complex bool
	Proof   bool // nothing less than boxset.Proved will do
	Width   boxset.Width
	Region  []boxset.Side // closed bounds on the first variables, with nil for a missing end; nil for none
	Record  bool          // list the boxes that a subdivision visits
	// Member, if set, may be the system to be solved, which then starts from the roots of its family.
	Member *homotopy.Member
	// Select, if set, replaces the roots of the system that was solved by the caller's, in so many variables.
	Select func(*run.Job, []boxset.Found) (found []boxset.Found, variables int)
	// Proved, if set, receives wanted roots as soon as a route has proved them, so
	// that a stopped job has something to show. No root comes twice, nor does its
	// conjugate. It is called on the goroutine of System, and may keep the slice.
	Proved func([]boxset.Found)
}

// Answer is the roots of a system, or the verdict that they are infinitely many.
type Answer struct {
	Boxes        *boxset.Set // nil if the roots are infinitely many
	Dimension    int
	Completeness boxset.Completeness
	Methods      []string
	Search       *Search                 // nil unless continued fractions ran
	Certificate  *complexbox.Certificate // nil unless complex subdivision finished
	// Failure says why a route that takes no help could not finish. The roots missing from Boxes lie in Undecided.
	Failure   error
	Undecided [][]boxset.Side
}

// Search is the record of a subdivision by continued fractions.
type Search struct {
	Counts  fractions.Counts
	Visited []fractions.Visit
}

// System solves a system.
func System(job *run.Job, system mpoly.System, request Request) Answer {
	switch request.Method {
	case Auto:
		return byStructure(job, system, request)
	case Fractions:
		return byFractions(job, system, request)
	case Chains:
		return byChains(job, system, request)
	case Subdivision:
		return bySubdivision(job, system, request)
	case Homotopy:
		return byHomotopy(job, system, request)
	default:
		return exactly(job, system, request)
	}
}

// byStructure first asks the routes that know at once whether a system suits them.
func byStructure(job *run.Job, system mpoly.System, request Request) Answer {
	if answer, ok := filtered(job, system, request); ok {
		return answer
	}
	if answer, ok := triangularly(job, system, request); ok {
		return answer
	}
	if answer, ok := byResultant(job, system, request); ok {
		return answer
	}
	answer := automatically(job, system, request)
	if answer.Boxes == nil && request.Region != nil {
		// The infinitely many roots may all lie outside the domain.
		if local, ok := subdivideReals(job, system, request); ok {
			return local
		}
	}
	return answer
}
