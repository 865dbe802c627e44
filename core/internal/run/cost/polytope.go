package cost

// SupportStep is the price of a step in preparing supports for their mixed cells. See polytope.BenchmarkCellPrice.
const SupportStep = 20

// How the search for mixed cells is cut into rounds, in each of which several walkers take a turn.
// See polytope.BenchmarkCellPrice.
const (
	LeastCellRound   = 2e4
	ShortestCellWalk = 1e5
	LongestCellWalk  = 4e6
)

// CellScan is the price of finding a mixed cell's next flip. See polytope.BenchmarkCellPrice.
func CellScan(points, supports int) float64 { return float64(50 + 5*points/2 + 25*supports) }

// CellPivot is the price of a flip that changes so many columns. See polytope.BenchmarkCellPrice.
func CellPivot(variables, terms, columns int) float64 {
	return float64(60 + variables*(terms+5) + columns*(variables+20))
}

// CellCopy is the price of a copy of a cell. See polytope.BenchmarkCellPrice.
func CellCopy(variables int) float64 { return 30 + float64(variables*variables)/4 }

// FreshCellByte is what that costs more for each byte, if no old cell's memory can be used. See polytope.BenchmarkCellPrice.
const FreshCellByte = 1

// CellRecord is the price of keeping a finished cell. See polytope.BenchmarkCellPrice.
func CellRecord(variables int) float64 { return float64(300 + 5*variables*variables) }

// PartitionStep is the price of a step in the search for a partition of the variables. See polytope.BenchmarkPartitionPrice.
const PartitionStep = 2

// PartitionShare is what that search may spend for each path of its best partition, a small part of the path's price.
// See polytope.BenchmarkPartitionPrice.
const PartitionShare = 1000
