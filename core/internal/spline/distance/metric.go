package distance

import (
	"math"

	"lur/core/internal/spline/nurbs"
)

// metric is a symmetric matrix of 4 by 4. It acts on a vector with a fourth coordinate w.
type metric struct{ xx, yy, zz, ww, xy, xz, yz, xw, yw, zw float64 }

func (m *metric) apply(x nurbs.Vec, w float64) (nurbs.Vec, float64) {
	return nurbs.Vec{
		X: m.xx*x.X + m.xy*x.Y + m.xz*x.Z + m.xw*w,
		Y: m.xy*x.X + m.yy*x.Y + m.yz*x.Z + m.yw*w,
		Z: m.xz*x.X + m.yz*x.Y + m.zz*x.Z + m.zw*w,
	}, m.xw*x.X + m.yw*x.Y + m.zw*x.Z + m.ww*w
}

// add adds a multiple of the product of a vector with its transpose.
func (m *metric) add(factor float64, x nurbs.Vec, w float64) {
	y := x.Scale(factor)
	m.xx, m.yy, m.zz, m.ww = m.xx+y.X*x.X, m.yy+y.Y*x.Y, m.zz+y.Z*x.Z, m.ww+factor*w*w
	m.xy, m.xz, m.yz = m.xy+y.X*x.Y, m.xz+y.X*x.Z, m.yz+y.Y*x.Z
	m.xw, m.yw, m.zw = m.xw+y.X*w, m.yw+y.Y*w, m.zw+y.Z*w
}

// diagonalise turns the axes of the first three coordinates into about the eigenvectors of their block, by Jacobi's
// method, and returns the eigenvalues.
func (m *metric) diagonalise(axes *basis) [3]float64 {
	const sweeps, leastTurn = 3, 0x1p-12
	diagonal, mixed := [3]float64{m.xx, m.yy, m.zz}, [3]float64{m.yz, m.xz, m.xy}
	for range sweeps {
		for k, entry := range &mixed {
			i, j := (k+1)%3, (k+2)%3
			half := (diagonal[j] - diagonal[i]) / 2
			if !(math.Abs(entry) > leastTurn*math.Abs(half)) {
				continue
			}
			tan := entry / (half + math.Copysign(math.Sqrt(half*half+entry*entry), half))
			cos := 1 / math.Sqrt(1+tan*tan)
			sin := tan * cos
			diagonal[i], diagonal[j] = diagonal[i]-tan*entry, diagonal[j]+tan*entry
			mixed[k], mixed[j], mixed[i] = 0, cos*mixed[j]-sin*mixed[i], sin*mixed[j]+cos*mixed[i]
			axes[i], axes[j] = axes[i].Scale(cos).Sub(axes[j].Scale(sin)), axes[i].Scale(sin).Add(axes[j].Scale(cos))
		}
	}
	return diagonal
}
