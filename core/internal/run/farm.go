package run

// Task is work that can be done in another process, or kept for a later run.
type Task struct {
	Kind   TaskKind
	Pieces int
	// Describe appends the body of piece i, which says all about it. Calls for different pieces may overlap.
	Describe func(i int, to []byte) []byte
	// Accept takes the outcome of piece i from a source that cannot be trusted.
	// If it refuses, the piece is done here. Calls for different pieces may overlap.
	Accept func(i int, outcome []byte) bool
	// Run does piece i here, and returns its outcome.
	Run func(i int) []byte
}

// TaskKind is stored in pieces, so the values never change.
type TaskKind byte

// The kinds.
const (
	PathsTask  TaskKind = 1
	PrimesTask TaskKind = 2
)

// Farm spreads the pieces of a task over other processes, or finds them in a checkpoint.
// When Do returns, each piece has passed through Accept or Run.
type Farm interface {
	Do(*Job, Task)
	// Width returns the number of pieces that can run at once elsewhere.
	Width() int
}

// Farm returns nil if the job has neither other processes nor a checkpoint.
func (j *Job) Farm() Farm { return j.config.Farm }
