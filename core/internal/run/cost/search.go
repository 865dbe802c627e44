package cost

// PathStep is the price of one step along a path, which takes so many complex products,
// each so many times slower than in float64. See track.BenchmarkStepPrice.
func PathStep(products int, slowdown float64) float64 { return 40 + 0.15*float64(products)*slowdown }

// DoubleSlowdown says how many times slower a step is in double-double. See track.BenchmarkStepPrice.
const DoubleSlowdown = 8

// LongSlowdown is DoubleSlowdown for any higher precision. See track.BenchmarkStepPrice.
func LongSlowdown(prec int) float64 { return 1500 + 2*float64(prec) }

// TensorStep is the price of one step of continued fractions on one equation's tensor, with so many entries
// of so many bits, in a cell whose ends have cellBits. See fractions.BenchmarkSearchPrice.
func TensorStep(variables, degree, entries, bits, cellBits int) float64 {
	shifts := float64(degree+4*variables) * ShortProduct(bits, 0)
	products := float64(variables) * (ShortProduct(bits, cellBits) + 8*ShortProduct(bits, bits)/float64(entries))
	return float64(entries)*(shifts+products) + 1e4
}

// The prices of the subdivision of complex boxes, beside its Taylor models. See complexbox.BenchmarkSearchPrice.
const (
	KrawczykTest = 300_000
	CompareRoots = 300
	ComparePoint = 4   // with a box
	RankCluster  = 20  // in choosing the next
	SortBox      = 500 // into a cluster, for each variable
)

// TaylorModel holds the prices of the steps on one complex box. See taylor.BenchmarkModelPrice.
type TaylorModel struct {
	Variables, Monomials int
	Shifts               int // the products in a Taylor shift of one equation
}

// Frame is the price of a Taylor shift in balls.
func (t TaylorModel) Frame(prec int) int64 {
	return int64(t.Variables) * int64(t.Shifts+t.Monomials) * int64(1000+prec)
}

// Expand is the price of a Taylor shift in float64.
func (t TaylorModel) Expand() int64 { return int64(400 + t.Variables*(2*t.Shifts+12*t.Monomials)) }

// Precondition is the price of multiplying by the inverse of the linear part.
func (t TaylorModel) Precondition() int64 {
	return int64(300 + t.Variables*(t.Variables+3)*2*t.Monomials)
}

// Evaluate is the price of the values and the Jacobian at a point.
func (t TaylorModel) Evaluate() int64 { return int64(5 * t.Variables * t.Monomials) }

// Uniqueness is the price of the test for at most one root.
func (t TaylorModel) Uniqueness() int64 { return int64(8 * t.Variables * t.Monomials) }

// FloatNewtonStep is the price of the linear algebra in a step on such a model. See taylor.BenchmarkModelPrice.
const FloatNewtonStep = 300

// Resultant is the price of a determinant of polynomials modulo a prime, by evaluation at so many
// points. The matrix has a band of that width. See resultant.BenchmarkDeterminantPrice.
func Resultant(points, rows, band int64) int64 {
	return 30_000 + points*(10*points+rows*(400+rows+band*(20+rows/8)))
}
