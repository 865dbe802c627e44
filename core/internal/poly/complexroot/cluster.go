package complexroot

import (
	"slices"

	"lur/core/internal/arith/ball"
	"lur/core/internal/arith/extended"
	"lur/core/internal/poly/upoly"
)

// nodeCluster is a group of nodes far from all others. Aberth's method closes in on
// k clustered roots by only 50/k bits a round, so it is worth looking for their true scale.
type nodeCluster struct {
	members    []int
	centre     ball.Complex
	radiusLog2 int
}

// restartClusters reports whether it moved any nodes.
func (s *solver) restartClusters(active []int) bool {
	// Roots form fewer than n nested clusters. The limit keeps restarts from undoing progress for ever.
	if s.restarts > 4*len(s.nodes) {
		return false
	}
	var clusters []nodeCluster
	taken := make([]bool, len(s.nodes))
	for _, group := range s.linkedGroups(active) {
		cluster, ok := s.clusterAround(group)
		if ok && !slices.ContainsFunc(cluster.members, func(i int) bool { return taken[i] }) {
			clusters = append(clusters, cluster)
			for _, i := range cluster.members {
				taken[i] = true
			}
		}
	}
	logs := make([][]float64, len(clusters))
	s.job.Parallel(len(clusters), func(c int) { logs[c] = s.shrink(&clusters[c]) })
	before := s.restarts
	for c, cluster := range clusters {
		if logs[c] == nil {
			continue
		}
		s.restarts++
		for k, offset := range newtonPolygon(logs[c], s.random) {
			centre := onGrid(cluster.centre, extended.FromBall(offset).Exp-30)
			s.place(cluster.members[k], exactSum(centre, offset))
		}
	}
	return s.restarts > before
}

// linkedGroups joins active nodes that are little further apart than either is from its nearest neighbour.
func (s *solver) linkedGroups(active []int) [][]int {
	var groups [][]int
	free := slices.Clone(active)
	for len(free) > 0 {
		group := []int{free[0]}
		free = free[1:]
		for next := 0; next < len(group); next++ {
			s.job.Poll()
			i := group[next]
			free = slices.DeleteFunc(free, func(j int) bool {
				linked := s.points[i].minus(&s.points[j]).Exp <= min(s.nodes[i].gapLog2, s.nodes[j].gapLog2)+3
				if linked {
					group = append(group, j)
				}
				return linked
			})
		}
		if len(group) > 1 {
			groups = append(groups, group)
		}
	}
	return groups
}

// clusterAround takes all nodes among those of the group, if an empty ring surrounds them.
func (s *solver) clusterAround(group []int) (nodeCluster, bool) {
	s.job.Poll()
	first := &s.points[group[0]]
	sum := extended.Complex{Exp: ball.MinLog2}
	for _, i := range group {
		sum = sum.Add(s.points[i].minus(first))
	}
	centre := positionOf(exactSum(*first.exact, sum.Div(extended.Complex{Frac: complex(float64(len(group)), 0), Exp: 0}).Ball()))
	cluster := nodeCluster{centre: *centre.exact, radiusLog2: ball.MinLog2}
	for _, i := range group {
		cluster.radiusLog2 = max(cluster.radiusLog2, s.points[i].minus(&centre).Exp)
	}
	for i := range s.points {
		switch distance := s.points[i].minus(&centre).Exp - cluster.radiusLog2; {
		case distance <= 1:
			cluster.members = append(cluster.members, i)
		case distance <= 3:
			return cluster, false
		}
	}
	return cluster, true
}

// shrink moves the centre of a cluster of k nodes to the simple root that the
// derivative of order k-1 has there, by Newton's method. It returns the logarithms of
// the first k+1 Taylor coefficients, or nil unless they show a much smaller cluster.
func (s *solver) shrink(cluster *nodeCluster) []float64 {
	const gainBits = 3
	k := len(cluster.members)
	defer s.job.Release(s.job.Charge(4 * s.taylor.bytesEach))
	top, below, second := s.taylor.coefficient(k), s.taylor.coefficient(k-1), s.taylor.coefficient(1)
	start := float64(cluster.radiusLog2)
	size := func(e *upoly.Evaluator, guess float64) float64 {
		return extended.FromBall(e.Near(s.job, cluster.centre, 8, int(guess))).Log2()
	}
	logs := make([]float64, k+1)
	for last := cluster.radiusLog2 + 1; ; {
		prec := 2*(cluster.radiusLog2-last) + 64
		slope := top.Relative(s.job, cluster.centre, prec).Center()
		if slope.IsZero() {
			return nil
		}
		logs[k] = extended.FromBall(slope).Log2()
		slope = slope.Mul(extended.Complex{Frac: complex(float64(k), 0), Exp: 0}.Ball(), prec)
		step := below.At(s.job, cluster.centre, int(logs[k])+last-prec).Div(slope, prec)
		stepLog2 := max(extended.FromBall(step).Exp, last-prec)
		if stepLog2 >= last {
			return nil
		}
		cluster.centre = onGrid(exactSum(cluster.centre, step.Neg()), last-prec)
		last = stepLog2
		// The centre may be a root, but it cannot be a double one.
		spread := (size(s.value, logs[k]+float64(2*k*last)-float64(k)*start) - logs[k]) / float64(k)
		if k > 2 {
			spread = max(spread, (size(second, logs[k]+float64(k-1)*spread)-logs[k])/float64(k-1))
		}
		if spread > start-gainBits {
			return nil
		}
		if spread < float64(last) {
			continue
		}
		for j := range k {
			logs[j] = size(s.taylor.coefficient(j), logs[k]+float64(k-j)*spread-32)
			if (logs[j]-logs[k])/float64(k-j) > start-gainBits {
				return nil
			}
		}
		return logs
	}
}
