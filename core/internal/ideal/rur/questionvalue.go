package rur

import (
	"math"
	"math/big"

	"lur/core/internal/arith/modp"
	"lur/core/internal/ideal/rootcount"
	"lur/core/internal/point/boxset"
	"lur/core/internal/poly/factor"
	"lur/core/internal/poly/mpoly"
	"lur/core/internal/poly/upoly"
	"lur/core/internal/run"
)

func (p exactPoint) Factors(job *run.Job, g mpoly.Poly) []upoly.Poly {
	type key string
	return run.Cached(job, &p.reader.part.splits, key(mpoly.Key(g)), func() []upoly.Poly {
		return factor.Irreducibles(job, p.Annihilator(job, g))
	})
}

// Annihilator returns the squarefree part of the characteristic polynomial of g in Q[t]/T.
func (p exactPoint) Annihilator(job *run.Job, g mpoly.Poly) upoly.Poly {
	if len(g) == 0 {
		return upoly.Poly{new(big.Int), big.NewInt(1)}
	}
	type key string
	r, part := p.reader.rur, p.reader.part
	if sole := p.reader.sole; sole >= 0 && g.Equal(mpoly.Variable(sole, len(part.V))) {
		return part.T
	}
	return run.Cached(job, &part.splits, key(mpoly.Key(g)), func() upoly.Poly {
		values := upoly.FromImages(job, part.T.Degree(), r.valuesHeight(part, g), func(field *modp.Field) modp.Poly {
			ring, value, ok := part.valueModulo(job, field, g)
			if !ok {
				return nil
			}
			return ring.CharPoly(job, value)
		})
		return upoly.SquarefreePart(job, values)
	})
}

// valuesHeight bounds the bits of the primitive polynomial whose roots are the
// values of g on a proved part. Up to a constant it is the resultant of T and
// W^e (X - g(V/W)), which Hadamard's inequality bounds. If the system is proved
// to have finitely many roots, the arithmetic Bezout bound on their heights holds too.
func (r *RUR) valuesHeight(part *Part, g mpoly.Poly) float64 {
	degree := float64(part.T.Degree())
	lengthLog2 := math.Log2(degree + 1)
	heights := degree * (float64(part.T.Bits()+part.bits()) + 2*lengthLog2)
	if r.Count == boxset.Proved {
		system := mpoly.System{Vars: r.System.Vars, Polys: r.equations}
		heights = min(heights, math.Exp2(rootcount.HeightLog2(system))+degree*float64(len(r.Form)))
	}
	return float64(g.Degree())*heights + degree*float64(g.NormBits()+2)
}
