package complexroot

import (
	"math"
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/arith/floats"
)

func (s *solver) multiply() {
	lead := extended.FromBall(ball.Complex{Re: ball.FromInt(s.p.Lead())})
	s.job.Parallel(len(s.nodes), func(i int) {
		product, gapLog2 := productOfDifferences(s.points, i)
		if len(s.nodes) == 1 {
			gapLog2 = s.p.RootBoundLog2() // any length will do
		}
		s.nodes[i].product, s.nodes[i].gapLog2 = product.Mul(lead), gapLog2
	})
}

func (s *solver) hasTwins() bool {
	return slices.ContainsFunc(s.nodes, func(node nodeState) bool { return node.product.Frac == 0 })
}

// measure brings all that the nodes hold up to date.
func (s *solver) measure() {
	for s.multiply(); s.hasTwins(); s.multiply() {
		for i, point := range s.points {
			if s.nodes[i].product.Frac == 0 {
				s.place(i, exactSum(*point.exact, extended.Complex{Frac: randomDirection(s.random), Exp: lastBit(*point.exact)}.Ball()))
			}
		}
	}
	s.evaluate()
	for i := range s.nodes {
		node := &s.nodes[i]
		node.weight = extended.FromBall(node.value).Div(node.product)
		// The factor outweighs the error of the product.
		node.offset = node.value.Upper().Mul(ball.NewMag(1.01/math.Sqrt(floats.SquaredModulus(node.product.Frac)), -node.product.Exp-node.gapLog2))
	}
}

// lastBit is a scale at which z is unlikely to mean anything.
func lastBit(z ball.Complex) int {
	if z.IsZero() {
		return 0
	}
	larger := z.Re.Mid
	if z.Im.Mid.Log2() > larger.Log2() {
		larger = z.Im.Mid
	}
	return min(larger.LowBit(), larger.Log2()-50)
}

// evaluate renews the values that are missing, or too rough now that other nodes have moved.
// Conjugate seeds stand side by side, and share one evaluation.
func (s *solver) evaluate() {
	const slack = 10
	var stale, mirrors, errLog2s []int
	var points []ball.Complex
	for i := range s.nodes {
		node := &s.nodes[i]
		errLog2 := node.product.Exp + node.gapLog2 - valueBits
		switch {
		case node.evaluated && node.value.Radius().Log2() <= errLog2+slack:
		case !node.evaluated && i > 0 && !s.nodes[i-1].evaluated && s.points[i].exact.Conj().Contains(*s.points[i-1].exact):
			mirrors = append(mirrors, i)
		default:
			stale, points, errLog2s = append(stale, i), append(points, *s.points[i].exact), append(errLog2s, errLog2)
		}
	}
	for k, value := range s.value.AtPoints(s.job, points, errLog2s) {
		s.nodes[stale[k]].value, s.nodes[stale[k]].evaluated = value, true
	}
	for _, i := range mirrors {
		s.nodes[i].value, s.nodes[i].evaluated = s.nodes[i-1].value.Conj(), true
	}
}
