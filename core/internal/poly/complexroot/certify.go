package complexroot

import (
	"lur/core/internal/arith/ball"
	"lur/core/internal/poly/upoly"
)

// certify needs every offset to be below 2^-proofBits / n.
//
// The roots are the eigenvalues of diag(b) - W 1^T, so by Gerschgorin's theorem
// each of the disjoint discs of radius n|W(i)| around b(i) holds one root r(i).
// The secular equation then gives |r(i) - b(i)| <= 2|W(i)|, and the other roots
// are more than half the gap away from r(i).
//
// For z within 16 offset(i) gap(i) of r(i), and so for z = b(i), the quotient of
// p(z)/(z - r(i)) by the node's product is prod (z - r(j))/(b(i) - b(j)). Its
// factors are within 18 offset(i) + 2 offset(j) of 1, and it is within twice
// the sum of these of 1, as that sum is below 1.
func (s *solver) certify() []Root {
	n := len(s.nodes)
	poly := &evaluators{degree: n, value: s.value, slope: upoly.NewEvaluator(s.p.Derivative())}
	shared := ball.NewMag(float64(n), -46) // the rounding errors of a product
	for i := range s.nodes {
		shared = shared.Add(s.nodes[i].offset.Shift(2))
	}
	roots := make([]Root, 0, n)
	for i := range s.nodes {
		s.job.Poll()
		node := &s.nodes[i]
		root := Root{poly: poly, clearLog2: node.gapLog2 - 1, slopeLog2: node.offset.Log2() + node.gapLog2 + 3}
		root.setSlope(node.product.Ball(), shared.Add(node.offset.Mul(ball.NewMag(float64(36*n), 0))))
		root.box = root.newton(*s.points[i].exact, node.value)
		if root.box.Radius().Log2() >= root.basinLog2() {
			panic("complexroot: a certified box is too wide")
		}
		// A box that meets the axis puts the conjugate root within the clearance.
		if root.box.Im.ContainsZero() {
			root.isReal, root.box.Im, root.slope.Im = true, ball.Real{}, ball.Real{}
		}
		if root.box.Im.Mid.Sign() >= 0 {
			roots = append(roots, root)
		}
	}
	return roots
}
