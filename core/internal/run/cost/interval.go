package cost

// The prices of branch and prune. See contract.BenchmarkStepPrice.
const (
	TapeOperation  = 5 // on eight boxes
	LoadSide       = 8
	SimplexProduct = 0.8
)

// Enclosure is the price of the linear enclosure of a graph, whose constraints have so many nodes in all. See contract.BenchmarkStepPrice.
func Enclosure(edges, visits int) float64 { return 100 + 15*float64(edges) + 10*float64(visits) }

// Combination is the price of one combination of the constraints. See contract.BenchmarkStepPrice.
func Combination(nodes, edges int) float64 { return 40 + float64(nodes) + 3*float64(edges) }

// SparseFactor is the price of LU factors. See contract.BenchmarkStepPrice.
func SparseFactor(products, entries int) float64 {
	return 200 + float64(products) + 20*float64(entries)
}

// SparseSolve is the price of a solve with them. See contract.BenchmarkStepPrice.
func SparseSolve(entries int) float64 { return 30 + 2*float64(entries) }

// The prices of making a graph. See interval.BenchmarkSearchPrice.
const (
	RationalWord = 60
	GraphEdge    = 1000
)

// SimpleRoot is the price of proving one, from a guess in float64. See interval.BenchmarkSearchPrice.
func SimpleRoot(variables, terms int) float64 {
	return 3e4 + 500*float64(terms) + 30*float64(variables*variables)
}
