package uniroot

import (
	"math"
	"math/rand/v2"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// IsolateComplex returns the real roots of a squarefree p, and the upper one of
// each conjugate pair, in pairwise disjoint balls. Seeds are optional guesses:
// the real roots with Im exactly 0, and either root of each pair.
func IsolateComplex(job *run.Job, p upoly.Poly, seeds []ball.Complex) []Complex {
	if p.Degree() < 1 {
		return nil
	}
	job.Begin("isolating the complex roots", "roots", p.Degree())
	return complexIsolate(job, p, seeds, new(int))
}

func complexIsolate(job *run.Job, p upoly.Poly, seeds []ball.Complex, counted *int) []Complex {
	// Good seeds take a round or two. Bad ones may be far worse than none.
	const seededRounds = 12
	const bytesPerNode = 1024
	defer job.Release(job.Charge(int64(len(p)) * int64(bytesPerNode+p.Bits()/4)))
	s := aberthSolverFor(job, p, counted)
	defer s.taylor.close()
	if s.seed(seeds) && s.iterate(seededRounds) || s.seed(complexSeedsByStride(job, p, counted)) && s.iterate(seededRounds) {
		return s.certify()
	}
	s.start(aberthPolygon(aberthLogs(p), s.random))
	s.iterate(math.MaxInt)
	return s.certify()
}

// aberthSolver moves n distinct nodes b to the n roots. With the Weierstrass
// corrections W(i) = p(b(i)) / (lead * prod (b(i)-b(j))), the roots of p are those of
// the secular equation 1 + sum W(j)/(x-b(j)). Each round evaluates p at the nodes,
// and solves that equation as far as float64 can; the better the nodes, the
// better its condition (Bini and Robol).
type aberthSolver struct {
	job      *run.Job
	p        upoly.Poly
	value    *upoly.Evaluator
	random   *rand.Rand
	points   []complexPoint
	nodes    []aberthNode
	taylor   *aberthTaylor
	restarts int
	counted  *int // roots reported as progress
}

func aberthSolverFor(job *run.Job, p upoly.Poly, counted *int) *aberthSolver {
	return &aberthSolver{
		job: job, p: p, value: upoly.NewEvaluator(p), random: job.Random("aberth"),
		taylor: aberthTaylorOf(job, p), counted: counted,
	}
}

type aberthNode struct {
	evaluated bool
	value     ball.Complex     // p at the node
	product   extended.Complex // the denominator of W
	gapLog2   int              // no other node is within 2^gapLog2
	weight    extended.Complex // W
	offset    ball.Mag         // at least |W| / 2^gapLog2
}

const (
	aberthValueBits   = 60 // W is computed to this many bits below the gap
	aberthSettledBits = 32 // a node with a smaller offset is left in place
	aberthProofBits   = 14 // the proof needs n * offset below 2^-aberthProofBits
)

func (s *aberthSolver) start(points []ball.Complex) {
	s.points, s.nodes = make([]complexPoint, len(points)), make([]aberthNode, len(points))
	for i, z := range points {
		s.place(i, z)
	}
}

func (s *aberthSolver) place(i int, z ball.Complex) {
	s.points[i], s.nodes[i] = complexPointAt(z), aberthNode{}
}

// seed starts from the seeds, cut to the bits that matter, if they are n distinct points.
func (s *aberthSolver) seed(seeds []ball.Complex) bool {
	var points []ball.Complex
	var mirrored []int
	for _, z := range seeds {
		points = append(points, z.Center())
		if z.Im.Mid.Sign() != 0 {
			mirrored = append(mirrored, len(points))
			points = append(points, z.Center().Conj())
		}
	}
	if len(points) != s.p.Degree() {
		return false
	}
	s.start(points)
	if s.multiply(); s.hasTwins() {
		return false
	}
	for i, z := range points {
		s.place(i, complexOnGrid(z, s.nodes[i].gapLog2-48))
	}
	for _, i := range mirrored {
		s.place(i, s.points[i-1].exact.Conj())
	}
	return true
}

// iterate reports whether the nodes became good enough for certify.
func (s *aberthSolver) iterate(rounds int) bool {
	provable := ball.Pow2(-aberthProofBits).Over(ball.FloatFromInt64(int64(len(s.nodes))))
	for round := range rounds {
		s.measure()
		var active []int
		open := 0
		for i := range s.nodes {
			offset := s.nodes[i].offset
			if offset.Cmp(provable) > 0 {
				open++
			}
			if offset.Cmp(provable) > 0 || offset.Log2() > -aberthSettledBits {
				active = append(active, i)
			}
		}
		if done := len(s.nodes) - open; done > *s.counted {
			s.job.Advance(done - *s.counted)
			*s.counted = done
		}
		if open == 0 {
			return true
		}
		if round%3 != 2 || !s.restartClusters(active) {
			s.improve(active)
		}
	}
	return false
}
