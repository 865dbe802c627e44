package homotopy

import (
	"math"
	"math/cmplx"
	"slices"
	"sort"

	"lur/core/internal/arith/linalg"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/polytope"
	"lur/core/internal/route/homotopy/track"
	"lur/core/internal/run"
)

// nudge is about the share by which each coefficient of a polyhedral start system differs from the target's.
// That makes it generic, and yet leaves most paths only a few steps from there.
const nudge = 1.0 / 32

// polyhedral finds the roots of a generic system, cell by cell.
type polyhedral struct {
	*polytope.Subdivision
	supports [][]mpoly.Monomial
	coefs    [][]complex128
	logs     [][]float64 // of their moduli
	toric    *track.Toric
	cell     func(place int) int
	firsts   []int // the number of the first root of the cell at each place
}

// polyhedralStart makes another system for each attempt.
func (s *search) polyhedralStart(subdivision *polytope.Subdivision, attempt int) start {
	p := &polyhedral{Subdivision: subdivision, supports: s.structure.supports, cell: shuffle(len(subdivision.Cells))}
	random, equations := s.job.SystemRandomAt("nudges", uint64(attempt)), make([]track.Equation, len(p.supports))
	for k, support := range p.supports {
		e, coefs, logs := s.target[s.shape.rows[k]], make([]complex128, len(support)), 0.0
		for _, term := range e.Poly {
			at, _ := slices.BinarySearchFunc(support, s.shape.projected(term.Exp), polytope.Falling)
			coefs[at] += s.valueOf(e, term)
			logs += float64(term.Coef.BitLen() + e.Shift)
		}
		for at := range coefs {
			if coefs[at] *= complex(1+signed(random, 0, 2*nudge), 0); coefs[at] == 0 {
				coefs[at] = complex(signed(random, nudge/2, nudge)*math.Exp2(logs/float64(len(e.Poly))), 0)
			}
		}
		p.coefs, p.logs, equations[k] = append(p.coefs, coefs), append(p.logs, make([]float64, len(coefs))), s.equationOf(support, coefs)
		for at, z := range coefs {
			p.logs[k][at] = math.Log(cmplx.Abs(z))
		}
	}
	for place, first := 0, 0; place < len(p.Cells); place++ {
		p.firsts, first = append(p.firsts, first), first+p.Cells[p.cell(place)].Volume
	}
	if p.toric = track.NewToric(s.job, p.supports, slices.Concat(p.coefs...)); p.toric == nil {
		return start{}
	}
	return start{pencil: track.NewPencil(s.job, s.target, s.startSystem(equations)), roots: p.Volume, cells: p}
}

// roots returns the ends of the toric paths with these numbers.
func (p *polyhedral) roots(job *run.Job, numbers []int, gait track.Gait) []track.End {
	var runs [][2]int // of paths from one cell: its place, and their first position
	for i, number := range numbers {
		if place := sort.SearchInts(p.firsts, number+1) - 1; i == 0 || place != runs[len(runs)-1][0] {
			runs = append(runs, [2]int{place, i})
		}
	}
	runs = append(runs, [2]int{0, len(numbers)})
	defer job.Release(job.Charge(int64(8 * len(runs) * len(p.coefs) * len(p.coefs[0]))))
	paths := make([]track.ToricPath, len(numbers))
	job.Parallel(len(runs)-1, func(k int) {
		place := runs[k][0]
		from := p.pathsFrom(job, p.cell(place))
		for i := runs[k][1]; i < runs[k+1][1]; i++ {
			paths[i] = from(numbers[i] - p.firsts[place])
		}
	})
	return p.toric.TrackInPieces(job, paths, gait)
}

// pathsFrom solves the binomial system of a cell. It stretches the heights until all other terms are negligible there.
func (p *polyhedral) pathsFrom(job *run.Job, cell int) func(number int) track.ToricPath {
	const negligible = 11 // as a natural logarithm
	n, pairs := len(p.supports), p.Cells[cell].Pairs
	matrix, angles, logs := make([]float64, 0, n*n), make([]float64, n), make([]float64, n)
	for i, pair := range pairs {
		for j, e := range p.supports[i][pair[0]] {
			matrix = append(matrix, float64(e)-float64(p.supports[i][pair[1]][j]))
		}
		ratio := -p.coefs[i][pair[1]] / p.coefs[i][pair[0]]
		angles[i], logs[i] = cmplx.Phase(ratio)/(2*math.Pi), p.logs[i][pair[1]]-p.logs[i][pair[0]]
	}
	linalg.Invert(job, matrix, n) // a failure only loses the paths
	logModuli := make([]float64, n)
	for j := range logModuli {
		logModuli[j] = linalg.Dot(logs, matrix[j*n:])
	}
	logSize := func(i, k int) float64 {
		sum := p.logs[i][k]
		for j, e := range p.supports[i][k] {
			sum += float64(e) * logModuli[j]
		}
		return sum
	}
	rows, stretch := p.Heights(cell), 1.0
	for i, row := range rows {
		own := logSize(i, pairs[i][0])
		for k, height := range row {
			if height > 0 {
				stretch = max(stretch, (negligible+logSize(i, k)-own)/height)
			}
		}
	}
	heights, binomial := slices.Concat(rows...), p.Binomial(cell)
	for k := range heights {
		heights[k] *= stretch
	}
	return func(number int) track.ToricPath {
		root := binomial.Root(angles, number)
		for j := range root {
			root[j] *= complex(math.Exp(logModuli[j]), 0)
		}
		return track.ToricPath{Start: root, Heights: heights}
	}
}
