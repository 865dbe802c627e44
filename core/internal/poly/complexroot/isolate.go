package complexroot

import (
	"math"
	"math/rand/v2"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

// Isolate returns the real roots of a squarefree p, and the upper one of
// each conjugate pair, in pairwise disjoint balls. Seeds are optional guesses:
// the real roots with Im exactly 0, and either root of each pair.
func Isolate(job *run.Job, p upoly.Poly, seeds []ball.Complex) []Root {
	if p.Degree() < 1 {
		return nil
	}
	job.Begin("isolating the complex roots", "roots", p.Degree())
	return isolate(job, p, seeds, new(int))
}

func isolate(job *run.Job, p upoly.Poly, seeds []ball.Complex, counted *int) []Root {
	// Good seeds take a round or two. Bad ones may be far worse than none.
	const seededRounds = 12
	const bytesPerNode = 1024
	defer job.Release(job.Charge(int64(len(p)) * int64(bytesPerNode+p.Bits()/4)))
	s := newSolver(job, p, counted)
	defer s.taylor.close()
	if s.seed(seeds) && s.iterate(seededRounds) || s.seed(seedsByStride(job, p, counted)) && s.iterate(seededRounds) {
		return s.certify()
	}
	s.start(newtonPolygon(coefficientLogs(p), s.random))
	s.iterate(math.MaxInt)
	return s.certify()
}

// solver moves n distinct nodes b to the n roots. With the Weierstrass
// corrections W(i) = p(b(i)) / (lead * prod (b(i)-b(j))), the roots of p are those of
// the secular equation 1 + sum W(j)/(x-b(j)). Each round evaluates p at the nodes,
// and solves that equation as far as float64 can; the better the nodes, the
// better its condition (Bini and Robol).
type solver struct {
	job      *run.Job
	p        upoly.Poly
	value    *upoly.Evaluator
	random   *rand.Rand
	points   []position
	nodes    []nodeState
	taylor   *taylorCache
	restarts int
	counted  *int // roots reported as progress
}

func newSolver(job *run.Job, p upoly.Poly, counted *int) *solver {
	return &solver{
		job: job, p: p, value: upoly.NewEvaluator(p), random: job.Random("aberth"),
		taylor: newTaylorCache(job, p), counted: counted,
	}
}

type nodeState struct {
	evaluated bool
	value     ball.Complex     // p at the node
	product   extended.Complex // the denominator of W
	gapLog2   int              // no other node is within 2^gapLog2
	weight    extended.Complex // W
	offset    ball.Mag         // at least |W| / 2^gapLog2
}

const (
	valueBits   = 60 // W is computed to this many bits below the gap
	settledBits = 32 // a node with a smaller offset is left in place
	proofBits   = 14 // the proof needs n * offset below 2^-proofBits
)

func (s *solver) start(points []ball.Complex) {
	s.points, s.nodes = make([]position, len(points)), make([]nodeState, len(points))
	for i, z := range points {
		s.place(i, z)
	}
}

func (s *solver) place(i int, z ball.Complex) {
	s.points[i], s.nodes[i] = positionOf(z), nodeState{}
}

// seed starts from the seeds, cut to the bits that matter, if they are n distinct points.
func (s *solver) seed(seeds []ball.Complex) bool {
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
		s.place(i, onGrid(z, s.nodes[i].gapLog2-48))
	}
	for _, i := range mirrored {
		s.place(i, s.points[i-1].exact.Conj())
	}
	return true
}

// iterate reports whether the nodes became good enough for certify.
func (s *solver) iterate(rounds int) bool {
	provable := ball.Pow2(-proofBits).Over(ball.FloatFromInt64(int64(len(s.nodes))))
	for round := range rounds {
		s.measure()
		var active []int
		open := 0
		for i := range s.nodes {
			offset := s.nodes[i].offset
			if offset.Cmp(provable) > 0 {
				open++
			}
			if offset.Cmp(provable) > 0 || offset.Log2() > -settledBits {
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
