package algebraic_test

import (
	"lur/core/internal/point/algebraic"
	"lur/core/internal/point/boxset"
	"lur/core/internal/point/krawczyk"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/problem"
)

func init() {
	algebraic.CertifiedPoint = func(s mpoly.System, root *krawczyk.Root) boxset.Point { return problem.Point(problem.New(s), root) }
}
